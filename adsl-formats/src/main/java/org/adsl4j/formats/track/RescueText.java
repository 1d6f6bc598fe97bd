package org.adsl4j.formats.track;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.adsl4j.formats.adsb.Units;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.node.history.Activity;
import org.adsl4j.node.history.Identity;
import org.adsl4j.node.history.LastKnown;
import org.adsl4j.node.history.Point;
import org.adsl4j.node.history.Stretch;
import org.adsl4j.node.traffic.Aircraft;
import org.adsl4j.node.traffic.PositionCheck;
import org.adsl4j.protocol.payload.Coded;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.Position;

/** An aircraft's last known position, in words that can be read out to a rescue centre. Its only estimate is a located position, which is named as such. */
public final class RescueText {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss 'UTC'").withZone(ZoneOffset.UTC);
    private static final double LEVEL_METRES_PER_SECOND = 0.05;
    private static final double MOVING_METRES_PER_SECOND = 2;

    private final LastKnown known;
    private final Instant now;
    private final List<String> lines = new ArrayList<>();

    private RescueText(LastKnown known, Instant now) {
        this.known = known;
        this.now = now;
    }

    public static List<String> of(LastKnown known, Instant now) {
        RescueText text = new RescueText(known, now);
        text.add("Aircraft", text.aircraft());
        text.addEmergency();
        text.addWarnings();
        known.doubts().located().ifPresent(text::addLocated);
        known.point().ifPresentOrElse(text::addPosition, () -> text.add("Last position", "none was heard"));
        if (known.point()
                .map(point -> known.lastHeard().getEpochSecond() - point.second() > 2)
                .orElse(true)) {
            text.add("Last signal", text.dated(known.lastHeard()) + ", without a position that could be believed");
        }
        return text.lines;
    }

    private String aircraft() {
        Identity aircraft = known.aircraft();
        return Stream.of(
                        aircraft.registration(),
                        aircraft.competitionNumber().map(number -> "competition number " + number),
                        aircraft.model(),
                        Optional.of(words(aircraft.category()))
                                .filter(category -> aircraft.category().code() != 0),
                        Optional.of(
                                aircraft.isAnonymous()
                                        ? "anonymous at its owner's wish"
                                        : "address " + aircraft.id()
                                                + (aircraft.address().isRandom()
                                                        ? ", which changes at each start of the device"
                                                        : "")))
                .flatMap(Optional::stream)
                .collect(Collectors.joining(", "));
    }

    private void addEmergency() {
        add(
                "Emergency",
                known.emergency()
                        .map(RescueText::emergency)
                        .orElse(
                                known.emergencyAtTheEnd() == Emergency.NONE
                                        ? "none was declared"
                                        : "not known, as its last report did not say"));
        known.emergency()
                .filter(declared -> declared.stands()
                        && known.lastHeard().isAfter(declared.last().plusSeconds(2)))
                .ifPresent(declared ->
                        add("", "last heard at " + TIME.format(declared.last()) + "; its later reports did not say"));
    }

    private static String emergency(LastKnown.Declared declared) {
        return declared.stands()
                ? words(declared.emergency()).toUpperCase(Locale.ROOT) + ", first heard at "
                        + TIME.format(declared.first()) + " and not ended"
                : "none at the end, but " + words(declared.emergency()) + " from " + TIME.format(declared.first())
                        + " to " + TIME.format(declared.last());
    }

    private void addWarnings() {
        known.doubts().sharedAt().ifPresent(time -> {
            add("Warning", "its address was in two places at once, last at " + TIME.format(time));
            add("", "each sender is listed by itself, and either may be the aircraft that is sought");
        });
        known.doubts().contradictedAt().ifPresent(time -> {
            add("Warning", "it was NOT WHERE IT SAID, as the stations last found at " + TIME.format(time));
            add("", "its own positions from before and after that may be false too");
        });
    }

    private void addLocated(PositionCheck.Located found) {
        add("Located", dated(found.time()));
        addPlace(found.position(), format(", most likely within %.0f m", found.errorMetres()));
        add(
                "",
                "not the aircraft's own word: " + found.stations()
                        + " stations worked it out from its signal, without a height");
        if (known.point().filter(point -> point.time().isBefore(found.time())).isPresent()) {
            add("", "this is later than its own last position, which follows");
        }
    }

