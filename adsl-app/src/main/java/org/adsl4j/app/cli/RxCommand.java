package org.adsl4j.app.cli;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.adsl4j.app.io.Causes;
import org.adsl4j.app.io.GnssPort;
import org.adsl4j.app.io.Pacer;
import org.adsl4j.app.io.Stop;
import org.adsl4j.app.record.Recorder;
import org.adsl4j.app.station.BandSummary;
import org.adsl4j.app.station.Station;
import org.adsl4j.app.station.Statistics;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.traffic.SignatureChecker;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description =
                "Receives ADS-L from a radio or a recording, and feeds the traffic to a map and to other programs.")
final class RxCommand implements Callable<Integer> {
    private static final double WORTH_CORRECTING_PPM = 3;

    private final Console console;

    @Parameters(paramLabel = "SOURCE", description = SourceOptions.SOURCES + " Default: rtlsdr.")
    List<String> names = new ArrayList<>();

    @Mixin
    SourceOptions sources = new SourceOptions();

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
    RecordOptions recording = new RecordOptions();

    RxCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        List<String> chosen = names.isEmpty() ? List.of(Sources.DONGLE) : names;
        boolean hasAltitude =
                sources.station != null && sources.station.altitudeHaeMetres().isPresent();
        feeds.check(hasAltitude || gnssSource != null, chosen.stream().anyMatch(Sources::isFile));
        recording.check();
        Station station = new Station(new SignatureChecker(keys.read(console)), feeds.newPicture(), console::tell);
        try (station) {
            Optional.ofNullable(sources.station).ifPresent(site -> station.standsAt(site.toFix()));
            recording.addTo(station, console);
            feeds.addTo(station, console, Optional.ofNullable(sources.authority), false);
            if (!quiet) {
                print.addTo(station, console, chosen.stream().allMatch(Sources::isFile) && !sources.realTime);
            }
            Optional.ofNullable(gnssSource)
                    .ifPresent(source -> Stop.background("gnss", () -> followOwnPosition(source, station)));
            new Sources(console, sources, station, !print.json).run(chosen);
            console.flush();
            if (feeds.web != null
                    && station.statistics().packets() > 0
                    && !console.stop().isRequested()) {
                console.tell("The input has ended; the map stays up until you press Ctrl-C.");
                station.pause();
                console.stop().await(new CompletableFuture<>());
            }
        }
        if (!print.json && (station.statistics().packets() > 0 || console.exitStatus() == 0)) {
            summarize(station, chosen.stream().anyMatch(Sources::isRadio));
        }
        station.recorder()
                .filter(recorder -> !print.json || recorder.dropped() > 0)
                .ifPresent(this::summarize);
        station.outlets().stream()
                .filter(outlet -> outlet.dropped() > 0)
                .forEach(outlet -> console.tell(outlet.name() + ": about " + outlet.dropped() + " dropped"));
        return console.exitStatus();
    }

    private void summarize(Station station, boolean hasRadio) {
        Statistics statistics = station.statistics();
        console.tell(statistics.summary());
        BandSummary.of(station.sources()).forEach(console::tell);
        double ppm = statistics.ppmToAdd().orElse(0);
        if (Math.abs(ppm) >= (hasRadio ? WORTH_CORRECTING_PPM : 5 * WORTH_CORRECTING_PPM)) {
            console.tell("The packets' frequencies suggest --ppm " + Math.round(sources.ppm + ppm) + ".");
        }
    }

    private void summarize(Recorder recorder) {
        console.tell(Statistics.count(recorder.written(), "excerpt") + " written to " + recorder.folder()
                + (recorder.dropped() == 0 ? "" : ", " + recorder.dropped() + " dropped"));
    }

    private void followOwnPosition(String source, Station station) {
        Pacer pacer = new Pacer(console.stop());
        AtomicBoolean hasFix = new AtomicBoolean();
        try {
            gnss.read(
                    source,
                    console,
                    fix -> {
                        if (!GnssPort.isPort(source)) {
                            pacer.awaitTurn(Moment.secondsBetween(Instant.EPOCH, fix.time()));
                        }
                        hasFix.set(true);
                        station.movesTo(Optional.of(fix));
                    },
                    () -> station.movesTo(Optional.empty()));
            if (!hasFix.get() && !console.stop().isRequested()) {
                console.fault(Console.nameOf(source) + " gave no fix");
            }
        } catch (IOException | IllegalArgumentException e) {
            console.fault(Causes.of(source, e));
            console.stop().request();
        }
    }
}
