package org.adsl4j.radio.internal.survey;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.adsl4j.radio.survey.Deafness;

/** Judges what all channels share: the converter's load, and the noise of the input as a whole. */
final class InputHealth {
    private static final double CLIPPING_SECONDS = 2;

    /** Noise of half a step repeats this many values; so does less, if it flickers between two steps. */
    private static final double STARVED_REPEATS = 0.44;

    private static final double DEAD_REPEATS = 0.999;

    /** Noise of this power leaves a packet 6 dB before it clips. */
    private static final double OVERDRIVEN_POWER = 0.125;

    private final Readings repeats = new Readings();
    private final Readings densities = new Readings();
    private final Deque<InputWatch.Look> clipped = new ArrayDeque<>();
    private double widthHz;
    private double clippedSeconds;
    private double seconds;
    private double beyondFullScaleAt = Double.NEGATIVE_INFINITY;

    /** {@code noiseDensity} is the power in a hertz of the quieter parts of the input, between bursts. */
    record Verdict(Optional<Deafness> deafness, double noiseDensity) {}

    void add(InputWatch.Look look, Slices slices) {
        Glimpse glimpse = look.glimpse();
        seconds = glimpse.endSeconds();
        widthHz = glimpse.powers().span.widthHz();
        // Dead samples may stand at full scale, as unsigned zeros do.
        double clippedShare = look.load().repeatedShare() == 1 ? 0 : look.load().clippedShare();
        // A signal that is clipped repeats its values too.
        repeats.add(glimpse, look.load().repeatedShare() - clippedShare);
        densities.add(glimpse, slices.noiseDensity());
        if (look.load().exceedsFullScale()) {
            beyondFullScaleAt = seconds;
        }
        if (clippedShare > 0 && hasFullScale()) {
            clipped.addLast(look);
            clippedSeconds += clippedShare * glimpse.seconds();
        }
        while (!clipped.isEmpty() && clipped.getFirst().glimpse().startSeconds() < seconds - CLIPPING_SECONDS) {
            clipped.removeFirst();
        }
    }

    double clippedShare() {
        double sum = 0;
        for (InputWatch.Look look : clipped) {
            sum += look.load().clippedShare() * look.glimpse().seconds();
        }
        return sum == 0 ? 0 : sum / Math.min(seconds, CLIPPING_SECONDS);
    }

    double totalClippedShare() {
        return clippedSeconds == 0 ? 0 : clippedSeconds / seconds;
    }

    Optional<Verdict> judge() {
        if (repeats.isEmpty()) {
            return Optional.empty();
        }
        double density = Readings.quantile(densities.sorted(), ChannelJudge.BETWEEN_BURSTS);
        return Optional.of(new Verdict(deafness(Readings.quantile(repeats.sorted(), 0.5), density), density));
    }

    private Optional<Deafness> deafness(double repeated, double density) {
        if (repeated > DEAD_REPEATS) {
            return Optional.of(Deafness.NO_SIGNAL);
        } else if (repeated > STARVED_REPEATS) {
            return Optional.of(Deafness.GAIN_TOO_LOW);
        } else if (density * widthHz > OVERDRIVEN_POWER && hasFullScale()) {
            return Optional.of(Deafness.GAIN_TOO_HIGH);
        }
        return Optional.empty();
    }

    private boolean hasFullScale() {
        return seconds - beyondFullScaleAt > CLIPPING_SECONDS;
    }
}
