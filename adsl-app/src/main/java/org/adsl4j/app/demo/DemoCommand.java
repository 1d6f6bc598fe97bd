package org.adsl4j.app.demo;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.adsl4j.app.console.Console;
import org.adsl4j.app.options.FeedOptions;
import org.adsl4j.app.options.HistoryOptions;
import org.adsl4j.app.options.PrintOptions;
import org.adsl4j.app.options.Site;
import org.adsl4j.lab.sim.Impairments;
import org.adsl4j.lab.sim.SimulatedUplink;
import org.adsl4j.lab.sim.Sky;
import org.adsl4j.lab.sim.SkySamples;
import org.adsl4j.node.access.Band;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.radio.iq.SampleSource;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.station.Pace;
import org.adsl4j.station.Station;
import org.adsl4j.station.history.HistoryFile;
import org.adsl4j.station.history.Retention;
import org.adsl4j.station.source.BandSummary;
import org.adsl4j.station.source.Sources;
import org.adsl4j.station.web.PageSettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description =
                "Shows simulated aircraft on the map. They pass through the real transmitter, waveform and receiver.")
public final class DemoCommand implements Callable<Integer> {

    private static final double RADIUS_METRES = 18_000;
    private static final int PAST_SECONDS = 3600;

    /** Many aircraft get a shorter past, so that the demo starts within seconds. */
    private static final int MOST_PAST_POSITIONS = 200_000;

    /** A spur inside M1, a LoRaWAN sensor between the M channels, and a gateway's answers on the O band. */
    private static final List<String> NEIGHBOURS = List.of(
            "spur:freq=868.23M,level_db=24",
            "lora:freq=868.3M,sf=7..9,level_db=22..30,duty_pct=20",
            "lora:freq=869.525M,sf=9,sweep=down,level_db=26,duty_pct=10");

    private final Console console;

    @Option(
            names = {"-n", "--aircraft"},
            paramLabel = "N",
            description = "Default: 30.")
    int aircraft = 30;

    @Option(names = "--duration", paramLabel = "SECONDS", description = "Default: until Ctrl-C.")
    double seconds = Double.POSITIVE_INFINITY;

    @Option(names = "--station", paramLabel = "LAT,LON[,ALT]", description = "Default: " + Site.OF_THE_DEMO + ".")
    Site site = Site.parse(Site.OF_THE_DEMO);

    @Option(names = "--seed", paramLabel = "N", description = "Default: 1.")
    long seed = 1;

    @Option(names = "--clean-band", description = "Leave out the spur and the LoRa.")
    boolean isBandClean;

    @Mixin
    PrintOptions print = new PrintOptions();

    @Mixin
    FeedOptions feeds = new FeedOptions();

    @Mixin
    HistoryOptions history = new HistoryOptions();

    public DemoCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        feeds.refuseForReplay();
        if (site.altitudeHaeMetres().isEmpty()) {
            feeds.refuseWithoutOwnAltitude();
        }
        feeds.servePageByDefault();
        feeds.check();
        Path folder = Files.createTempDirectory("adsl-demo");
        history.file = history.file != null ? history.file : folder.resolve("history.db");
        try {
            history.check();
            run(HistoryFile.at(history.file).forSimulation());
        } finally {
            try (Stream<Path> files = Files.list(folder)) {
                for (Path file : files.toList()) {
                    Files.delete(file);
                }
            }
            Files.delete(folder);
        }
        return console.exitStatus();
    }

    private void run(HistoryFile file) throws IOException {
        Sky.Settings settings = settings();
        Sky sky = new Sky(settings);
        Station.Builder builder = feeds.station(console).site(site.toFix());
        // A history that is there already has a past of its own.
        if (file.path().filter(Files::notExists).isPresent()) {
            try (Station past = builder.build()) {
                HistoryOptions.add(past, file, Retention.EVERYTHING);
                sky.flyBefore(
                        Math.min(PAST_SECONDS, MOST_PAST_POSITIONS / aircraft),
                        heard -> past.accept(Report.of(heard).asReplay(), Pace.PATIENT));
            }
        }
        sky.addGroundSender(new SimulatedUplink(site.position(), seed));
        sky.declare(Math.min(1, aircraft - 1), Emergency.GENERAL);
        Station station = builder.build();
        try (station) {
            feeds.addTo(station, Optional.empty(), () -> false);
            feeds.addPageTo(
                    station, new PageSettings().asSimulated().withHistory(history.addTo(station, file)), console);
            if (print.json || print.explain) {
                print.printThroughQueue(station, console);
            }
            Impairments band = isBandClean ? Impairments.NONE : Impairments.parse(NEIGHBOURS, List.of());
            console.tell("Its flights are listed by: adsl history " + file);
            console.tell(aircraft + " simulated aircraft are flying"
                    + (isBandClean ? "" : ", with a spur and some LoRa on the band") + ". Press Ctrl-C to stop.");
            SampleSource samples = SkySamples.of(sky, settings, Tuning.ALL_CHANNELS, band, burst -> {});
            station.stop()
                    .await(station.sources()
                            .start(new Sources().withAntennaAt(site.position()).playing("simulated sky", samples))
                            .exceptionally(toldAlready -> null));
        }
        console.tell(station.statistics().summary());
        BandSummary.of(station.sources().monitors()).forEach(console::tell);
    }

    private Sky.Settings settings() {
        return new Sky.Settings(
                aircraft,
                seconds,
                RADIUS_METRES,
                site.position(),
                site.altitudeHaeMetres().orElse(0.0),
                Instant.now().truncatedTo(ChronoUnit.SECONDS),
                List.of(Band.M, Band.M, Band.M, Band.LDR, Band.M, Band.M, Band.HDR),
                seed);
    }
}
