package org.adsl4j.radio.internal.demod;

import java.util.Arrays;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.internal.budget.Budget;
import org.adsl4j.radio.internal.budget.Work;
import org.adsl4j.radio.modulate.Waveform;
import org.jspecify.annotations.Nullable;

/**
 * Decides the chips of a loud burst on any channel while it learns what has been done to them: a Viterbi search over the
 * last few chips, in which every {@link AdaptivePath} has its own transmitter and its own echoes.
 */
final class AdaptiveSearch {
    /** Marks a chip that is not known beforehand. */
    static final byte UNKNOWN = -1;

    /** Marks the second chip of a Manchester bit. */
    static final byte OPPOSITE = -2;

    /** A path that falls this far behind the best is dropped, so a clear burst keeps few alive. */
    private static final float BEAM_NATS = 14;

    private static final float NOISE_MEMORY_EDGES = 24;

    /** The replica is never closer to the samples than this share of their power. */
    private static final float LEAST_NOISE_SHARE = 0.02f;

    private static final double LINE_WIDTH_HZ = 60;
    private static final double SETTLING_SECONDS = 0.2e-3;

    /** How much of a miss the taps take up: more where more of them must be learnt, or a chip lasts long. */
    private static final double GAIN_STEP = 0.03;

    private static final double ECHO_STEP = 0.2;
    private static final double ECHO_STEP_ON_LDR = 0.3;

    /** So many half chips past the burst's end may still hold the strongest path. */
    private static final int MOST_TAIL_TAPS = 2;

    private final Channel channel;
    private final Excerpt excerpt;
    private final byte[] given;
    private final Leeway leeway;
    private final Training training;
    private final int states;
    private final double step;
    private final float[] steps;
    private final float[] offers;
    private final int[] parents;
    private final float[] runnersUp;
    private final int[] runnerUpParents;
    private Slot[] current;
    private Slot[] next;
    private int best;
    private float noisePower;
    private float samplePower;
    private int pathSteps;

    /** A decided chip, and the path that lost to it there: which of the latest chips differed, and by how much. */
    private record Decision(@Nullable Decision before, int chip, long rivalFlips, float rivalNats, double missed) {}

    private static final class Slot {
        @Nullable
        AdaptivePath path;

        @Nullable
        Decision decision;

        float nats = Float.POSITIVE_INFINITY;
    }

    /**
     * The winning path.
     *
     * @param odds for each chip, the natural logarithm of the odds that it is 1
     * @param missedShare how much of the samples' power it leaves unexplained
     * @param missedPower the same in each sample
     * @param misses the same at each edge that it followed
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Result(float[] odds, double missedShare, double missedPower, float[] misses, Alignment alignment) {}

    /** {@code given} has a value or a mark for each chip. */
    static Result run(Excerpt excerpt, byte[] given, Leeway leeway, Budget budget) {
        AdaptiveSearch search = new AdaptiveSearch(excerpt, given, leeway);
        Result result = search.run();
        budget.spend(Work.PATH_STEP, search.pathSteps);
        return result;
    }

    private AdaptiveSearch(Excerpt excerpt, byte[] given, Leeway leeway) {
        channel = excerpt.opening().channel();
        this.excerpt = excerpt;
        this.given = given;
        this.leeway = leeway;
        training = Training.of(excerpt, given, leeway);
        boolean hasEchoes = leeway.echoTaps(channel) > 0;
        states = 1 << (!hasEchoes ? 3 : chipsRemembered(channel));
        step = !hasEchoes ? GAIN_STEP : channel == Channel.LDR ? ECHO_STEP_ON_LDR : ECHO_STEP;
        steps = new float[training.gains().length()];
        offers = new float[states];
        parents = new int[states];
        runnersUp = new float[states];
        runnerUpParents = new int[states];
        current = slots();
        next = slots();
    }

    /** Manchester coding uses only a few of its states. */
    private static int chipsRemembered(Channel channel) {
        return switch (channel) {
            case LDR -> 4;
            case HDR -> 5;
            case M1, M2 -> 6;
        };
    }

    private Result run() {
        long before = 0;
        for (int chip = training.firstEdge() - Integer.SIZE; chip < training.firstEdge(); chip++) {
            before = before << 1 | (chip < 0 ? given[0] ^ (chip & 1) : given[chip]);
        }
        path(current[0]).begin(training, before, Waveform.of(channel), leeway);
        current[0].nats = 0;
        noisePower = training.noisePower() * 1.5f + Float.MIN_NORMAL;
        double perChip = 2 * Math.PI / channel.chipsPerSecond();
        double wander = Math.pow(perChip * leeway.wanderHz, 2) / (1e-3 * channel.chipsPerSecond());
        double settlingChips = SETTLING_SECONDS * channel.chipsPerSecond();
        double fading = Math.exp(-2 / settlingChips);
        double settling =
                Math.pow(perChip * leeway.settlingHz / 3, 2) / settlingChips * Math.pow(fading, training.firstEdge());
        // The last sample is the one that the strongest path brings from just before the burst's end.
        int samples = 2 * given.length + 1 + Math.min(training.mainTap(), MOST_TAIL_TAPS);
        double energy = 0;
        int edge = training.firstEdge();
        for (; 2 * edge < samples; edge++, settling *= fading) {
            if ((edge - training.firstEdge()) % 8 == 0) {
                path(current[best]).shareStep(step, steps);
            }
            select(edge, Math.min(2, samples - 2 * edge));
            float power = path(current[best]).samplePower();
            energy += 2 * power;
            samplePower += (power - samplePower) / Math.min(NOISE_MEMORY_EDGES, edge - training.firstEdge() + 1);
            carry(perChip * LINE_WIDTH_HZ, wander + settling);
        }
        return result(edge, energy);
    }

