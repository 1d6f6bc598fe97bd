package org.adsl4j.station.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.adsl4j.formats.json.LogEntry;
import org.adsl4j.formats.recording.RecordingInfo;
import org.adsl4j.formats.recording.Recordings;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.node.access.Band;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.radio.device.RadioSettings;
import org.adsl4j.radio.iq.SampleSource;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.station.Source;
import org.adsl4j.station.SourceGroup;
import org.adsl4j.station.SourceMonitor;
import org.adsl4j.station.io.Input;
import org.adsl4j.station.io.SourceName;
import org.adsl4j.station.io.SourceName.Kind;
import org.adsl4j.station.mqtt.Broker;
import org.adsl4j.station.mqtt.MqttSource;
import org.adsl4j.station.record.Recorder;

/** Makes sources from their names, as {@code adsl rx} takes them. It is immutable: each setting gives a changed copy. */
public final class Sources {
    /** The first RTL-SDR dongle. */
    public static final String DONGLE = "rtlsdr";

    RecordingInfo given = new RecordingInfo(Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());
    RadioSettings radio = new RadioSettings(Tuning.ALL_CHANNELS, OptionalDouble.empty(), 0, false);
    Playback playback = Playback.AS_FAST_AS_POSSIBLE;
    boolean swapsIq;
    boolean predicts = true;
    double ppm;
    Optional<Position> antenna = Optional.empty();
    Optional<Recorder> recorder = Optional.empty();
    SampleWatcher watcher = SampleWatcher.NONE;
    Predicate<String> lineHandler = line -> false;
    Predicate<LogEntry> entryHandler = entry -> false;
    private Band chipBand = Band.M;
    private Optional<Input> authority = Optional.empty();
    private Function<Broker, Source> subscriber = MqttSource::new;
    private InputStream standardInput = System.in;

    /** Whether it gives what an antenna hears, as that comes. */
    public static boolean isRadio(String name) {
        return SourceName.of(name).isRadio();
    }

    public static boolean isOgnRf(String name) {
        return SourceName.of(name).kind() == Kind.OGN_RF;
    }

    /** Whether it is a file that another program keeps up to date, and so is no replay. */
    public static boolean isAircraftJson(String name) {
        return AircraftJsonSource.suits(Input.named(name, InputStream.nullInputStream()));
    }

    public static boolean isFile(String name) {
        return !SourceName.of(name).isRadioOrBroker() && !name.equals(Input.STANDARD);
    }

    /**
     * A recording, a packet log, {@code -} for standard input, {@code rtlsdr[:SERIAL]}, {@code rtl_tcp://HOST[:PORT]}, {@code
     * soapy:ARGS}, {@code sx1262:BOARD}, {@code ogn-rf://HOST[:PORT]} or {@code mqtt[s]://HOST[/TOPIC]}. Nothing is opened until the source runs.
     */
    public Source named(String name) {
        Input input = Input.named(name, standardInput);
        SourceName source = input.source();
        return switch (source.kind()) {
            case MQTT -> broker(input);
            case SX1262 -> ChipSource.opening(source, radio.ppm(), chipBand);
            case OGN_RF -> new OgnRfSource(source, this);
            case OGN_DECODE, SBS, APRS, HTTP ->
                Source.of(source.toString(), intake -> {
                    throw new BadInputException(
                            "it gives other systems' targets, not ADS-L packets; name it with --traffic");
                });
            default -> source.isRadio() ? new RadioSource(source, this) : new StreamSource(input, this);
        };
    }

    private Source broker(Input input) {
        try {
            return subscriber.apply(Broker.at(input.name(), authority));
        } catch (IOException | BadInputException e) {
            // It fails when it runs, so that the other sources are not lost with it.
            return Source.of(input.source().toString(), intake -> {
                throw e;
            });
        }
    }

    /**
     * A source of other systems' targets: SBS or OGN APRS lines from a file, {@code sbs://}, {@code aprs://} or {@code tcp://},
     * the console at {@code ogn-decode://HOST[:PORT]}, or readsb's {@code aircraft.json}. Any name of {@link #named} is taken too.
     */
    public Source traffic(String name) {
        Input input = Input.named(name, standardInput);
        if (input.source().isRadioOrBroker()) {
            return named(name);
        } else if (input.source().isUrl()) {
            return input.source().kind() == Kind.HTTP
                    ? new AircraftJsonSource(input, playback)
                    : new TrafficLines(input, this);
        }
        return Source.of(input.toString(), intake -> {
            intake.monitor().setState(SourceMonitor.State.RUNNING);
            trafficIn(input).run(intake);
        });
    }

