package org.adsl4j.radio.internal.predict;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.adsl4j.radio.internal.demod.ChipEdges;
import org.adsl4j.radio.internal.dsp.Phasor;

/**
 * One supposition about a weak GFSK burst's carrier and deviation. Under it, every sequence of chips has a likelihood: the
 * product of a factor for each edge between two chips.
 */
final class FskModel {
    private static final int STEPS_PER_NAT = 16;
    private static final int MOST_NATS = 12;
    private static final double[] FACTORS = IntStream.rangeClosed(-MOST_NATS * STEPS_PER_NAT, MOST_NATS * STEPS_PER_NAT)
            .mapToDouble(step -> Math.exp((double) step / STEPS_PER_NAT))
            .toArray();

    private final ChipEdges edges;
    private final float weight;
    private final double phase;
    private final double radiansPerEdge;
    private final double radiansPerChip;

    /** {@code phase} is that of the first edge that is asked about, and {@code weight} turns a filter's output into nats. */
    FskModel(ChipEdges edges, double weight, double phase, double radiansPerEdge, double radiansPerChip) {
        this.edges = edges;
        this.weight = (float) weight;
        this.phase = phase;
        this.radiansPerEdge = radiansPerEdge;
        this.radiansPerChip = radiansPerChip;
    }

    /** Log2 of the likelihood of these chips from one edge on, over the mean likelihood of all chips. */
    double evidenceBits(int first, int chipBefore, byte[] chips) {
        double nats = 0;
        int ones = 0;
        for (int i = 0; i < chips.length; i++) {
            nats += Math.log(factor(first + i, 2 * (i == 0 ? chipBefore : chips[i - 1]) + chips[i], angle(i, ones)));
            ones += chips[i];
        }
        return (nats - meanNats(first, chipBefore, chips.length)) / Math.log(2);
    }

    /** The phase depends only on how many ones have been sent, so the sum over all chips is a walk over those counts. */
    private double meanNats(int first, int chipBefore, int count) {
        double[] paths = new double[2 * (count + 1)];
        double[] next = new double[paths.length];
        paths[chipBefore] = 1;
        double nats = 0;
        double scale = 1;
        for (int i = 0; i < count; i++) {
            double total = 0;
            Arrays.fill(next, 0, 2 * (i + 2), 0);
            for (int ones = 0; ones <= i; ones++) {
                int angle = angle(i, ones);
                double afterZero = scale * paths[2 * ones] / 2;
                double afterOne = scale * paths[2 * ones + 1] / 2;
                next[2 * ones] = afterZero * factor(first + i, 0, angle) + afterOne * factor(first + i, 2, angle);
                next[2 * ones + 3] = afterZero * factor(first + i, 1, angle) + afterOne * factor(first + i, 3, angle);
                total += next[2 * ones] + next[2 * ones + 3];
            }
            double[] spent = paths;
            paths = next;
            next = spent;
            nats += Math.log(total);
            scale = 1 / total;
        }
        return nats;
    }

    private int angle(int edge, int ones) {
        return Phasor.index(phase + edge * radiansPerEdge + (2 * ones - edge) * radiansPerChip);
    }

    private double factor(int edge, int pair, int angle) {
        int step = (int) (STEPS_PER_NAT * (weight * edges.along(edge, pair, angle) + MOST_NATS) + 0.5f);
        return FACTORS[Math.max(0, Math.min(FACTORS.length - 1, step))];
    }
}
