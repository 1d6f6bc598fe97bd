package org.adsl4j.app.uplink;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.adsl4j.app.console.Console;
import org.adsl4j.app.options.SourceOptions;
import org.adsl4j.formats.aprs.AprsReader;
import org.adsl4j.formats.aprs.AprsWriter;
import org.adsl4j.formats.json.JsonObject;
import org.adsl4j.formats.json.PacketLine;
import org.adsl4j.formats.readsb.AircraftJsonReader;
import org.adsl4j.formats.recording.RecordingWriter;
import org.adsl4j.formats.recording.Recordings;
import org.adsl4j.formats.sbs.SbsReader;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.formats.text.TextLines;
import org.adsl4j.formats.weather.Dump978Line;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.node.traffic.SignatureChecker;
import org.adsl4j.node.uplink.ForeignTarget;
import org.adsl4j.node.uplink.Uplinker;
import org.adsl4j.protocol.Decoded;
import org.adsl4j.protocol.fisb.Apdu;
import org.adsl4j.protocol.fisb.Reassembler;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.station.Destination;
import org.adsl4j.station.SourceGroup;
import org.adsl4j.station.Station;
import org.adsl4j.station.internal.io.Retry;
import org.adsl4j.station.io.Endpoint;
import org.adsl4j.station.io.Stop;
import org.adsl4j.station.mqtt.Broker;
import org.adsl4j.station.source.Sources;

/** Opens the sources of {@code adsl uplink}, and turns what they give into items for the uplinker. */
final class UplinkInputs {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final int APRS_RADIUS_KM = 100;

    private final Console console;
    private final SourceOptions receiving;
    private final SignatureChecker signatures;
    private final boolean isLive;
    private final Instant today;
    private final Reassembler fisb = new Reassembler();

    /** Something for the uplinker, and when it was heard, if it says. */
    record Item(Optional<Instant> time, Action action) {}

    /** {@code shift} moves a replay's times to the present. */
    interface Action {
        void apply(Uplinker uplinker, Moment now, Duration shift);
    }

    /** Runs to its end, or until the program stops. */
    interface Reader {
        void read(Consumer<Item> items) throws IOException;
    }

    UplinkInputs(Console console, SourceOptions receiving, SignatureChecker signatures, boolean isLive) {
        this.signatures = signatures;
        this.console = console;
        this.receiving = receiving;
        this.isLive = isLive;
        today = Objects.requireNonNullElseGet(receiving.start, Instant::now);
    }

    static boolean isNetworkOrRadio(String name) {
        return name.contains("://") || Sources.isRadio(name);
    }

    /** A file that another program keeps up to date is no replay. */
    static boolean isReplay(String name) {
        return !isNetworkOrRadio(name) && !name.equals(Console.STANDARD_STREAM) && !isAircraftJson(name);
    }

    long incompleteProducts() {
        synchronized (fisb) {
            return fisb.incomplete();
        }
    }

    Reader traffic(String name) {
        if (isAircraftJson(name)) {
            return items -> pollAircraftJson(name, items);
        }
        if (Sources.isRadio(name)
                || Broker.isUrl(name)
                || RecordingWriter.suits(name)
                || name.matches("(?i).*\\.(wav|sdriq|raw)")) {
            return items -> {
                Destination uplink = (report, pace) -> items.accept(itemOf(report, name));
                console.stop()
                        .await(new SourceGroup(uplink, console.stop(), console)
                                .start(receiving.sources(console, List.of(name)).named(name)));
            };
        }
        SbsReader sbs = new SbsReader();
        // APRS has only the time of day. A file begins on the day of --start, and then follows its own lines.
        AtomicReference<Instant> latest = new AtomicReference<>(
                receiving.start == null
                        ? today
                        : today.truncatedTo(ChronoUnit.DAYS).plus(Duration.ofHours(12)));
        return items -> readLines(name, line -> {
            if (SbsReader.looksLike(line)) {
                sbs.accept(line, isNetworkOrRadio(name) ? Optional.of(Instant.now()) : Optional.empty())
                        .map(UplinkInputs::itemOf)
                        .ifPresent(items);
            } else if (AprsReader.looksLike(line)) {
                AprsReader.read(line, isLive ? Instant.now() : requireNonNull(latest.get()))
                        .ifPresent(target -> {
                            latest.set(target.fix().time());
                            items.accept(itemOf(target));
                        });
            } else {
                items.accept(itemOf(PacketLine.parse(line), name));
            }
        });
    }

    /** From a file everything is sent; live, a newer product takes the place of one that still waits. */
    Reader fisb(String name) {
        return items -> readLines(name, text -> {
            Dump978Line line = Dump978Line.parse(text);
            for (Decoded<Apdu> apdu : line.apdus()) {
                Optional<Apdu> whole;
                synchronized (fisb) {
                    whole = apdu.toOptional()
                            .flatMap(read ->
                                    fisb.accept(name, read, line.time().orElse(isLive ? Instant.now() : today)));
                }
                whole.ifPresent(product -> items.accept(new Item(
                        line.time(),
                        (uplinker, now, shift) -> uplinker.weather().offer(product, isLive, now))));
            }
            line.apdus().forEach(Decoded::orElseThrow);
        });
    }

