package org.adsl4j.app.demo;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.adsl4j.app.console.Console;
import org.adsl4j.app.console.UsageException;
import org.adsl4j.app.options.FeedOptions;
import org.adsl4j.app.options.HistoryOptions;
import org.adsl4j.app.options.PrintOptions;
import org.adsl4j.app.options.Site;
import org.adsl4j.app.options.UnusedOptions;
import org.adsl4j.lab.sim.Impairments;
import org.adsl4j.lab.sim.SimulatedNetwork;
import org.adsl4j.lab.sim.SimulatedUplink;
import org.adsl4j.lab.sim.Sky;
import org.adsl4j.lab.sim.SkySamples;
import org.adsl4j.node.access.Band;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.radio.iq.SampleSource;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.station.Pace;
import org.adsl4j.station.Source;
import org.adsl4j.station.Station;
import org.adsl4j.station.history.HistoryFile;
import org.adsl4j.station.history.Retention;
import org.adsl4j.station.source.BandSummary;
import org.adsl4j.station.source.Sources;
import org.adsl4j.station.web.PageSettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        description =
                "Shows simulated aircraft on the map. They pass through the real transmitter, waveform and receiver.")
public final class DemoCommand implements Callable<Integer> {

    private static final double RADIUS_METRES = 18_000;
    private static final int PAST_SECONDS = 3600;

    /** Many aircraft get a shorter past, so that the demo starts within seconds. */
    private static final int MOST_PAST_POSITIONS = 200_000;

    /** The stations' clocks are learnt from honest aircraft, and a hub gives a station only so many packets a second. */
    private static final int FEWEST_IN_NETWORK = 12;

    private static final int MOST_IN_NETWORK = 400;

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

    @Option(
            names = "--network",
            description = "Show a hub of five stations that checks positions. Their receptions are computed.")
    boolean isNetwork;

    @Spec
    @SuppressWarnings("NullAway.Init")
    CommandSpec command;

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
        if (isNetwork) {
            checkForNetwork();
        }
        feeds.refuseForReplay();
        if (site.altitudeHaeMetres().isEmpty()) {
            feeds.refuseWithoutOwnAltitude();
        }
        feeds.servePageByDefault();
        feeds.check();
        UnusedOptions unused = UnusedOptions.toldOf(command, console);
        feeds.findUnused(unused, isNetwork);
        print.findUnused(unused);
        Path folder = Files.createTempDirectory("adsl-demo");
        history.file = history.file != null ? history.file : folder.resolve("history.db");
        try {
            history.check();
            HistoryFile file = HistoryFile.at(history.file).forSimulation();
            if (isNetwork) {
                runHub(file);
            } else {
                runStation(file);
            }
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

    private void checkForNetwork() {
        for (String option : List.of("--station", "--clean-band", "--flarm")) {
            if (command.commandLine().getParseResult().hasMatchedOption(option)) {
                throw new UsageException(option + " does not go with --network, whose hub has no place and no radio");
            }
        }
        if (aircraft < FEWEST_IN_NETWORK || aircraft > MOST_IN_NETWORK) {
            throw new UsageException(
                    "with --network, --aircraft is from " + FEWEST_IN_NETWORK + " to " + MOST_IN_NETWORK);
        } else if (!(seconds > 0)) {
            throw new UsageException("--duration must be above 0");
        }
    }

    private void runStation(HistoryFile file) throws IOException {
        Sky.Settings settings = settings();
        Sky sky = new Sky(settings);
        Station.Builder builder = feeds.station(console).site(site.toFix());
        writePast(builder, file, sky::flyBefore);
        sky.addGroundSender(new SimulatedUplink(site.position(), seed));
        sky.declare(Math.min(1, aircraft - 1), Emergency.GENERAL);
        Impairments band = isBandClean ? Impairments.NONE : Impairments.parse(NEIGHBOURS, List.of());
        SampleSource samples = SkySamples.of(sky, settings, Tuning.ALL_CHANNELS, band, burst -> {});
        run(
                builder.build(),
                file,
                new Sources().withAntennaAt(site.position()).playing("simulated sky", samples),
                aircraft + " simulated aircraft are flying"
                        + (isBandClean ? "" : ", with a spur and some LoRa on the band") + ". Press Ctrl-C to stop.");
    }

    private void runHub(HistoryFile file) throws IOException {
        SimulatedNetwork network = new SimulatedNetwork(aircraft, thisSecond(), Station.version(), seed);
        Station.Builder builder = feeds.station(console).asSimulation();
        writePast(builder, file, network::flyBefore);
        Station hub = builder.build();
        hub.checkPositions();
        run(
                hub,
                file,
                new NetworkSource(network, seconds),
                "Within a minute, " + SimulatedNetwork.LIAR.hex() + " is caught lying, "
                        + SimulatedNetwork.JAMMED.hex() + " is jammed and located, and two aircraft share "
                        + SimulatedNetwork.TWINS.hex() + ".",
                "See the stations under Network, and the launches at the airfield LSPF under Flights. Press Ctrl-C to stop.");
    }

    /** A history that is there already has a past of its own. */
    private void writePast(Station.Builder builder, HistoryFile file, BiConsumer<Integer, Consumer<Reception>> flying) {
        if (file.path().filter(Files::notExists).isPresent()) {
            try (Station past = builder.build()) {
                HistoryOptions.add(past, file, Retention.EVERYTHING);
                flying.accept(
                        Math.min(PAST_SECONDS, MOST_PAST_POSITIONS / aircraft),
                        heard -> past.accept(Report.of(heard).asReplay(), Pace.PATIENT));
            }
        }
    }

    private void run(Station station, HistoryFile file, Source source, String... guide) throws IOException {
        try (station) {
            feeds.addTo(station, Optional.empty(), () -> false);
            feeds.addPageTo(
                    station, new PageSettings().asSimulated().withHistory(history.addTo(station, file)), console);
            if (print.json || print.explain) {
                print.printThroughQueue(station, console);
            }
            console.tell("Its flights are listed by: adsl history " + file);
            Stream.of(guide).forEach(console::tell);
            station.stop().await(station.sources().start(source).exceptionally(toldAlready -> null));
        }
        console.tell(station.statistics().summary());
        BandSummary.of(station.sources().monitors()).forEach(console::tell);
    }

    private static Instant thisSecond() {
        return Instant.now().truncatedTo(ChronoUnit.SECONDS);
    }

    private Sky.Settings settings() {
        return new Sky.Settings(
                aircraft,
                seconds,
                RADIUS_METRES,
                site.position(),
                site.altitudeHaeMetres().orElse(0.0),
                thisSecond(),
                List.of(Band.M, Band.M, Band.M, Band.LDR, Band.M, Band.M, Band.HDR),
                seed);
    }
}
