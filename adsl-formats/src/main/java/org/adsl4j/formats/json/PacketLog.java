package org.adsl4j.formats.json;

import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.formats.text.LoggedLine;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.formats.text.TextLines;

/**
 * Reads a log of packets in any of the forms of {@link PacketLine}. Where the packets stand among words or times, it is a
 * serial log or a program's source, and its lines without bytes are counted and passed over. Elsewhere they are bad lines.
 */
public final class PacketLog {
    /** So many lines may come before the first packet shows what kind of log it is. */
    private static final int MOST_UNDECIDED_LINES = 1000;

    private final TextLines lines;
    private final TextLines.Complaints complaints;
    private final Set<Long> wordy = new HashSet<>();
    private final Map<Long, String> undecided = new LinkedHashMap<>();
    private final Set<String> said = new HashSet<>();
    private Predicate<LogEntry> handler = entry -> false;
    private Instant latest;
    private boolean hasPackets;
    private boolean hasWords;
    private long passedOver;

    /** A logger's time that lacks its date is taken near {@code start}, and from then on near the line before. */
    public PacketLog(InputStream in, Instant start, TextLines.Complaints complaints) {
        lines = new TextLines(in);
        latest = start;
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
            decide();
        }
        if (passedOver > 0) {
            complaints.messages(passedOver);
        }
    }

    private void read(String text) {
        long number = lines.recordNumber();
        PacketLine line = PacketLine.of(text);
        if (line.isOnlyWords()) {
            wordy.add(number);
        }
        LogEntry entry = line.entry(number, latest);
        if (entry.hex().isEmpty()) {
            throw new BadInputException(entry.refusal());
        }
        hasPackets = true;
        hasWords |= line.hasWords();
        latest = entry.time().orElse(latest);
        decide();
        noteAssumptions(line.logged(), entry);
        if (!handler.test(entry) && entry.report().isEmpty()) {
            lines.markUnusable();
            complaints.badLine(number, entry.refusal());
        }
    }

    private void noteAssumptions(LoggedLine logged, LogEntry entry) {
        if (logged.lacksZone() && said.add("zone")) {
            complaints.note("the logger's times, such as " + SafeText.quoted(logged.stamp())
                    + ", name no zone, and are read as UTC");
        }
        if (logged.hasAmbiguousDate() && entry.time().isPresent() && said.add("date")) {
            complaints.note("day and month cannot be told apart in " + SafeText.quoted(logged.stamp())
                    + ", which is read as " + entry.time().get());
        }
    }

    private void decide() {
        if (hasWords) {
            passedOver += undecided.size();
        } else {
            undecided.forEach(this::refuse);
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
            if (wordy.remove(number)) {
                undecided.put(number, cause);
                if (hasPackets || undecided.size() == MOST_UNDECIDED_LINES) {
                    decide();
                }
            } else {
                refuse(number, cause);
            }
        }

        @Override
        public void title(long number) {
            wordy.remove(number);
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
