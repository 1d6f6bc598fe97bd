package org.adsl4j.radio.internal.predict;

import static org.adsl4j.radio.internal.repair.Plausibility.log2;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.adsl4j.radio.internal.budget.Budget;
import org.adsl4j.radio.internal.budget.Step;
import org.adsl4j.radio.internal.budget.Work;
import org.jspecify.annotations.Nullable;

/** Tries the forecasts of one or more senders on one weak burst, the likeliest payloads first. */
final class Search {
    /** A guess must have a chance of two to the minus this, at the least depth and at the full one. */
    private static final double LEAST_PRICE_BITS = 18;

    private static final double FULL_PRICE_BITS = 24;
    private static final double MOST_GUESSES = 1e6;
    private static final float FIRST_SHELL_BITS = 12;
    private static final float SHELL_BITS = 1.25f;

    /** How far the evidence for the data that was sent scatters about what is expected, as a logistic scale. */
    private static final double LUCK_BITS = 5;

    /** Listing a shell that holds nothing is as much work as so many guesses. */
    private static final int SHELL_GUESSES = 100;

    private final Guesses batch;
    private final Budget budget;
    private final double thresholdBits;
    private final double neededBits;
    private final List<Trial> trials = new ArrayList<>();
    private long guessesLeft;
    private Optional<Hit> hit = Optional.empty();

    /** What a burst held. */
    record Hit(Headers.Choice choice, WeakBurst burst) {}

    private static final class Trial {
        final Track track;
        final int quarters;
        final List<WeakBurst> readings;
        final double probability;
        final double leastCost;

        @Nullable
        Forecast forecast;

        Trial(Track track, int quarters, List<WeakBurst> readings, double probability) {
            this.track = track;
            this.quarters = quarters;
            this.readings = readings;
            this.probability = probability;
            leastCost = track.motion().leastCostAfter(quarters / 4.0);
        }
    }

    /** The search gives wrong data with a probability of at most {@code share} over two to the threshold. */
    Search(Guesses batch, Budget budget, double thresholdBits, double share) {
        this.budget = budget;
        this.thresholdBits = thresholdBits;
        this.batch = batch;
        neededBits = thresholdBits - log2(share);
    }

    void add(Finder.Suspect suspect, Rhythm.Step step) {
        trials.add(
                new Trial(suspect.track(), step.quarters(), suspect.readings(), suspect.weight() * step.probability()));
    }

    boolean isEmpty() {
        return trials.isEmpty();
    }

    /** A guess is made if its chance of being accepted is worth its price. */
    void run() {
        double depth = budget.depth(Step.PREDICT);
        double priceBits = LEAST_PRICE_BITS + depth * (FULL_PRICE_BITS - LEAST_PRICE_BITS);
        long mostGuesses = (long) (depth * MOST_GUESSES);
        guessesLeft = mostGuesses;
        double total = Math.max(
                1, trials.stream().mapToDouble(trial -> trial.probability).sum());
        float from = 0;
        for (float to = FIRST_SHELL_BITS; from < priceBits && goesOn(); from = to, to += SHELL_BITS) {
            for (int i = 0; i < trials.size() && goesOn(); i++) {
                Trial trial = trials.get(i);
                if (to - log2(chanceOfEnoughEvidence(trial, to)) < priceBits) {
                    list(trial, (float) -log2(trial.probability / total), from, to);
                }
            }
        }
        budget.spend(Work.GUESS, (double) (mostGuesses - guessesLeft));
    }

    Optional<Hit> hit() {
        return hit;
    }

    private boolean goesOn() {
        return hit.isEmpty() && guessesLeft > 0;
    }

    private double chanceOfEnoughEvidence(Trial trial, double costBits) {
        return 1 / (1 + Math.exp((neededBits + costBits - trial.readings.get(0).expectedBits()) / LUCK_BITS));
    }

    /** {@code trialBits} is the cost of supposing this sender and this fix. */
    private void list(Trial trial, float trialBits, float from, float to) {
        if (to <= trialBits + trial.leastCost) {
            return;
        }
        guessesLeft -= SHELL_GUESSES;
        if (trial.forecast == null) {
            budget.spend(Work.LOOK, 1);
            trial.forecast = new Forecast(trial.track, trial.quarters);
        }
        trial.forecast.list(from - trialBits, to - trialBits, batch, guesses -> {
            judge(trial, neededBits + trialBits + log2(trial.readings.size()));
            guessesLeft -= guesses.count;
            return goesOn();
        });
    }

    private void judge(Trial trial, double leastBits) {
        batch.scramble();
        for (WeakBurst burst : trial.readings) {
            for (int guess = burst.nextLikely(batch, 0);
                    guess < batch.count && goesOn();
                    guess = burst.nextLikely(batch, guess + 1)) {
                byte[] scrambled = batch.bytes(guess);
                guessesLeft -= burst.guessesPerEvidence();
                if (burst.evidenceBits(scrambled) - batch.costs[guess] >= leastBits) {
                    hit = Optional.of(new Hit(trial.track.headers.choose(scrambled, burst, thresholdBits), burst));
                    return;
                }
            }
        }
    }
}
