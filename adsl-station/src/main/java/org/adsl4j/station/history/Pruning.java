package org.adsl4j.station.history;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.adsl4j.node.history.Stretch;

/** Removes the oldest of a history, as its {@link Chronology} judges age, in steps so short that new positions need not wait. */
final class Pruning {
    private static final long MOST_POSITIONS_A_STEP = 50_000;

    /** A step takes at most about a twentieth of a small file. */
    private static final long LIMIT_BYTES_PER_POSITION_OF_A_STEP = 800;

    /** Room for the next batch. */
    private static final double FULLEST = 0.98;

    private static final int MOST_PAGES_GIVEN_BACK_A_STEP = 2000;

    private static final String HOLDS_ANYTHING = """
            SELECT EXISTS (SELECT 1 FROM position WHERE second >= ?1 AND second < ?2)
              OR EXISTS (SELECT 1 FROM figure WHERE minute >= ?1 / 60 AND minute < ?2 / 60)""";
    private static final String ENDS_WITHIN = " WHERE first_second >= ?1 - " + Stretch.LONGEST_SECONDS
            + " AND first_second < ?2 AND last_second >= ?1 AND last_second < ?2";
    private static final String LAST_LEFT =
            "(SELECT max(second) FROM position WHERE second >= first_second AND second < ?1 AND aircraft = stretch.aircraft)";

    private static final long EARLIEST_HOUR = Chronology.hourOf(Instant.MIN.getEpochSecond());
    private static final long LATEST_HOUR = Chronology.hourOf(Instant.MAX.getEpochSecond());

    private final Database database;
    private final Retention retention;
    private final DateFaults faults;

    /** From one second until just before another. */
    private record Span(long from, long until) {
        static Span ofHours(long from, long until) {
            return new Span(3600 * from, 3600 * until);
        }
    }

    Pruning(Database database, Retention retention, DateFaults faults) {
        this.database = database;
        this.retention = retention;
        this.faults = faults;
    }

    /** Returns whether it had anything to do. */
    boolean step(Instant now) throws IOException {
        Chronology chronology = Ledger.read(database, now);
        long pages = database.integer("PRAGMA page_count").orElseThrow();
        long free = database.integer("PRAGMA freelist_count").orElseThrow();
        long mostPages =
                retention.bytes() / database.integer("PRAGMA page_size").orElseThrow();
        boolean isFull = (double) (pages - free) > FULLEST * (double) mostPages;
        if ((isFull && makeRoom(chronology)) || expire(chronology)) {
            return true;
        } else if (pages > mostPages && free > 0) {
            // The limit has been lowered. Otherwise free pages are simply used again.
            database.execute(
                    "PRAGMA incremental_vacuum(" + Math.min(pages - mostPages, MOST_PAGES_GIVEN_BACK_A_STEP) + ")");
            return database.integer("PRAGMA page_count").orElseThrow() < pages;
        }
        return false;
    }

    private boolean makeRoom(Chronology chronology) throws IOException {
        if (nextToGiveWay(chronology).isEmpty()) {
            return false;
        }
        database.write(() -> {
            long left = positionsAStep();
            while (left > 0) {
                OptionalLong hour = nextToGiveWay(chronology);
                left -= hour.isPresent() ? giveWay(hour.getAsLong(), left) : left;
            }
            removeOrphans();
        });
        return true;
    }

    /**
     * Hours give way in the order in which they were written, which no wrong date changes. Those of an old log or an
     * earlier release have no turn. They go by their dates, and at once if these are still to come.
     */
    private OptionalLong nextToGiveWay(Chronology chronology) throws IOException {
        OptionalLong ahead = firstWithoutTurn(chronology.lastPossibleHour() + 1, LATEST_HOUR);
        if (ahead.isPresent()) {
            return ahead;
        }
        OptionalLong inTurn = Ledger.firstWritten(database);
        OptionalLong earlier = firstWithoutTurn(EARLIEST_HOUR, inTurn.orElse(LATEST_HOUR));
        return earlier.isPresent() ? earlier : inTurn;
    }

    private OptionalLong firstWithoutTurn(long fromHour, long untilHour) throws IOException {
        OptionalLong hour = firstWithPositions(fromHour, untilHour);
        while (hour.isPresent() && Ledger.hasTurn(hour.getAsLong(), database)) {
            hour = firstWithPositions(hour.getAsLong() + 1, untilHour);
        }
        return hour;
    }

