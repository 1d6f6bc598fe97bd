package org.adsl4j.formats.json;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.adsl4j.formats.chip.Dump;
import org.adsl4j.formats.internal.HexRuns;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.formats.text.Hex;
import org.adsl4j.formats.text.LoggedLine;
import org.adsl4j.formats.text.Times;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.Decoded;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;

/** Reads a packet from one line of a log: JSON with {@code raw}, or hex with a logger's time and any words around it. */
public final class PacketLine {
    private static final Pattern COLOUR_OR_REMARK = Pattern.compile("\\e\\[[\\d;]*+m|/\\*.{0,200}?\\*/");
    private static final Pattern ONLY_HEX = Pattern.compile("[\\p{XDigit}xX\\h,:;\\[\\]{}\"'-]*+(#.*)?");

    private final LoggedLine logged;
    private final boolean isJson;

    /** The ways to tell the line's bytes from what surrounds them, the likeliest first. */
    private final List<String> runs = new ArrayList<>();

    private PacketLine(LoggedLine logged) {
        this.logged = logged;
        isJson = JsonObject.looksLike(logged.text());
        if (!isJson) {
            runs.addAll(HexRuns.in(beforeComment()));
            if (ONLY_HEX.matcher(logged.text()).matches()) {
                typed().filter(hex -> !runs.contains(hex)).ifPresent(runs::add);
            }
            if (runs.isEmpty()) {
                runs.addAll(HexRuns.in(logged.text()));
            }
        }
    }

    static PacketLine of(String line) {
        return new PacketLine(
                JsonObject.looksLike(line)
                        ? new LoggedLine("", line)
                        : LoggedLine.withStampAnywhere(
                                COLOUR_OR_REMARK.matcher(line).replaceAll(" ").strip()));
    }

    /** Takes a JSON object with {@code raw}, or hex in any of the forms of {@link #fromBytes}. */
    public static Report parse(String line) {
        return JsonObject.looksLike(line)
                ? ReportReader.read(JsonObject.parseOnly(ReportReader.KEYS, line))
                : parse(line, Instant.now());
    }

    /** The same, with a time near which a logger's time is taken if it lacks the date. */
    public static Report parse(String line, Instant near) {
        LogEntry entry = read(line, near);
        return entry.report().orElseThrow(() -> new BadInputException(entry.refusal()));
    }

    /** The same for a line that may be broken. It counts as the first. */
    public static LogEntry read(String line, Instant near) {
        return of(line).entry(1, near);
    }

    /** Takes a packet in any of the forms of {@link Dump}. */
    public static Reception fromBytes(byte[] bytes) {
        Decoded<Reception> reading = Dump.read(bytes);
        return reading.toOptional()
                .orElseThrow(() ->
                        new BadInputException(reading.fault().orElseThrow().toString()));
    }

    LoggedLine logged() {
        return logged;
    }

    boolean isOnlyWords() {
        return !isJson && runs.isEmpty();
    }

    boolean hasWords() {
        return !logged.stamp().isEmpty()
                || !(isJson || ONLY_HEX.matcher(logged.text()).matches());
    }

    LogEntry entry(long number, Instant near) {
        try {
            Optional<Instant> time = logged.time(near);
            if (isJson) {
                return ofJson(number, JsonObject.parseOnly(ReportReader.KEYS, logged.text()), time);
            }
            return (runs.isEmpty() ? List.of(beforeComment()) : runs)
                    .stream()
                            .map(run -> ofHex(number, Hex.parse(run), time))
                            .min(Comparator.comparingInt(PacketLine::shortfall))
                            .orElseThrow();
        } catch (IllegalArgumentException e) {
            return LogEntry.unreadable(number, String.valueOf(e.getMessage()));
        }
    }

    private LogEntry ofJson(long number, JsonObject json, Optional<Instant> loggersTime) {
        String hex = json.parsed("raw", raw -> HexFormat.of().formatHex(Hex.parse(raw)))
                .orElseThrow(JsonObject.missing("raw"));
        try {
            Report report = ReportReader.read(json);
            Report dated =
                    report.reception().time().isPresent() || logged.stamp().isEmpty()
                            ? report
                            : report.withReception(stamped(report.reception(), loggersTime));
            return new LogEntry(number, hex, dated.reception().time(), Optional.of(dated), "");
        } catch (IllegalArgumentException e) {
            // Only a packet that does not hold is broken. With any other fault it is the line that cannot be read.
            if (Packet.decode(Hex.parse(hex)).fault().isEmpty()) {
                throw e;
            }
            Optional<Instant> time = json.parsed("time", Times::parse).or(() -> loggersTime);
            return new LogEntry(number, hex, time, Optional.empty(), String.valueOf(e.getMessage()));
        }
    }

    private LogEntry ofHex(long number, byte[] bytes, Optional<Instant> time) {
        Decoded<Reception> reading = Dump.read(bytes);
        return new LogEntry(
                number,
                HexFormat.of().formatHex(bytes),
                time,
                reading.toOptional().map(reception -> Report.of(stamped(reception, time))),
                reading.fault().map(String::valueOf).orElse(""));
    }

    private Reception stamped(Reception reception, Optional<Instant> time) {
        Reception.Builder builder = reception.toBuilder();
        time.ifPresent(builder::time);
        logged.uptimeSeconds().ifPresent(builder::offsetSeconds);
        return builder.build();
    }

    /** What looks like a counter before a packet may be LDR's header, so the reading that knows its channel is best. */
    private static int shortfall(LogEntry entry) {
        return entry.report()
                .map(report -> (report.packet().message().fault().isPresent() ? 2 : 0)
                        + (report.reception().channel().isPresent() ? 0 : 1))
                .orElse(4);
    }

    /** A line of nothing but hex may mix its separators. */
    private Optional<String> typed() {
        try {
            return Optional.of(HexFormat.of().formatHex(Hex.parse(beforeComment())))
                    .filter(hex -> hex.length() >= HexRuns.FEWEST_DIGITS);
        } catch (BadInputException e) {
            return Optional.empty();
        }
    }

    private String beforeComment() {
        return logged.text().split("#", 2)[0];
    }
}
