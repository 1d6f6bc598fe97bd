package org.adsl4j.station.history;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.adsl4j.node.access.Moment;

/** Notes in the file in which order its hours were written, and whose dates are doubted. One serves one run of a station. */
final class Ledger {
    private static final Duration LEAST_STEP = Duration.ofHours(1);

    private static final String RECENT =
            "SELECT hour FROM (SELECT * FROM written ORDER BY turn DESC LIMIT " + Chronology.REMEMBERED + ")";
    private static final String HOLDS_AIRCRAFT = """
            (EXISTS (SELECT 1 FROM position WHERE second >= 3600 * hour AND second < 3600 * (hour + 1))
              OR EXISTS (SELECT 1 FROM stretch WHERE first_second >= 3600 * hour AND first_second < 3600 * (hour + 1)
                AND last_second < 3600 * (hour + 1)))""";
    private static final String NEWEST_HOURS = """
            SELECT hour FROM (SELECT DISTINCT minute / 60 AS hour FROM figure WHERE minute < 60 * (? + 1) ORDER BY minute DESC LIMIT ?)
            ORDER BY hour""";
    private static final String DOUBT = "INSERT OR REPLACE INTO doubted VALUES (?, ?)";
    private static final String DOUBT_THE_FUTURE = """
            INSERT OR IGNORE INTO doubted
            SELECT minute / 60, ?1 FROM figure WHERE minute >= 60 * (?1 + 1)
            UNION SELECT last_second / 3600, ?1 FROM stretch WHERE first_second >= 3600 * (?1 + 1)
            UNION SELECT first_second / 3600, ?1 FROM stretch WHERE first_second >= 3600 * (?1 + 1)""";

    /** When an hour was truly written is known only from the hours that follow it. */
    private static final String SETTLE =
            "UPDATE doubted SET since_hour = ?1 WHERE since_hour > ?1 OR hour IN (" + RECENT + ")";

    /** A date that is far ahead would hide every later signal. */
    private static final String UNSTICK = """
            UPDATE aircraft SET last_heard_second = coalesce(
              (SELECT max(last_second) FROM stretch WHERE aircraft = aircraft.id AND last_second < ?1), last_heard_second)
            WHERE last_heard_second >= ?1""";

    private final Set<Long> hoursOfThisRun = new HashSet<>();
    private Moment lastWritten;

    Ledger(Moment start) {
        lastWritten = start;
    }

    static Chronology read(Database database, Instant now) throws IOException {
        List<Long> recent = Schema.hasLedger(database)
                ? database.list(RECENT + " ORDER BY turn", row -> row.getLong(1))
                : List.of();
        if (recent.isEmpty()) {
            // An earlier release has noted no order, so that of the dates must do.
            Chronology byDate =
                    new Chronology(newestHours(database, Chronology.hourOf(Period.ALWAYS.lastSecond())), now);
            recent = newestHours(database, byDate.lastCredibleHour());
        }
        return new Chronology(recent, now);
    }

    /** The hour that was written first, of those that still hold something of an aircraft. */
    static OptionalLong firstWritten(Database database) throws IOException {
        return database.integer("SELECT hour FROM written WHERE " + HOLDS_AIRCRAFT + " ORDER BY turn LIMIT 1");
    }

    static boolean hasTurn(long hour, Database database) throws IOException {
        return database.integer("SELECT turn FROM written WHERE hour = ?", hour).isPresent();
    }

    static void forgetEmptyHours(Database database) throws IOException {
        database.update("DELETE FROM written WHERE hour NOT IN (" + RECENT + ") AND NOT " + HOLDS_AIRCRAFT);
    }

    /** Comes before the rows themselves, in their transaction. Returns the earliest hour that is out of order. */
    Optional<Long> enter(Collection<Long> hours, Database database, Moment now) throws IOException {
        Chronology chronology = read(database, now.utc());
        for (long hour : chronology.recentHours()) {
            database.update("INSERT OR IGNORE INTO written (hour) VALUES (?)", hour);
        }
        hoursOfThisRun.retainAll(chronology.recentHours());
        hoursOfThisRun.addAll(hours);
        List<Long> outOfOrder = new ArrayList<>();
        for (long hour : hours) {
            Chronology.Order order = chronology.add(hour);
            if (order != Chronology.Order.OLD_LOG) {
                database.update("INSERT OR REPLACE INTO written (hour) VALUES (?)", hour);
            }
            if (order != Chronology.Order.IN_ORDER) {
                outOfOrder.add(hour);
            }
        }
        Set<Long> doubted = new HashSet<>(outOfOrder);
        if (hasClockBeenSetForward(now)) {
            // It may have been behind, as that of a computer without a battery is until it reaches the network.
            doubted.addAll(hoursOfThisRun);
        }
        lastWritten = now;
        for (long hour : doubted) {
            database.update(DOUBT, hour, chronology.lastPossibleHour());
        }
        database.update(DOUBT_THE_FUTURE, chronology.lastPossibleHour());
        database.update(SETTLE, chronology.lastPossibleHour());
        database.update(UNSTICK, 3600 * (chronology.lastCredibleHour() + 1));
        return outOfOrder.stream().min(Long::compare);
    }

    private boolean hasClockBeenSetForward(Moment now) {
        return Duration.between(lastWritten.utc(), now.utc())
                        .minus(now.since(lastWritten))
                        .compareTo(LEAST_STEP)
                > 0;
    }

    private static List<Long> newestHours(Database database, long lastHour) throws IOException {
        return database.list(NEWEST_HOURS, row -> row.getLong(1), lastHour, Chronology.REMEMBERED);
    }
}
