package org.adsl4j.formats.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the bytes among the words, counters and levels of a line that firmware printed. */
public final class HexRuns {
    /** Fewer are a number or a serial number, and no packet has so few. */
    public static final int FEWEST_DIGITS = 18;

    private static final Pattern GROUP = Pattern.compile(
            "(?i)(?:\\\\x|(?<![\\p{Alnum}_])(?<!\\d\\.)(?:0x)?)(\\p{XDigit}++)u?(?![\\p{Alnum}_]|\\.\\d)");
    private static final Pattern SEPARATOR = Pattern.compile("\\h*+([,:;-]?)\\h*+");

    /** The gap is the sign that joins it to the group before, or empty if there are words between them. */
    private record Group(String digits, Optional<String> gap, boolean opensLine) {
        int width() {
            return Math.max(2, digits.length());
        }
    }

    private HexRuns() {}

    /**
     * The longest run of groups with one separator between them, as lower-case hex. Where it begins with groups of another
     * width, it is given first without them, as they may be a counter, and then whole. One long group may have an odd
     * number of digits.
     */
    public static List<String> in(String text) {
        List<Group> run = longestRun(groupsIn(text));
        if (run.isEmpty()) {
            return List.of();
        }
        int width = commonest(run, Group::width, Group::width).orElseThrow();
        boolean isPadded = run.stream().anyMatch(group -> group.digits.matches("0."));
        int first = 0;
        while (run.get(first).digits.length() < (isPadded || width > 2 ? width : 1)
                || (width == 2 && run.get(first).width() > 2)) {
            first++;
        }
        String whole = joined(run);
        String rest = joined(run.subList(Math.max(1, first), run.size()));
        boolean isCounted = run.get(0).digits.equals(String.valueOf(rest.length() / 2));
        boolean isLengthByte =
                first == 1 && run.get(0).opensLine && run.get(0).digits.length() == 2;
        return (isCounted || (first > 0 && !isLengthByte) ? Stream.of(rest, whole) : Stream.of(whole, whole))
                .filter(hex -> hex.length() >= FEWEST_DIGITS)
                .distinct()
                .toList();
    }

    private static List<Group> groupsIn(String text) {
        List<Group> groups = new ArrayList<>();
        Matcher group = GROUP.matcher(text);
        int end = -1;
        while (group.find()) {
            String digits = group.group(1).toLowerCase(Locale.ROOT);
            if (digits.length() % 2 == 0 || digits.length() == 1 || digits.length() > FEWEST_DIGITS) {
                Optional<String> gap = end < 0
                        ? Optional.empty()
                        : Optional.of(SEPARATOR.matcher(text).region(end, group.start()))
                                .filter(Matcher::matches)
                                .map(separator -> separator.group(1));
                groups.add(new Group(digits, gap, group.start() == 0));
                end = group.end();
            }
        }
        return groups;
    }

    private static List<Group> longestRun(List<Group> groups) {
        Optional<String> separator =
                commonest(groups.stream().flatMap(group -> group.gap.stream()).toList(), gap -> gap, gap -> 1);
        List<List<Group>> runs = new ArrayList<>();
        for (Group group : groups) {
            if (group.gap.isEmpty() || !group.gap.equals(separator)) {
                runs.add(new ArrayList<>());
            }
            runs.get(runs.size() - 1).add(group);
        }
        return runs.stream()
                .max(Comparator.comparingInt(
                        run -> run.stream().mapToInt(Group::width).sum()))
                .orElse(List.of());
    }

    private static <T, K> Optional<K> commonest(List<T> items, Function<T, K> key, ToIntFunction<T> weight) {
        return items.stream()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.summingInt(weight)))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey);
    }

    /** A byte that is printed as a number loses its leading zero. */
    private static String joined(List<Group> run) {
        return run.stream()
                .map(group -> group.digits.length() == 1 ? "0" + group.digits : group.digits)
                .collect(Collectors.joining());
    }
}
