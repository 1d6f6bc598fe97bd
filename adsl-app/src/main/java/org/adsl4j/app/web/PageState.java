package org.adsl4j.app.web;

import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.adsl4j.app.station.Station;
import org.adsl4j.app.station.Statistics;
import org.adsl4j.formats.gnss.Geoid;
import org.adsl4j.formats.json.JsonOut;
import org.adsl4j.formats.json.PayloadWriter;
import org.adsl4j.formats.json.ProductWriter;
import org.adsl4j.formats.json.ReportWriter;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.formats.text.Times;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.node.traffic.Aircraft;
import org.adsl4j.node.traffic.Situation;
import org.adsl4j.node.traffic.WeatherPicture;
import org.adsl4j.protocol.fisb.RadarBlock;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Reception;

/** The JSON that the page draws from. */
final class PageState {
    /** More would make a browser crawl; the nearest are shown. */
    static final int MOST_AIRCRAFT = 2000;

    private PageState() {}

    static String of(Situation situation, Station station, WebServer.Settings settings) {
        Statistics statistics = station.statistics();
        List<Aircraft> shown =
                situation.aircraft().size() <= MOST_AIRCRAFT ? situation.aircraft() : situation.nearest(MOST_AIRCRAFT);
        return JsonOut.object(json -> {
            json.text("now", Times.format(situation.now()))
                    .text("name", settings.name())
                    .flag("simulated", settings.simulated())
                    .text("tiles", settings.tiles())
                    .text("tiles_credit", settings.tilesCredit())
                    .integer("aircraft_count", situation.aircraft().size());
            PayloadWriter.writePosition(json, situation.own().map(Fix::position));
            json.objects("aircraft", shown, (out, aircraft) -> write(out, aircraft, situation))
                    .object(
                            "packets",
                            out -> Arrays.stream(Channel.values())
                                    .forEach(channel -> out.integer(channel.name(), statistics.packets(channel))))
                    .integer("repaired", statistics.repaired())
                    .number("ppm_to_add", statistics.ppmToAdd(), 1)
                    .numbers("ranges_m", statistics.rangesMetres(), 0)
                    .objects(
                            "sources",
                            station.sources(),
                            (out, source) -> SourceState.write(out, source, station.sources()))
                    .objects(
                            "stations",
                            statistics.packetsByStation().entrySet(),
                            (out, entry) -> out.text("name", entry.getKey()).integer("packets", entry.getValue()))
                    .objects(
                            "feeds",
                            station.outlets(),
                            (out, outlet) -> out.text("name", outlet.name()).integer("dropped", outlet.dropped()));
            station.recorder()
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
            json.object("last_packet", out -> {
                ReportWriter.write(out, aircraft.lastReport());
                ReportWriter.writeExplanation(out, aircraft.lastReport().packet());
            });
            aircraft.status().ifPresent(status -> json.object("status", out -> PayloadWriter.writeStatus(out, status)));
        });
    }

    private static void write(JsonOut json, Aircraft aircraft, Situation situation) {
        Reception reception = aircraft.lastReport().reception();
        json.text("id", aircraft.address().toString())
                .text("address", aircraft.address().hex())
                .text("registration", aircraft.registration().map(SafeText::printable))
                .number(
                        "age_s",
                        Math.max(
                                0,
                                Moment.secondsBetween(
                                        aircraft.sighting()
                                                .map(Aircraft.Sighting::validAt)
                                                .orElse(aircraft.lastHeard()),
                                        situation.now())),
                        1)
                .integer("messages", aircraft.messages())
                .text("signature", aircraft.signature().label())
                .flag("jumped", aircraft.hasJumped())
                .text("channel", reception.channel().map(Channel::name))
                .number("snr_db", reception.snrDb(), 1)
                .text("station", aircraft.lastReport().station());
        aircraft.sighting().ifPresent(seen -> {
            PayloadWriter.writeTraffic(json, seen.traffic(), Optional.empty());
            json.text("path", seen.path().label())
                    .number(
                            "alt_msl_m",
                            seen.traffic().altitudeHaeMetres().orElse(Double.NaN) - Geoid.heightMetres(seen.position()),
                            0)
                    .number(
                            "range_m",
                            situation
                                    .own()
                                    .map(own -> Offset.between(own.position(), seen.position())
                                            .length())
                                    .orElse(Double.NaN),
                            0);
        });
    }
}
