package org.adsl4j.app.web;

import io.prometheus.metrics.core.metrics.CounterWithCallback;
import io.prometheus.metrics.core.metrics.GaugeWithCallback;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.Consumer;
import org.adsl4j.app.station.SourceMonitor;
import org.adsl4j.app.station.Station;
import org.adsl4j.app.station.Statistics;
import org.adsl4j.node.traffic.Situation;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.receive.Effort;

/** The station's figures for Prometheus. */
final class Metrics {
    static final String CONTENT_TYPE = PrometheusTextFormatWriter.CONTENT_TYPE;

    private final PrometheusRegistry registry = new PrometheusRegistry();
    private volatile int aircraft;

    Metrics(Station station) {
        Statistics statistics = station.statistics();
        counter(
                "adsl_packets",
                "Packets heard",
                out -> Arrays.stream(Channel.values())
                        .forEach(channel -> out.call((double) statistics.packets(channel), channel.name())),
                "channel");
        counter("adsl_repaired_packets", "Packets that needed repair", out -> out.call((double) statistics.repaired()));
        counter(
                "adsl_station_packets",
                "Packets from each merged station",
                out -> statistics.packetsByStation().forEach((name, count) -> out.call(count.doubleValue(), name)),
                "station");
        counter(
                "adsl_feed_dropped",
                "Items that a feed could not deliver",
                out -> station.outlets().forEach(outlet -> out.call((double) outlet.dropped(), outlet.name())),
                "feed");
        gauge("adsl_aircraft", "Aircraft in the picture", out -> out.call(aircraft));
        gauge(
                "adsl_range_meters",
                "The furthest aircraft heard",
                out -> out.call(Arrays.stream(statistics.rangesMetres()).max().orElse(0)));
        gauge(
                "adsl_ppm_to_add",
                "The frequency correction that the packets suggest",
                out -> statistics.ppmToAdd().ifPresent(out::call));
        gauge(
                "adsl_source_up",
                "Whether a source delivers",
                out -> station.sources()
                        .forEach(source ->
                                out.call(source.state() == SourceMonitor.State.RUNNING ? 1 : 0, source.name())),
                "source");
        gauge(
                "adsl_source_full_effort",
                "Whether the receiver searches at full depth",
                out -> station.sources()
                        .forEach(source -> out.call(source.effort() == Effort.FULL ? 1 : 0, source.name())),
                "source");
        gauge(
                "adsl_clipped_ratio",
                "The share of samples at full scale",
                out -> station.sources().forEach(source -> out.call(source.clippedShare(), source.name())),
                "source");
        gauge(
                "adsl_noise_dbfs",
                "A channel's power between bursts",
                out -> station.sources()
                        .forEach(source -> source.noiseDbfs()
                                .forEach((channel, level) -> out.call(level, source.name(), channel.name()))),
                "source",
                "channel");
    }

    byte[] scrape(Situation situation) throws IOException {
        aircraft = situation.aircraft().size();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        PrometheusTextFormatWriter.create().write(out, registry.scrape());
        return out.toByteArray();
    }

    private void counter(String name, String help, Consumer<CounterWithCallback.Callback> values, String... labels) {
        CounterWithCallback.builder()
                .name(name)
                .help(help)
                .labelNames(labels)
                .callback(values)
                .register(registry);
    }

    private void gauge(String name, String help, Consumer<GaugeWithCallback.Callback> values, String... labels) {
        GaugeWithCallback.builder()
                .name(name)
                .help(help)
                .labelNames(labels)
                .callback(values)
                .register(registry);
    }
}
