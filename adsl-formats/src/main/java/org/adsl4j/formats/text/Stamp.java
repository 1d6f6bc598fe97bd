package org.adsl4j.formats.text;

import static java.lang.Integer.parseInt;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The forms in which loggers write a time. */
final class Stamp {
    private static final List<String> MONTHS = List.of("JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC".split(" "));
    private static final String MONTH = "(?:" + String.join("|", MONTHS) + ")";

    /** Names that several zones share, such as CST and IST, are not here, and count as no zone. */
    private static final Map<String, ZoneOffset> ZONES = Arrays.stream("""
            Z=Z UTC=Z GMT=Z WET=Z WEST=+1 BST=+1 CET=+1 MEZ=+1 CEST=+2 MESZ=+2 EET=+2 SAST=+2 EEST=+3 MSK=+3 JST=+9
            AEST=+10 AEDT=+11 NZST=+12 NZDT=+13 EDT=-4 EST=-5 CDT=-5 MDT=-6 MST=-7 PDT=-7 PST=-8""".split("\\s+"))
            .map(pair -> pair.split("=", 2))
            .collect(Collectors.toMap(pair -> pair[0], pair -> ZoneOffset.of(pair[1])));

    private static final String OFFSET = "[+-][01]\\d(?::?\\d\\d)?";
    private static final String ZONE = "(?:UTC|GMT)?" + OFFSET + "|" + String.join("|", ZONES.keySet());
    private static final String DATE = "(?:(?:MON|TUE|WED|THU|FRI|SAT|SUN),? )?(?:\\d{4}[/.-]\\d\\d[/.-]\\d\\d"
            + "|\\d\\d?[/.-]\\d\\d?[/.-](?:\\d\\d){1,2}|\\d\\d?[ /-]" + MONTH + "[ /-]\\d{4}|" + MONTH
            + " +\\d\\d?(?:,? \\d{4})?)";
    private static final String FRACTION = "\\.\\d{1,9}|,\\d{1,9}(?!,\\p{XDigit}{2},)|:\\d{3}";
    private static final String CLOCK = "\\d\\d?:\\d\\d:\\d\\d(?:" + FRACTION + ")?(?: ?[AP]M)?";
    private static final String COMPACT = "20\\d{6}[T_-]\\d{6}(?:\\.\\d{1,9})?";
    private static final String EPOCH = "\\d{10}(?:\\.\\d{1,9})?|\\d{13}";

    /** As Zephyr, ESP-IDF and the Linux kernel write it. */
    private static final String UPTIME =
            "\\d\\d:\\d\\d:\\d\\d\\.\\d{3},\\d{3}(?=\\]|$)|[EWIDV] \\(\\d{1,10}\\)|\\d{1,7}\\.\\d{3,6}(?=\\]|$)";

    static final String WITH_CLOCK = "(?:" + DATE + "(?:[T_:]|,? +|,)" + CLOCK + "|" + COMPACT + ")(?: ?(?:" + ZONE
            + ")| (?-i:[A-Z]{1,3}[SD]T))?(?: 20\\d\\d(?=[\\]:,]| ))?|" + CLOCK + "(?:Z| UTC)?";
    static final String ANY = EPOCH + "|" + UPTIME + "|" + WITH_CLOCK;

    private static final Pattern IS_EPOCH = Pattern.compile(EPOCH);
    private static final Pattern IS_UPTIME = Pattern.compile(UPTIME, Pattern.CASE_INSENSITIVE);
    private static final Pattern PARTS = Pattern.compile("(?:(?<date>" + DATE + "|\\d{8})[T_:, -]+)?"
            + "(?<hour>\\d\\d?):?(?<minute>\\d\\d):?(?<second>\\d\\d)(?:[.,:](?<fraction>\\d{1,9}))? ?(?<half>[AP]M)? ?"
            + "(?:(?<zone>" + ZONE + ")|[A-Z]+)?(?: (?<year>\\d{4}))?");
    private static final Pattern YEAR_LAST = Pattern.compile("(?:\\D+ )?(\\d\\d?)[/.-](\\d\\d?)[/.-](\\d{2,4})");
    private static final Pattern NUMBER = Pattern.compile("\\d+");
    private static final Duration NEAR = Duration.ofDays(2);

    private Stamp() {}

    static boolean lacksZone(String stamp) {
        return partsOf(stamp).filter(parts -> parts.group("zone") == null).isPresent();
    }

