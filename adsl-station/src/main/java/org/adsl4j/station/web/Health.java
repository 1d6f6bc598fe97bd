package org.adsl4j.station.web;

import java.util.List;
import org.adsl4j.formats.json.JsonOut;
import org.adsl4j.station.Outlet;
import org.adsl4j.station.SourceMonitor;
import org.adsl4j.station.Station;
import org.adsl4j.station.Supervisor;
import org.adsl4j.station.history.HistoryFeed;

/** How a station's sources, threads, history and feeds are doing, at one moment. */
final class Health {
    private final Station station;
    private final List<Supervisor.Status> workers;
    private final boolean hasSourceDown;

    private final boolean hasHistoryDown;

    Health(Station station, PageSettings settings) {
        hasHistoryDown = settings.history().flatMap(HistoryFeed::trouble).isPresent();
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
        if (hasSourceDown) {
            return "source_down";
        } else if (!workers.stream().allMatch(Supervisor.Status::isWell)) {
            return "worker_down";
        }
        return hasHistoryDown ? "history_down" : "ok";
    }

    String json() {
        return JsonOut.object(json -> writeWorkersAndFeeds(json.text("status", status())
                .objects(
                        "sources",
                        station.sources().monitors(),
                        (out, source) -> out.text("name", source.name())
                                .text("state", source.state().label()))));
    }

    void writeWorkersAndFeeds(JsonOut json) {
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
