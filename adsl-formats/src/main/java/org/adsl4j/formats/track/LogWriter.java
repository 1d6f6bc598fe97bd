package org.adsl4j.formats.track;

import java.time.Duration;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.adsl4j.formats.json.JsonOut;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.node.history.Airfield;
import org.adsl4j.node.history.Flight;
import org.adsl4j.node.history.Identity;
import org.adsl4j.node.history.Launch;
import org.adsl4j.node.history.LogEntry;
import org.adsl4j.protocol.payload.Emergency;

/** An airfield's log as JSON, and as CSV (RFC 4180) that a spreadsheet can open safely. */
public final class LogWriter {
    /** Without it, Excel reads UTF-8 as the system's code page. */
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);

    /** What a spreadsheet would run, or turn into a number, a date or a truth value. A plain integer looks the same as one. */
    private static final Pattern NOT_TAKEN_AS_TEXT = Pattern.compile(
            "(?iu)(?![1-9]\\d{0,8}$)(\\P{L}.*|true|false|(jan|feb|m[aä]r|apr|ma[yi]|jun|jul|aug|sep|o[ck]t|nov|de[cz])\\p{L}*[-/. ]*\\d[-/., \\d]*)");

    /** Where lists are separated by semicolons, a spreadsheet begins a cell after one, even within these quotes. */
    private static final Pattern FORMULA_AFTER_SEMICOLON = Pattern.compile(";(?=[\\s\\p{Z}\"]*[-=+@＝＋－＠])");

    private static final List<Column> COLUMNS = List.of(
            new Column(
                    "date",
                    entry -> Optional.of(TIME.format(entry.flight()
                                    .takeOff()
                                    .map(Flight.Event::time)
                                    .orElse(entry.flight().firstHeard()))
                            .substring(0, 10))),
            new Column("address", entry -> Optional.of(addressOf(entry.flight().aircraft()))),
            text("registration", entry -> entry.flight().aircraft().registration()),
            text("competition_number", entry -> entry.flight().aircraft().competitionNumber()),
            text("model", entry -> entry.flight().aircraft().model()),
            new Column(
                    "category",
                    entry -> Optional.of(entry.flight().aircraft().category().label())),
            text("take_off_airfield", entry -> entry.from().map(Airfield::name)),
            text("take_off_code", entry -> entry.from().flatMap(Airfield::code)),
            new Column("take_off_utc", entry -> entry.flight().takeOff().map(event -> TIME.format(event.time()))),
            text("landing_airfield", entry -> entry.to().map(Airfield::name)),
            text("landing_code", entry -> entry.to().flatMap(Airfield::code)),
            new Column("landing_utc", entry -> entry.flight().landing().map(event -> TIME.format(event.time()))),
            new Column("duration", entry -> entry.duration().map(LogWriter::clockOf)),
            new Column("launch", entry -> entry.launch().map(Launch::label)),
            new Column("tug_address", entry -> entry.tug().map(LogWriter::addressOf)),
            text("tug_registration", entry -> entry.tug().flatMap(Identity::registration)),
            new Column("inferred", entry -> inferredIn(entry.flight())),
            new Column(
                    "first_heard_utc",
                    entry -> Optional.of(TIME.format(entry.flight().firstHeard()))),
            new Column(
                    "last_heard_utc",
                    entry -> Optional.of(TIME.format(entry.flight().lastHeard()))),
            new Column(
                    "emergency",
                    entry -> Optional.of(entry.flight().emergency())
                            .filter(Emergency::isDeclared)
                            .map(Emergency::label)));

    private record Column(String name, Function<LogEntry, Optional<String>> cell) {}

    private LogWriter() {}

    /** To be written as UTF-8. */
    public static String csv(List<LogEntry> entries) {
        return Stream.concat(
                        Stream.of(line(Column::name)),
                        entries.stream()
                                .map(entry ->
                                        line(column -> column.cell.apply(entry).orElse(""))))
                .collect(Collectors.joining("", BYTE_ORDER_MARK, ""));
    }

    public static JsonOut writeEntry(JsonOut json, LogEntry entry) {
        return writeFlight(PastWriter.writeIdentity(json, entry.flight().aircraft()), entry);
    }

    /** The same without its aircraft. */
    public static JsonOut writeFlight(JsonOut json, LogEntry entry) {
        PastWriter.writeFlight(json, entry.flight())
                .number(
                        "duration_s",
                        entry.duration().map(time -> (double) time.toSeconds()).orElse(Double.NaN),
                        0)
                .text("launch", entry.launch().map(Launch::label));
        entry.from().ifPresent(field -> json.object("from", out -> writeAirfield(out, field)));
        entry.to().ifPresent(field -> json.object("to", out -> writeAirfield(out, field)));
        entry.tug().ifPresent(tug -> json.object("tug", out -> PastWriter.writeIdentity(out, tug)));
        return json;
    }

    private static void writeAirfield(JsonOut json, Airfield field) {
        json.text("name", field.name()).text("code", field.code());
    }

    private static String line(Function<Column, String> cell) {
        return COLUMNS.stream().map(cell).collect(Collectors.joining(",", "", "\r\n"));
    }

    /** A column of texts that others have chosen. */
    private static Column text(String name, Function<LogEntry, Optional<String>> value) {
        return new Column(name, entry -> value.apply(entry).map(LogWriter::cellOf));
    }

    private static String cellOf(String text) {
        String plain = FORMULA_AFTER_SEMICOLON.matcher(SafeText.printable(text)).replaceAll(";'");
        return '"' + (NOT_TAKEN_AS_TEXT.matcher(plain).matches() ? "'" : "") + plain.replace("\"", "\"\"") + '"';
    }

    /** With its table before it, an address such as 3E1234 is no number. */
    private static String addressOf(Identity aircraft) {
        return aircraft.isAnonymous() ? "anonymous" : aircraft.id().toString();
    }

    private static String clockOf(Duration time) {
        return String.format(Locale.ROOT, "%d:%02d:%02d", time.toHours(), time.toMinutesPart(), time.toSecondsPart());
    }

    private static Optional<String> inferredIn(Flight flight) {
        return Stream.of(
                        flight.takeOff().filter(Flight.Event::isInferred).map(event -> "take_off"),
                        flight.landing().filter(Flight.Event::isInferred).map(event -> "landing"))
                .flatMap(Optional::stream)
                .reduce((takeOff, landing) -> "both");
    }
}
