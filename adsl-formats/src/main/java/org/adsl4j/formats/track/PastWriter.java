package org.adsl4j.formats.track;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.adsl4j.formats.gnss.Geoid;
import org.adsl4j.formats.json.JsonOut;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.formats.text.Times;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.history.Doubts;
import org.adsl4j.node.history.Flight;
import org.adsl4j.node.history.Identity;
import org.adsl4j.node.history.LastKnown;
import org.adsl4j.node.history.Point;
import org.adsl4j.node.history.Stretch;
import org.adsl4j.node.history.Track;

/** The JSON of what the history holds. */
public final class PastWriter {
    private PastWriter() {}

    public static JsonOut writeIdentity(JsonOut json, Identity aircraft) {
        return json.text("id", aircraft.id().toString())
                .text("address", aircraft.address().hex())
                .flag("anonymous", aircraft.isAnonymous())
                .text("category", aircraft.category().label())
                .text("registration", aircraft.registration().map(SafeText::printable))
                .text("competition_number", aircraft.competitionNumber().map(SafeText::printable))
                .text("model", aircraft.model().map(SafeText::printable));
    }

    public static JsonOut writeFlight(JsonOut json, Flight flight) {
        return json.text("first_heard", Times.format(flight.firstHeard()))
                .text("take_off", flight.takeOff().map(event -> Times.format(event.time())))
                .flag(
                        "take_off_inferred",
                        flight.takeOff().filter(Flight.Event::isInferred).isPresent())
                .text("landing", flight.landing().map(event -> Times.format(event.time())))
                .flag(
                        "landing_inferred",
                        flight.landing().filter(Flight.Event::isInferred).isPresent())
                .text("last_heard", Times.format(flight.lastHeard()))
                .text("emergency", flight.emergency().label());
    }

    public static JsonOut writeLastKnown(JsonOut json, LastKnown known) {
        writeIdentity(json, known.aircraft())
                .text("last_heard", Times.format(known.lastHeard()))
                .text("emergency", known.emergencyAtTheEnd().label());
        known.emergency()
                .ifPresent(declared -> json.object(
                        "last_emergency",
                        out -> out.text("emergency", declared.emergency().label())
                                .text("first_heard", Times.format(declared.first()))
                                .text("last_heard", Times.format(declared.last()))));
        known.point().ifPresent(point -> json.object("position", out -> writePosition(out, point, known)));
        Doubts doubts = known.doubts();
        doubts.located()
                .ifPresent(found -> json.object(
                        "located",
                        out -> out.text("time", Times.format(found.time()))
                                .number("lat", found.position().latitudeDegrees(), 6)
                                .number("lon", found.position().longitudeDegrees(), 6)
                                .number("error_m", found.errorMetres(), 0)
                                .integer("stations", found.stations())));
        doubts.contradictedAt().ifPresent(time -> json.text("last_contradicted", Times.format(time)));
        doubts.sharedAt().ifPresent(time -> json.text("last_shared_address", Times.format(time)));
        return json;
    }

    /** In columns, which is a third of the size of an object for each point. Times are seconds since 1970. */
    public static JsonOut writeTrack(JsonOut json, Track track) {
        List<Point> points = track.points();
        return writeIdentity(json, track.aircraft())
                .numbers("time_s", column(points, point -> Moment.secondsBetween(Instant.EPOCH, point.time())), 2)
                .numbers("lat", column(points, point -> point.position().latitudeDegrees()), 5)
                .numbers("lon", column(points, point -> point.position().longitudeDegrees()), 5)
                .numbers("alt_msl_m", optional(points, PastWriter::aboveSeaLevel), 0)
                .numbers("speed_mps", optional(points, Point::speedMetresPerSecond), 2)
                .numbers("climb_mps", optional(points, Point::climbMetresPerSecond), 2)
                .numbers("track_deg", optional(points, Point::trackDegrees), 0)
                .numbers("snr_db", optional(points, Point::snrDb), 0)
                .numbers("path", column(points, point -> point.path().code()), 0)
                .objects(
                        "stretches",
                        track.stretches(),
                        (out, stretch) -> out.integer("from_s", stretch.firstSecond())
                                .integer("to_s", stretch.lastSecond())
                                .text("activity", stretch.activity().label())
                                .text("emergency", stretch.emergency().label()));
    }

    static OptionalDouble aboveSeaLevel(Point point) {
        return point.altitudeHaeMetres().isPresent()
                ? OptionalDouble.of(point.altitudeHaeMetres().getAsDouble() - Geoid.heightMetres(point.position()))
                : OptionalDouble.empty();
    }

    private static void writePosition(JsonOut json, Point point, LastKnown known) {
        Optional<Stretch.End> end = known.lastStretch().flatMap(Stretch::end);
        json.text("time", Times.format(point.time()))
                .number("lat", point.position().latitudeDegrees(), 6)
                .number("lon", point.position().longitudeDegrees(), 6)
                .number("accuracy_m", end.map(Stretch.End::accuracyMetres).orElse(OptionalDouble.empty()), 0)
                .number("alt_hae_m", point.altitudeHaeMetres(), 0)
                .number("alt_msl_m", aboveSeaLevel(point), 0)
                .number("speed_mps", point.speedMetresPerSecond(), 2)
                .number("track_deg", point.trackDegrees(), 1)
                .number("climb_mps", point.climbMetresPerSecond(), 3)
                .number(
                        "mean_climb_mps",
                        known.trend().map(LastKnown.Trend::climbMetresPerSecond).orElse(Double.NaN),
                        1)
                .text(
                        "activity",
                        known.lastStretch().map(stretch -> stretch.activity().label()))
                .text("path", point.path().label())
                .number("snr_db", point.snrDb(), 0)
                .text("station", end.flatMap(Stretch.End::station));
    }

    private static double[] column(List<Point> points, ToDoubleFunction<Point> value) {
        return points.stream().mapToDouble(value).toArray();
    }

    private static double[] optional(List<Point> points, Function<Point, OptionalDouble> value) {
        return column(points, point -> value.apply(point).orElse(Double.NaN));
    }
}
