package org.adsl4j.lab.check;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.analysis.Clip;

/**
 * How a strong burst is keyed, measured from where its frequency crosses the carrier. That needs no knowledge of its
 * content, so it works for a device that is too far off to be received.
 *
 * @param carrierHz from the band's centre
 */
record Keying(double chipsPerSecond, double deviationHz, double carrierHz) {
    private static final int PER_CHIP = 8;
    private static final int FEWEST_CROSSINGS = 40;
    private static final double MOST_OFFSET_HZ = 45e3;

    /** The crossings of a keyed carrier lie this near to whole chips, as a root mean square. Random ones give 0.29. */
    private static final double MOST_JITTER_CHIPS = 0.13;

    /** Beyond these a receiver that expects the specified waveform begins to lose packets. */
    private static final double FAR_OFF_RATE = 0.001;

    private static final double FAR_OFF_DEVIATION = 0.25;
    private static final double MOST_RATIO = 2.8;

    /** Measures the strongest burst near a channel. Empty if there is none, or it is too noisy or not keyed. */
    static Optional<Keying> of(Cutting band, Channel channel) {
        double rateHz = (double) PER_CHIP * channel.chipsPerSecond();
        double channelHz = channel.frequencyHz() - band.centerHz();
        float[] turns = turnsOfBurst(band.tuned(channelHz, widthHz(channel, 2 * channel.deviationHz()), rateHz));
        double[] crossings = crossings(turns);
        if (crossings.length < FEWEST_CROSSINGS) {
            return Optional.empty();
        }
        OptionalDouble chip = chipLength(crossings);
        if (chip.isEmpty()) {
            return Optional.empty();
        }
        double one = levelOfLongRuns(turns, crossings, chip.getAsDouble(), 0);
        double other = levelOfLongRuns(turns, crossings, chip.getAsDouble(), 1);
        double hertz = rateHz / (2 * Math.PI);
        double offsetHz = (one + other) / 2 * hertz;
        return Math.abs(offsetHz) < MOST_OFFSET_HZ
                ? Optional.of(new Keying(
                        rateHz / chip.getAsDouble(), Math.abs(one - other) / 2 * hertz, channelHz + offsetHz))
                : Optional.empty();
    }

    static Keying nominal(Cutting band, Channel channel) {
        return new Keying(channel.chipsPerSecond(), channel.deviationHz(), channel.frequencyHz() - band.centerHz());
    }

    /** The width of a filter that passes a burst of this deviation whole, wherever its carrier is allowed to be. */
    static double widthHz(Channel channel, double deviationHz) {
        return 2 * deviationHz + 1.2 * channel.chipsPerSecond() + 60e3;
    }

    boolean hasWrongRate(Channel channel) {
        return Math.abs(chipsPerSecond / channel.chipsPerSecond() - 1) > FAR_OFF_RATE;
    }

    boolean hasWrongDeviation(Channel channel) {
        return Math.abs(deviationHz / channel.deviationHz() - 1) > FAR_OFF_DEVIATION;
    }

    /** Further off, it is another channel's burst or another system's. */
    boolean isConceivable(Channel channel) {
        return Math.abs(Math.log(chipsPerSecond / channel.chipsPerSecond())) < Math.log(MOST_RATIO)
                && deviationHz < MOST_RATIO * channel.deviationHz();
    }

    boolean isFarOff(Channel channel) {
        return hasWrongRate(channel) || hasWrongDeviation(channel);
    }

    /** The angle by which each sample turns, a little smoothed, for as long as the strongest burst lasts. */
    private static float[] turnsOfBurst(Clip samples) {
        float[] powers = new float[samples.length()];
        for (int n = 0; n < powers.length; n++) {
            powers[n] = samples.power(n);
        }
        powers = Clip.smoothed(powers, 4 * PER_CHIP);
        int peak = 0;
        for (int n = 0; n < powers.length; n++) {
            peak = powers[n] > powers[peak] ? n : peak;
        }
        int from = peak;
        int to = peak;
        while (from > 0 && powers[from - 1] > powers[peak] / 3) {
            from--;
        }
        while (to < powers.length && powers[to] > powers[peak] / 3) {
            to++;
        }
        // The ramps and the noise beside them are left out.
        return to - from <= 6 * PER_CHIP
                ? new float[0]
                : Clip.smoothed(Arrays.copyOfRange(samples.turns(), from + 3 * PER_CHIP, to - 3 * PER_CHIP), 2);
    }

    /** A crossing counts once the frequency has gone well to the other side. */
    private static double[] crossings(float[] turns) {
        if (turns.length == 0) {
            return new double[0];
        }
        float[] sorted = turns.clone();
        Arrays.sort(sorted);
        float low = sorted[sorted.length / 8];
        float high = sorted[sorted.length * 7 / 8];
        float middle = (low + high) / 2;
        DoubleStream.Builder crossings = DoubleStream.builder();
        double latest = 0;
        int side = 0;
        for (int n = 1; n < turns.length; n++) {
            if ((turns[n] > middle) != (turns[n - 1] > middle)) {
                latest = n - (turns[n] - middle) / (turns[n] - turns[n - 1]);
            }
            int now = Math.abs(turns[n] - middle) < (high - low) / 6 ? side : turns[n] > middle ? 1 : -1;
            if (now == -side && side != 0) {
                crossings.add(latest);
            }
            side = now;
        }
        return crossings.build().toArray();
    }

    /** Half of all runs are one chip long. From that guess on, each crossing is given its chip and the line is fitted again. */
    private static OptionalDouble chipLength(double[] crossings) {
        double[] runs = IntStream.range(1, crossings.length)
                .mapToDouble(i -> crossings[i] - crossings[i - 1])
                .sorted()
                .toArray();
        double single = runs[runs.length / 4];
        double length = Arrays.stream(runs)
                .filter(run -> run > 0.6 * single && run < 1.5 * single)
                .average()
                .orElse(single);
        double[] chips = new double[crossings.length];
        double counted = 0;
        for (int i = 1; i < crossings.length; i++) {
            counted += Math.max(1, Math.round((crossings[i] - crossings[i - 1]) / length));
            chips[i] = counted;
            length = i < FEWEST_CROSSINGS / 2 ? length : slope(chips, crossings, i + 1);
        }
        double fitted = length;
        double[] misses = IntStream.range(0, chips.length)
                .mapToDouble(i -> crossings[i] / fitted - chips[i])
                .toArray();
        double mean = Arrays.stream(misses).average().orElse(0);
        double jitter = Math.sqrt(Arrays.stream(misses)
                .map(miss -> Math.pow(miss - mean, 2))
                .average()
                .orElse(0));
        return jitter < MOST_JITTER_CHIPS ? OptionalDouble.of(fitted) : OptionalDouble.empty();
    }

    private static double slope(double[] x, double[] y, int count) {
        double mean = 0;
        for (int i = 0; i < count; i++) {
            mean += x[i] / count;
        }
        double together = 0;
        double alone = 0;
        for (int i = 0; i < count; i++) {
            together += (x[i] - mean) * y[i];
            alone += (x[i] - mean) * (x[i] - mean);
        }
        return together / alone;
    }

    /** A single chip is too short to reach the full deviation. Every other run lies on the same side. */
    private static double levelOfLongRuns(float[] turns, double[] crossings, double chipLength, int first) {
        return Sheet.median(IntStream.iterate(first, i -> i < crossings.length - 1, i -> i + 2)
                .filter(i -> crossings[i + 1] - crossings[i] > 1.5 * chipLength)
                .mapToDouble(i -> turns[(int) Math.round((crossings[i] + crossings[i + 1]) / 2)]));
    }
}
