package org.adsl4j.lab.check;

import java.util.List;
import java.util.Map;
import org.adsl4j.protocol.payload.Coded;

/**
 * What became of all that came in. Each line or burst has exactly one fate.
 *
 * @param faults why an input, or a part of one, could not be read
 */
public record Account(Map<Fate, Long> counts, List<String> faults) {
    /** What may become of a line or a burst. Later releases may add to these. */
    public enum Fate implements Coded {
        JUDGED("judged"),
        BROKEN("broken"),
        /** It began like ADS-L in the samples, and no packet came of it. */
        UNREAD("not decoded"),
        /** Another station has reported the same burst. */
        REPEATED("heard twice"),
        RELAYED("relayed"),
        OTHER_SENDER("from other senders"),
        /** There was no room or no time for it. */
        LEFT_OUT("left out"),
        /** A title, or a logger's words. */
        OTHER_TEXT("of other text"),
        BAD_LINE("refused as bad input");

        private final String words;

        Fate(String words) {
            this.words = words;
        }

        /** What follows the number in a report. */
        public String words() {
            return words;
        }
    }

    public Account {
        counts = Map.copyOf(counts);
        faults = List.copyOf(faults);
    }

    public long count(Fate fate) {
        return counts.getOrDefault(fate, 0L);
    }

    public long total() {
        return counts.values().stream().mapToLong(Long::longValue).sum();
    }
}
