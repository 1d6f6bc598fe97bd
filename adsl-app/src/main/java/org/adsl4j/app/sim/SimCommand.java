package org.adsl4j.app.sim;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.adsl4j.app.console.Console;
import org.adsl4j.app.console.Progress;
import org.adsl4j.app.options.ImpairmentOptions;
import org.adsl4j.app.options.Site;
import org.adsl4j.app.options.TargetOptions;
import org.adsl4j.app.options.TuningOptions;
import org.adsl4j.app.options.UnusedOptions;
import org.adsl4j.formats.json.JsonOut;
import org.adsl4j.formats.recording.RecordingInfo;
import org.adsl4j.formats.recording.RecordingWriter;
import org.adsl4j.formats.svg.Plot;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.lab.sim.Deliveries;
import org.adsl4j.lab.sim.Impairments;
import org.adsl4j.lab.sim.Sky;
import org.adsl4j.lab.sim.SkySamples;
import org.adsl4j.node.access.Band;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.station.Statistics;
import org.adsl4j.station.send.LogTarget;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        description =
                "Simulates aircraft that each run the transmitter, and reports how well their packets get through.")
public final class SimCommand implements Callable<Integer> {
    private static final int PLOTTED_SKIES = 8;
    private static final double PLOTTED_SECONDS = 60;

    private final Console console;

    @Option(
            names = {"-n", "--aircraft"},
            paramLabel = "N",
            description = "Default: 50.")
    int aircraft = 50;

    @Option(names = "--duration", paramLabel = "SECONDS", description = "Default: 60.")
    double seconds = 60;

    @Option(names = "--radius-km", paramLabel = "KM", description = "How far from the station they fly. Default: 25.")
    double radiusKm = 25;

    @Option(
            names = "--channel",
            paramLabel = "M|LDR|HDR",
            split = ",",
            description = "The aircraft take these in turn. Default: M.")
    List<Band> bands = List.of(Band.M);

    @Option(names = "--station", paramLabel = "LAT,LON[,ALT]", description = "Default: 47.5,8.5,450.")
    Site station = Site.parse("47.5,8.5,450");

    @Option(names = "--start", paramLabel = "TIME", description = "Default: ${DEFAULT-VALUE}.")
    Instant start = Instant.parse("2026-07-01T12:00:00Z");