    static boolean isAmbiguous(String stamp) {
        return partsOf(stamp)
                .map(parts -> parts.group("date"))
                .filter(date -> !date.contains(".") && YEAR_LAST.matcher(date).matches())
                .map(Stamp::numbersIn)
                .filter(date -> date[0] != date[1] && Math.max(date[0], date[1]) <= MONTHS.size())
                .isPresent();
    }

    static OptionalDouble uptimeSeconds(String stamp) {
        if (!IS_UPTIME.matcher(stamp).matches()) {
            return OptionalDouble.empty();
        } else if (stamp.endsWith(")")) {
            return OptionalDouble.of(Double.parseDouble(stamp.replaceAll("\\D", "")) / 1000);
        }
        return OptionalDouble.of(Arrays.stream(stamp.replace(",", "").split(":", -1))
                .mapToDouble(Double::parseDouble)
                .reduce(0, (larger, smaller) -> 60 * larger + smaller));
    }

    static Optional<Instant> time(String stamp, Instant near) {
        if (IS_EPOCH.matcher(stamp).matches()) {
            double number = Double.parseDouble(stamp);
            return Optional.of(Instant.ofEpochMilli(Math.round(number > 1e11 ? number : 1000 * number)));
        }
        return partsOf(stamp).map(parts -> {
            int hour = parseInt(parts.group("hour"));
            String half = parts.group("half");
            String fraction = parts.group("fraction") == null ? "" : parts.group("fraction");
            LocalTime clock = LocalTime.of(
                    half == null ? hour : hour % 12 + (half.equals("PM") ? 12 : 0),
                    parseInt(parts.group("minute")),
                    parseInt(parts.group("second")),
                    parseInt((fraction + "000000000").substring(0, 9)));
            String zone = parts.group("zone") == null ? "Z" : parts.group("zone");
            ZoneOffset offset = Optional.ofNullable(ZONES.get(zone))
                    .orElseGet(() -> ZoneOffset.of(zone.replaceFirst("UTC|GMT", "")));
            return parts.group("date") == null
                    ? Times.nearest(clock, near)
                    : dateOf(parts, LocalDate.ofInstant(near, ZoneOffset.UTC))
                            .atTime(clock)
                            .toInstant(offset);
        });
    }

    private static LocalDate dateOf(Matcher parts, LocalDate near) {
        String date = parts.group("date").replaceFirst("^(\\d{4})(\\d\\d)(\\d\\d)$", "$1-$2-$3");
        int[] numbers = numbersIn(date + (parts.group("year") == null ? "" : " " + parts.group("year")));
        Optional<Integer> named =
                MONTHS.stream().filter(date::contains).findFirst().map(name -> MONTHS.indexOf(name) + 1);
        if (named.isPresent()) {
            return MonthDay.of(named.get(), numbers[0])
                    .atYear(
                            numbers.length > 1
                                    ? numbers[1]
                                    : near.getYear() + (near.getMonthValue() - named.get()) / 7);
        } else if (!YEAR_LAST.matcher(date).matches()) {
            return LocalDate.of(numbers[0], numbers[1], numbers[2]);
        }
        int year = numbers[2] < 100 ? 2000 + numbers[2] : numbers[2];
        boolean isMonthFirst =
                numbers[1] > MONTHS.size() || (parts.group("half") != null && numbers[0] <= MONTHS.size());
        LocalDate usual = LocalDate.of(year, numbers[isMonthFirst ? 0 : 1], numbers[isMonthFirst ? 1 : 0]);
        return usual.getDayOfMonth() > MONTHS.size()
                ? usual
                : Stream.of(usual, LocalDate.of(year, usual.getDayOfMonth(), usual.getMonthValue()))
                        .filter(day -> Math.abs(day.toEpochDay() - near.toEpochDay()) <= NEAR.toDays())
                        .findFirst()
                        .orElse(usual);
    }

    private static Optional<Matcher> partsOf(String stamp) {
        return stamp.isEmpty()
                ? Optional.empty()
                : Optional.of(PARTS.matcher(stamp.toUpperCase(Locale.ROOT))).filter(Matcher::matches);
    }

    private static int[] numbersIn(String text) {
        return NUMBER.matcher(text)
                .results()
                .mapToInt(number -> parseInt(number.group()))
                .toArray();
    }
}