    private Source trafficIn(Input input) throws IOException {
        byte[] start = input.start();
        if (Recordings.isOne(input.name(), start)) {
            return new StreamSource(input, this);
        }
        return AircraftJsonSource.begins(start)
                ? new AircraftJsonSource(input, playback)
                : new TrafficLines(input, this);
    }

    /** Starts the named sources. Files are read one after another, unless they are played at their own pace. */
    public CompletableFuture<Void> start(List<String> names, SourceGroup group) {
        return start(names, List.of(), group);
    }

    /** The same, beside sources that have been made already. */
    public CompletableFuture<Void> start(List<String> names, List<Source> others, SourceGroup group) {
        List<Source> sideBySide = new ArrayList<>(others);
        List<Source> inTurn = new ArrayList<>();
        for (String name : new LinkedHashSet<>(names)) {
            (isFile(name) && playback == Playback.AS_FAST_AS_POSSIBLE ? inTurn : sideBySide).add(named(name));
        }
        return group.start(sideBySide, inTurn);
    }

    /** Samples that a program makes, such as a simulation's. They are played at their own pace, and count as a replay. */
    public Source playing(String name, SampleSource samples) {
        return Source.of(name, intake -> new SamplePump(intake, this, SamplePump.Kind.PACED_RECORDING).run(samples));
    }

    /** What is known of recordings. It overrides what they say of themselves. */
    public Sources withRecordingInfo(RecordingInfo info) {
        return with(copy -> copy.given = info);
    }

    /** By default a radio covers all channels, and its gain follows the noise. */
    public Sources withRadio(RadioSettings settings) {
        return with(copy -> copy.radio = settings);
    }

    /** A radio chip has one receiver. By default it listens for aircraft on the M band. */
    public Sources withChipOn(Band band) {
        return with(copy -> copy.chipBand = band);
    }

    public Sources withPlayback(Playback speed) {
        return with(copy -> copy.playback = speed);
    }

    /** For samples that have Q before I. */
    public Sources withSwappedIq() {
        return with(copy -> copy.swapsIq = true);
    }

    /** Each packet is heard by itself alone, without the help of its sender's earlier ones. */
    public Sources withoutPrediction() {
        return with(copy -> copy.predicts = false);
    }

    /** How fast the crystal ran in the radio that made the recordings. */
    public Sources withRecordedPpm(double error) {
        return with(copy -> copy.ppm = error);
    }

    /** The receiver repairs more packets when it knows where it is. */
    public Sources withAntennaAt(Position position) {
        return with(copy -> copy.antenna = Optional.of(position));
    }

    /** Every source of samples gives it excerpts. The caller closes it. */
    public Sources withRecorder(Recorder excerpts) {
        return with(copy -> copy.recorder = Optional.of(excerpts));
    }

    public Sources withWatcher(SampleWatcher samples) {
        return with(copy -> copy.watcher = samples);
    }

    /** Each line of a log is offered to the handler first, which returns whether it has dealt with it. */
    public Sources withLineHandler(Predicate<String> handler) {
        return with(copy -> copy.lineHandler = handler);
    }

    /**
     * The same for what each line holds, be it a packet, bytes that make none, or nothing that can be read. Only the title and
     * the messages of a serial log are not offered. What the handler leaves is delivered, or reported as a bad line.
     */
    public Sources withEntryHandler(Predicate<LogEntry> handler) {
        return with(copy -> copy.entryHandler = handler);
    }

    /** A file of PEM certificates that {@code mqtts} trusts instead of the system's. */
    public Sources withAuthority(Path certificates) {
        return withAuthority(Input.named(certificates.toString(), standardInput));
    }

    /** The same from any input. */
    public Sources withAuthority(Input certificates) {
        return with(copy -> copy.authority = Optional.of(certificates));
    }

    /** A broker keeps the messages for a hub of this name while it is away. In the folder it notes which it has had. */
    public Sources withHubName(String name, Path stateFolder) {
        return with(copy -> copy.subscriber = broker -> new MqttSource(broker, name, stateFolder));
    }

    public Sources withStandardInput(InputStream in) {
        return with(copy -> copy.standardInput = in);
    }

    private Sources with(Consumer<Sources> change) {
        Sources copy = new Sources();
        copy.given = given;
        copy.radio = radio;
        copy.playback = playback;
        copy.swapsIq = swapsIq;
        copy.predicts = predicts;
        copy.ppm = ppm;
        copy.antenna = antenna;
        copy.recorder = recorder;
        copy.watcher = watcher;
        copy.lineHandler = lineHandler;
        copy.entryHandler = entryHandler;
        copy.authority = authority;
        copy.subscriber = subscriber;
        copy.chipBand = chipBand;
        copy.standardInput = standardInput;
        change.accept(copy);
        return copy;
    }
}