    @Option(names = "--seed", paramLabel = "N", description = "Default: 1.")
    long seed = 1;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "What the station hears: a .jsonl log, or a .cu8, .cs16, .cf32 or .sigmf recording.")
    @Nullable
    String output;

    @Mixin
    TuningOptions tuning = new TuningOptions();

    @Mixin
    ImpairmentOptions impairments = new ImpairmentOptions();

    @Option(
            names = "--plot",
            paramLabel = "FILE",
            description = "Draw load and delivery against the number of aircraft, as SVG.")
    @Nullable
    String plotFile;

    @Option(names = "--json", description = "Print the report as JSON.")
    boolean json;

    @Option(names = "--force", description = "Replace output files that exist.")
    boolean force;

    @Spec
    @SuppressWarnings("NullAway.Init")
    CommandSpec command;

    public SimCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        Sky.Settings settings = new Sky.Settings(
                aircraft,
                seconds,
                1000 * radiusKm,
                station.position(),
                station.altitudeHaeMetres().orElse(0.0),
                start.truncatedTo(ChronoUnit.SECONDS),
                bands,
                seed);
        UnusedOptions unused = UnusedOptions.toldOf(command, console);
        unused.without("a recording as --out", output != null && isRecording(output), "--rate", "--center", "--format");
        unused.without("--out or --plot", output != null || plotFile != null, "--force");
        Sky sky = new Sky(settings);
        try (OutputStream plot = plotFile == null ? OutputStream.nullOutputStream() : console.create(plotFile, force)) {
            run(sky, settings);
            Consumer<String> report = Console.STANDARD_STREAM.equals(output) ? console::tell : console::print;
            (json ? List.of(asJson(sky)) : asText(sky)).forEach(report);
            if (plotFile != null) {
                plot.write(plot(settings).toSvg().getBytes(UTF_8));
            }
        }
        return 0;
    }

    private void run(Sky sky, Sky.Settings settings) throws IOException {
        if (output != null && isRecording(output)) {
            RecordingInfo info = tuning.chosen(output).withStart(settings.start());
            Impairments band = impairments.within(info.tuning());
            try (RecordingWriter writer = RecordingWriter.create(output, info, name -> console.create(name, force));
                    Progress progress = new Progress(console, output, seconds)) {
                writer.writeAll(SkySamples.of(sky, settings, writer.tuning(), band, burst -> {
                    writer.annotate(burst.transmission().frame(), burst.seconds());
                    progress.reached(burst.seconds());
                }));
            }
            return;
        }
        impairments.requireNone();
        if (output != null && !TargetOptions.isLog(output)) {
            throw new BadInputException("--out must end in .jsonl, .cu8, .cs8, .cs16, .cf32 or .sigmf");
        }
        try (LogTarget log = new LogTarget(
                        output == null ? OutputStream.nullOutputStream() : console.create(output, force));
                Progress progress = new Progress(console, "simulating", seconds)) {
            while (sky.hasNext()) {
                Sky.Burst burst = sky.next();
                if (burst.isHeard() && output != null) {
                    log.write(burst.toReception());
                }
                progress.reached(burst.seconds());
            }
        }
    }

    private boolean isRecording(String name) {
        return RecordingWriter.suits(name) || tuning.format != null;
    }

    private List<String> asText(Sky sky) {
        StringJoiner loads = new StringJoiner(", ");
        channels()
                .forEach(channel ->
                        loads.add(String.format(Locale.ROOT, "%s %.1f %%", channel, 100 * sky.load(channel))));
        return List.of(
                String.format(
                        Locale.ROOT,
                        "%d aircraft within %.0f km for %.0f s (simulated; receivers without cancellation)",
                        aircraft,
                        radiusKm,
                        seconds),
                "Load of the Direct slot: " + loads + "; "
                        + Statistics.count(sky.forcedTransmissions(), "forced transmission"),
                "                         delivered   gap between updates: mean    95 %    99 %  longest",
                row("To the station", sky.toStation()),
                row("Air to air, within 3 km", sky.airToAir()));
    }

    private static String row(String name, Deliveries deliveries) {
        return deliveries.meanGapSeconds().isEmpty()
                ? String.format(Locale.ROOT, "%-24s too few packets", name)
                : String.format(
                        Locale.ROOT,
                        "%-24s %7.1f %% %25.2f s %5.1f s %5.1f s %6.1f s",
                        name,
                        100 * deliveries.share().orElse(0),
                        deliveries.meanGapSeconds().orElse(0),
                        deliveries.gapSeconds(0.95).orElse(0),
                        deliveries.gapSeconds(0.99).orElse(0),
                        deliveries.gapSeconds(1).orElse(0));
    }

    private String asJson(Sky sky) {
        return JsonOut.object(out -> out.integer("aircraft", aircraft)
                .number("duration_s", seconds, 3)
                .integer("seed", seed)
                .object(
                        "load",
                        load -> channels().forEach(channel -> load.number(channel.name(), sky.load(channel), 4)))
                .integer("forced", sky.forcedTransmissions())
                .object("to_station", part -> write(part, sky.toStation()))
                .object("air_to_air", part -> write(part, sky.airToAir())));
    }

    private static void write(JsonOut out, Deliveries deliveries) {
        out.number("delivered", deliveries.share(), 4)
                .number("mean_gap_s", deliveries.meanGapSeconds(), 2)
                .number("gap_95_s", deliveries.gapSeconds(0.95), 1)
                .number("gap_99_s", deliveries.gapSeconds(0.99), 1)
                .number("longest_gap_s", deliveries.gapSeconds(1), 1);
    }

    private Plot plot(Sky.Settings settings) {
        Map<String, List<Plot.Point>> lines = new LinkedHashMap<>();
        for (int count : IntStream.rangeClosed(1, PLOTTED_SKIES)
                .map(step -> Math.max(1, aircraft * step / PLOTTED_SKIES))
                .distinct()
                .toArray()) {
            Sky sky = new Sky(settings.with(count, Math.min(seconds, PLOTTED_SECONDS)));
            sky.forEachRemaining(burst -> {});
            BiConsumer<String, Double> add = (name, share) ->
                    lines.computeIfAbsent(name, absent -> new ArrayList<>()).add(new Plot.Point(count, 100 * share));
            add.accept("to the station", sky.toStation().share().orElse(Double.NaN));
            add.accept("air to air", sky.airToAir().share().orElse(Double.NaN));
            add.accept("gaps over 3 s", sky.toStation().shareOfGapsOver(3));
            add.accept(
                    "slot load",
                    channels().stream().mapToDouble(sky::load).max().orElse(0));
        }
        Plot plot = new Plot("Packets delivered, and channel load (simulated)", "aircraft", "per cent")
                .include(0, 0)
                .include(0, 100);
        lines.forEach((name, points) -> plot.add(name, Plot.Style.LINE, points));
        return plot;
    }

    private List<Channel> channels() {
        return bands.stream()
                .flatMap(band -> Stream.of(band.channel(0), band.channel(1)))
                .distinct()
                .toList();
    }
}
