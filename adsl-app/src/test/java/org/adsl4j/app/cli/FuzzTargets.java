package org.adsl4j.app.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.adsl4j.app.options.Converters;
import org.adsl4j.app.options.PrintOptions;
import org.adsl4j.app.options.Site;
import org.adsl4j.formats.aprs.AprsReader;
import org.adsl4j.formats.gdl90.Announcement;
import org.adsl4j.formats.gnss.GnssReader;
import org.adsl4j.formats.json.JsonObject;
import org.adsl4j.formats.json.PacketBuilder;
import org.adsl4j.formats.json.PacketLine;
import org.adsl4j.formats.json.ReportWriter;
import org.adsl4j.formats.keys.KeyFiles;
import org.adsl4j.formats.ogn.ConsolePackets;
import org.adsl4j.formats.readsb.AircraftJsonReader;
import org.adsl4j.formats.recording.RecordingInfo;
import org.adsl4j.formats.recording.RecordingName;
import org.adsl4j.formats.recording.Recordings;
import org.adsl4j.formats.sbs.SbsReader;
import org.adsl4j.formats.text.Nmea;
import org.adsl4j.formats.text.TextLines;
import org.adsl4j.formats.text.Times;
import org.adsl4j.formats.weather.Dump978Line;
import org.adsl4j.formats.weather.WeatherText;
import org.adsl4j.lab.check.Checker;
import org.adsl4j.lab.check.Tolerances;
import org.adsl4j.lab.report.HtmlReport;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.traffic.ProductCollector;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.node.traffic.SignatureChecker;
import org.adsl4j.node.uplink.ForeignTarget;
import org.adsl4j.node.uplink.Uplinker;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.coding.Crc24;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.radio.iq.Hertz;
import org.adsl4j.radio.iq.SampleSource;
import org.adsl4j.radio.receive.Timebase;
import org.adsl4j.station.io.Causes;
import org.adsl4j.station.io.Endpoint;

/** Each parser that we wrote, and what uses its result. A refusal is fine; any other exception is a finding. */
public final class FuzzTargets {
    private static final Instant NOON = Instant.parse("2026-07-01T12:00:00Z");
    private static final TextLines.Complaints IGNORED = (number, cause) -> {};

    interface Target {
        void take(byte[] bytes) throws IOException;
    }

    static final Map<String, Target> TARGETS = Map.ofEntries(
            Map.entry("log", bytes -> lines(bytes, line -> show(PacketLine.parse(line)))),
            Map.entry(
                    "encode",
                    bytes -> lines(
                            bytes,
                            line -> show(
                                    Report.of(PacketBuilder.build(JsonObject.parse(line), Optional.empty(), NOON))))),
            Map.entry("payload", FuzzTargets::payload),
            Map.entry(
                    "frame", bytes -> Arrays.stream(Channel.values()).forEach(channel -> Frame.decode(channel, bytes))),
            Map.entry("gnss", FuzzTargets::gnss),
            Map.entry("ubx", FuzzTargets::ubx),
            Map.entry("sbs", bytes -> {
                SbsReader reader = new SbsReader();
                lines(bytes, line -> reader.accept(line, Optional.empty()).ifPresent(FuzzTargets::uplink));
            }),
            Map.entry(
                    "aprs",
                    bytes -> lines(bytes, line -> AprsReader.read(line, NOON).ifPresent(FuzzTargets::uplink))),
            Map.entry("console", bytes -> {
                ConsolePackets packets = new ConsolePackets();
                lines(bytes, line -> {
                    AprsReader.report(line, NOON).ifPresent(packets::follow);
                    packets.read(line, NOON, flagged -> {}).ifPresent(report -> uplink(report.target()));
                });
            }),
            Map.entry(
                    "readsb",
                    bytes -> AircraftJsonReader.read(
                                    JsonObject.parseWithout(
                                            "", TextLines.readerOf(new ByteArrayInputStream(bytes)), 1 << 20),
                                    IGNORED)
                            .forEach(FuzzTargets::uplink)),
            Map.entry("weather", bytes -> WeatherText.read(new ByteArrayInputStream(bytes), IGNORED)),
            Map.entry(
                    "dump978",
                    bytes -> lines(bytes, line -> Dump978Line.parse(line).apdus())),
            Map.entry("keys", bytes -> KeyFiles.readPublicKeys(new ByteArrayInputStream(bytes), IGNORED)),
            Map.entry(
                    "recording",
                    bytes -> drain(Recordings.open(new ByteArrayInputStream(bytes), RecordingName.parse("x_868.85M")))),
            Map.entry("sigmf", FuzzTargets::sigmf),
            Map.entry(
                    "values",
                    bytes -> List.<Consumer<String>>of(
                                    Site::parse,
                                    Announcement::parse,
                                    Address::parse,
                                    Times::parse,
                                    Hertz::parse,
                                    Converters::number,
                                    RecordingName::parse,
                                    text -> Endpoint.parse(text, OptionalInt.empty()))
                            .forEach(parser -> lines(bytes, parser))));

