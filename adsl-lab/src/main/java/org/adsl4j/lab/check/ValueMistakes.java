package org.adsl4j.lab.check;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.adsl4j.lab.check.Movement.Misfit;
import org.adsl4j.protocol.BoundedMap;
import org.adsl4j.protocol.coding.Field;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Traffic;

/**
 * Swapped fields and wrong units in Traffic. Nearly every code is a value that some aircraft has, so most of them show only
 * where a sender's positions and velocities disagree, and undoing the mistake makes them agree.
 */
final class ValueMistakes {
    private static final int REMEMBERED_FIXES = 13;
    private static final Duration LONGEST_GAP = Duration.ofSeconds(8);
    private static final double FEET_PER_METRE = 1 / 0.3048;

    /** The limits of the codes (G.1.8, G.1.9). */
    private static final double MOST_CLIMB = 118;

    private static final double MOST_SPEED = 236;

    private static final Guess<UnaryOperator<Traffic>> IN_KILOMETRES_AN_HOUR = speedIn("km/h", 3.6);

    private static final List<Guess<UnaryOperator<Traffic>>> PLACES = Stream.concat(
                    ContentMistakes.wrongLayouts().stream(),
                    Stream.of(
                            Guess.<Traffic>undoneBy(
                                    sent -> placed(
                                            sent,
                                            2 * Traffic.LONGITUDE.readSigned(sent.toBytes()),
                                            Traffic.LATITUDE.readSigned(sent.toBytes()) / 2),
                                    "G.1.5",
                                    "the values of latitude and longitude are swapped"),
                            Guess.<Traffic>undoneBy(
                                    sent -> placed(
                                            sent,
                                            sent.code(Traffic.LATITUDE),
                                            Traffic.LONGITUDE.readSigned(sent.toBytes()) / 2),
                                    "G.1.5",
                                    "the longitude has the latitude's unit; it has 46603 steps to the degree, not 93206"),
                            Guess.<Traffic>undoneBy(
                                    sent -> placed(sent, 2 * sent.code(Traffic.LATITUDE), sent.code(Traffic.LONGITUDE)),
                                    "G.1.5",
                                    "the latitude has the longitude's unit; it has 93206 steps to the degree, not 46603"),
                            Guess.<Traffic>undoneBy(
                                    sent -> placed(
                                            sent,
                                            bigEndian(Traffic.LATITUDE, sent),
                                            bigEndian(Traffic.LONGITUDE, sent)),
                                    "B.3",
                                    "latitude and longitude are sent high byte first; they go low byte first")))
            .toList();

    private static final List<Guess<UnaryOperator<Traffic>>> SPEEDS = List.of(
            IN_KILOMETRES_AN_HOUR,
            speedIn("knots", 3600 / 1852.0),
            Guess.undoneBy(
                    sent -> withSpeed(sent, speed -> 4 * speed),
                    "G.1.8",
                    "the ground speed is in steps of 1 m/s; they are 0.25 m/s"),
            Guess.undoneBy(
                    sent -> withSpeed(sent, speed -> sent.code(Traffic.SPEED) / 4.0),
                    "G.1.6",
                    "the ground speed is a plain number; it must be in the exponential code"));

    private static final Guess<UnaryOperator<Traffic>> TRACK_IN_DEGREES = Guess.undoneBy(
            sent -> sent.toBuilder().trackDegrees(sent.code(Traffic.TRACK)).build(),
            "G.1.10",
            "the track is in whole degrees; a full circle has 512 steps");

    private static final List<Guess<UnaryOperator<Traffic>>> OVER_GROUND =
            both(both(PLACES, SPEEDS), List.of(TRACK_IN_DEGREES));

    private static final List<Guess<UnaryOperator<Traffic>>> IN_HEIGHT = both(
            List.of(Guess.undoneBy(
                    sent -> sent.altitudeHaeMetres().isEmpty()
                            ? sent
                            : sent.toBuilder()
                                    .altitudeHaeMetres(sent.altitudeHaeMetres().getAsDouble() / FEET_PER_METRE)
                                    .build(),
                    "G.1.7",
                    "the altitude is in feet; it must be in metres")),
            List.of(
                    climb(rate -> -rate, "the vertical rate has the wrong sign; the top bit is set when sinking"),
                    climb(rate -> 8 * rate, "the vertical rate is in steps of 1 m/s; they are 0.125 m/s"),
                    climb(
                            rate -> Math.abs(rate) < MOST_CLIMB ? rate / (60 * FEET_PER_METRE) : Double.NaN,
                            "the vertical rate is in feet a minute; it must be in m/s, and is lost beyond the field's limit")));

    private final Map<Address, Flight> flights = new BoundedMap<>(Checker.MOST_SENDERS, BoundedMap.Age.SINCE_LAST_PUT);

    private record Flight(List<Traffic> fixes, Optional<Instant> time) {}

