package org.adsl4j.app.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.adsl4j.app.io.Causes;
import org.adsl4j.formats.recording.RecordingInfo;
import org.adsl4j.formats.recording.Recordings;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.node.traffic.SignatureChecker;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.radio.iq.SampleSource;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.radio.receive.Effort;
import org.adsl4j.radio.receive.Receiver;
import org.adsl4j.radio.receive.Timebase;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Receives ADS-L from radio samples.")
final class RxCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(paramLabel = "SOURCE", arity = "1..*", description = "Recordings, or - for standard input.")
    List<String> sources = new ArrayList<>();

    @Mixin
    TuningOptions tuning = new TuningOptions();

    @Option(
            names = "--station",
            paramLabel = "LAT,LON[,ALT]",
            description = "Where the antenna is; ALT in metres above the ellipsoid.")
    @Nullable
    Site station;

    @Option(names = "--start", paramLabel = "TIME", description = "The UTC time of a recording's first sample.")
    @Nullable
    Instant start;

    @Mixin
    PrintOptions print = new PrintOptions();

    @Mixin
    KeysOption keys = new KeysOption();

    RxCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        SignatureChecker signatures = new SignatureChecker(keys.read(console));
        Tally tally = new Tally();
        RecordingInfo given = tuning.given(Optional.ofNullable(start));
        for (String name : sources) {
            try (SampleSource source = name.equals(Console.STANDARD_STREAM)
                    ? Recordings.open(console.open(name), given)
                    : Recordings.open(Path.of(name), given)) {
                receive(name, source, reception -> {
                    Report report = signatures.check(Report.of(reception));
                    tally.add(report);
                    console.print(print.format(report));
                    if (source.length().isEmpty() || console.isTerminal()) {
                        console.flush();
                    }
                });
            } catch (IOException | IllegalArgumentException e) {
                console.fault(Causes.of(Console.nameOf(name), e));
            }
        }
        console.flush();
        if (!print.json) {
            console.tell(tally.summary());
        }
        return console.exitStatus();
    }

    private void receive(String name, SampleSource source, Consumer<Reception> listener) throws IOException {
        Tuning band = source.tuning();
        Receiver.Builder settings = Receiver.builder(band);
        Optional.ofNullable(station).ifPresent(site -> settings.station(site.position()));
        source.start().ifPresent(time -> settings.timebase(Timebase.startingAt(time)));
        if (source.length().isEmpty()) {
            settings.live(effort -> console.tell(
                    effort == Effort.FULL
                            ? "Caught up: searching at full depth."
                            : "The CPU is short: searching less deeply, so the weakest packets may be missed."));
        }
        if (!print.json || band.channels().size() < Channel.values().length) {
            console.tell(Console.nameOf(name) + ": " + band + ", which covers " + band.channels());
        }
        float[] iq = new float[1 << 16];
        long total = 0;
        try (Progress progress = new Progress(console, name, source.length().orElse(0) / band.sampleRateHz());
                Receiver receiver = settings.build(listener)) {
            for (int samples = source.read(iq); samples >= 0; samples = source.read(iq)) {
                receiver.accept(iq, samples);
                total += samples;
                progress.reached(total / band.sampleRateHz());
            }
        }
        source.warnings().forEach(warning -> console.tell(Console.nameOf(name) + ": " + warning));
    }
}