    /** Finds for each next state the two best paths that lead to it. */
    private void select(int edge, int samples) {
        Arrays.fill(offers, Float.POSITIVE_INFINITY);
        Arrays.fill(runnersUp, Float.POSITIVE_INFINITY);
        int mark = edge < given.length ? given[edge] : UNKNOWN;
        for (int state = 0; state < states; state++) {
            if (current[state].nats == Float.POSITIVE_INFINITY) {
                continue;
            }
            AdaptivePath path = path(current[state]);
            path.look(excerpt, edge + training.delayChips());
            int forced = mark == OPPOSITE ? (int) (~path.chips & 1) : mark;
            for (int chip = 0; chip < 2; chip++) {
                if (forced != 1 - chip) {
                    offer(
                            (int) (path.chips << 1 | chip) & (states - 1),
                            state,
                            current[state].nats + path.miss(chip, samples) / noisePower);
                }
            }
        }
    }

    private void offer(int state, int parent, float nats) {
        if (nats < offers[state]) {
            runnersUp[state] = offers[state];
            runnerUpParents[state] = parents[state];
            offers[state] = nats;
            parents[state] = parent;
        } else {
            runnersUp[state] = nats;
            runnerUpParents[state] = parent;
        }
    }

    /** Carries the chosen paths over the edge. */
    private void carry(double phaseNoise, double frequencyNoise) {
        for (int state = 0; state < states; state++) {
            best = offers[state] < offers[best] ? state : best;
        }
        float bestMiss = 0;
        for (int state = 0; state < states; state++) {
            Slot slot = next[state];
            slot.nats = offers[state] - offers[best];
            if (!(slot.nats < BEAM_NATS)) {
                slot.nats = Float.POSITIVE_INFINITY;
                continue;
            }
            Slot parent = current[parents[state]];
            float miss = (offers[state] - parent.nats) * noisePower;
            bestMiss = state == best ? miss : bestMiss;
            path(slot).follow(path(parent), state & 1, noisePower, steps);
            path(slot).advance(phaseNoise, frequencyNoise);
            float lead = runnersUp[state] - offers[state];
            long flips = lead < BEAM_NATS ? (path(parent).chips ^ path(current[runnerUpParents[state]]).chips) << 1 : 0;
            double missed = miss + (parent.decision == null ? 0 : parent.decision.missed);
            slot.decision = new Decision(parent.decision, state & 1, flips, lead, missed);
            pathSteps++;
        }
        noisePower += (bestMiss / 2 - noisePower) / NOISE_MEMORY_EDGES;
        noisePower = Math.max(noisePower, LEAST_NOISE_SHARE * samplePower + Float.MIN_NORMAL);
        Slot[] spent = current;
        current = next;
        next = spent;
    }

    /** A chip is as sure as the least lead of the winner over a path that had it otherwise. */
    private Result result(int edges, double energy) {
        float[] odds = new float[edges];
        Arrays.fill(odds, BEAM_NATS);
        AdaptivePath winner = path(current[best]);
        for (Slot slot : current) {
            if (slot.nats < BEAM_NATS) {
                doubt(odds, edges - 1, winner.chips ^ path(slot).chips, slot.nats);
            }
        }
        Decision last = current[best].decision;
        int edge = edges - 1;
        float[] misses = new float[edges - training.firstEdge()];
        for (Decision decision = last; decision != null; decision = decision.before, edge--) {
            misses[edge - training.firstEdge()] =
                    (float) (decision.missed - (decision.before == null ? 0 : decision.before.missed)) / 2;
            doubt(odds, edge, decision.rivalFlips, decision.rivalNats);
            odds[edge] = (odds[edge] + Float.MIN_NORMAL) * (2 * decision.chip - 1);
        }
        double missed = last == null ? energy : last.missed;
        int followed = edges - training.firstEdge();
        return new Result(
                odds, missed / (energy + Float.MIN_NORMAL), missed / (2 * followed), misses, alignment(winner, edges));
    }

    private static void doubt(float[] odds, int edge, long flips, float nats) {
        for (long rest = flips; rest != 0; rest &= rest - 1) {
            int chip = edge - Long.numberOfTrailingZeros(rest);
            odds[chip] = Math.min(odds[chip], nats);
        }
    }

    /** That of the strongest path, at the burst's mean frequency. */
    private Alignment alignment(AdaptivePath winner, int edges) {
        double slowness = winner.sender.get(SenderFilter.SLOWNESS);
        double delay = training.delayChips() + training.mainTap() / 2.0 + winner.delayChips() - slowness * edges;
        double turns = winner.sender.get(SenderFilter.PHASE) / (2 * Math.PI);
        return new Alignment(
                excerpt.opening(),
                excerpt.start() + delay * excerpt.samplesPerChip(),
                excerpt.samplesPerChip() * (1 + slowness),
                excerpt.frequencyHz() + turns / (edges - training.firstEdge()) * channel.chipsPerSecond(),
                winner.sender.get(SenderFilter.DEVIATION) / Waveform.of(channel).radiansPerChip());
    }

    private AdaptivePath path(Slot slot) {
        if (slot.path == null) {
            slot.path = new AdaptivePath(training);
        }
        return slot.path;
    }

    private Slot[] slots() {
        Slot[] slots = new Slot[states];
        Arrays.setAll(slots, state -> new Slot());
        return slots;
    }
}
