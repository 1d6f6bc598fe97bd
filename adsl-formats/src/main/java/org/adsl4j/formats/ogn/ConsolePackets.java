package org.adsl4j.formats.ogn;

import java.time.Instant;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.adsl4j.formats.gnss.AltitudeDatum;
import org.adsl4j.formats.text.Times;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.node.uplink.ForeignReport;
import org.adsl4j.node.uplink.ForeignTarget;
import org.adsl4j.protocol.BoundedMap;
import org.adsl4j.protocol.BoundedMap.Age;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.ConspicuitySystem;
import org.adsl4j.protocol.payload.Position;

/**
 * Reads the lines that OGN's decoder prints for single packets. They come every second, but unfiltered, and they name neither
 * the system nor the no-track flag. So they only ever continue a track that one of the decoder's APRS lines has begun.
 */
public final class ConsolePackets {
    private static final Pattern START = Pattern.compile("\\s*[\\d.]+sec:\\s*[\\d.]+MHz:");

    /** The columns between the track and the errors change from release to release. ADS-L has no aircraft type here. */
    private static final Pattern WHOLE = Pattern.compile(START
            + "\\s*(?<stealth>s\\s*)?(?:\\p{XDigit}:)?\\d{1,2}:(?<address>\\p{XDigit}{6})"
            + "\\s+(?<time>(?:[01]\\d|2[0-3])[0-5]\\d[0-5]\\d):\\s*\\[" + number("latitude") + "," + number("longitude")
            + "\\]deg" + number("altitude") + "m" + number("climb") + "m/s" + number("speed") + "m/s" + number("track")
            + "deg\\s.{0,100}\\s(?<errors>\\d{1,3})e" + number("distance") + "km" + number("bearing") + "deg"
            + number("elevation") + "deg(?<marks>.*)");

    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("HHmmss", Locale.ROOT);

    /** Misdecoded packets show ten corrected bits or more. */
    private static final int MOST_ERRORS = 5;

    private static final double FURTHEST_KM = 300;

    /** The decoder gives an APRS line at least every 20 s while it hears an aircraft. */
    private static final double LONGEST_GAP_SECONDS = 25;

    private static final double SLACK_METRES = 30;

    /** How much of its velocity an aircraft can change in a second: 1 g. */
    private static final double AGILITY_METRES_PER_SECOND = 10;

    private static final int MOST_TRACKS = 10_000;

    private final Map<Integer, ForeignReport> tracks = new BoundedMap<>(MOST_TRACKS, Age.SINCE_LAST_USE);
    private long doubted;
    private long unconfirmed;

    public static boolean looksLike(String line) {
        return START.matcher(line).lookingAt();
    }

    /** Takes a position that the decoder has sent by APRS. What it passes on from an ADS-B receiver says nothing of its packets. */
    public void follow(ForeignReport confirmed) {
        if (!confirmed.target().system().equals(Optional.of(ConspicuitySystem.ADSB_1090))) {
            tracks.put(confirmed.target().address().value(), confirmed);
        }
    }

    /**
     * The line's position, if it is new and can be believed. The line has no date: it is taken from {@code near}.
     *
     * @param flagged is given the 24 bits of a sender whose line can be believed and has the stealth mark
     */
    public Optional<ForeignReport> read(String line, Instant near, Consumer<Address> flagged) {
        Matcher fields = WHOLE.matcher(line);
        if (!fields.matches() || !isClean(fields)) {
            doubted++;
            return Optional.empty();
        }
        int address = Integer.parseInt(fields.group("address"), 16);
        Fix fix = fixIn(fields, near);
        // The line's own time may be what is wrong, so that alone does not make a track too old to judge it by.
        Optional<ForeignReport> track = Optional.ofNullable(tracks.get(address))
                .filter(last -> isRecent(last.target().fix(), near)
                        || isRecent(last.target().fix(), fix.time()));
        if (track.isPresent() && !continues(track.get().target().fix(), fix)) {
            doubted++;
            return Optional.empty();
        }
        if (fields.group("stealth") != null) {
            flagged.accept(new Address(Address.TABLE_RANDOM, address));
        }
        unconfirmed += track.isEmpty() ? 1 : 0;
        Optional<ForeignReport> moved =
                track.filter(last -> secondsFrom(last.target().fix(), fix) > 0).map(last -> movedTo(fix, last));
        moved.ifPresent(this::follow);
        return moved;
    }

