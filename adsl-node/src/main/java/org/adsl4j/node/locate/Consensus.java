package org.adsl4j.node.locate;

import java.util.ArrayList;
import java.util.List;

/**
 * The senders that agree on the difference between two clocks. They are counted by how many different places they speak from:
 * one mast can invent a whole formation, but it cannot make its packets arrive as if from all over the sky.
 */
record Consensus(List<Witness> members, List<Witness> others) {
    /** Places are different if their differences of way are. */
    private static final double PLACE_METRES = 1000;

    private static final int FEWEST_PLACES = 3;
    private static final double AGREEING_DEVIATIONS = 3;

    /** What one sender says the clocks' difference is. */
    record Witness(Trace trace, double metres, double variance, long placeBit) {
        static Witness of(Trace trace, double metres, double variance, Baseline baseline) {
            return new Witness(
                    trace,
                    metres,
                    variance,
                    1L
                            << Math.floorMod(
                                    Math.round(baseline.differenceAt(trace.claim.place()) / PLACE_METRES), Long.SIZE));
        }

        boolean agreesWith(double other) {
            return (metres - other) * (metres - other) <= AGREEING_DEVIATIONS * AGREEING_DEVIATIONS * variance;
        }
    }

    /** There must be a witness. */
    static Consensus among(List<Witness> all) {
        double best = 0;
        long bestSupport = -1;
        for (Witness centre : all) {
            long places = 0;
            int count = 0;
            for (Witness other : all) {
                if (other.agreesWith(centre.metres)) {
                    places |= other.placeBit;
                    count++;
                }
            }
            long support = (long) Long.bitCount(places) * all.size() + count;
            if (support > bestSupport) {
                bestSupport = support;
                best = centre.metres;
            }
        }
        Consensus first = around(best, all);
        Consensus centred = around(first.metres(), all);
        return centred.members.isEmpty() ? first : centred;
    }

    boolean isConvincing() {
        return placesOf(members) >= Math.max(FEWEST_PLACES, placesOf(others) + 1);
    }

    static int placesOf(List<Witness> witnesses) {
        long places = 0;
        for (Witness witness : witnesses) {
            places |= witness.placeBit;
        }
        return Long.bitCount(places);
    }

    double metres() {
        double sum = 0;
        for (Witness member : members) {
            sum += member.metres / member.variance;
        }
        return sum * variance();
    }

    double variance() {
        double weight = 0;
        for (Witness member : members) {
            weight += 1 / member.variance;
        }
        return 1 / weight;
    }

    private static Consensus around(double metres, List<Witness> all) {
        Consensus split = new Consensus(new ArrayList<>(), new ArrayList<>());
        all.forEach(witness -> (witness.agreesWith(metres) ? split.members : split.others).add(witness));
        return split;
    }
}
