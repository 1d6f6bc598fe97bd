package org.adsl4j.app.rx;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.adsl4j.app.console.Console;
import org.adsl4j.app.console.StreamNotices;
import org.adsl4j.app.options.DevicesOption;
import org.adsl4j.app.options.FeedOptions;
import org.adsl4j.app.options.GnssOptions;
import org.adsl4j.app.options.HistoryOptions;
import org.adsl4j.app.options.KeysOption;
import org.adsl4j.app.options.PrintOptions;
import org.adsl4j.app.options.SourceOptions;
import org.adsl4j.station.Source;
import org.adsl4j.station.SourceMonitor;
import org.adsl4j.station.Station;
import org.adsl4j.station.Statistics;
import org.adsl4j.station.Worker;
import org.adsl4j.station.io.Causes;
import org.adsl4j.station.record.Recorder;
import org.adsl4j.station.source.BandSummary;
import org.adsl4j.station.source.Playback;
import org.adsl4j.station.source.SampleWatcher;
import org.adsl4j.station.source.Sources;
import org.adsl4j.station.web.PageSettings;
import org.adsl4j.station.web.WebServer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description =
                "Receives ADS-L from a radio or a recording, and feeds the traffic to a map and to other programs.")
public final class RxCommand implements Callable<Integer> {
    private static final double WORTH_CORRECTING_PPM = 3;

    private final Console console;

    @Parameters(paramLabel = "SOURCE", description = SourceOptions.SOURCES + " Default: rtlsdr.")
    List<String> names = new ArrayList<>();

    @Mixin
    SourceOptions sources = new SourceOptions();

    @Mixin
    OgnOptions ogn = new OgnOptions();

    @Option(
            names = "--traffic",
            paramLabel = "SOURCE",
            description =
                    "Also show other systems' targets, on the page and in the cockpit feeds. " + SourceOptions.TRAFFIC)
    List<String> traffic = new ArrayList<>();

    @Mixin
    DevicesOption devices = new DevicesOption();

    @Mixin
    PrintOptions print = new PrintOptions();

    @Option(
            names = {"-q", "--quiet"},
            description = "Print no packets.")
    boolean quiet;

    @Mixin
    KeysOption keys = new KeysOption();

    @Option(
            names = "--gnss",
            paramLabel = "SOURCE",
            description = "For a station that moves: " + GnssOptions.SOURCES + ".")
    @Nullable
    String gnssSource;

    @Mixin
    GnssOptions gnss = new GnssOptions();

    @Mixin
    FeedOptions feeds = new FeedOptions();

    @Mixin
    HistoryOptions history = new HistoryOptions();

    @Mixin
    RecordOptions recording = new RecordOptions();

