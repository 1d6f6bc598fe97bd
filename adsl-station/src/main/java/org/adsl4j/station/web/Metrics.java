package org.adsl4j.station.web;

import io.prometheus.metrics.core.metrics.CounterWithCallback;
import io.prometheus.metrics.core.metrics.GaugeWithCallback;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.node.network.Heartbeat;
import org.adsl4j.node.network.StationStatus;
import org.adsl4j.node.traffic.Situation;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.receive.Effort;
import org.adsl4j.radio.survey.Hearing;
import org.adsl4j.radio.survey.Interferer;
import org.adsl4j.radio.survey.Occupancy;
import org.adsl4j.radio.survey.Region;
import org.adsl4j.radio.survey.Spur;
import org.adsl4j.radio.survey.Survey;
import org.adsl4j.station.SourceMonitor;
import org.adsl4j.station.Station;
import org.adsl4j.station.Statistics;
import org.adsl4j.station.record.Recorder;

/** The station's figures for Prometheus. */
final class Metrics {
    static final String CONTENT_TYPE = PrometheusTextFormatWriter.CONTENT_TYPE;

    private static final String[] OCCUPANCY_LABELS = {"source", "band", "kind"};
    private static final Set<Interferer> BURSTY = EnumSet.complementOf(EnumSet.of(Interferer.SPUR));

    private final PrometheusRegistry registry = new PrometheusRegistry();
    private final Station station;
    private final Map<String, Survey> surveys = new LinkedHashMap<>();
    private List<StationStatus> stations = List.of();
    private int aircraft;