    private static Target chosen;

    private FuzzTargets() {}

    public static void fuzzerInitialize(String[] args) {
        chosen = TARGETS.get(args[0]);
    }

    public static void fuzzerTestOneInput(byte[] bytes) {
        run(chosen, bytes);
    }

    static void run(Target target, byte[] bytes) {
        try {
            target.take(bytes);
        } catch (IOException | IllegalArgumentException e) {
            requireWords(e);
        }
    }

    /** The JDK's own message for a bad number names neither the field nor what is expected. */
    private static void requireWords(Exception e) {
        if (e instanceof NumberFormatException || Causes.of(e).startsWith("internal error")) {
            throw new AssertionError(e);
        }
    }

    private static void lines(byte[] bytes, Consumer<String> parser) {
        try {
            new TextLines(new ByteArrayInputStream(bytes))
                    .forEach(line -> run(any -> parser.accept(line), bytes), IGNORED);
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }

    /** What has been read must not be refused later. */
    private static void show(Report read) {
        try {
            Report report = new ProductCollector().collect(new SignatureChecker(Map.of()).check(read));
            JsonObject.parse(ReportWriter.line(report));
            PrintOptions print = new PrintOptions();
            print.format(report);
            print.explain = true;
            print.format(report);
            Checker checker = new Checker(Tolerances.DEFAULT, Optional.empty());
            checker.add(report);
            HtmlReport.of(checker.finish(), "");
        } catch (IllegalArgumentException e) {
            throw new AssertionError(e);
        }
    }

    /** The fuzzer cannot guess a parity, so its bytes are wrapped in a packet. */
    private static void payload(byte[] bytes) {
        byte[] packet = Bits.join(
                new byte[] {0x61}, Arrays.copyOf(bytes, Math.min(248, (bytes.length + 3) / 4 * 4)), new byte[3]);
        Crc24.append(packet);
        show(Report.of(Reception.builder(Packet.decode(packet).orElseThrow())
                .time(NOON)
                .build()));
    }

    /** Nor a checksum. */
    private static void gnss(byte[] bytes) throws IOException {
        readFixes(Pattern.compile("\\$([^$*\\r\\n]*)\\*")
                .matcher(new String(bytes, ISO_8859_1))
                .replaceAll(found -> Matcher.quoteReplacement(Nmea.sentence(found.group(1))))
                .getBytes(ISO_8859_1));
    }

    private static void ubx(byte[] bytes) throws IOException {
        byte[] frame = Bits.join(HexFormat.of().parseHex("b56201075c00"), Arrays.copyOf(bytes, 92), new byte[2]);
        for (int i = 2; i < 98; i++) {
            frame[98] += frame[i];
            frame[99] += frame[98];
        }
        readFixes(Bits.join(frame, bytes));
    }

    private static void readFixes(byte[] bytes) throws IOException {
        new GnssReader(Fix::toTraffic, Optional.empty()).read(new ByteArrayInputStream(bytes), (number, cause) -> {
            if (cause.startsWith("For input string")) {
                throw new AssertionError(cause);
            }
        });
    }

    private static void uplink(ForeignTarget target) {
        new Uplinker(new Uplinker.Settings(Address.ogn(1), new Position(47, 8)), new Random(1))
                .onTarget(target, new Moment(NOON, Duration.ZERO));
    }

    private static void sigmf(byte[] bytes) throws IOException {
        Path folder = Files.createDirectories(Path.of("target/fuzz-sigmf"));
        Files.write(folder.resolve("x.sigmf-data"), new byte[64]);
        drain(Recordings.open(Files.write(folder.resolve("x.sigmf-meta"), bytes), RecordingInfo.NOTHING));
    }

    private static void drain(SampleSource source) throws IOException {
        try (source) {
            source.read(new float[64]);
            source.start()
                    .ifPresent(start -> Timebase.startingAt(start).timeAt(1).ifPresent(Times::format));
        }
    }
}
