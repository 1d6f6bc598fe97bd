package org.adsl4j.station.web;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.adsl4j.formats.json.JsonOut;
import org.adsl4j.formats.json.PayloadWriter;
import org.adsl4j.formats.json.ProductWriter;
import org.adsl4j.formats.json.ReportWriter;
import org.adsl4j.formats.text.Times;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.traffic.Aircraft;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.node.traffic.Situation;
import org.adsl4j.node.traffic.TrafficPicture;
import org.adsl4j.node.traffic.WeatherPicture;
import org.adsl4j.protocol.fisb.RadarBlock;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.station.Feed;
import org.adsl4j.station.SourceMonitor;
import org.adsl4j.station.Station;
import org.adsl4j.station.Statistics;

/** The JSON that the page draws from. */
final class PageState {
    /** More would make a browser crawl; the nearest are shown. */
    static final int MOST_AIRCRAFT = 2000;

    private PageState() {}

    static String of(
            Situation situation,
            WebServer.Showing showing,
            Feed.Audience audience,
            Station station,
            PageSettings settings) {
        Statistics statistics = station.statistics();
        return JsonOut.object(json -> {
            json.text("now", Times.format(situation.now()))
                    .text("name", settings.name())
                    .flag("simulated", settings.isSimulated())
                    .flag("recorded", !settings.isSimulated() && isRecorded(station))
                    .flag("ended", showing == WebServer.Showing.END_OF_REPLAY)
                    .flag(
                            "awaiting_devices",
                            audience == Feed.Audience.PUBLIC
                                    && station.register().isAwaitingListings())
                    .flag("has_airspace", settings.airspaces().isPresent())
                    .text("tiles", settings.tiles())
                    .text("tiles_credit", settings.tilesCredit())
                    .integer("aircraft_count", situation.aircraft().size());
            PayloadWriter.writePosition(json, situation.own().map(Fix::position));
            json.number("track_deg", situation.own().map(Fix::trackDegrees).orElse(OptionalDouble.empty()), 0);
            json.objects("aircraft", shown(situation), (out, aircraft) -> {
                        AircraftState.write(out, aircraft, situation);
                        if (audience == Feed.Audience.PRIVATE) {
                            station.publicly(aircraft)
                                    .filter(Aircraft::isAnonymous)
                                    .ifPresent(hidden ->
                                            out.text("alias", hidden.id().toString()));
                        }
                    })
                    .object(
                            "packets",
                            out -> Arrays.stream(Channel.values())
                                    .forEach(channel -> out.integer(channel.name(), statistics.packets(channel))))
                    .object(
                            "left_out",
                            out -> station.leftOut().forEach((reason, count) -> out.integer(reason.label(), count)))
                    .integer("repaired", statistics.repaired())
                    .integer("predicted", statistics.predicted())
                    .number("ppm_to_add", statistics.ppmToAdd(), 1)
                    .numbers("ranges_m", statistics.rangesMetres(), 0)
                    .objects(
                            "sources",
                            station.sources().monitors(),
                            (out, source) -> SourceState.write(
                                    out, source, station.sources().monitors()))
                    .objects(
                            "receivers",
                            station.receivers().tallies(),
                            (out, tally) -> out.text("name", tally.name())
                                    .integer("aircraft", tally.aircraft())
                                    .integer("alone", tally.alone())
                                    .number("furthest_m", tally.furthestMetres(), 0));
            StationsState.write(json, station);
            new Health(station, settings).writeParts(json);
            settings.history()
                    .ifPresent(history -> json.object(
                            "history",
                            out -> out.flag("in_memory", history.file().path().isEmpty())
                                    .integer("lost_positions", history.lostPositions())
                                    .integer("left_out_for_date", history.leftOutForDate())
                                    .texts("date_faults", history.dateFaults())
                                    .text("trouble", history.trouble())));
            settings.recorder()
                    .ifPresent(recorder -> json.object(
                            "excerpts",
                            out -> out.integer("written", recorder.written())
                                    .integer("dropped", recorder.dropped())
                                    .text("trouble", recorder.trouble())));
        });
    }