    private void addPlace(Position position, String accuracy) {
        double latitude = position.latitudeDegrees();
        double longitude = position.longitudeDegrees();
        add("", minutes(latitude, "north", "south") + ", " + minutes(longitude, "east", "west"));
        add("", format("%.5f, %.5f in decimal degrees, WGS 84", latitude, longitude) + accuracy);
    }

    private void addPosition(Point point) {
        Optional<Stretch.End> end = known.lastStretch().flatMap(Stretch::end);
        OptionalDouble accuracy = end.map(Stretch.End::accuracyMetres).orElse(OptionalDouble.empty());
        add("Last position", dated(point.time()));
        addPlace(
                point.position(),
                accuracy.isPresent() ? format(", said to be good to %.0f m", accuracy.getAsDouble()) : "");
        add(
                "Height",
                or(
                        PastWriter.aboveSeaLevel(point),
                        metres -> format(
                                "%d m (%d ft) above sea level, by GNSS",
                                Math.round(metres), Math.round(metres / Units.FOOT))));
        add("Sink rate", or(point.climbMetresPerSecond(), RescueText::vertical));
        known.trend()
                .ifPresent(trend -> add(
                        "",
                        vertical(trend.climbMetresPerSecond())
                                + format(" on average over its last %.0f s", trend.seconds())));
        add(
                "Ground speed",
                or(
                        point.speedMetresPerSecond(),
                        speed -> format("%.0f km/h (%.0f kt)", 3.6 * speed, speed / Units.KNOT)
                                + (speed > 0 && point.trackDegrees().isPresent()
                                        ? format(
                                                " on a true track of %03d degrees",
                                                Math.round(point.trackDegrees().getAsDouble()) % 360)
                                        : "")));
        add("State", state(known.lastStretch().map(Stretch::activity).orElse(Activity.UNKNOWN), point));
        add(
                "Heard",
                way(point.path())
                        + end.flatMap(Stretch.End::station)
                                .map(name -> ", at station " + name)
                                .orElse(""));
    }

    private static String state(Activity activity, Point point) {
        return switch (activity) {
            case FLYING ->
                point.speedMetresPerSecond().orElse(MOVING_METRES_PER_SECOND) < MOVING_METRES_PER_SECOND
                        ? "it had not reported a landing, but it was hardly moving"
                        : "in flight; it may only have flown out of range";
            case ON_GROUND -> "on the ground, as it said itself";
            case RESTING -> "hardly moving, but it did not say that it was on the ground";
            case UNKNOWN, NO_POSITION -> "it did not say whether it was flying";
        };
    }

    private static String way(Aircraft.Path path) {
        return switch (path) {
            case DIRECT -> "directly";
            case RELAY -> "through a relay";
            case UPLINK -> "through a ground station's uplink";
            case OTHER_RECEIVER -> "by another receiver";
        };
    }

    private static String vertical(double climb) {
        return Math.abs(climb) < LEVEL_METRES_PER_SECOND
                ? "0 m/s"
                : format(
                        "%s at %.1f m/s (%.0f ft/min)",
                        climb < 0 ? "sinking" : "climbing", Math.abs(climb), Math.abs(climb) / Units.FOOT_A_MINUTE);
    }

    private static String minutes(double degrees, String positive, String negative) {
        long thousandths = Math.round(Math.abs(degrees) * 60_000);
        return format(
                "%d degrees %06.3f minutes %s",
                thousandths / 60_000, (double) (thousandths % 60_000) / 1000, degrees < 0 ? negative : positive);
    }

    private String dated(Instant time) {
        Duration age = Duration.between(time, now);
        if (age.toMinutes() < 0) {
            return TIME.format(time) + ", which by this computer's clock is still to come";
        }
        return TIME.format(time) + ", "
                + (age.toDays() >= 2
                        ? age.toDays() + " days"
                        : age.toHours() > 0
                                ? age.toHours() + " h " + age.toMinutesPart() + " min"
                                : age.toMinutes() > 0 ? age.toMinutes() + " min" : Math.max(0, age.toSeconds()) + " s")
                + " ago";
    }

    private void add(String title, String text) {
        lines.add(format("%-15s%s", title, SafeText.printable(text)));
    }

    private static String or(OptionalDouble value, DoubleFunction<String> text) {
        return value.isPresent() ? text.apply(value.getAsDouble()) : "not reported";
    }

    private static String words(Coded entry) {
        return entry.label().replace('_', ' ');
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
    private static String format(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }
}
