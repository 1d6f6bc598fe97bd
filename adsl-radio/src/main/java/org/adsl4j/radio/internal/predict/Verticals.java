package org.adsl4j.radio.internal.predict;

import java.util.ArrayList;
import java.util.List;
import org.adsl4j.protocol.coding.Field;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.Traffic;

/** The likely climbs, altitudes and flags of one forecast, the likeliest first. They do not depend on the course. */
final class Verticals {
    /** A change of state or accuracy is rare. */
    private static final float CHANGE_COST = 10;

    /** An emergency is rarer still, but must not be missed, least of all the general one that a pilot's alarm button gives. */
    private static final float GENERAL_EMERGENCY_COST = 4;

    private static final float OTHER_EMERGENCY_COST = 7;

    /** All changes together take under 13 % of the probability. */
    private static final float NO_CHANGE_COST = 0.2f;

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
        Entry[] changes = changes(motion.last());
        for (Entry move : moves) {
            for (int i = 0; i < changes.length && cellOf(move.cost + changes[i].cost) < CELLS; i++) {
                starts[cellOf(move.cost + changes[i].cost) + 1]++;
            }
        }
        for (int cell = 0; cell < CELLS; cell++) {
            starts[cell + 1] += starts[cell];
        }
        first = new int[starts[CELLS]];
        third = new int[first.length];
        fourth = new int[first.length];
        costs = new float[first.length];
        int[] next = starts.clone();
        for (Entry move : moves) {
            place(move, changes, next);
        }
    }

    /** How many cost less than that, to within a quarter of a bit. */
    int countBelow(float cost) {
        return starts[Math.max(0, Math.min(CELLS, cellOf(cost)))];
    }

    private int cellOf(float cost) {
        return Math.min(CELLS, (int) (CELLS_PER_BIT * (cost - leastCost)));
    }

    private void place(Entry move, Entry[] changes, int[] next) {
        for (int i = 0; i < changes.length && cellOf(move.cost + changes[i].cost) < CELLS; i++) {
            int at = next[cellOf(move.cost + changes[i].cost)]++;
            first[at] = move.first ^ changes[i].first;
            third[at] = move.third ^ changes[i].third;
            fourth[at] = move.fourth ^ changes[i].fourth;
            costs[at] = move.cost + changes[i].cost;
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
        Offsets offsets = new Offsets(motion.height.inStepsAfter(seconds, step));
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

    /** What the flags may do, the likeliest first. */
    private static Entry[] changes(Traffic last) {
        Entry move = new Entry(0, 0, 0, 0);
        List<Entry> entries = new ArrayList<>(List.of(move));
        int declared = last.code(Traffic.EMERGENCY);
        int likeliest = (last.emergency() == Emergency.GENERAL ? Emergency.NONE : Emergency.GENERAL).code();
        entries.add(move.and(Traffic.EMERGENCY, declared ^ likeliest, GENERAL_EMERGENCY_COST));
        for (int code = 0; code <= Traffic.EMERGENCY.maxCode(); code++) {
            if (code != declared && code != likeliest) {
                entries.add(move.and(Traffic.EMERGENCY, declared ^ code, OTHER_EMERGENCY_COST));
            }
        }
        for (int flips = 1; flips <= Traffic.FLIGHT_STATE.maxCode(); flips++) {
            entries.add(move.and(Traffic.FLIGHT_STATE, flips, CHANGE_COST));
        }
        for (Field quality : CLASSES) {
            int code = last.code(quality);
            for (int other = code - 1; other <= code + 1; other += 2) {
                if (other >= 0 && other <= quality.maxCode()) {
                    entries.add(move.and(quality, code ^ other, CHANGE_COST));
                }
            }
        }
        return entries.toArray(new Entry[0]);
    }
}
