package org.adsl4j.formats.json;

import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import org.adsl4j.formats.chip.Dump;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.formats.text.LoggedLine;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.formats.text.TextLines;
import org.adsl4j.node.access.Moment;
import org.jspecify.annotations.Nullable;

/**
 * Reads a log of packets in any of the forms of {@link PacketLine}. Where the packets stand among words or times, it is a
 * serial log or a program's source, and its other lines are counted and passed over. Elsewhere they are bad lines. Bytes
 * are a broken packet if they are shaped like one, or have the same words before them as a packet has.
 */
public final class PacketLog {
    /** So many lines may come before the first packet shows what kind of log it is. */
    private static final int MOST_UNDECIDED_LINES = 1000;

    private static final int MOST_LABELS = 1000;

    /** Two tasks may print their lines in the wrong order. */
    private static final double MOST_DISORDER_SECONDS = 1;

    private static final double OFF_SECONDS = 3600;

    private final TextLines lines;
    private final TextLines.Complaints complaints;
    private final boolean assumesDates;
    private final Map<Long, PacketLine> unused = new HashMap<>();
    private final List<Undecided> undecided = new ArrayList<>();
    private final Set<String> packetLabels = new HashSet<>();
    private final Set<String> said = new HashSet<>();
    private Predicate<LogEntry> handler = entry -> false;
    private Instant latest;
    private @Nullable Instant midnight;
    private @Nullable WrappedDump dump;
    private String headingStamp = "";
    private boolean hasWords;
    private long passedOver;
    private double lastUptime;
    private double restartSeconds;

    private record Undecided(long number, String label, String cause) {}

    /**
     * What a logger's time lacks is taken from {@code start}, and from then on from the line before. Unless dates are to be
     * assumed, a time without any date is only an offset.
     */
    public PacketLog(InputStream in, Instant start, boolean assumesDates, TextLines.Complaints complaints) {
        lines = new TextLines(in);
        latest = start;
        this.assumesDates = assumesDates;
        this.complaints = complaints;
    }

    /**
     * Each handler returns whether it has dealt with what it was offered: first with the text, then with its entry. An entry
     * without a packet that is not dealt with becomes a complaint.
     */
    public void forEach(Predicate<String> textHandler, Predicate<LogEntry> entryHandler) throws IOException {
        handler = entryHandler;
        try {
            lines.forEachRecord(
                    text -> {
                        if (!textHandler.test(text)) {
                            read(text);
                        }
                    },
                    new Sorter());
        } finally {
            finishDump();
            decide();
        }
        if (passedOver > 0) {
            complaints.messages(passedOver);
        }
    }

    private void read(String text) {
        long number = lines.recordNumber();
        PacketLine line = PacketLine.of(text);
        if (dump != null && dump.takes(line.logged())) {
            if (dump.isOver()) {
                finishDump();
            }
            return;
        }
        finishDump();
        line = countedOn(withoutAssumedDate(underHeading(line)), number);
        LogEntry entry = line.entry(number, latest);
        dump = WrappedDump.beginningWith(line.logged(), entry).orElse(null);
        if (dump == null && !offer(line, entry)) {
            unused.put(number, line);
            throw new BadInputException(entry.refusal());
        }
    }

    private void finishDump() {
        if (dump != null) {
            PacketLine line = dump.joined();
            LogEntry entry = line.entry(dump.firstLine, latest);
            hasWords |= dump.hasSeveralRows();
            dump = null;
            if (!offer(line, entry)) {
                sort(line, entry.line(), entry.refusal());
            }
        }
    }

    /** Zephyr writes a dump's time on the line above it. */
    private PacketLine underHeading(PacketLine line) {
        LoggedLine logged = line.logged();
        String above = headingStamp;
        headingStamp = line.isOnlyWords() && logged.uptimeSeconds().isPresent() ? logged.stamp() : "";
        return above.isEmpty() || !logged.stamp().isEmpty()
                ? line
                : new PacketLine(new LoggedLine(above, logged.text()));
    }

    /** A time of day alone may be of any day and zone, or count from the device's start. It becomes the seconds since 00:00. */
    private PacketLine withoutAssumedDate(PacketLine line) {
        LoggedLine logged = line.logged();
        if (assumesDates || !logged.lacksDate()) {
            return line;
        }
        latest = logged.time(latest).orElseThrow();
        midnight = midnight == null ? latest.truncatedTo(ChronoUnit.DAYS) : midnight;
        double seconds = Math.max(0, Moment.secondsBetween(midnight, latest));
        if (said.add("no date")) {
            complaints.note(
                    "the logger's times, such as " + SafeText.quoted(logged.stamp())
                            + ", have no date, so only the time between packets is known; if they are UTC, give the day with --start");
        }
        return at(seconds, logged);
    }

