package org.adsl4j.radio.internal.predict;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.adsl4j.radio.internal.repair.Plausibility;

/**
 * The whole numbers that a quantity may be rounded to, the likeliest first. A cost is minus log2 of a probability, and the
 * probabilities sum to at most 1, on which the bound on false packets rests.
 */
final class Choices {
    /** Anything less likely is never reached. */
    private static final double HIGHEST_COST = 16;

    /** A logistic distribution of this scale has a standard deviation of 1. Its tails are nearer to flying than a Gaussian's. */
    private static final double LOGISTIC_SCALE = Math.sqrt(3) / Math.PI;

    final int[] values;
    final float[] costs;

    private Choices(int[] values, float[] costs) {
        this.values = values;
        this.costs = costs;
    }

    static Choices only(int value) {
        return new Choices(new int[] {value}, new float[] {0});
    }

    /** Zero with this probability, and otherwise any value within reach. */
    static Choices zeroOrAny(double zeroShare, int reach) {
        int[] values = new int[2 * reach + 1];
        Arrays.setAll(values, i -> i % 2 == 0 ? -i / 2 : (i + 1) / 2);
        float[] costs = new float[values.length];
        Arrays.fill(costs, (float) -Plausibility.log2((1 - zeroShare) / (2 * reach)));
        costs[0] = (float) -Plausibility.log2(zeroShare);
        return new Choices(values, costs);
    }

    /** Mean and spread are in steps. No choice is further from the mean than {@code reach}. */
    static Choices ofSteps(double mean, double spread, int reach) {
        int nearest = (int) Math.round(mean);
        return around(nearest, nearest - reach, nearest + reach, value -> (value - 0.5 - mean) / spread);
    }

    /** {@code lowerEdge} says by how many standard deviations a value's range begins above the mean. */
    static Choices around(int likeliest, int least, int most, IntToDoubleFunction lowerEdge) {
        int[] values = new int[most - least + 1];
        float[] costs = new float[values.length];
        int count = 0;
        int down = likeliest - 1;
        int up = likeliest;
        double costDown = down < least ? Double.POSITIVE_INFINITY : cost(down, lowerEdge);
        double costUp = cost(up, lowerEdge);
        while (Math.min(costDown, costUp) <= HIGHEST_COST || count == 0) {
            // Where the steps widen, a later choice can be a little likelier; it is then made to cost as much.
            costs[count] = Math.max(count == 0 ? 0 : costs[count - 1], (float) Math.min(costDown, costUp));
            if (costUp <= costDown) {
                values[count++] = up++;
                costUp = up > most ? Double.POSITIVE_INFINITY : cost(up, lowerEdge);
            } else {
                values[count++] = down--;
                costDown = down < least ? Double.POSITIVE_INFINITY : cost(down, lowerEdge);
            }
        }
        return new Choices(Arrays.copyOf(values, count), Arrays.copyOf(costs, count));
    }

    /** No choice of a quantity with this spread, in steps, costs less. */
    static double leastCost(double spread) {
        return cost(0, value -> (value - 0.5) / spread);
    }

    private static double cost(int value, IntToDoubleFunction lowerEdge) {
        return -Math.log(below(lowerEdge.applyAsDouble(value + 1)) - below(lowerEdge.applyAsDouble(value)))
                / Math.log(2);
    }

    private static double below(double deviations) {
        return 1 / (1 + Math.exp(-deviations / LOGISTIC_SCALE));
    }
}