    public RxCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        List<String> chosen = ogn.apply(names, sources, feeds, console);
        check(chosen);
        Station.Builder settings = feeds.station(console)
                .keys(keys.read(console))
                .register(devices.open(console, ogn.ofUnlisted(devices, console)));
        Optional.ofNullable(sources.station).ifPresent(site -> settings.site(site.toFix()));
        Optional<Recorder> recorder = recording.open(console);
        Station station = settings.build();
        station.supervisor().adopt(console.supervisor());
        recorder.ifPresent(excerpts -> station.supervisor().adopt(excerpts.supervisor()));
        try (station) {
            run(station, chosen, recorder);
        } finally {
            recorder.ifPresent(Recorder::close);
        }
        if (!print.json && (station.statistics().packets() > 0 || console.exitStatus() == 0)) {
            summarize(station, chosen.stream().anyMatch(Sources::isRadio));
        }
        recorder.filter(excerpts -> !print.json || excerpts.dropped() > 0).ifPresent(this::summarize);
        station.sources().monitors().stream()
                .filter(source -> source.droppedSlots() > 0)
                .forEach(source -> console.tell(source.name() + ": " + Statistics.count(source.droppedSlots(), "slot")
                        + " dropped, as the CPU was short"));
        station.sources().monitors().stream()
                .filter(source -> source.droppedPackets() > 0)
                .forEach(source ->
                        console.tell(source.name() + ": " + Statistics.count(source.droppedPackets(), "packet")
                                + " dropped, as the station did not take them"));
        station.outlets().stream()
                .filter(outlet -> outlet.dropped() > 0)
                .forEach(outlet -> console.tell(outlet.name() + ": about " + outlet.dropped() + " dropped"));
        return console.exitStatus();
    }

    private void check(List<String> chosen) {
        feeds.check();
        if (gnssSource == null
                && (sources.station == null
                        || sources.station.altitudeHaeMetres().isEmpty())) {
            feeds.refuseWithoutOwnAltitude();
        }
        if (chosen.stream().anyMatch(Sources::isFile)) {
            feeds.refuseForReplay();
        }
        history.check();
        recording.check();
    }

    private void run(Station station, List<String> chosen, Optional<Recorder> recorder) throws IOException {
        Sources opener = sources.sources(
                        console,
                        Stream.concat(chosen.stream(), traffic.stream()).toList())
                .withWatcher(new StreamNotices(
                        console,
                        print.json ? StreamNotices.Tunings.PARTIAL : StreamNotices.Tunings.ALL,
                        SampleWatcher.NONE));
        if (gnssSource != null) {
            follow(gnssSource, station);
        }
        feeds.addTo(station, sources.authority(console));
        PageSettings plain = new PageSettings();
        PageSettings remembering = history.addTo(station, feeds.web != null)
                .map(plain::withHistory)
                .orElse(plain);
        Optional<WebServer> page =
                feeds.addPageTo(station, recorder.map(remembering::withRecorder).orElse(remembering), console);
        if (!quiet && isPatient(chosen) && traffic.isEmpty()) {
            print.printAtOnce(station, console);
        } else if (!quiet) {
            print.printThroughQueue(station, console);
        }
        Sources recorded = recorder.map(opener::withRecorder).orElse(opener);
        List<Source> others = new ArrayList<>();
        for (String name : new LinkedHashSet<>(traffic)) {
            others.add(
                    recorded.withPlayback(isPatient(chosen) ? Playback.AS_FAST_AS_POSSIBLE : Playback.AT_ITS_OWN_PACE)
                            .traffic(name));
        }
        // The supervisor has told of any failure.
        station.stop().await(recorded.start(chosen, others, station.sources()).exceptionally(failure -> null));
        console.flush();
        if (page.isPresent()
                && (station.statistics().packets() > 0
                        || !station.situation().aircraft().isEmpty())
                && !station.stop().isRequested()) {
            keepServing(page.get(), station);
        }
    }

    private boolean isPatient(List<String> chosen) {
        return chosen.stream().allMatch(Sources::isFile) && !sources.realTime;
    }

    /** Only a replay's last picture may stay. That of a live input would be taken for the present. */
    private void keepServing(WebServer page, Station station) {
        if (station.sources().monitors().stream().allMatch(source -> source.state() == SourceMonitor.State.ENDED)) {
            page.holdEndOfReplay();
        }
        console.tell("The input has ended; the map stays up until you press Ctrl-C.");
        station.stop().await(new CompletableFuture<>());
    }

    private void summarize(Station station, boolean hasRadio) {
        Statistics statistics = station.statistics();
        console.tell(statistics.summary());
        BandSummary.of(station.sources().monitors()).forEach(console::tell);
        double ppm = statistics.ppmToAdd().orElse(0);
        if (Math.abs(ppm) >= (hasRadio ? WORTH_CORRECTING_PPM : 5 * WORTH_CORRECTING_PPM)) {
            console.tell("The packets' frequencies suggest --ppm " + Math.round(sources.ppm + ppm) + ".");
        }
    }

    private void summarize(Recorder recorder) {
        console.tell(Statistics.count(recorder.written(), "excerpt") + " written to " + recorder.folder()
                + (recorder.dropped() == 0 ? "" : ", " + recorder.dropped() + " dropped"));
    }

    private void follow(String source, Station station) {
        station.onNoFix();
        station.supervisor().start("gnss", Worker.OnFailure.END_STATION, () -> {
            try {
                gnss.open(source, console).guide(station);
            } catch (IOException | IllegalArgumentException e) {
                console.fault(Causes.of(source, e));
                console.stop().request();
            }
            return false;
        });
    }
}
