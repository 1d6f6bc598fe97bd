package org.adsl4j.station.mqtt;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.node.network.Heartbeat;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.station.Clocks;
import org.adsl4j.station.Outlet;
import org.adsl4j.station.SourceMonitor;
import org.adsl4j.station.Station;

/** Reads off a station what its heartbeat says. A feed that was not given its station has little to tell. */
final class Pulse {
    /** A GNSS receiver that stands still wanders by less, and a hub starts afresh whenever a site changes. */
    private static final double WANDER_METRES = 20;

    private final Optional<Station> station;
    private final String feedName;
    private Optional<Fix> site = Optional.empty();

    Pulse(Optional<Station> station, String feedName) {
        this.station = station;
        this.feedName = feedName;
    }

    /** By the clock that dates the station's packets. */
    Moment now() {
        return station.map(Station::timeOfDay).orElseGet(Clocks.SYSTEM::now);
    }

    synchronized Heartbeat heartbeat(boolean isSimulated) {
        Optional<Fix> place = station.flatMap(Station::site);
        if (site.isEmpty()
                || place.isEmpty()
                || Offset.between(site.get().position(), place.get().position()).length() > WANDER_METRES) {
            site = place;
        }
        List<SourceMonitor> sources =
                station.map(own -> own.sources().monitors()).orElse(List.of());
        long dropped = sources.stream().mapToLong(SourceMonitor::droppedPackets).sum()
                + station.map(Station::outlets).orElse(List.of()).stream()
                        .filter(outlet -> outlet.name().equals(feedName))
                        .mapToLong(Outlet::dropped)
                        .sum();
        return new Heartbeat(
                sources.stream().anyMatch(source -> source.state() == SourceMonitor.State.DOWN)
                        ? Heartbeat.State.SOURCE_DOWN
                        : Heartbeat.State.RUNNING,
                site,
                Station.version(),
                noiseOf(sources),
                dropped,
                isSimulated);
    }

    private static OptionalDouble noiseOf(List<SourceMonitor> sources) {
        return sources.stream()
                .flatMap(source -> source.survey().stream())
                .flatMap(survey -> survey.channels().stream())
                .filter(hearing -> hearing.channel() == Channel.M1 || hearing.channel() == Channel.M2)
                .flatMapToDouble(hearing -> hearing.noiseDbfs().stream())
                .max();
    }
}
