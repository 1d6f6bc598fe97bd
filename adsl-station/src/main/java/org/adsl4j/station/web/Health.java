package org.adsl4j.station.web;

import java.util.List;
import java.util.Optional;
import org.adsl4j.formats.json.JsonOut;
import org.adsl4j.node.network.StationStatus;
import org.adsl4j.station.Outlet;
import org.adsl4j.station.SourceMonitor;
import org.adsl4j.station.Station;
import org.adsl4j.station.Supervisor;
import org.adsl4j.station.history.HistoryFeed;

/** How a station's transmitter, sources, threads, history and feeds are doing, at one moment. */
final class Health {
    private final Station station;
    private final List<Supervisor.Status> workers;
    private final boolean hasSourceDown;
    private final boolean hasHistoryDown;
    private final Optional<TransmitterState> transmitter;

    Health(Station station, PageSettings settings) {
        hasHistoryDown = settings.history().flatMap(HistoryFeed::trouble).isPresent();
        transmitter = TransmitterState.of(settings);
        this.station = station;
        workers = station.supervisor().workers();
        hasSourceDown =
                station.sources().monitors().stream().anyMatch(source -> source.state() == SourceMonitor.State.DOWN);
    }

    /** A feed that drops does not count, as the cause mostly lies with whoever reads it. */
    boolean isUp() {
        return status().equals("ok");
    }

    private String status() {
        if (transmitter.isPresent() && !transmitter.get().isSending()) {
            return "not_sending";
        } else if (hasSourceDown) {
            return "source_down";
        } else if (!workers.stream().allMatch(Supervisor.Status::isWell)) {
            return "worker_down";
        }
        return hasHistoryDown ? "history_down" : "ok";
    }

    String json() {
        List<StationStatus> failing = station.hub().stations().stream()
                .filter(other -> other.health().isFailing())
                .toList();
        // The hub itself is up, and a restart would not bring a station back.
        String status = isUp() && !failing.isEmpty() ? "station_down" : status();
        return JsonOut.object(json -> writeParts(json.text("status", status)
                .objects(
                        "stations_down",
                        failing,
                        (out, other) -> out.text("name", other.name())
                                .text("health", other.health().label())
                                .number("silent_s", other.silentSeconds(), 0))
                .objects(
                        "sources",
                        station.sources().monitors(),
                        (out, source) -> out.text("name", source.name())
                                .text("state", source.state().label()))));
    }

    /** What the page is told too. */
    void writeParts(JsonOut json) {
        transmitter.ifPresent(state -> json.object("transmitter", state::write));
        json.objects(
                        "workers",
                        workers,
                        (out, worker) -> out.text("name", worker.name())
                                .text("state", worker.state().label())
                                .integer("failures", worker.failures()))
                .objects("feeds", station.outlets(), Health::write);
    }

    private static void write(JsonOut json, Outlet outlet) {
        json.text("name", outlet.name()).integer("dropped", outlet.dropped()).flag("dropping", outlet.isDropping());
    }
}