    /** How many lines were cut short, marked as doubtful, or at odds with their aircraft's track. */
    public long doubted() {
        return doubted;
    }

    /** How many other lines had no track to continue. */
    public long unconfirmed() {
        return unconfirmed;
    }

    private static boolean isClean(Matcher fields) {
        return value(fields, "errors") <= MOST_ERRORS
                && !fields.group("marks").contains("?")
                && value(fields, "distance") <= FURTHEST_KM
                && Math.abs(value(fields, "latitude")) <= 90
                && Math.abs(value(fields, "longitude")) <= 180
                && value(fields, "speed") >= 0
                && value(fields, "track") >= 0
                && value(fields, "track") <= 360;
    }

    private static Fix fixIn(Matcher fields, Instant near) {
        Position place = new Position(value(fields, "latitude"), value(fields, "longitude"));
        return Fix.builder(Times.nearest(LocalTime.parse(fields.group("time"), CLOCK), near), place)
                .altitudeHaeMetres(AltitudeDatum.MSL.toHaeMetres(value(fields, "altitude"), place))
                .speedMetresPerSecond(value(fields, "speed"))
                .trackDegrees(value(fields, "track") % 360)
                .climbMetresPerSecond(value(fields, "climb"))
                .build();
    }

    /** Each value must fit, as any one may be wrong. A time is good to a second, and a turn bends the way by a quarter. */
    private static boolean continues(Fix last, Fix next) {
        double seconds = secondsFrom(last, next);
        double agility = AGILITY_METRES_PER_SECOND * (1 + Math.abs(seconds));
        double doubtSeconds = 1 + Math.abs(seconds) / 4;
        Offset way = last.velocity().plus(next.velocity()).times(seconds / 2);
        double miss =
                Offset.between(last.position(), next.position()).minus(way).length();
        double lastClimb = last.climbMetresPerSecond().orElse(0);
        double nextClimb = next.climbMetresPerSecond().orElse(0);
        double rise = next.altitudeHaeMetres().orElse(Double.NaN)
                - last.altitudeHaeMetres().orElse(Double.NaN);
        return isRecent(last, next.time())
                && miss
                        <= SLACK_METRES
                                + doubtSeconds * last.speedMetresPerSecond().orElse(0)
                && next.velocity().minus(last.velocity()).length() <= agility
                && Math.abs(nextClimb - lastClimb) <= agility / 2
                && Math.abs(rise - (lastClimb + nextClimb) * seconds / 2) <= SLACK_METRES * doubtSeconds;
    }

    private static ForeignReport movedTo(Fix fix, ForeignReport last) {
        ForeignTarget target = last.target();
        return new ForeignReport(
                new ForeignTarget(target.address(), fix, target.traffic(), target.system()),
                last.origin().withPressureAltitude(Double.NaN));
    }

    private static boolean isRecent(Fix last, Instant time) {
        return Math.abs(Moment.secondsBetween(last.time(), time)) <= LONGEST_GAP_SECONDS;
    }

    private static double secondsFrom(Fix last, Fix next) {
        return Moment.secondsBetween(last.time(), next.time());
    }

    private static String number(String name) {
        return "\\s*(?<" + name + ">[+-]?\\d{1,5}(?:\\.\\d{1,9})?)";
    }

    private static double value(Matcher fields, String name) {
        return Double.parseDouble(fields.group(name));
    }
}
