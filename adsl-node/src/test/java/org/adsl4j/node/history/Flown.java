package org.adsl4j.node.history;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.node.traffic.Aircraft;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Traffic;

/** A made-up track as a station hears it: with a receiver's wandering error, and with losses. */
final class Flown {
    static final long START_SECOND = Instant.parse("2026-07-01T23:55:00Z").getEpochSecond();
    static final Airfield HOME = new Airfield("Home", Optional.of("EDXX"), new Position(48.6, 9.4), 700);

    final Identity aircraft;
    private final List<Truth> truth = new ArrayList<>();
    private final List<Point> points = new ArrayList<>();
    private final List<Stretch> stretches = new ArrayList<>();
    private Truth now;

    private record Truth(Offset place, double height, double speed, double climb, double track) {}

    /** It stands on the runway, facing north. */
    Flown(int address, Category category, double eastMetres) {
        aircraft = new Identity(
                Address.flarm(address), false, category, Optional.empty(), Optional.empty(), Optional.empty());
        now = new Truth(new Offset(-300, eastMetres), 0, 0, 0, 0);
    }

    /** Its speed changes evenly to the given one. */
    Flown go(int seconds, double toSpeed, double climb, double turnDegrees) {
        double gain = (toSpeed - now.speed) / seconds;
        for (int i = 0; i < seconds; i++) {
            double track = now.track + turnDegrees / seconds;
            double speed = Math.max(0, now.speed + gain);
            now = new Truth(now.place.plus(Offset.toward(track, speed)), now.height + climb, speed, climb, track);
            truth.add(now);
        }
        return this;
    }

    Flown waits(int seconds) {
        return go(seconds, 0, 0, 0);
    }

    Flown winched() {
        return go(4, 27, 0, 0)
                .go(4, 26, 5, 0)
                .go(22, 21, 13, 0)
                .go(10, 22, 6, 0)
                .go(6, 25, -1, 0);
    }

    Flown climbsOut(double climb) {
        return go(18, 29, 0, 0).go(35, 32, climb, 0).go(30, 32, climb, 180).go(70, 32, climb, 0);
    }

    /** Circles down to the ground at the given place. */
    Flown descendsTo(Offset place) {
        go(90, 27, -now.height / 250, 360);
        Offset way = place.minus(now.place);
        now = new Truth(now.place, now.height, now.speed, now.climb, way.bearingDegrees());
        int seconds = Math.max(40, (int) (way.length() / 27));
        return go(seconds, 27, -now.height / seconds, 0);
    }

    Flown landsAtHome() {
        descendsTo(Offset.ZERO).go(12, 0, 0, 0);
        now = new Truth(now.place, 0, 0, 0, 0);
        return this;
    }

    /** Follows on a rope of 50 m over those seconds of the tug's track. */
    Flown behind(Flown tug, int from, int seconds) {
        waits(from - truth.size() - 20);
        now = tug.truth.get(from - 1);
        now = new Truth(now.place.minus(Offset.toward(now.track, 50)), 0, 0, 0, now.track);
        waits(20);
        for (Truth ahead : tug.truth.subList(from, from + seconds)) {
            now = new Truth(
                    ahead.place.minus(Offset.toward(ahead.track, 50)),
                    ahead.height,
                    ahead.speed,
                    ahead.climb,
                    ahead.track);
            truth.add(now);
        }
        return this;
    }

    int seconds() {
        return truth.size();
    }

    /** Its reports give no flight state, as those of other systems do not. */
    Flown heard(Random random, double loss, double aboveMetres, int deafFrom, int deafUntil) {
        double[] error = new double[3];
        Activity activity = Activity.UNKNOWN;
        for (int i = 0; i < truth.size(); i++) {
            Arrays.setAll(error, axis -> 0.97 * error[axis] + (axis == 2 ? 0.8 : 0.6) * random.nextGaussian());
            Truth one = truth.get(i);
            if (random.nextDouble() < loss
                    || (one.height < aboveMetres && i < 300)
                    || (i >= deafFrom && i < deafUntil)) {
                continue;
            }
            long second = START_SECOND + i;
            Position place = one.place.plus(new Offset(error[0], error[1])).from(HOME.position());
            double speed = Math.abs(one.speed + 0.2 * random.nextGaussian());
            double climb = one.climb + 0.1 * random.nextGaussian();
            points.add(new Point(
                    Instant.ofEpochSecond(second),
                    place,
                    OptionalDouble.of(400 + one.height + error[2]),
                    OptionalDouble.of(speed),
                    OptionalDouble.of(climb),
                    OptionalDouble.empty(),
                    OptionalDouble.empty(),
                    Aircraft.Path.DIRECT));
            activity = activity.after(Traffic.builder()
                    .speedMetresPerSecond(speed)
                    .climbMetresPerSecond(climb)
                    .build());
            long first = second;
            if (!stretches.isEmpty()) {
                Stretch last = stretches.get(stretches.size() - 1);
                if (last.activity() == activity
                        && second - last.lastSecond() <= 60
                        && second - last.firstSecond() <= 600) {
                    first = stretches.remove(stretches.size() - 1).firstSecond();
                }
            }
            stretches.add(new Stretch(
                    first,
                    second,
                    activity,
                    Emergency.NONE,
                    Optional.of(new Stretch.End(place, OptionalDouble.empty(), Optional.empty()))));
        }
        return this;
    }

    static List<LogEntry> logOf(Flown... all) {
        Map<Identity, Trail> sky = Stream.of(all).collect(Collectors.toMap(one -> one.aircraft, one -> one::between));
        Logbook book = new Logbook(place -> List.of(HOME), (point, last) -> sky);
        Stream.of(all).forEach(one -> book.add(one.aircraft, one.stretches, one::between, flight -> true));
        return book.entries(Optional.empty()).toList();
    }

    private List<Point> between(long first, long last, long step) {
        List<Point> some = new ArrayList<>();
        for (Point one : points) {
            if (one.second() >= first
                    && one.second() <= last
                    && (some.isEmpty() || one.second() - Points.last(some).second() >= step)) {
                some.add(one);
            }
        }
        return some;
    }
}