    /** The clear data that was meant. */
    Optional<Guess<byte[]>> in(Message message, Optional<Instant> time) {
        byte[] clear = message.toBytes();
        Traffic sent = message.payload(Traffic.class).orElseThrow();
        List<Traffic> fixes = remember(message.sender(), sent, time);
        Guess<UnaryOperator<Traffic>> overGround = likeliest(OVER_GROUND, fixes, Movement::overGround);
        Guess<UnaryOperator<Traffic>> inHeight =
                likeliest(IN_HEIGHT, fixes.stream().map(overGround.value()).toList(), Movement::inHeight);
        Guess<Traffic> meant = Guess.right(sent).undo(overGround).undo(inHeight);
        if (meant.count() > 0) {
            return Optional.of(meant.with(ContentMistakes.withTraffic(clear, meant.value())));
        } else if (Movement.overGround(fixes).isRight()) {
            return Optional.empty();
        }
        return ContentMistakes.inLayout(clear)
                .or(() -> Optional.of(Guess.right(sent).undo(IN_KILOMETRES_AN_HOUR))
                        .filter(slower -> isTooFast(sent) && !isTooFast(slower.value()))
                        .map(slower -> slower.with(ContentMistakes.withTraffic(clear, slower.value())))
                        .filter(slower ->
                                ContentMistakes.sense(slower.value()) > 1.5 * ContentMistakes.CONVINCING_BITS));
    }

    /** Faster than any of its kind, even with a gale behind it. The field's limit stands for any speed. */
    private static boolean isTooFast(Traffic traffic) {
        double speed = traffic.speedMetresPerSecond().orElse(0);
        double most = switch (traffic.category()) {
            case PARAGLIDER, HANG_GLIDER, PARAMOTOR -> 60;
            case GLIDER, ULTRALIGHT, GYROCOPTER, LIGHT_ROTORCRAFT -> 140;
            default -> MOST_SPEED;
        };
        return speed > most && speed < MOST_SPEED;
    }

    private List<Traffic> remember(Address sender, Traffic fix, Optional<Instant> time) {
        Flight before = flights.getOrDefault(sender, new Flight(List.of(), Optional.empty()));
        boolean hasGap = time.flatMap(now ->
                        before.time.map(then -> Duration.between(then, now).abs()))
                .filter(gap -> gap.compareTo(LONGEST_GAP) > 0)
                .isPresent();
        List<Traffic> fixes = new ArrayList<>(hasGap ? List.of() : before.fixes);
        if (!fixes.contains(fix)) {
            fixes.add(fix);
        }
        if (fixes.size() > REMEMBERED_FIXES) {
            fixes.remove(0);
        }
        flights.put(sender, new Flight(fixes, time));
        return fixes;
    }

    private static Guess<UnaryOperator<Traffic>> likeliest(
            List<Guess<UnaryOperator<Traffic>>> mistakes,
            List<Traffic> fixes,
            Function<List<Traffic>, Misfit> measure) {
        Guess<UnaryOperator<Traffic>> none = Guess.right(UnaryOperator.identity());
        if (!measure.apply(fixes).isWrongThroughout()) {
            return none;
        }
        return mistakes.stream()
                .map(mistake -> Map.entry(
                        mistake,
                        measure.apply(fixes.stream().map(mistake.value()).toList())))
                .filter(tried -> tried.getValue().isRight())
                .min(Comparator.comparingDouble(
                        tried -> tried.getKey().count() + tried.getValue().typical()))
                .map(Map.Entry::getKey)
                .orElse(none);
    }

    /** Each mistake alone, and each two of which one is from either list. */
    private static List<Guess<UnaryOperator<Traffic>>> both(
            List<Guess<UnaryOperator<Traffic>>> firsts, List<Guess<UnaryOperator<Traffic>>> seconds) {
        List<Guess<UnaryOperator<Traffic>>> all = new ArrayList<>(firsts);
        all.addAll(seconds);
        for (Guess<UnaryOperator<Traffic>> first : firsts) {
            for (Guess<UnaryOperator<Traffic>> second : seconds) {
                all.add(first.then(second)
                        .with(sent -> second.value().apply(first.value().apply(sent))));
            }
        }
        return all.stream().filter(mistake -> mistake.count() <= 2).toList();
    }

    private static Guess<UnaryOperator<Traffic>> speedIn(String unit, double perMetreASecond) {
        return Guess.undoneBy(
                sent -> withSpeed(sent, speed -> speed / perMetreASecond),
                "G.1.8",
                "the ground speed is in " + unit + "; it must be in m/s");
    }

    private static Traffic withSpeed(Traffic sent, DoubleUnaryOperator change) {
        return sent.speedMetresPerSecond().isEmpty()
                ? sent
                : sent.toBuilder()
                        .speedMetresPerSecond(
                                change.applyAsDouble(sent.speedMetresPerSecond().getAsDouble()))
                        .build();
    }

    private static Guess<UnaryOperator<Traffic>> climb(DoubleUnaryOperator change, String cause) {
        return Guess.undoneBy(
                sent -> {
                    double rate =
                            change.applyAsDouble(sent.climbMetresPerSecond().orElse(Double.NaN));
                    return (Double.isNaN(rate)
                                    ? sent.toBuilder().code(Traffic.CLIMB, Traffic.CLIMB.maxCode())
                                    : sent.toBuilder().climbMetresPerSecond(rate))
                            .build();
                },
                "G.1.9",
                cause);
    }

    private static Traffic placed(Traffic sent, int latitude, int longitude) {
        return sent.toBuilder()
                .code(Traffic.LATITUDE, latitude & Traffic.LATITUDE.maxCode())
                .code(Traffic.LONGITUDE, longitude & Traffic.LONGITUDE.maxCode())
                .build();
    }

    private static int bigEndian(Field coordinate, Traffic sent) {
        return Integer.reverseBytes(sent.code(coordinate)) >>> Byte.SIZE;
    }
}
