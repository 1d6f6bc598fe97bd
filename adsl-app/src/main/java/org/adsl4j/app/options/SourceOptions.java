package org.adsl4j.app.options;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.adsl4j.app.console.Console;
import org.adsl4j.app.console.StreamNotices;
import org.adsl4j.app.console.UsageException;
import org.adsl4j.node.access.Band;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.radio.device.RadioSettings;
import org.adsl4j.station.io.Input;
import org.adsl4j.station.io.SourceName;
import org.adsl4j.station.io.SourceName.Kind;
import org.adsl4j.station.source.Playback;
import org.adsl4j.station.source.SampleWatcher;
import org.adsl4j.station.source.Sources;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the commands that take samples or packets. */
public final class SourceOptions {
    public static final String SOURCES =
            "A recording, a packet log, - for standard input, rtlsdr[:SERIAL or INDEX], rtl_tcp://HOST[:PORT], soapy:ARGS, sx1262:BOARD, ogn-rf://HOST[:PORT] or mqtt[s]://HOST[/TOPIC].";
    public static final String TRAFFIC =
            "Any source of adsl rx; a file of SBS or OGN APRS lines; sbs://HOST[:PORT]; aprs://HOST:PORT; ogn-decode://HOST[:PORT]; or readsb's aircraft.json as a file or URL.";

    private static final Pattern TEXT_FILE =
            Pattern.compile("(?i).*\\.(jsonl|ndjson|json|txt|hex|log|sbs|aprs)(\\.gz)?");

    @Mixin
    public TuningOptions tuning = new TuningOptions();

    @Option(
            names = "--station",
            paramLabel = "LAT,LON[,ALT]",
            description = "Where the antenna is; ALT in metres above the ellipsoid.")
    @Nullable
    public Site station;

    @Option(names = "--start", paramLabel = "TIME", description = "The UTC time of a recording's first sample.")
    @Nullable
    public Instant start;

    @Option(names = "--realtime", description = "Play recordings and logs at their own pace.")
    public boolean realTime;

    @Option(names = "--swap-iq", description = "The samples have Q before I.")
    boolean swapsIq;

    @Option(
            names = "--gain",
            paramLabel = "DB",
            description = "A radio's gain, or auto. Default: auto, which follows the noise.")
    String gain = "auto";

    @Option(
            names = "--ppm",
            paramLabel = "PPM",
            description = "How fast the radio's crystal runs. The closing summary and the page suggest a value.")
    public double ppm;

    @Option(names = "--bias-tee", description = "Power an amplifier through the antenna's cable.")
    boolean biasTee;

    @Option(
            names = "--listen-on",
            paramLabel = "M|LDR|HDR",
            description = "Where a radio chip, which hears one channel at a time, listens for aircraft. Default: M.")
    public Band chipBand = Band.M;

    @Option(names = "--mqtt-ca", paramLabel = "FILE", description = "Trust these PEM certificates for mqtts.")
    @Nullable
    public Path authority;

    private Optional<Input> certificates = Optional.empty();

    /** One input for all brokers, as a pipe can be opened only once. */
    public synchronized Optional<Input> authority(Console console) {
        certificates =
                certificates.or(() -> Optional.ofNullable(authority).map(file -> console.input(file.toString())));
        return certificates;
    }

    public Optional<Position> position() {
        return Optional.ofNullable(station).map(Site::position);
    }

    public static boolean isSecureBroker(String name) {
        return name.matches("(?i)mqtts://.*");
    }

    /** Whether {@code --start} may have to date it. */
    public static boolean mayLackDate(String name) {
        return isAny(List.of(name), Kind.FILE, Kind.STANDARD_STREAM, Kind.TCP);
    }

    /** Whether any may give samples. What a pipe or a file without a telling name holds shows only once it is read. */
    public boolean mayHaveSamples(List<String> names) {
        return isAny(names, Kind.RTLSDR, Kind.RTL_TCP, Kind.SOAPY, Kind.OGN_RF) || mayHaveRecording(names);
    }

    /** {@code hasChip} is for a chip that is not among the names. */
    public void findUnused(UnusedOptions unused, List<String> names, boolean hasChip) {
        boolean hasSdr = isAny(names, Kind.RTLSDR, Kind.RTL_TCP, Kind.SOAPY);
        boolean anyChip = hasChip || isAny(names, Kind.SX1262);
        unused.without("a dongle or another SDR", hasSdr, "--gain", "--bias-tee");
        unused.without("an SDR or a recording", hasSdr || mayHaveRecording(names), "--rate", "--center");
        unused.without("a recording", mayHaveRecording(names), "--format");
        unused.without("a source of samples", mayHaveSamples(names), "--swap-iq", "--record", "--record-limit");
        unused.without("a radio or a recording", anyChip || mayHaveSamples(names), "--ppm");
        unused.without("a radio chip", anyChip, "--listen-on");
        unused.without("a file that lacks its date", names.stream().anyMatch(SourceOptions::mayLackDate), "--start");
        unused.without("a file to play", isAny(names, Kind.FILE, Kind.STANDARD_STREAM), "--realtime");
    }

    private boolean mayHaveRecording(List<String> names) {
        return names.stream()
                .anyMatch(name -> isAny(List.of(name), Kind.FILE, Kind.STANDARD_STREAM)
                        && (tuning.format != null || !TEXT_FILE.matcher(name).matches()));
    }

    private static boolean isAny(List<String> names, Kind... kinds) {
        return names.stream().map(name -> SourceName.of(name).kind()).anyMatch(List.of(kinds)::contains);
    }

    /** Makes sources as the options say. */
    public Sources sources(Console console, List<String> names) {
        Sources sources = new Sources()
                .withStandardInput(console.standardInput())
                .withRecordingInfo(tuning.given(Optional.ofNullable(start)))
                .withPlayback(realTime ? Playback.AT_ITS_OWN_PACE : Playback.AS_FAST_AS_POSSIBLE)
                .withRecordedPpm(ppm)
                .withChipOn(chipBand)
                .withWatcher(new StreamNotices(console, StreamNotices.Tunings.PARTIAL, SampleWatcher.NONE));
        sources = names.stream().anyMatch(Sources::isRadio) ? sources.withRadio(radio()) : sources;
        sources = swapsIq ? sources.withSwappedIq() : sources;
        sources = authority(console).map(sources::withAuthority).orElse(sources);
        return station != null ? sources.withAntennaAt(station.position()) : sources;
    }

    private RadioSettings radio() {
        try {
            return new RadioSettings(
                    tuning.chosen("").tuning(),
                    gain.equalsIgnoreCase("auto") ? OptionalDouble.empty() : OptionalDouble.of(Converters.number(gain)),
                    ppm,
                    biasTee);
        } catch (IllegalArgumentException e) {
            throw new UsageException("--gain, --rate: " + e.getMessage());
        }
    }
}
