package org.adsl4j.app.options;

import java.io.IOException;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.adsl4j.app.console.Console;
import org.adsl4j.formats.recording.RecordingWriter;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.node.access.AccessLimits;
import org.adsl4j.node.access.Band;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.radio.device.RadioSettings;
import org.adsl4j.radio.device.SoapyDevice;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.station.io.SourceName;
import org.adsl4j.station.send.LogTarget;
import org.adsl4j.station.send.RadioTarget;
import org.adsl4j.station.send.RecordingTarget;
import org.adsl4j.station.send.SystemClock;
import org.adsl4j.station.send.Target;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the commands that send: where to, and within which limits. */
public final class TargetOptions {
    @Option(
            names = "--out",
            paramLabel = "TARGET",
            description =
                    "A .jsonl log, a .cu8, .cs16, .cf32 or .sigmf recording, or soapy:ARGS for a radio. Default: a log on standard output.")
    public String name = Console.STANDARD_STREAM;

    @Option(names = "--force", description = "Replace the output file if it exists.")
    boolean force;

    @Mixin
    public TuningOptions tuning = new TuningOptions();

    @Option(names = "--from", paramLabel = "TIME", description = "Write nothing that is sent before this time.")
    @Nullable
    Instant from;

    @Option(names = "--duration", paramLabel = "SECONDS", description = "Stop this long after the first transmission.")
    public double durationSeconds = Double.POSITIVE_INFINITY;

    @Option(names = "--seed", paramLabel = "N", description = "Make the random timing repeatable.")
    @Nullable
    Long seed;

    @Option(
            names = "--radiate",
            description = "Really transmit. You answer for the radio, its power and its filtering.")
    boolean radiates;

    @Option(
            names = "--radiate-replay",
            description =
                    "Also transmit positions that are replayed or simulated: into a cable or a shielded box only.")
    public boolean radiatesReplay;

    @Option(names = "--tx-gain", paramLabel = "DB", description = "The radio's transmit gain. Default: 0.")
    double sendingGainDb;

    @Option(
            names = "--gain",
            paramLabel = "DB",
            description = "The radio's receive gain, for carrier sense. Default: 30.")
    double listeningGainDb = 30;

    @Option(names = "--ppm", paramLabel = "PPM", description = "How fast the radio's crystal runs.")
    public double ppm;

    @Option(
            names = "--busy-dbfs",
            paramLabel = "DB",
            description = "The level above which a channel is busy. Default: 10 dB above its noise.")
    @Nullable
    Double busyDbfs;

    @Option(
            names = "--latency-ms",
            paramLabel = "MS",
            description = "From handing the radio a burst to its start on the air. Default: 5.")
    double latencyMillis = 5;

    @Option(names = "--listen-us", paramLabel = "US", description = "How long to listen before sending. Default: 160.")
    long listeningMicros = AccessLimits.DEFAULT.listening().toNanos() / 1000;

    @Option(names = "--pause-ms", paramLabel = "MS", description = "The least pause on one frequency. Default: 100.")
    long pauseMillis = AccessLimits.DEFAULT.pause().toMillis();

    @Option(
            names = "--airtime",
            paramLabel = "SECONDS",
            description = "The most airtime in an hour. Default: 36 on the M band, 100 on LDR and HDR.")
    @Nullable
    Double hourlySeconds;

    public boolean isRadio() {
        return SourceName.of(name).canSend();
    }

    public RandomGenerator random() {
        return seed == null ? new SplittableRandom(new SecureRandom().nextLong()) : new SplittableRandom(seed);
    }

    public AccessLimits limits() {
        Optional<Duration> hourly =
                Optional.ofNullable(hourlySeconds).map(seconds -> Duration.ofMillis(Math.round(seconds * 1000)));
        AccessLimits usual = AccessLimits.DEFAULT;
        try {
            return new AccessLimits(
                    Duration.of(listeningMicros, ChronoUnit.MICROS),
                    Duration.ofMillis(pauseMillis),
                    usual.longestTransmission(),
                    hourly.orElse(usual.hourlyOnMBand()),
                    hourly.orElse(usual.hourlyOnOBand()));
        } catch (IllegalArgumentException e) {
            throw new BadInputException("--listen-us, --pause-ms, --airtime: " + e.getMessage(), e);
        }
    }

    /** Refuses, with the option to change, what must not go on the air or cannot go into the target. */
    public void check(Band band, boolean isReplay) {
        if (isRadio() && !radiates) {
            throw new BadInputException("--out names a radio; give --radiate if it really is to transmit");
        }
        if (isRadio() && isReplay && !radiatesReplay) {
            throw new BadInputException(
                    "the input is a replay, which would put phantom aircraft on the air; into a cable or a shielded box, give --radiate-replay");
        }
        if (!isRadio() && !isRecording() && !isLog(name)) {
            throw new BadInputException(
                    "--out must end in .jsonl, .cu8, .cs8, .cs16, .cf32 or .sigmf, or begin with soapy:");
        }
        Tuning chosen = tuning.chosen(name).tuning();
        if ((isRadio() || isRecording()) && !(chosen.covers(band.channel(0)) && chosen.covers(band.channel(1)))) {
            throw new BadInputException(band + " lies outside " + chosen + "; change --rate or --center");
        }
    }

    public static boolean isLog(String name) {
        return name.equals(Console.STANDARD_STREAM) || name.matches("(?i).*\\.(jsonl|json|ndjson)");
    }

    Target openFile(Console console) throws IOException {
        return isRecording()
                ? new RecordingTarget(
                        RecordingWriter.create(name, tuning.chosen(name), file -> console.create(file, force)),
                        console::tell)
                : new LogTarget(console.create(name, force));
    }

    RadioTarget openRadio(Consumer<Reception> heard) throws IOException {
        SoapyDevice device = new SoapyDevice(
                SourceName.of(name).address(),
                new RadioSettings(tuning.chosen("").tuning(), OptionalDouble.of(listeningGainDb), ppm, false));
        try {
            device.enableSending(sendingGainDb);
        } catch (IOException e) {
            device.close();
            throw e;
        }
        return new RadioTarget(device, busyDbfs == null ? OptionalDouble.empty() : OptionalDouble.of(busyDbfs), heard);
    }

    SystemClock systemClock() {
        return new SystemClock(isRadio() ? Duration.ofNanos((long) (latencyMillis * 1e6)) : Duration.ZERO);
    }

    private boolean isRecording() {
        return RecordingWriter.suits(name) || tuning.format != null;
    }
}
