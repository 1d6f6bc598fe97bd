package org.adsl4j.app.encode;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.adsl4j.app.console.Console;
import org.adsl4j.app.console.UsageException;
import org.adsl4j.app.options.ImpairmentOptions;
import org.adsl4j.app.options.KeysOption;
import org.adsl4j.app.options.TuningOptions;
import org.adsl4j.app.options.UnusedOptions;
import org.adsl4j.formats.json.JsonObject;
import org.adsl4j.formats.json.PacketBuilder;
import org.adsl4j.formats.recording.RecordingInfo;
import org.adsl4j.formats.recording.RecordingWriter;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.lab.sim.Impairments;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.SignatureBlock;
import org.adsl4j.protocol.network.SigningKey;
import org.adsl4j.protocol.payload.Payload;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.radio.modulate.Emission;
import org.adsl4j.radio.modulate.Mixer;
import org.adsl4j.station.Statistics;
import org.adsl4j.station.io.Input;
import org.adsl4j.station.io.SourceName;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(description = "Turns JSON into packets, as hex, as a radio chip's buffer or as I/Q samples.")
public final class EncodeCommand implements Callable<Integer> {
    private static final double GAP_SECONDS = 0.02;
    private static final double LONGEST_SECONDS = 24 * 3600;
    private static final int MOST_BURSTS = 50_000;
    private static final double NOISE_RMS = 4.0 / 128;

    private final Console console;
    private final List<Burst> bursts = new ArrayList<>();
    private double busyUntilSeconds;
    private Optional<Instant> start = Optional.empty();

