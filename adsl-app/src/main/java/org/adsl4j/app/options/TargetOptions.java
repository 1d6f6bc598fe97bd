package org.adsl4j.app.options;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.adsl4j.app.console.Console;
import org.adsl4j.app.console.UsageException;
import org.adsl4j.formats.recording.RecordingWriter;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.node.access.AccessLimits;
import org.adsl4j.node.access.Band;
import org.adsl4j.node.access.HalfDuplex;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.payload.ReceiveCapability;
import org.adsl4j.radio.device.PacketRadio;
import org.adsl4j.radio.device.RadioChips;
import org.adsl4j.radio.device.RadioSettings;
import org.adsl4j.radio.device.SoapyDevice;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.station.SourceGroup;
import org.adsl4j.station.io.Causes;
import org.adsl4j.station.io.SourceName;
import org.adsl4j.station.send.ChipTarget;
import org.adsl4j.station.send.LogTarget;
import org.adsl4j.station.send.RadioTarget;
import org.adsl4j.station.send.RecordingTarget;
import org.adsl4j.station.send.Target;
import org.adsl4j.station.source.ChipSource;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the commands that send: where to. */
public final class TargetOptions {
    @Option(
            names = "--out",
            paramLabel = "TARGET",
            description =
                    "A .jsonl log, a .cu8, .cs16, .cf32 or .sigmf recording, or a radio: sx1262:BOARD or soapy:ARGS. Default: a log on standard output.")
    public String name = Console.STANDARD_STREAM;

    @Option(names = "--force", description = "Replace the output file if it exists.")
    boolean force;

    @Mixin
    public TuningOptions tuning = new TuningOptions();

    @Option(names = "--from", paramLabel = "TIME", description = "Write nothing that is sent before this time.")
    @Nullable
    Instant from;

    @Mixin
    public AccessOptions access = new AccessOptions();

    @Option(names = "--tx-gain", paramLabel = "DB", description = "An SDR's transmit gain. Default: 0.")
    double sendingGainDb;

    @Option(names = "--gain", paramLabel = "DB", description = "An SDR's receive gain, for carrier sense. Default: 30.")
    double listeningGainDb = 30;

    @Option(names = "--ppm", paramLabel = "PPM", description = "How fast the radio's crystal runs.")
    public double ppm;

    @Option(
            names = "--busy-dbfs",
            paramLabel = "DB",
            description = "The level above which an SDR finds a channel busy. Default: 10 dB above its noise.")
    @Nullable
    Double busyDbfs;

    @Option(
            names = "--latency-ms",
            paramLabel = "MS",
            description = "From handing an SDR a burst to its start on the air. Default: 5.")
    double latencyMillis = 5;

    public boolean isRadio() {
        return SourceName.of(name).canSend();
    }

    public AccessLimits limits() {
        return access.limits(isChip() ? ChipTarget.LATENESS : Duration.ZERO);
    }

    /** How much of a band the radio hears beside its sending. */
    public ReceiveCapability capability(Band band) {
        if (isChip()) {
            return plan().capability(band);
        }
        return isRadio() && covers(band) ? ReceiveCapability.FULL : ReceiveCapability.NONE;
    }

    public SendLoop.Output output(Console console) {
        return new SendLoop.Output(
                heard -> isChip() ? openChip(console, heard) : isRadio() ? openSdr(console, heard) : openFile(console),
                isRadio() && !isChip() ? Duration.ofNanos((long) (latencyMillis * 1e6)) : Duration.ZERO,
                Optional.ofNullable(from),
                access.durationSeconds);
    }

    /** Refuses, with the option to change, what must not go on the air or cannot go into the target. */
    public void check(Band band, boolean isReplay) {
        if (isRadio()) {
            access.checkForRadio("--out", isReplay);
        }

        if (!isRadio() && !isRecording() && !isLog(name)) {
            throw new BadInputException(
                    "--out must end in .jsonl, .cu8, .cs8, .cs16, .cf32 or .sigmf, or begin with sx1262: or soapy:");
        }
        if (!isChip() && (isRadio() || isRecording()) && !covers(band)) {
            throw new BadInputException(
                    band + " lies outside " + tuning.chosen(name).tuning() + "; change --rate or --center");
        }
    }

    public void findUnused(UnusedOptions unused) {
        boolean isSdr = isRadio() && !isChip();
        boolean isFile = !isRadio() && !name.equals(Console.STANDARD_STREAM);
        unused.without("a radio as --out", isRadio(), "--radiate", "--radiate-replay", "--ppm", "--fix-delay-ms");
        unused.without("an SDR as --out", isSdr, "--tx-gain", "--gain", "--busy-dbfs", "--latency-ms");
        unused.without("an SDR or a recording as --out", isRadio() ? isSdr : isRecording(), "--rate", "--center");
        unused.without("a recording as --out", !isRadio(), "--format");
        unused.without("a file as --out", isFile, "--force");
    }

    /** Opens the chip that a name such as {@code sx1262:waveshare} stands for. */
    public static PacketRadio openChip(String name, double ppm) throws IOException {
        try {
            return RadioChips.sx1262(SourceName.of(name).address(), ppm);
        } catch (IllegalArgumentException e) {
            throw new UsageException(Causes.of(name, e));
        } catch (IOException e) {
            throw new IOException(Causes.of(name, e), e);
        }
    }

    public static boolean isLog(String name) {
        return name.equals(Console.STANDARD_STREAM) || name.matches("(?i).*\\.(jsonl|json|ndjson)");
    }

    private Target openFile(Console console) throws IOException {
        return isRecording()
                ? new RecordingTarget(
                        RecordingWriter.create(name, tuning.chosen(name), file -> console.create(file, force)),
                        console::tell)
                : new LogTarget(console.create(name, force));
    }

    private Target openChip(Console console, Consumer<Reception> heard) throws IOException {
        PacketRadio radio = openChip(name, ppm);
        SourceGroup listening = new SourceGroup(
                (report, pace) -> heard.accept(report.reception()),
                console.stop().newChild(),
                console);
        console.supervisor().adopt(listening.supervisor());
        var unused = listening.start(new ChipSource(name, radio, plan(), () -> false));
        return new ChipTarget(radio, limits());
    }

    private Target openSdr(Console console, Consumer<Reception> heard) throws IOException {
        SoapyDevice device = new SoapyDevice(
                SourceName.of(name).address(),
                new RadioSettings(tuning.chosen("").tuning(), OptionalDouble.of(listeningGainDb), ppm, false));
        try {
            device.enableSending(sendingGainDb);
        } catch (IOException e) {
            device.close();
            throw e;
        }
        RadioTarget radio =
                new RadioTarget(device, busyDbfs == null ? OptionalDouble.empty() : OptionalDouble.of(busyDbfs), heard);
        console.supervisor().adopt(radio.supervisor());
        return radio;
    }

    private boolean isChip() {
        return SourceName.of(name).kind() == SourceName.Kind.SX1262;
    }

    private HalfDuplex plan() {
        return new HalfDuplex(Band.M, access.random());
    }

    private boolean covers(Band band) {
        Tuning chosen = tuning.chosen(name).tuning();
        return chosen.covers(band.channel(0)) && chosen.covers(band.channel(1));
    }

    private boolean isRecording() {
        return RecordingWriter.suits(name) || tuning.format != null;
    }
}
