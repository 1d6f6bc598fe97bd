package org.adsl4j.formats.weather;

import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.formats.text.TextLines;
import org.adsl4j.protocol.fisb.Apdu;
import org.adsl4j.protocol.fisb.Dlac;
import org.adsl4j.protocol.fisb.ProductTime;
import org.adsl4j.protocol.fisb.TextReport;
import org.jspecify.annotations.Nullable;

/** Reads METAR and TAF as weather services print them: with or without their keyword, over several lines, ended by = or not. */
public final class WeatherText {
    public static final int MOST_REPORTS = 5000;

    private static final int MAX_REPORT_LENGTH = 2000;
    private static final Pattern START = Pattern.compile(
            "(?:(METAR|SPECI|TAF) )?(?:(AMD|COR) )?([A-Z][A-Z0-9]{3}) ((?:0[1-9]|[12]\\d|3[01])(?:[01]\\d|2[0-3])[0-5]\\dZ)(?: (.*))?");
    private static final Pattern CONTINUATION = Pattern.compile(
            "(FM\\d{4,6}|BECMG|TEMPO|PROB\\d\\d|RMK|NOSIG|T[XN]M?\\d\\d/\\w+|\\w+KT|CAVOK|\\d{4}|(FEW|SCT|BKN|OVC)\\w+|Q\\d{4}|M?\\d\\d/M?\\d\\d)[ =].*");

    private final Map<String, TextReport> reports = new LinkedHashMap<>();
    private @Nullable TextReport open;
    private boolean hasBegun;

    private WeatherText() {}

    /** The newest report for each place and kind. What stands before the first report is taken for a title. */
    public static List<Apdu> read(InputStream in, TextLines.Complaints complaints) throws IOException {
        WeatherText text = new WeatherText();
        new TextLines(in).forEach(text::accept, complaints);
        text.finish();
        return text.reports.values().stream()
                .map(report -> report.toApdu(ProductTime.of(part(report, 2), part(report, 4))))
                .toList();
    }

    private void accept(String raw) {
        String line = raw.toUpperCase(Locale.ROOT).replaceAll("\\h+", " ");
        String words = line.replaceFirst(" ?=$", "");
        Matcher start = START.matcher(words);
        if (start.matches()) {
            finish();
            String rest = Objects.requireNonNullElse(start.group(5), "");
            String type = start.group(1) != null ? start.group(1) : rest.matches("\\d{4}/\\d{4}.*") ? "TAF" : "METAR";
            boolean isAmended = type.equals("TAF") && "AMD".equals(start.group(2));
            hold(new TextReport(
                    isAmended ? "TAF.AMD" : type,
                    start.group(3),
                    start.group(4),
                    ("COR".equals(start.group(2)) ? "COR " : "") + rest));
        } else if (open != null && CONTINUATION.matcher(line + " ").matches()) {
            hold(new TextReport(open.type(), open.place(), open.time(), (open.text() + " " + words).strip()));
        } else if ((hasBegun || line.matches(".*\\d{6}Z.*"))
                && !line.matches("\\d{4}/\\d\\d/\\d\\d \\d\\d:\\d\\d|METAR|TAF")) {
            finish();
            throw new BadInputException(SafeText.quoted(raw) + " neither begins a METAR or TAF nor continues one");
        }
        if (line.endsWith("=")) {
            finish();
        }
    }

    /** A report that cannot be sent whole is not sent at all. */
    private void hold(TextReport report) {
        open = null;
        hasBegun = true;
        if (report.text().length() > MAX_REPORT_LENGTH || reports.size() >= MOST_REPORTS) {
            throw new BadInputException("the limits are " + MAX_REPORT_LENGTH + " characters in a report, and "
                    + MOST_REPORTS + " reports");
        }
        Dlac.encode(report.toString());
        open = report;
    }

    private void finish() {
        if (open != null) {
            reports.merge(
                    open.subject(),
                    open,
                    (known, other) ->
                            Math.floorMod(minutes(other) - minutes(known), 31 * 1440) < 15 * 1440 ? other : known);
        }
        open = null;
    }

    private static int minutes(TextReport report) {
        return part(report, 0) * 1440 + part(report, 2) * 60 + part(report, 4);
    }

    private static int part(TextReport report, int at) {
        return Integer.parseInt(report.time().substring(at, at + 2));
    }
}