    /** Nobody knows for how long a device was off, so no packet must seem to follow closely on those before a restart. */
    private PacketLine countedOn(PacketLine line, long number) {
        OptionalDouble uptime = line.logged().uptimeSeconds();
        if (uptime.isEmpty()) {
            return line;
        }
        if (uptime.getAsDouble() < lastUptime - MOST_DISORDER_SECONDS) {
            restartSeconds += lastUptime + OFF_SECONDS;
            if (said.add("restart")) {
                complaints.note("the device's clock starts again in line " + number
                        + "; each such restart counts as a pause of an hour");
            }
        }
        lastUptime = uptime.getAsDouble();
        return restartSeconds == 0 ? line : at(restartSeconds + lastUptime, line.logged());
    }

    private static PacketLine at(double seconds, LoggedLine logged) {
        return new PacketLine(new LoggedLine(String.format(Locale.ROOT, "%.6f", seconds), logged.text()));
    }

    /** Returns false for a line that may be one of the firmware's messages, or is bad. */
    private boolean offer(PacketLine line, LogEntry entry) {
        if (entry.hex().isEmpty()) {
            return false;
        }
        String label = line.label();
        boolean mayBeOtherBytes = entry.report().isEmpty()
                && !label.isEmpty()
                && !packetLabels.contains(label)
                && !Dump.isShapedLikePacket(HexFormat.of().parseHex(entry.hex()));
        if (mayBeOtherBytes && !handler.test(entry.asOtherBytes())) {
            return false;
        }
        if (packetLabels.size() < MOST_LABELS) {
            packetLabels.add(label);
        }
        hasWords |= line.hasWords();
        latest = entry.time().orElse(latest);
        decide();
        noteAssumptions(line.logged(), entry);
        if (!mayBeOtherBytes && !handler.test(entry) && entry.report().isEmpty()) {
            lines.markUnusable();
            complaints.badLine(entry.line(), entry.refusal());
        }
        return true;
    }

    private void noteAssumptions(LoggedLine logged, LogEntry entry) {
        if (logged.lacksDate() && entry.time().isPresent() && said.add("no date")) {
            complaints.note("the logger's times have no date, so " + SafeText.quoted(logged.stamp()) + " is read as "
                    + entry.time().get());
        } else if (logged.lacksZone() && !logged.lacksDate() && said.add("zone")) {
            complaints.note("the logger's times, such as " + SafeText.quoted(logged.stamp())
                    + ", name no zone, and are read as UTC");
        }
        if (logged.hasAmbiguousDate() && entry.time().isPresent() && said.add("date")) {
            complaints.note("day and month cannot be told apart in " + SafeText.quoted(logged.stamp())
                    + ", which is read as " + entry.time().get());
        }
    }

    private void sort(PacketLine line, long number, String cause) {
        if (line.isOnlyWords() || !line.label().isEmpty()) {
            undecided.add(new Undecided(number, line.label(), cause));
            if (!packetLabels.isEmpty() || undecided.size() == MOST_UNDECIDED_LINES) {
                decide();
            }
        } else {
            refuse(number, cause);
        }
    }

    private void decide() {
        for (Undecided line : undecided) {
            if (hasWords && (line.label.isEmpty() || !packetLabels.contains(line.label))) {
                passedOver++;
            } else {
                refuse(line.number, line.cause);
            }
        }
        undecided.clear();
    }

    private void refuse(long number, String cause) {
        if (!handler.test(LogEntry.unreadable(number, cause))) {
            complaints.badLine(number, cause);
        }
    }

    /** Tells the messages of a serial log from its bad lines. */
    private final class Sorter implements TextLines.Complaints {
        @Override
        public void badLine(long number, String cause) {
            PacketLine line = unused.remove(number);
            if (line == null) {
                refuse(number, cause);
            } else {
                sort(line, number, cause);
            }
        }

        @Override
        public void title(long number) {
            unused.remove(number);
            complaints.title(number);
        }

        @Override
        public void note(String message) {
            complaints.note(message);
        }

        @Override
        public void noData(boolean hasComments) {
            complaints.noData(hasComments);
        }
    }
}