    Metrics(Station station, PageSettings settings, Doorkeeper doorkeeper) {
        Optional<Recorder> excerpts = settings.recorder();
        this.station = station;
        Statistics statistics = station.statistics();
        counter(
                "adsl_packets",
                "Packets heard",
                out -> Arrays.stream(Channel.values())
                        .forEach(channel -> out.call((double) statistics.packets(channel), channel.name())),
                "channel");
        counter("adsl_repaired_packets", "Packets that needed repair", out -> out.call((double) statistics.repaired()));
        counter(
                "adsl_predicted_packets",
                "Packets that were heard by prediction",
                out -> out.call((double) statistics.predicted()));
        counter(
                "adsl_picture_left_out",
                "Positions and checks that the picture did not show or pass on",
                out -> station.leftOut().forEach((reason, count) -> out.call(count.doubleValue(), reason.label())),
                "reason");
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
        counter(
                "adsl_dropped_slots",
                "Slots of ogn-rf that came while the receiver was too far behind",
                out -> station.sources()
                        .monitors()
                        .forEach(source -> out.call((double) source.droppedSlots(), source.name())),
                "source");
        counter(
                "adsl_dropped_packets",
                "Packets that a receiver heard and the station did not take",
                out -> station.sources()
                        .monitors()
                        .forEach(source -> out.call((double) source.droppedPackets(), source.name())),
                "source");
        counter(
                "adsl_worker_failures",
                "How often a thread has failed",
                out -> station.supervisor()
                        .workers()
                        .forEach(worker -> out.call((double) worker.failures(), worker.name())),
                "worker");
        gauge(
                "adsl_worker_up",
                "Whether a thread is running, or has ended in order",
                out -> station.supervisor()
                        .workers()
                        .forEach(worker -> out.call(worker.isWell() ? 1 : 0, worker.name())),
                "worker");
        counter(
                "adsl_skipped_steps",
                "How often the receiver skipped a step or cut it short, for want of time",
                out -> station.sources()
                        .monitors()
                        .forEach(source -> source.skippedSteps()
                                .forEach((step, count) -> out.call(count.doubleValue(), source.name(), step))),
                "source",
                "step");
        counter(
                "adsl_excerpts",
                "Excerpts that --record has written or dropped",
                out -> excerpts.ifPresent(recorder -> {
                    out.call((double) recorder.written(), "written");
                    out.call((double) recorder.dropped(), "dropped");
                }),
                "outcome");
        counter(
                "adsl_history_lost_positions",
                "Positions that could not be written to the history",
                out -> settings.history().ifPresent(history -> out.call((double) history.lostPositions())));
        counter(
                "adsl_history_left_out_for_date",
                "Packets and positions that the history has left out because of their dates",
                out -> settings.history().ifPresent(history -> out.call((double) history.leftOutForDate())));
        gauge(
                "adsl_history_up",
                "Whether the history can be written",
                out -> settings.history()
                        .ifPresent(history -> out.call(history.trouble().isEmpty() ? 1 : 0)));
        counter(
                "adsl_web_refused",
                "Connections, live streams and requests that the web server has cut off or refused",
                out -> doorkeeper.forEachCount((reason, count) ->
                        out.call(count.doubleValue(), reason.name().toLowerCase(Locale.ROOT))),
                "reason");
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
                        .monitors()
                        .forEach(source ->
                                out.call(source.state() == SourceMonitor.State.RUNNING ? 1 : 0, source.name())),
                "source");
        gauge(
                "adsl_source_full_effort",
                "Whether the receiver searches at full depth",
                out -> station.sources()
                        .monitors()
                        .forEach(source -> out.call(source.effort() == Effort.FULL ? 1 : 0, source.name())),
                "source");
        addStations();
        addSurveys();
        addTransmitter(settings);
    }

    synchronized byte[] scrape(Situation situation) throws IOException {
        aircraft = situation.aircraft().size();
        stations = station.hub().stations();
        surveys.clear();
        station.sources()
                .monitors()
                .forEach(source -> source.survey().ifPresent(survey -> surveys.put(source.name(), survey)));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        PrometheusTextFormatWriter.create().write(out, registry.scrape());
        return out.toByteArray();
    }

    /** A hub has room for only so many stations, which bounds the series. */
    private void addStations() {
        gauge(
                "adsl_stations",
                "A hub's stations, by their health",
                out -> Arrays.stream(StationStatus.Health.values())
                        .forEach(health -> out.call(
                                (double) stations.stream()
                                        .filter(one -> one.health() == health)
                                        .count(),
                                health.label())),
                "health");
        counter(
                "adsl_position_checks",
                "Packets that a hub held against their arrival times",
                out -> station.positionChecks().forEach((outcome, count) -> out.call(count.doubleValue(), outcome)),
                "outcome");
        counter(
                "adsl_refused_station_lines",
                "Lines from stations for which the hub had no room",
                out -> out.call((double) station.hub().refusedLines()));
        stationGauge(
                "adsl_station_up",
                "Whether a station is known to work",
                one -> one.health() == StationStatus.Health.UNKNOWN
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(one.health().isFailing() ? 0 : 1));
        stationGauge(
                "adsl_station_silent_seconds", "The time since a station's last message", StationStatus::silentSeconds);
        stationGauge(
                "adsl_station_clock_offset_seconds",
                "How far a station's clock is ahead",
                StationStatus::clockOffsetSeconds);
        stationGauge(
                "adsl_station_noise_dbfs",
                "The noise that a station reports",
                one -> one.heartbeat().map(Heartbeat::noiseDbfs).orElse(OptionalDouble.empty()));
        stationGauge(
                "adsl_station_misplaced",
                "Whether a station is not where it says",
                one -> OptionalDouble.of(one.isMisplaced() ? 1 : 0));
        counter(
                "adsl_station_late_packets",
                "A station's packets that came too late for the picture",
                out -> stations.forEach(one -> out.call((double) one.late(), one.name())),
                "station");
        counter(
                "adsl_station_dropped",
                "A station's packets that the hub has not taken or never got",
                out -> stations.forEach(one -> Map.of(
                                "duplicate", one.duplicates(),
                                "lost", one.lost(),
                                "over_share", one.overShare(),
                                "bad_line", one.badLines(),
                                "at_station",
                                        one.heartbeat().map(Heartbeat::dropped).orElse(0L))
                        .forEach((reason, count) -> out.call(count.doubleValue(), one.name(), reason))),
                "station",
                "reason");
    }

    private void stationGauge(String name, String help, Function<StationStatus, OptionalDouble> figure) {
        gauge(
                name,
                help,
                out -> stations.forEach(one -> figure.apply(one).ifPresent(value -> out.call(value, one.name()))),
                "station");
    }

    private void addTransmitter(PageSettings settings) {
        gauge(
                "adsl_transmitter_sending",
                "Whether the own aircraft's positions are going out",
                out -> TransmitterState.of(settings).ifPresent(now -> out.call(now.isSending() ? 1 : 0)));
        counter(
                "adsl_transmitter_bursts",
                "Bursts that were sent, forced or held back",
                out -> settings.transmitter()
                        .ifPresent(transmitter -> transmitter
                                .state()
                                .bursts()
                                .forEach((outcome, count) -> out.call(count.doubleValue(), outcome))),
                "outcome");
        counter(
                "adsl_transmitter_radio_restarts",
                "How often the radio failed and was started again",
                out -> settings.transmitter()
                        .ifPresent(transmitter ->
                                out.call((double) transmitter.state().radioRestarts())));
    }

    private void addSurveys() {
        gauge(
                "adsl_clipped_ratio",
                "The share of samples at full scale",
                out -> surveys.forEach((source, survey) -> out.call(survey.clippedShare(), source)),
                "source");
        gauge(
                "adsl_noise_dbfs",
                "A channel's power between bursts, after cleaning",
                out -> forEachChannel((source, hearing) -> hearing.noiseDbfs()
                        .ifPresent(level ->
                                out.call(level, source, hearing.channel().name()))),
                "source",
                "channel");
        gauge(
                "adsl_channel_deaf",
                "Whether a channel is deaf, or outside the source's tuning",
                out -> forEachChannel((source, hearing) -> out.call(
                        hearing.deafness().isPresent() ? 1 : 0,
                        source,
                        hearing.channel().name())),
                "source",
                "channel");
        gauge(
                "adsl_spur_dbfs",
                "The level of each steady carrier",
                out -> surveys.forEach((source, survey) ->
                        spursByKilohertz(survey).forEach((khz, level) -> out.call(level, source, khz + "000"))),
                "source",
                "frequency_hz");
        gauge(
                "adsl_interference_ratio",
                "The share of the last ten seconds that a kind of interferer took",
                out -> forEachOccupancy(Occupancy::recentShare, out::call),
                OCCUPANCY_LABELS);
        counter(
                "adsl_interference_seconds",
                "The time that a kind of interferer has taken",
                out -> forEachOccupancy(Occupancy::totalSeconds, out::call),
                OCCUPANCY_LABELS);
        counter(
                "adsl_interference_bursts",
                "The bursts of a kind of interferer",
                out -> forEachOccupancy(Occupancy::bursts, out::call),
                OCCUPANCY_LABELS);
    }

    private void forEachChannel(BiConsumer<String, Hearing> action) {
        surveys.forEach((source, survey) -> survey.channels().forEach(hearing -> action.accept(source, hearing)));
    }

    /** What has not been met is given as 0, so that its first burst shows as a rise. */
    private void forEachOccupancy(ToDoubleFunction<Occupancy> figure, BiConsumer<Double, String[]> out) {
        surveys.forEach((source, survey) -> {
            for (Region region : Region.values()) {
                for (Interferer kind : region == Region.ELSEWHERE ? Set.of(Interferer.UNKNOWN) : BURSTY) {
                    double value = survey.occupancies().stream()
                            .filter(one -> one.region() == region && one.kind() == kind)
                            .mapToDouble(figure)
                            .sum();
                    out.accept(value, new String[] {source, region.label(), kind.label()});
                }
            }
        });
    }

    /** A finer label would begin a new series whenever a spur drifts. */
    private static Map<Long, Double> spursByKilohertz(Survey survey) {
        Map<Long, Double> levels = new TreeMap<>();
        for (Spur spur : survey.spurs()) {
            if (spur.isPresent()) {
                levels.merge(Math.round(spur.frequencyHz() / 1e3), spur.levelDbfs(), Math::max);
            }
        }
        return levels;
    }

    private void counter(String name, String help, Consumer<Series> values, String... labels) {
        CounterWithCallback.builder()
                .name(name)
                .help(help)
                .labelNames(labels)
                .callback(out -> printably(values, Double::sum, out::call))
                .register(registry);
    }

    private void gauge(String name, String help, Consumer<Series> values, String... labels) {
        GaugeWithCallback.builder()
                .name(name)
                .help(help)
                .labelNames(labels)
                .callback(out -> printably(values, Math::min, out::call))
                .register(registry);
    }

    /** Labels come from files and the network. Those that read alike are merged, as a repeated one fails the whole scrape. */
    private static void printably(Consumer<Series> values, BinaryOperator<Double> merge, Series out) {
        Map<List<String>, Double> merged = new LinkedHashMap<>();
        values.accept((value, labels) ->
                merged.merge(Arrays.stream(labels).map(SafeText::printable).toList(), value, merge));
        merged.forEach((labels, value) -> out.call(value, labels.toArray(String[]::new)));
    }

    private interface Series {
        void call(double value, String... labels);
    }
}
