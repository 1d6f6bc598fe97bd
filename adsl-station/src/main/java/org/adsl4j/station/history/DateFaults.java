package org.adsl4j.station.history;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.adsl4j.station.Statistics;
import org.adsl4j.station.io.Notices;

/** Counts and names what a history leaves out for its date. The first of each kind is told at once, and the sums at the end. */
final class DateFaults {
    enum Kind {
        UNDATED("packet", "without a time; bare hex has none, and a recording gets one from --start"),
        AHEAD("packet", "dated over an hour after this computer's clock"),
        OTHER_CLOCK("packet", "dated over 10 s after or a minute before the time of this live station"),
        NO_ROOM("position", "dated long ago or ahead, for which the file had no room");

        private final String thing;
        private final String cause;

        Kind(String thing, String cause) {
            this.thing = thing;
            this.cause = cause;
        }
    }

    private record Tally(long count, Optional<Instant> first) {}

    private final HistoryFile file;
    private final Notices notices;
    private final Map<Kind, Tally> tallies = new EnumMap<>(Kind.class);
    private volatile Optional<String> doubt = Optional.empty();

    /** The history in memory was not asked for, so only the page and the metrics speak of it. */
    DateFaults(HistoryFile file, Notices notices) {
        this.file = file;
        this.notices = file.path().isPresent() ? notices : message -> {};
    }

    void leaveOut(Kind kind, long count, Optional<Instant> date) {
        if (count > 0 && tally(kind, new Tally(count, date))) {
            notices.tell(file + ": leaving out " + kind.thing + "s " + kind.cause + example(date));
        }
    }

    /** Takes the date of the file's last position, if that is after the clock. */
    void noteAhead(Optional<Instant> last) {
        Optional<String> before = doubt;
        doubt = last.map(date -> "it has positions dated up to " + date
                + ", after this computer's clock; one of the two is wrong, and so may last positions be");
        doubt.filter(text -> before.isEmpty()).ifPresent(text -> notices.tell(file + ": " + text));
    }

    synchronized long count() {
        return tallies.values().stream().mapToLong(Tally::count).sum();
    }

    List<String> describe() {
        return Stream.concat(sums().stream(), doubt.stream()).toList();
    }

    /** A log with a date that is still to come is a bad input. */
    void tellSums() {
        List<String> sums = sums();
        if (has(Kind.AHEAD)) {
            sums.forEach(sum -> notices.fault(file + ": " + sum));
        } else {
            sums.forEach(sum -> notices.tell(file + ": " + sum));
        }
    }

    private synchronized boolean has(Kind kind) {
        return tallies.containsKey(kind);
    }

    /** Returns whether it is the first. */
    private synchronized boolean tally(Kind kind, Tally more) {
        boolean isFirst = !has(kind);
        tallies.merge(kind, more, (sum, next) -> new Tally(sum.count + next.count, sum.first));
        return isFirst;
    }

    private synchronized List<String> sums() {
        return tallies.entrySet().stream()
                .map(one -> "left out " + Statistics.count(one.getValue().count, one.getKey().thing) + " "
                        + one.getKey().cause + example(one.getValue().first))
                .toList();
    }

    private static String example(Optional<Instant> date) {
        return date.map(time -> "; the first is of " + time.truncatedTo(ChronoUnit.SECONDS))
                .orElse("");
    }
}