    private OptionalLong firstWithPositions(long fromHour, long untilHour) throws IOException {
        Span span = Span.ofHours(fromHour, untilHour);
        return database
                .integer("SELECT min(second) FROM position WHERE second >= ? AND second < ?", span.from, span.until)
                .stream()
                .map(Chronology::hourOf)
                .findAny();
    }

    /** Returns how many positions have gone. */
    private long giveWay(long hour, long mostPositions) throws IOException {
        long removed = removePositions(startOf(Span.ofHours(hour, hour + 1), mostPositions));
        if (!Ledger.hasTurn(hour, database)
                && database.integer("SELECT 1 FROM doubted WHERE hour = ?", hour)
                        .isPresent()) {
            faults.leaveOut(DateFaults.Kind.NO_ROOM, removed, Optional.of(Instant.ofEpochSecond(3600 * hour)));
        }
        return removed;
    }

    private boolean expire(Chronology chronology) throws IOException {
        Optional<Long> firstKept = chronology.firstKeptHour(retention.age());
        if (firstKept.isEmpty()) {
            return false;
        }
        for (Span span : expired(firstKept.get(), chronology.lastPossibleHour())) {
            if (database.integer(HOLDS_ANYTHING, span.from, span.until).orElseThrow() == 1) {
                Span step = startOf(span, positionsAStep());
                database.write(() -> {
                    removePositions(step);
                    database.update(
                            "DELETE FROM figure WHERE minute >= ? / 60 AND minute < ? / 60", span.from, step.until);
                    for (String table : List.of("reach", "site_reach", "doubted")) {
                        database.update(
                                "DELETE FROM " + table + " WHERE hour >= ? / 3600 AND hour < ? / 3600",
                                span.from,
                                step.until);
                    }
                    removeOrphans();
                });
                return true;
            }
        }
        return false;
    }

    /** A doubted hour is as old as the doubt, whether it is dated long ago or ahead. */
    private List<Span> expired(long firstKeptHour, long lastPossibleHour) throws IOException {
        List<Span> spans = new ArrayList<>();
        long from = EARLIEST_HOUR;
        for (long spared : database.list(
                "SELECT hour FROM doubted WHERE hour < ?1 AND since_hour >= ?1 UNION SELECT ?1 ORDER BY 1",
                row -> row.getLong(1),
                firstKeptHour)) {
            if (from < spared) {
                spans.add(Span.ofHours(from, spared));
            }
            from = spared + 1;
        }
        spans.addAll(database.list(
                "SELECT hour FROM doubted WHERE hour > ? AND since_hour < ? ORDER BY hour",
                row -> Span.ofHours(row.getLong(1), row.getLong(1) + 1),
                lastPossibleHour,
                firstKeptHour));
        return spans;
    }

    private long positionsAStep() {
        return 1 + Math.min(MOST_POSITIONS_A_STEP, retention.bytes() / LIMIT_BYTES_PER_POSITION_OF_A_STEP);
    }

    /** Its first whole seconds that hold so many positions, or all of it. */
    private Span startOf(Span span, long positions) throws IOException {
        OptionalLong end = database.integer(
                "SELECT second + 1 FROM position WHERE second >= ? AND second < ? ORDER BY second LIMIT 1 OFFSET ?",
                span.from,
                span.until,
                positions - 1);
        return new Span(span.from, end.orElse(span.until));
    }

    /** Returns how many. A stretch that loses its end is cut back to the last position that it still has. */
    private long removePositions(Span span) throws IOException {
        database.update("DELETE FROM position WHERE second >= ? AND second < ?", span.from, span.until);
        long removed = database.integer("SELECT changes()").orElseThrow();
        database.update("DELETE FROM finding WHERE second >= ? AND second < ?", span.from, span.until);
        database.update("DELETE FROM stretch" + ENDS_WITHIN + " AND " + LAST_LEFT + " IS NULL", span.from, span.until);
        database.update("UPDATE stretch SET last_second = " + LAST_LEFT + ENDS_WITHIN, span.from, span.until);
        return removed;
    }

    private void removeOrphans() throws IOException {
        database.update("DELETE FROM aircraft WHERE NOT EXISTS (SELECT 1 FROM stretch WHERE aircraft = aircraft.id)");
        Ledger.forgetEmptyHours(database);
    }
}
