package org.adsl4j.station.web;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.adsl4j.formats.json.JsonOut;
import org.adsl4j.formats.json.StationMessage;
import org.adsl4j.node.network.Heartbeat;
import org.adsl4j.node.network.StationStatus;
import org.adsl4j.station.Station;

/** The JSON of a hub's stations. */
final class StationsState {
    private StationsState() {}

    /** Of a station that only a log names, nothing is known but its packets. */
    static void write(JsonOut json, Station station) {
        Map<String, StationStatus> known = new HashMap<>();
        station.hub().stations().forEach(status -> known.put(status.name(), status));
        json.objects("stations", station.statistics().packetsByStation().entrySet(), (out, entry) -> {
                    out.text("name", entry.getKey()).integer("packets", entry.getValue());
                    Optional.ofNullable(known.get(entry.getKey())).ifPresent(status -> write(out, status));
                })
                .integer("refused_station_lines", station.hub().refusedLines());
    }

    /** It is large and changes slowly, so it is no part of the state. */
    static String coverage(Station station) {
        List<StationStatus> placed = station.hub().stations().stream()
                .filter(status -> !status.rangesMetres().isEmpty())
                .toList();
        return JsonOut.object(json -> json.objects("stations", placed, (out, status) -> {
            StationMessage.writeSite(
                    out.text("name", status.name()), status.heartbeat().flatMap(Heartbeat::site));
            out.numbers(
                    "ranges_m",
                    status.rangesMetres().stream()
                            .mapToDouble(Double::doubleValue)
                            .toArray(),
                    0);
        }));
    }

    private static void write(JsonOut json, StationStatus status) {
        Optional<Heartbeat> heartbeat = status.heartbeat();
        StationMessage.writeSite(json, heartbeat.flatMap(Heartbeat::site));
        json.text("health", status.health().label())
                .number("silent_s", status.silentSeconds(), 0)
                .text("version", heartbeat.map(Heartbeat::version))
                .number("noise_dbfs", heartbeat.map(Heartbeat::noiseDbfs).orElse(OptionalDouble.empty()), 1)
                .number("clock_offset_s", status.clockOffsetSeconds(), 2)
                .flag("simulated", status.isSimulated())
                .flag("misplaced", status.isMisplaced())
                .integer("late", status.late())
                .integer("duplicates", status.duplicates())
                .integer("lost", status.lost())
                .integer("over_share", status.overShare())
                .integer("bad_lines", status.badLines())
                .integer("dropped", heartbeat.map(Heartbeat::dropped).orElse(0L));
    }
}
