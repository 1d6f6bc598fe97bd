package org.adsl4j.radio.internal.predict;

import java.util.ArrayList;
import java.util.List;
import org.adsl4j.protocol.coding.Field;
import org.adsl4j.protocol.payload.Traffic;

/** The likely climbs, altitudes and flags of one forecast, the likeliest first. They do not depend on the course. */
final class Verticals {
    /** A change of state or accuracy is rare. */
    private static final float CHANGE_COST = 10;

    /** An emergency is rarer still, but must not be missed. */
    private static final float EMERGENCY_COST = 7;

    /** All changes together take under 7 % of the probability. */
    private static final float NO_CHANGE_COST = 0.1f;

    /** What costs so much more than the likeliest is never reached. */
    private static final float WIDEST_COST = 13;

    private static final int CELLS_PER_BIT = 4;
    private static final int CELLS = (int) (CELLS_PER_BIT * WIDEST_COST);

    private static final List<Field> CLASSES = List.of(
            Traffic.HORIZONTAL_ACCURACY,
            Traffic.VERTICAL_ACCURACY,
            Traffic.VELOCITY_ACCURACY,
            Traffic.NAVIGATION_INTEGRITY);

    /** What each changes in words 1, 3 and 4 of a forecast's fixed data. The others hold none of these fields. */
    final int[] first;

    final int[] third;
    final int[] fourth;
    final float[] costs;
    final float leastCost;

    /** How many entries come before each quarter bit of cost. */
    private final int[] starts = new int[CELLS + 1];

    private record Entry(int first, int third, int fourth, float cost) {
        Entry and(Field field, int flips, float more) {
            return new Entry(
                    first ^ Guesses.bits(field, flips, 1),
                    third ^ Guesses.bits(field, flips, 3),
                    fourth ^ Guesses.bits(field, flips, 4),
                    cost + more);
        }
    }

    Verticals(Motion motion, double seconds) {
        List<Entry> moves = moves(motion, seconds);
        float least = Float.MAX_VALUE;
        for (Entry move : moves) {
            least = Math.min(least, move.cost);
        }
        leastCost = least;
        List<Entry> entries = new ArrayList<>();
        for (Entry move : moves) {
            if (cellOf(move.cost) < CELLS) {
                entries.add(move);
            }
            if (cellOf(move.cost + EMERGENCY_COST) < CELLS) {
                addFlips(move, Traffic.EMERGENCY, EMERGENCY_COST, entries);
            }
            if (cellOf(move.cost + CHANGE_COST) < CELLS) {
                addChanges(move, motion.last(), entries);
            }
        }
        first = new int[entries.size()];
        third = new int[first.length];
        fourth = new int[first.length];
        costs = new float[first.length];
        sort(entries);
    }

    /** How many cost less than that, to within a quarter of a bit. */
    int countBelow(float cost) {
        return starts[Math.max(0, Math.min(CELLS, cellOf(cost)))];
    }

    private int cellOf(float cost) {
        return (int) Math.min(CELLS, CELLS_PER_BIT * (cost - leastCost));
    }

    private void sort(List<Entry> entries) {
        for (Entry entry : entries) {
            starts[cellOf(entry.cost) + 1]++;
        }
        for (int cell = 0; cell < CELLS; cell++) {
            starts[cell + 1] += starts[cell];
        }
        int[] next = starts.clone();
        for (Entry entry : entries) {
            int at = next[cellOf(entry.cost)]++;
            first[at] = entry.first;
            third[at] = entry.third;
            fourth[at] = entry.fourth;
            costs[at] = entry.cost;
        }
    }

    private static List<Entry> moves(Motion motion, double seconds) {
        Traffic last = motion.last();
        double climb = Motion.climbOf(last);
        boolean hasClimb = last.climbMetresPerSecond().isPresent();
        Choices climbs = hasClimb
                ? Scale.CLIMB.choices(
                        climb + motion.climb.changeAfter(seconds),
                        motion.climb.spread.after(seconds, Scale.CLIMB.stepAt(climb)))
                : Choices.only(0);
        double step = motion.heightStepMetres();
        Offsets offsets = new Offsets(motion.height.after(seconds, step) / step);
        List<Entry> moves = new ArrayList<>();
        for (int i = 0; i < climbs.values.length; i++) {
            Entry move = new Entry(0, 0, 0, NO_CHANGE_COST)
                    .and(
                            Traffic.CLIMB,
                            hasClimb ? Scale.CLIMB.code(climbs.values[i]) : last.code(Traffic.CLIMB),
                            climbs.costs[i]);
            if (last.altitudeHaeMetres().isEmpty()) {
                moves.add(move.and(Traffic.ALTITUDE, last.code(Traffic.ALTITUDE), 0));
                continue;
            }
            double mean = last.code(Traffic.ALTITUDE)
                    + (hasClimb ? seconds * (climb + Scale.CLIMB.value(climbs.values[i])) / 2 / step : 0);
            Choices heights = offsets.near(mean);
            for (int k = 0;
                    k < heights.values.length
                            && climbs.costs[i] - climbs.costs[0] + heights.costs[k] - heights.costs[0] < WIDEST_COST;
                    k++) {
                moves.add(move.and(Traffic.ALTITUDE, (int) Math.floor(mean) + heights.values[k], heights.costs[k]));
            }
        }
        return moves;
    }

    private static void addFlips(Entry move, Field flag, float cost, List<Entry> entries) {
        for (int flips = 1; flips <= flag.maxCode(); flips++) {
            entries.add(move.and(flag, flips, cost));
        }
    }

    private static void addChanges(Entry move, Traffic last, List<Entry> entries) {
        addFlips(move, Traffic.FLIGHT_STATE, CHANGE_COST, entries);
        for (Field quality : CLASSES) {
            int code = last.code(quality);
            for (int other = code - 1; other <= code + 1; other += 2) {
                if (other >= 0 && other <= quality.maxCode()) {
                    entries.add(move.and(quality, code ^ other, CHANGE_COST));
                }
            }
        }
    }
}