    private void readLines(String name, Consumer<String> handler) throws IOException {
        TextLines.Complaints complaints = console.complaintsAbout(name);
        if (!isNetworkOrRadio(name)) {
            try (InputStream in = console.open(name)) {
                console.stop().whileOpen(in, () -> new TextLines(in).forEach(handler, complaints));
            }
            return;
        }
        if (!name.matches("(?i)(tcp|sbs|aprs)://.*")) {
            throw new BadInputException(
                    "a source on the network begins with sbs://, aprs://, tcp://, http:// or mqtt://");
        }
        boolean isAprs = name.regionMatches(true, 0, "aprs", 0, 4);
        Endpoint server = Endpoint.parse(
                name.substring(name.indexOf("://") + 3),
                name.regionMatches(true, 0, "sbs", 0, 3) ? OptionalInt.of(30_003) : OptionalInt.empty());
        Retry.forever(name, console.stop(), console::tell, () -> true, opened -> {
            try (Socket socket = server.connect(PATIENCE)) {
                if (isAprs) {
                    Position home = receiving.position().orElseThrow();
                    socket.getOutputStream()
                            .write(String.format(
                                            Locale.ROOT,
                                            "%s filter r/%.2f/%.2f/%d\r\n",
                                            AprsWriter.login("ADSL4J", -1, Station.version()),
                                            home.latitudeDegrees(),
                                            home.longitudeDegrees(),
                                            APRS_RADIUS_KM)
                                    .getBytes(US_ASCII));
                }
                opened.run();
                console.stop()
                        .whileOpen(socket, () -> new TextLines(socket.getInputStream()).forEach(handler, complaints));
            }
        });
    }

    private void pollAircraftJson(String name, Consumer<Item> items) throws IOException {
        TextLines.Complaints complaints = console.complaintsAbout(name);
        Stop.Work once = () -> {
            try (InputStream in = Recordings.decompressed(name.contains("://") ? fetch(name) : console.open(name))) {
                JsonObject file = JsonObject.parseWithout("", TextLines.readerOf(in), 2 * JsonObject.MAX_KEPT_LENGTH);
                List<ForeignTarget> targets = AircraftJsonReader.read(file, complaints);
                items.accept(new Item(
                        Optional.of(AircraftJsonReader.nowOf(file)),
                        (uplinker, now, shift) -> targets.forEach(target -> uplinker.onTarget(target, now))));
            } catch (BadInputException e) {
                throw new IOException(e.getMessage(), e);
            }
        };
        if (!isLive) {
            once.run();
            return;
        }
        Retry.forever(name, console.stop(), console::tell, () -> true, opened -> {
            do {
                once.run();
                opened.run();
            } while (console.stop().sleep(Duration.ofMillis(500)));
        });
    }

    private static InputStream fetch(String url) throws IOException {
        java.net.URLConnection connection = URI.create(url).toURL().openConnection();
        Optional.ofNullable(URI.create(url).getUserInfo())
                .ifPresent(login -> connection.setRequestProperty(
                        "Authorization", "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8))));
        connection.setConnectTimeout(5000);
        connection.setReadTimeout(5000);
        return connection.getInputStream();
    }

    private static boolean isAircraftJson(String name) {
        if (isNetworkOrRadio(name) || !new File(name).isFile()) {
            return name.matches("(?i)https?://.*");
        }
        try (InputStream in = Recordings.decompressed(Files.newInputStream(Path.of(name)))) {
            return TextLines.readAll(new ByteArrayInputStream(in.readNBytes(200)), 200)
                    .matches("(?s)\\s*\\{.*\"(now|aircraft)\".*");
        } catch (IOException reportedWhenItIsRead) {
            return false;
        }
    }

    private static Item itemOf(ForeignTarget target) {
        Fix fix = target.fix();
        return new Item(
                Optional.of(fix.time()),
                (uplinker, now, shift) -> uplinker.onTarget(
                        new ForeignTarget(
                                target.address(),
                                fix.movedTo(fix.time().plus(shift), fix.position())
                                        .build(),
                                target.traffic(),
                                target.system()),
                        now));
    }

    private Item itemOf(Report unchecked, String source) {
        Report report = signatures.check(unchecked);
        Optional<Instant> heard = report.reception().time();
        if (heard.isEmpty() && !(isLive && !isReplay(source))) {
            throw new BadInputException(
                    "a packet without its time of reception cannot be uplinked, as its age is unknown; hex has none, and samples need --start");
        }
        boolean isPhantom = isLive && report.isReplay() && !isReplay(source);
        return new Item(heard, (uplinker, now, shift) -> {
            if (!isPhantom) {
                uplinker.onReport(
                        report.withReception(report.reception().toBuilder()
                                .time(heard.map(time -> time.plus(shift)).orElse(now.utc()))
                                .build()),
                        now);
            }
        });
    }
}
