package org.adsl4j.app.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.adsl4j.app.io.Causes;
import org.adsl4j.app.io.Endpoint;
import org.adsl4j.app.io.FirstBytes;
import org.adsl4j.app.io.Pacer;
import org.adsl4j.app.io.Retry;
import org.adsl4j.app.io.Stop;
import org.adsl4j.app.mqtt.Broker;
import org.adsl4j.app.mqtt.MqttSource;
import org.adsl4j.app.station.Advice;
import org.adsl4j.app.station.SamplePump;
import org.adsl4j.app.station.SourceMonitor;
import org.adsl4j.app.station.Station;
import org.adsl4j.formats.json.PacketLine;
import org.adsl4j.formats.recording.RecordingInfo;
import org.adsl4j.formats.recording.RecordingName;
import org.adsl4j.formats.recording.RecordingWriter;
import org.adsl4j.formats.recording.Recordings;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.formats.text.TextLines;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.radio.device.RadioSettings;
import org.adsl4j.radio.device.RtlSdr;
import org.adsl4j.radio.device.RtlTcp;
import org.adsl4j.radio.device.SoapyDevice;
import org.adsl4j.radio.iq.Corrected;
import org.adsl4j.radio.iq.SampleSource;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.radio.receive.Timebase;

/** Opens sources by their names, and runs them into a station. */
final class Sources {
    static final String DONGLE = "rtlsdr";

    private static final int SNIFFED_BYTES = 64;

    private final Console console;
    private final SourceOptions options;
    private final Station station;
    private final boolean isTalkative;
    private Predicate<String> explainer = line -> false;
    private Function<Tuning, SamplePump.Observer> tap = tuning -> (iq, count, seconds) -> {};

    Sources(Console console, SourceOptions options, Station station, boolean isTalkative) {
        this.console = console;
        this.options = options;
        this.station = station;
        this.isTalkative = isTalkative;
    }

    /** Has the samples of each source shown to an observer too. */
    Sources tapped(Function<Tuning, SamplePump.Observer> observers) {
        tap = observers;
        return this;
    }

    static boolean isRadio(String name) {
        return name.matches("(?i)rtlsdr(:.*)?|rtl_?tcp://.*|soapy:.*");
    }

    static boolean isFile(String name) {
        return !isRadio(name) && !Broker.isUrl(name) && !name.equals(Console.STANDARD_STREAM);
    }

    /** Files are read one after another, unless they are paced; all else runs side by side. Returns when all have ended. */
    void run(List<String> names) {
        List<Runnable> files = new ArrayList<>();
        List<CompletableFuture<Void>> running = new ArrayList<>();
        for (String name : names.stream().distinct().toList()) {
            if (isFile(name) && !options.realTime) {
                files.add(() -> runOne(name));
            } else {
                running.add(CompletableFuture.runAsync(() -> runOne(name), task -> Stop.background("source", task)));
            }
        }
        files.forEach(Runnable::run);
        console.stop().await(CompletableFuture.allOf(running.toArray(CompletableFuture<?>[]::new)));
    }

    private void runOne(String name) {
        String shown = Broker.isUrl(name) ? "the broker" : Console.nameOf(name);
        try {
            if (Broker.isUrl(name)) {
                Broker broker = new Broker(name, Optional.ofNullable(options.authority));
                TextLines.Complaints complaints = console.complaintsAbout(broker.toString());
                keepOpen(
                        broker.toString(),
                        false,
                        (monitor, opened) -> MqttSource.read(
                                broker,
                                console.stop(),
                                () -> {
                                    monitor.setState(SourceMonitor.State.RUNNING);
                                    opened.run();
                                },
                                report -> station.accept(report, false),
                                complaints));
            } else if (isRadio(name)) {
                keepOpen(name, true, (monitor, opened) -> receiveRadio(name, monitor, opened));
            } else {
                SourceMonitor monitor = station.addSource(shown);
                readStream(name, monitor);
                monitor.setState(SourceMonitor.State.ENDED);
            }
        } catch (IOException | IllegalArgumentException e) {
            console.fault(Causes.of(shown, e));
        }
    }

    private interface Connection {
        void run(SourceMonitor monitor, Runnable opened) throws IOException;
    }

    private void keepOpen(String name, boolean mustOpen, Connection connection) throws IOException {
        SourceMonitor monitor = station.addSource(name);
        Retry.forever(name, console.stop(), console::tell, mustOpen, opened -> {
            try {
                connection.run(monitor, opened);
            } finally {
                monitor.setState(SourceMonitor.State.DOWN);
            }
        });
    }

    private void receiveRadio(String name, SourceMonitor monitor, Runnable opened) throws IOException {
        String rest = name.replaceFirst("^[^:]*(://|:|$)", "");
        RadioSettings settings = options.radio();
        try (SampleSource radio = name.matches("(?i)soapy:.*")
                ? new SoapyDevice(rest, settings)
                : name.matches("(?i)rtlsdr.*")
                        ? RtlSdr.open(rest.isEmpty() ? Optional.empty() : Optional.of(rest), settings)
                        : RtlTcp.open(
                                Endpoint.parse(rest, OptionalInt.of(RtlTcp.PORT))
                                        .connect(Duration.ofSeconds(3)),
                                settings)) {
            opened.run();
            if (receive(radio, SamplePump.Kind.RADIO, monitor) == 0
                    && console.stop().isRequested()) {
                console.tell(name + ": nothing was heard"
                        + proofByFlarm(monitor)
                                .map(proof -> ". " + proof)
                                .orElse("; with --web, the Station view shows the band, the noise and clipping"));
            }
        }
    }