    @Parameters(
            paramLabel = "FILE",
            arity = "0..1",
            description =
                    "JSON objects, one a line or as a document, with the keys that rx prints. Default: standard input.")
    String input = Console.STANDARD_STREAM;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description =
                    "A name that ends in .cu8, .cs8, .cs16, .cf32 or .sigmf gets I/Q, as does --format. Default: hex on standard output.")
    String output = Console.STANDARD_STREAM;

    @Option(
            names = "--channel",
            paramLabel = "C",
            description = "M1, M2, LDR or HDR. Default: the line's own, else M1, or HDR for an uplink.")
    @Nullable
    Channel channel;

    @Option(
            names = "--chip",
            description = "Write what an SX1262 must send from its buffer, under the settings that go with it.")
    boolean forChip;

    @Option(
            names = "--c-array",
            description = "The same as --chip, as arrays in C. So is an --out that ends in .c or .h.")
    boolean inC;

    @Mixin
    TuningOptions tuning = new TuningOptions();

    @Mixin
    ImpairmentOptions impairments = new ImpairmentOptions();

    @Option(names = "--snr", paramLabel = "DB", description = "Add noise to the I/Q, for this Eb/N0.")
    @Nullable
    Double snrDb;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "For the noise, the interferers and the faults. Default: 1.")
    long seed = 1;

    @Option(
            names = "--sign",
            paramLabel = "FILE",
            description = "Sign the packets that are built from values with this key.")
    @Nullable
    Path keyFile;

    @Option(names = "--force", description = "Replace the output file if it exists.")
    boolean force;

    private record Burst(Frame frame, double seconds, double offsetHz) {}

    @Spec
    @SuppressWarnings("NullAway.Init")
    CommandSpec command;

    public EncodeCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        Optional<SigningKey> key = KeysOption.signingKey(keyFile, console);
        if (output.matches("(?i).*\\.(gz|wav|sdriq)")) {
            throw new UsageException(
                    "--out can be neither compressed, WAV nor .sdriq; use .cu8, .cs8, .cs16, .cf32 or .sigmf");
        }
        SourceName target = SourceName.of(output);
        if (target.isRadio() || target.isUrl()) {
            throw new UsageException("--out " + SafeText.quoted(target.toString())
                    + " is a radio or a server, and encode writes only files. To transmit, use adsl tx or adsl uplink;"
                    + " for a radio chip's buffer, use --chip");
        }
        boolean makesSamples = tuning.format != null || RecordingWriter.suits(output);
        boolean makesC = inC || output.matches("(?i).*\\.[ch]");
        if (makesSamples && (forChip || makesC)) {
            throw new UsageException("a chip's buffer is text; give an --out that is not for samples, and no --format");
        }
        UnusedOptions unused = UnusedOptions.toldOf(command, console);
        unused.without("a recording as --out", makesSamples, "--snr", "--seed", "--rate", "--center");
        unused.without("a file as --out", !output.equals(Console.STANDARD_STREAM), "--force");
        RecordingInfo info = tuning.chosen(output);
        Tuning band = info.tuning();
        if (!makesSamples) {
            impairments.requireNone();
        } else if (snrDb == null && !impairments.neighbours.isEmpty()) {
            throw new UsageException("--interferer needs --snr, as its level is measured against the noise");
        }
        Impairments model = impairments.within(band);
        Input in = console.input(input);
        // An input that cannot be opened should leave no output file behind.
        in.start();
        if (makesSamples) {
            try (RecordingWriter out = RecordingWriter.create(output, info, name -> console.create(name, force))) {
                read(in, key, packet -> schedule(packet, band));
                writeSamples(band, model, out);
            }
        } else {
            try (OutputStream out = console.create(output, force)) {
                ChipText chip = new ChipText(makesC);
                read(in, key, packet -> write(forChip || makesC ? chip.of(frameOf(packet)) : hexOf(packet), out));
            }
        }
        return console.exitStatus();
    }

    private void read(Input in, Optional<SigningKey> key, Consumer<Reception> handler) throws IOException {
        Set<String> said = new HashSet<>();
        in.forEachRecord(
                line -> {
                    JsonObject json = JsonObject.parse(line);
                    Reception built = PacketBuilder.build(json, key, Instant.now());
                    if (!json.has("raw")) {
                        assumptions(json, built.packet()).stream()
                                .filter(said::add)
                                .forEach(console::tell);
                    }
                    handler.accept(built);
                },
                console);
    }

    /** What the packet says though the line did not. */
    private static List<String> assumptions(JsonObject json, Packet packet) {
        List<String> notes = new ArrayList<>();
        if (packet.payload(Traffic.class)
                .filter(traffic -> traffic.timestampSeconds().isEmpty())
                .isPresent()) {
            notes.add(
                    "Without \"timestamp_s\" or \"fix_time\" the timestamp is 63, which a device may not send (G.1.1).");
        }
        if (Stream.concat(Stream.of(json), json.objects("targets").stream())
                .anyMatch(values -> values.number("speed_mps").orElse(0.0) > 0
                        && values.number("track_deg").isEmpty())) {
            notes.add(
                    "No track was given: with \"speed_mps\" and without \"track_deg\" the packet says due north, as the track"
                            + " has no code for \"not available\" (G.1.10). Give the track, or leave out the speed.");
        }
        return notes;
    }

    private String hexOf(Reception line) {
        Packet packet =
                channelOf(line).map(on -> Frame.of(on, line.packet()).packet()).orElse(line.packet());
        return packet.toHex() + packet.signature().map(SignatureBlock::toHex).orElse("") + "\n";
    }

    private Frame frameOf(Reception line) {
        boolean isUplink =
                line.packet().payload(Payload.class).filter(Payload::isUplink).isPresent();
        return Frame.of(channelOf(line).orElse(isUplink ? Channel.HDR : Channel.M1), line.packet());
    }

    private static void write(String text, OutputStream out) {
        try {
            out.write(text.getBytes(US_ASCII));
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A burst goes out at its offset, else at its time after the first line's, else after the burst before. */
    private void schedule(Reception line, Tuning band) {
        Frame frame = frameOf(line);
        start = start.or(line::time);
        double seconds = line.offsetSeconds()
                .orElseGet(() -> line.time()
                        .map(time -> GAP_SECONDS + ChronoUnit.MICROS.between(start.orElseThrow(), time) / 1e6)
                        .orElse(busyUntilSeconds + GAP_SECONDS));
        if (!band.covers(frame.channel())) {
            throw new BadInputException(frame.channel() + " lies outside " + band + "; change --rate or --center");
        }
        if (seconds < 0 || seconds > LONGEST_SECONDS || bursts.size() == MOST_BURSTS) {
            throw new BadInputException(
                    "one file holds at most " + MOST_BURSTS + " packets, in the 24 hours from its first");
        }
        bursts.add(new Burst(frame, seconds, line.frequencyOffsetHz().orElse(0)));
        busyUntilSeconds =
                Math.max(busyUntilSeconds, Emission.of(frame, seconds).endSeconds());
    }

    private void writeSamples(Tuning band, Impairments model, RecordingWriter out) throws IOException {
        bursts.sort(Comparator.comparingDouble(Burst::seconds));
        SplittableRandom random = new SplittableRandom(~seed);
        Iterator<Emission> emissions =
                bursts.stream().map(burst -> emit(burst, band, model, random)).iterator();
        out.writeAll(model.mix(band, emissions, busyUntilSeconds + GAP_SECONDS, snrDb == null ? 0 : NOISE_RMS, seed));
        console.tell("Wrote " + Statistics.count(bursts.size(), "burst") + ", " + band + ".");
    }

    private Emission emit(Burst burst, Tuning band, Impairments model, SplittableRandom random) {
        Emission sent = model.send(burst.frame, burst.seconds, random).withOffset(burst.offsetHz);
        return snrDb == null
                ? sent
                : sent.withAmplitude(Mixer.amplitudeFor(snrDb, burst.frame.channel(), NOISE_RMS, band));
    }

    private Optional<Channel> channelOf(Reception line) {
        return Optional.ofNullable(channel).or(line::channel);
    }
}
