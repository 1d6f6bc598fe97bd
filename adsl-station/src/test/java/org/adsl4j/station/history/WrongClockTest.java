package org.adsl4j.station.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.history.Activity;
import org.adsl4j.node.history.Identity;
import org.adsl4j.node.history.Point;
import org.adsl4j.node.history.Stretch;
import org.adsl4j.node.traffic.Aircraft;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.Position;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Weeks of a station's life on a real database. Each visit is another aircraft, whose address says when it truly came. */
class WrongClockTest {
    private static final long HOUR = 3600;
    private static final long DAY = 24 * HOUR;
    private static final long START = Instant.parse("2026-07-01T00:00:00Z").getEpochSecond();
    private static final long[] CLOCK_ERRORS = {
        40 * DAY, -40 * DAY, 73 * 365 * DAY, -56 * 365 * DAY, 3 * DAY, -3 * DAY, 5 * HOUR, -5 * HOUR
    };
    private static final Position PLACE = new Position(47.5, 8.5);

    private final HistoryFile file = HistoryFile.inMemory();
    private final DateFaults faults = new DateFaults(file, message -> {});
    private final List<Long> trueSeconds = new ArrayList<>();
    private Retention retention = new Retention(Duration.ofDays(5), Long.MAX_VALUE);
    private int positionsAVisit = 1;
    private Database database;
    private Ledger ledger;
    private long now = START;
    private long clockError;

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("seeds", 6));
    }

    @BeforeEach
    void open() throws IOException {
        database = file.openToWrite();
        restart();
    }

    @AfterEach
    void close() throws IOException {
        database.close();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void nothingGoesBeforeItsTrueAgeAndEverythingGoesInTheEnd(long seed) throws IOException {
        Random random = new Random(seed);
        live(
                random,
                CLOCK_ERRORS,
                () -> assertThat(kept())
                        .containsAll(visitsSince(now - retention.age().toSeconds())));

        int visitsSoFar = trueSeconds.size();
        runByDay(16, () -> {});

        assertThat(kept()).allMatch(visit -> visit >= visitsSoFar);
        assertThat(database.integer("SELECT count(*) FROM figure")).hasValue(kept().size());
    }

    /** A clock that is a few hours or days off puts its rows into hours that hold true ones, with which they then stay. */
    @ParameterizedTest
    @MethodSource("seeds")
    void aFullFileKeepsToItsLimitAndLosesWhatWasTrulyHeardFirst(long seed) throws IOException {
        Random random = new Random(seed);
        retention = new Retention(Duration.ofDays(36_500), random.nextInt(100_000, 170_000));
        positionsAVisit = 40;
        long[] farErrors = {400 * DAY, -400 * DAY, 73 * 365 * DAY, -56 * 365 * DAY};

        live(random, farErrors, () -> {
            Set<Integer> kept = kept();
            assertThat(kept).hasSizeGreaterThan(Math.min(5, trueSeconds.size() - 1));
            // Within an hour there is no order.
            long first = trueSeconds.get(kept.stream().min(Integer::compare).orElseThrow());
            assertThat(kept).containsAll(visitsSince((first / HOUR + 1) * HOUR));
            assertThat(database.integer("SELECT page_count * page_size FROM pragma_page_count, pragma_page_size")
                            .orElseThrow())
                    .isLessThanOrEqualTo(retention.bytes());
        });

        assertThat(kept()).doesNotContain(0);
    }

    @Test
    void aStationThatRunsByDayKeepsLittleMoreThanItShouldEvenAfterWeeksOff() throws IOException {
        runByDay(12, () -> {});
        assertThat(visitsSince(now - 9 * DAY)).containsAll(kept());

        now += 42 * DAY;
        runByDay(3, () -> {});

        assertThat(kept()).isEqualTo(visitsSince(now - 3 * DAY));
    }

    @Test
    void aClockThatIsAheadAtEveryStartDoesNotAddUp() throws IOException {
        for (int day = 0; day < 40; day++) {
            clockError = 40 * DAY;
            restart();
            visit(13);
            clockError = 0;
            visit(HOUR - 13);
            visit(DAY - HOUR);

            assertThat(kept()).containsAll(visitsSince(now - retention.age().toSeconds()));
        }
    }

    @Test
    void aClockThatStoodStillWhileTheStationWasOffCostsNothingOnceItIsSet() throws IOException {
        runByDay(4, () -> {});
        now += 42 * DAY;
        clockError = -42 * DAY;
        restart();
        visit(HOUR);
        visit(HOUR);
        clockError = 0;
        visit(HOUR);
        runByDay(4, () -> {});

        assertThat(kept()).isEqualTo(visitsSince(now - 5 * DAY));
    }

    private interface Check {
        void run() throws IOException;
    }

    /** Spells of true time, by day or around the clock, take turns with pauses and with a clock that is wrong for up to 20 hours. */
    private void live(Random random, long[] errors, Check check) throws IOException {
        for (int spell = 0; spell < 4; spell++) {
            if (random.nextBoolean()) {
                runByDay(random.nextInt(5, 7), check);
            } else {
                listen(random.nextLong(2 * DAY, 4 * DAY), random, check);
            }
            if (random.nextInt(4) == 0) {
                now += random.nextLong(10, 60) * DAY;
                restart();
                // Without this, a clock that is behind could not be told from a shorter pause.
                visit(HOUR);
            }
            clockError = errors[random.nextInt(errors.length)];
            mayRestart(random);
            listen(random.nextBoolean() ? 13 : random.nextLong(HOUR, 20 * HOUR), random, check);
            clockError = 0;
            mayRestart(random);
        }
        listen(3 * DAY, random, check);
    }

    private void listen(long seconds, Random random, Check check) throws IOException {
        long end = now + seconds;
        while (now < end) {
            visit(Math.min(HOUR, end - now));
            if (clockError == 0 && random.nextInt(8) == 0) {
                // A wrongly dated line. One that is after the clock does not get this far.
                write(Address.flarm(1), now - random.nextLong(3 * HOUR, 100 * DAY));
            }
            check.run();
            if (random.nextInt(10) == 0) {
                restart();
            }
        }
    }

    private void runByDay(int days, Check check) throws IOException {
        for (int day = 0; day < days; day++) {
            restart();
            for (int hour = 0; hour < 8; hour++) {
                visit(HOUR);
                check.run();
            }
            now += 16 * HOUR;
        }
    }

    private void mayRestart(Random random) {
        if (random.nextBoolean()) {
            restart();
        }
    }

    private void restart() {
        ledger = new Ledger(clock());
    }

    private Moment clock() {
        return new Moment(Instant.ofEpochSecond(now + clockError), Duration.ofSeconds(now));
    }

    private void visit(long secondsUntilTheNext) throws IOException {
        write(Address.ogn(trueSeconds.size()), now + clockError);
        trueSeconds.add(now);
        now += secondsUntilTheNext;
    }

    /** Writes and tidies as a station does. */
    private void write(Address address, long date) throws IOException {
        Identity aircraft =
                new Identity(address, false, Category.GLIDER, Optional.empty(), Optional.empty(), Optional.empty());
        long first = date / 60 * 60;
        OptionalDouble none = OptionalDouble.empty();
        Batch batch = new Batch();
        batch.changed(new Minute(first / 60));
        for (long second = first; second < first + positionsAVisit; second++) {
            batch.add(
                    aircraft,
                    new Stretch(
                            first,
                            second,
                            Activity.FLYING,
                            Emergency.NONE,
                            Optional.of(new Stretch.End(PLACE, none, Optional.empty()))),
                    Optional.of(new Point(
                            Instant.ofEpochSecond(second), PLACE, none, none, none, none, none, Aircraft.Path.DIRECT)));
        }
        database.write(() -> {
            ledger.enter(batch.hours(), database, clock());
            batch.sealed().writeTo(database);
        });
        Pruning pruning = new Pruning(database, retention, faults);
        boolean hasPruned = true;
        while (hasPruned) {
            hasPruned = pruning.step(clock().utc());
        }
    }

    private Set<Integer> kept() throws IOException {
        return new HashSet<>(database.list(
                "SELECT address FROM aircraft WHERE address_table = ? AND id IN (SELECT aircraft FROM position)",
                row -> row.getInt(1),
                Address.ogn(0).table()));
    }

    private Set<Integer> visitsSince(long trueSecond) {
        Set<Integer> visits = new HashSet<>();
        for (int visit = 0; visit < trueSeconds.size(); visit++) {
            if (trueSeconds.get(visit) >= trueSecond) {
                visits.add(visit);
            }
        }
        return visits;
    }
}