    private void readStream(String name, SourceMonitor monitor) throws IOException {
        RecordingInfo given = options.tuning.given(Optional.ofNullable(options.start));
        boolean isPipe = !isFile(name) || (Files.exists(Path.of(name)) && !Files.isRegularFile(Path.of(name)));
        SamplePump.Kind kind = options.realTime
                ? SamplePump.Kind.PACED_RECORDING
                : isPipe ? SamplePump.Kind.PIPE : SamplePump.Kind.RECORDING;
        try (InputStream in = Recordings.decompressed(console.open(name))) {
            if (isPacketLog(name, in)) {
                monitor.setState(SourceMonitor.State.RUNNING);
                console.stop().whileOpen(in, () -> readLog(name, in));
                return;
            }

            Silence.Opener again = info -> Recordings.open(Path.of(name), info);
            RecordingInfo known = isPipe ? given.or(RecordingName.parse(name)) : given;
            FirstBytes pipe = new FirstBytes(in);
            try (SampleSource source = isPipe ? Recordings.open(pipe, known) : again.open(known)) {
                Silence silence = new Silence(
                        isPipe ? info -> Recordings.open(pipe.again(), info) : again,
                        known,
                        options.swapsIq,
                        options.ppm);
                if (receive(source, kind, monitor) == 0) {
                    Optional<String> proof = proofByFlarm(monitor);
                    console.tell(monitor.name() + ": nothing was heard. "
                            + (proof.isPresent() ? proof.get() : silence.explain()));
                } else {
                    silence.suspectFormat().ifPresent(hint -> console.tell(monitor.name() + ": " + hint));
                }
            }
        }
    }

    private static Optional<String> proofByFlarm(SourceMonitor monitor) {
        return monitor.survey().flatMap(survey -> Advice.proofByFlarm(survey, Double.POSITIVE_INFINITY));
    }

    private boolean isPacketLog(String name, InputStream in) throws IOException {
        if (options.tuning.format != null || RecordingWriter.suits(name.replaceFirst("(?i)\\.gz$", ""))) {
            return false;
        }
        return name.matches("(?i).*\\.(jsonl|ndjson|json|txt|hex|log)(\\.gz)?")
                || (options.tuning.rateHz == null && TextLines.looksLikeText(Recordings.peek(in, SNIFFED_BYTES)));
    }

    /** Offers each line of a log to a handler first, which returns whether it has dealt with it. */
    Sources explaining(Predicate<String> handler) {
        explainer = handler;
        return this;
    }

    private void readLog(String name, InputStream in) throws IOException {
        Pacer pacer = new Pacer(console.stop());
        new TextLines(in)
                .forEach(
                        line -> {
                            if (explainer.test(line)) {
                                return;
                            }
                            Report report = dated(PacketLine.parse(line)).asReplay();
                            Reception reception = report.reception();
                            if (options.realTime) {
                                reception
                                        .time()
                                        .map(time -> Moment.secondsBetween(Instant.EPOCH, time))
                                        .or(() -> reception.offsetSeconds().stream()
                                                .boxed()
                                                .findAny())
                                        .ifPresent(pacer::awaitTurn);
                            }
                            station.accept(report, !options.realTime);
                        },
                        console.complaintsAbout(name));
    }

    private Report dated(Report report) {
        Reception reception = report.reception();
        return options.start == null
                        || reception.offsetSeconds().isEmpty()
                        || Math.abs(reception.offsetSeconds().getAsDouble()) > 1e9
                ? report
                : report.withReception(reception.toBuilder()
                        .time(Timebase.startingAt(options.start)
                                .timeAt(reception.offsetSeconds().getAsDouble())
                                .orElseThrow())
                        .build());
    }

    private long receive(SampleSource opened, SamplePump.Kind kind, SourceMonitor monitor) throws IOException {
        SampleSource source = Corrected.of(opened, options.swapsIq, kind == SamplePump.Kind.RADIO ? 0 : options.ppm);
        Tuning band = source.tuning();
        if (band.channels().isEmpty()) {
            throw new BadInputException("no ADS-L channel (868.2, 868.4 or 869.525 MHz) lies within " + band
                    + "; if that is not what it holds, give --center and --rate");
        }
        if (isTalkative || band.channels().size() < Channel.values().length) {
            console.tell(monitor.name() + ": " + band + ", which covers "
                    + band.channels().stream().map(Channel::name).collect(Collectors.joining(", ")));
        }
        SamplePump.Observer observer = tap.apply(band);
        try (Progress progress =
                new Progress(console, monitor.name(), source.length().orElse(0) / band.sampleRateHz())) {
            return new SamplePump(station, monitor, console.stop(), console::tell)
                    .run(source, kind, options.position(), (iq, count, seconds) -> {
                        observer.samples(iq, count, seconds);
                        progress.reached(seconds);
                    });
        }
    }
}
