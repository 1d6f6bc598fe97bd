package org.adsl4j.app.rx;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.adsl4j.app.console.Console;
import org.adsl4j.app.console.StreamNotices;
import org.adsl4j.app.options.DevicesOption;
import org.adsl4j.app.options.FeedOptions;
import org.adsl4j.app.options.HistoryOptions;
import org.adsl4j.app.options.KeysOption;
import org.adsl4j.app.options.PrintOptions;
import org.adsl4j.app.options.SourceOptions;
import org.adsl4j.app.options.UnusedOptions;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.node.traffic.Disclosure;
import org.adsl4j.station.Source;
import org.adsl4j.station.Station;
import org.adsl4j.station.Statistics;
import org.adsl4j.station.mqtt.Broker;
import org.adsl4j.station.record.Recorder;
import org.adsl4j.station.source.BandSummary;
import org.adsl4j.station.source.Playback;
import org.adsl4j.station.source.SampleWatcher;
import org.adsl4j.station.source.Sources;
import org.adsl4j.station.web.PageSettings;
import org.adsl4j.station.web.WebServer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of a station, and the running of one. A command adds its own part. */
public final class StationOptions {
    private static final int MOST_STATIONS_TOLD = 20;
    private static final double WORTH_CORRECTING_PPM = 3;

    @Mixin
    public SourceOptions sources = new SourceOptions();

    @Option(
            names = "--traffic",
            paramLabel = "SOURCE",
            description =
                    "Also show other systems' targets, on the page and in the cockpit feeds. " + SourceOptions.TRAFFIC)
    List<String> traffic = new ArrayList<>();

    @Mixin
    DevicesOption devices = new DevicesOption();

    @Mixin
    public PrintOptions print = new PrintOptions();

    @Option(
            names = {"-q", "--quiet"},
            description = "Print no packets.")
    public boolean quiet;

    @Mixin
    KeysOption keys = new KeysOption();

    @Mixin
    public FeedOptions feeds = new FeedOptions();

    @Mixin
    public HistoryOptions history = new HistoryOptions();

    @Mixin
    RecordOptions recording = new RecordOptions();

    /** What a command adds to a station. */
    public interface Part {
        /** Whether it tells the station where it is. */
        boolean hasGnss();

        default boolean isSending() {
            return false;
        }

        default Station.Builder prepare(Station.Builder settings) {
            return settings;
        }

        /** It is called before any feed is there, and returns the page's settings. */
        PageSettings begin(Station station, PageSettings page) throws IOException;

        /** Returns when the station is to close. */
        void run(Station station, CompletableFuture<Void> sourcesEnded, Optional<WebServer> page) throws IOException;
    }

    /** {@code hasChip} is for a chip that is not among the sources. */
    public void findUnused(UnusedOptions unused, List<String> chosen, boolean hasChip) {
        List<String> names = withTraffic(chosen);
        sources.findUnused(unused, names, hasChip);
        feeds.findUnused(unused, names.stream().anyMatch(Broker::isUrl));
        unused.without(
                "an mqtts:// broker",
                Stream.concat(names.stream(), feeds.mqtt.stream()).anyMatch(SourceOptions::isSecureBroker),
                "--mqtt-ca");
        unused.without(
                "an output that shows aircraft",
                feeds.showsAircraft() || history.file != null,
                "--devices",
                "--ignore",
                "--max-aircraft");
        print.findUnused(unused);
        unused.without("printed packets; leave out --quiet", !quiet, "--explain");
    }

    private List<String> withTraffic(List<String> chosen) {
        return Stream.concat(chosen.stream(), traffic.stream()).toList();
    }

    /** Runs a station on these sources, and returns the exit status. {@code unlisted} is for aircraft that no database knows. */
    public int run(Console console, List<String> chosen, Disclosure unlisted, Part part) throws IOException {
        check(chosen, part);
        if (!traffic.isEmpty() && !feeds.showsOtherSystems() && history.file == null) {
            console.tell("--traffic shows other systems' targets only with --web, --gdl90, --flarm or --history.");
        }
        Station.Builder settings =
                part.prepare(feeds.station(console).keys(keys.read(console)).register(devices.open(console, unlisted)));
        Optional.ofNullable(sources.station).ifPresent(site -> settings.site(site.toFix()));
        Optional<Recorder> recorder = recording.open(console);
        Station station = settings.build();
        station.supervisor().adopt(console.supervisor());
        recorder.ifPresent(excerpts -> station.supervisor().adopt(excerpts.supervisor()));
        try (station) {
            run(console, station, chosen, recorder, part);
        } finally {
            recorder.ifPresent(Recorder::close);
        }
        if (!print.json && (station.statistics().packets() > 0 || console.exitStatus() == 0)) {
            summarize(console, station, chosen.stream().anyMatch(Sources::isRadio));
        }
        recorder.filter(excerpts -> !print.json || excerpts.dropped() > 0)
                .ifPresent(excerpts -> summarize(console, excerpts));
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
        station.hub().stations().stream()
                .filter(other -> other.lost() + other.overShare() > 0)
                .limit(MOST_STATIONS_TOLD)
                .forEach(other -> console.tell("station " + SafeText.quoted(other.name()) + ": " + other.lost()
                        + " lost on the way, " + other.overShare() + " dropped as over its share"));
        return console.exitStatus();
    }

    private void check(List<String> chosen, Part part) {
        feeds.check();
        if (!part.hasGnss()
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

    private void run(Console console, Station station, List<String> chosen, Optional<Recorder> recorder, Part part)
            throws IOException {
        Sources opener = feeds.named(sources.sources(console, withTraffic(chosen)))
                .withWatcher(new StreamNotices(
                        console,
                        print.json ? StreamNotices.Tunings.PARTIAL : StreamNotices.Tunings.ALL,
                        SampleWatcher.NONE));
        PageSettings plain = part.begin(station, new PageSettings());
        if (chosen.stream().anyMatch(Broker::isUrl)) {
            station.checkPositions();
        }
        feeds.addTo(station, sources.authority(console), part::isSending);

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
        part.run(station, recorded.start(chosen, others, station.sources()).exceptionally(failure -> null), page);
    }

    private boolean isPatient(List<String> chosen) {
        return !chosen.isEmpty() && chosen.stream().allMatch(Sources::isFile) && !sources.realTime;
    }

    private void summarize(Console console, Station station, boolean hasRadio) {
        Statistics statistics = station.statistics();
        console.tell(statistics.summary());
        BandSummary.of(station.sources().monitors()).forEach(console::tell);
        double ppm = statistics.ppmToAdd().orElse(0);
        if (Math.abs(ppm) >= (hasRadio ? WORTH_CORRECTING_PPM : 5 * WORTH_CORRECTING_PPM)) {
            console.tell("The packets' frequencies suggest --ppm " + Math.round(sources.ppm + ppm) + ".");
        }
    }

    private static void summarize(Console console, Recorder recorder) {
        console.tell(Statistics.count(recorder.written(), "excerpt") + " written to " + recorder.folder()
                + (recorder.dropped() == 0 ? "" : ", " + recorder.dropped() + " dropped"));
    }
}
