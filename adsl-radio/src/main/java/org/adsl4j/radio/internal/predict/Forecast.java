package org.adsl4j.radio.internal.predict;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.adsl4j.protocol.coding.Field;
import org.adsl4j.protocol.payload.Traffic;
import org.jspecify.annotations.Nullable;

/** The payloads that one sender may give for one fix. They are listed in shells of rising cost, each payload once. */
final class Forecast {
    private static final List<Field> MOVING = List.of(
            Traffic.TIMESTAMP,
            Traffic.LATITUDE,
            Traffic.LONGITUDE,
            Traffic.SPEED,
            Traffic.ALTITUDE,
            Traffic.CLIMB,
            Traffic.TRACK);

    private final Motion motion;
    private final double seconds;
    private final int[] fixed = new int[Guesses.WORDS];
    private final boolean hasSpeed;
    private final Choices speeds;
    private final Choices turns;
    private final Offsets norths;
    private final Offsets easts;
    private final float leastPlaceCost;
    private final int lastLatitude;
    private final int lastLongitude;
    private final double[] northSteps;
    private final double[] eastSteps;
    private @Nullable Verticals verticals;

    /** Is handed each full batch, and the last. It returns whether to go on, and leaves the batch to be filled again. */
    interface Judge {
        boolean takes(Guesses batch);
    }

    /** For the fix so many quarter seconds after the track's last. */
    Forecast(Track track, int quarters) {
        motion = track.motion();
        seconds = quarters / 4.0;
        Traffic last = motion.last();
        ByteBuffer.wrap(track.data())
                .order(ByteOrder.LITTLE_ENDIAN)
                .asIntBuffer()
                .get(fixed);
        int timestamp = (last.code(Traffic.TIMESTAMP) + quarters) % Rhythm.TIMESTAMP_CODES;
        for (int word = 0; word < fixed.length; word++) {
            for (Field field : MOVING) {
                fixed[word] &= ~Guesses.bits(field, -1, word);
            }
            fixed[word] |= Guesses.bits(Traffic.TIMESTAMP, timestamp, word);
        }
        hasSpeed = last.speedMetresPerSecond().isPresent();
        double speed = Motion.speedOf(last);
        speeds = hasSpeed
                ? Scale.SPEED.choices(
                        speed + motion.speed.changeAfter(seconds),
                        motion.speed.spread.after(seconds, Scale.SPEED.stepAt(speed)))
                : Choices.only(0);
        double step = Motion.TRACK_STEP_DEGREES;
        turns = motion.turnsAfter(seconds);
        norths = new Offsets(motion.place.inStepsAfter(seconds, motion.northStepMetres()));
        easts = new Offsets(motion.place.inStepsAfter(seconds, motion.eastStepMetres()));
        leastPlaceCost = norths.leastCost() + easts.leastCost();
        lastLatitude = last.code(Traffic.LATITUDE);
        lastLongitude = last.code(Traffic.LONGITUDE);
        northSteps = new double[turns.values.length];
        eastSteps = new double[turns.values.length];
        double northStep = motion.northStepMetres();
        double eastStep = motion.eastStepMetres();
        for (int i = 0; i < northSteps.length; i++) {
            northSteps[i] = motion.north(step * turns.values[i]) / northStep;
            eastSteps[i] = motion.east(step * turns.values[i]) / eastStep;
        }
    }

    /** Lists the payloads that cost from one number of bits up to another. Returns false if the judge has called a halt. */
    boolean list(float from, float to, Guesses batch, Judge judge) {
        float leastLevelCost = speeds.costs[0] + turns.costs[0] + leastPlaceCost;
        if (leastLevelCost >= to) {
            return true;
        }
        verticals = verticals != null ? verticals : new Verticals(motion, seconds);
        Shell shell = new Shell(from, to, verticals, batch, judge);
        float room = to - verticals.leastCost - leastPlaceCost;
        batch.count = 0;
        for (int i = 0; i < speeds.values.length && speeds.costs[i] + turns.costs[0] < room; i++) {
            int code = hasSpeed
                    ? Scale.SPEED.code(speeds.values[i])
                    : motion.last().code(Traffic.SPEED);
            double way =
                    hasSpeed ? seconds * (Motion.speedOf(motion.last()) + Scale.SPEED.value(speeds.values[i])) / 2 : 0;
            int third = fixed[3] | Guesses.bits(Traffic.SPEED, code, 3);
            int lastTrack = motion.last().code(Traffic.TRACK);
            for (int k = 0; k < turns.values.length && speeds.costs[i] + turns.costs[k] < room; k++) {
                int fourth = fixed[4] | Guesses.bits(Traffic.TRACK, lastTrack + turns.values[k], 4);
                if (!shell.addPlaces(
                        way * northSteps[k], way * eastSteps[k], third, fourth, speeds.costs[i] + turns.costs[k])) {
                    return false;
                }
            }
        }
        return batch.count == 0 || judge.takes(batch);
    }

    private final class Shell {
        private final float from;
        private final float to;
        private final Verticals rest;
        private final Guesses batch;
        private final Judge judge;

        Shell(float from, float to, Verticals rest, Guesses batch, Judge judge) {
            this.from = from;
            this.to = to;
            this.rest = rest;
            this.batch = batch;
            this.judge = judge;
        }

        boolean addPlaces(double north, double east, int third, int fourth, float cost) {
            Choices latitudes = norths.near(north);
            Choices longitudes = easts.near(east);
            int southmost = lastLatitude + (int) Math.floor(north);
            int westmost = lastLongitude + (int) Math.floor(east);
            float room = to - rest.leastCost - cost;
            for (int i = 0; i < latitudes.values.length && latitudes.costs[i] + longitudes.costs[0] < room; i++) {
                int latitude = southmost + latitudes.values[i];
                int first = fixed[1] | Guesses.bits(Traffic.LATITUDE, latitude, 1);
                int second = Guesses.bits(Traffic.LATITUDE, latitude, 2);
                for (int k = 0; k < longitudes.values.length && latitudes.costs[i] + longitudes.costs[k] < room; k++) {
                    int longitude = westmost + longitudes.values[k];
                    if (!add(
                            first,
                            second | Guesses.bits(Traffic.LONGITUDE, longitude, 2),
                            third | Guesses.bits(Traffic.LONGITUDE, longitude, 3),
                            fourth,
                            cost + latitudes.costs[i] + longitudes.costs[k])) {
                        return false;
                    }
                }
            }
            return true;
        }

        private boolean add(int first, int second, int third, int fourth, float cost) {
            int[][] words = batch.words;
            for (int next = rest.countBelow(from - cost), end = rest.countBelow(to - cost); next < end; next++) {
                int at = batch.count++;
                words[0][at] = fixed[0];
                words[1][at] = first ^ rest.first[next];
                words[2][at] = second;
                words[3][at] = third ^ rest.third[next];
                words[4][at] = fourth ^ rest.fourth[next];
                batch.costs[at] = cost + rest.costs[next];
                if (batch.count == Guesses.CAPACITY) {
                    if (!judge.takes(batch)) {
                        return false;
                    }
                    batch.count = 0;
                }
            }
            return true;
        }
    }
}