    static String weather(WeatherPicture weather, Instant now) {
        List<WeatherPicture.Heard<RadarBlock>> radar = weather.radar(now);
        return JsonOut.object(json -> json.objects(
                        "reports",
                        weather.reports(now).stream()
                                .sorted(Comparator.comparing(WeatherPicture.Heard::value))
                                .toList(),
                        (out, report) -> out.text("text", report.value())
                                .number("age_s", Math.max(0, Moment.secondsBetween(report.at(), now)), 0))
                .objects(
                        "areas",
                        weather.areas(now),
                        (out, area) -> ProductWriter.writeGraphic(
                                out.text("name", area.value().name()),
                                area.value().graphic()))
                .objects("radar", radar, (out, block) -> ProductWriter.writeBlock(out, block.value()))
                .number(
                        "radar_age_s",
                        radar.stream()
                                .mapToDouble(block -> Math.max(0, Moment.secondsBetween(block.at(), now)))
                                .max(),
                        0));
    }

    static String detail(Aircraft aircraft) {
        return JsonOut.object(json -> {
            Optional<Report> last = aircraft.lastObservation().report();
            if (aircraft.isAnonymous() || last.isEmpty()) {
                return;
            }
            json.object("last_packet", out -> {
                ReportWriter.write(out, last.get());
                ReportWriter.writeExplanation(out, last.get().packet());
            });
            aircraft.status().ifPresent(status -> json.object("status", out -> PayloadWriter.writeStatus(out, status)));
        });
    }

    /** A recording that has ended beside a live source no longer counts. Nothing but its dates gives away one in a pipe. */
    private static boolean isRecorded(Station station) {
        List<SourceMonitor> sources = station.sources().monitors();
        boolean haveAllEnded = sources.stream().allMatch(source -> source.state() == SourceMonitor.State.ENDED);
        return sources.stream()
                        .anyMatch(source ->
                                source.isRecording() && (haveAllEnded || source.state() != SourceMonitor.State.ENDED))
                || Duration.between(station.now(), station.timeOfDay().utc())
                                .abs()
                                .compareTo(TrafficPicture.EXPIRY)
                        > 0;
    }

    private static boolean needsTheNetwork(Aircraft one, Instant now) {
        return one.isContradicted()
                || (one.located().isPresent()
                        && one.sighting().filter(seen -> seen.isCurrentAt(now)).isEmpty());
    }

    /** When there are too many, an emergency is never the one to be left out, and what the network has found has its share. */
    private static List<Aircraft> shown(Situation situation) {
        return situation.aircraft().size() <= MOST_AIRCRAFT
                ? situation.aircraft()
                : Stream.of(
                                situation.aircraft().stream()
                                        .filter(one -> one.emergency().isDeclared()),
                                situation.aircraft().stream()
                                        .filter(one -> needsTheNetwork(one, situation.now()))
                                        .limit(MOST_AIRCRAFT / 4),
                                situation.own().isPresent()
                                        ? situation.nearest(MOST_AIRCRAFT).stream()
                                        : stationByStation(situation))
                        .flatMap(some -> some)
                        .distinct()
                        .limit(MOST_AIRCRAFT)
                        .toList();
    }

    /** The stations take turns, the most heard aircraft first, so that invented aircraft and stations push out no others. */
    private static Stream<Aircraft> stationByStation(Situation situation) {
        Map<Optional<String>, Integer> turns = new HashMap<>();
        List<Map.Entry<Integer, Aircraft>> ranked = new ArrayList<>();
        List<Aircraft> current = new ArrayList<>(situation.nearest(Integer.MAX_VALUE));
        current.sort(Comparator.comparingLong(Aircraft::messages).reversed());
        for (Aircraft one : current) {
            ranked.add(Map.entry(turns.merge(one.lastObservation().station(), 1, Integer::sum), one));
        }
        return ranked.stream().sorted(Map.Entry.comparingByKey()).map(Map.Entry::getValue);
    }
}
