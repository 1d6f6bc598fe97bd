package org.adsl4j.station.history;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.traffic.Register;
import org.adsl4j.station.Statistics;
import org.adsl4j.station.Supervisor;
import org.adsl4j.station.Worker;
import org.adsl4j.station.io.Causes;
import org.adsl4j.station.io.Notices;
import org.adsl4j.station.io.Stop;
import org.jspecify.annotations.Nullable;

/**
 * Gathers a batch, and writes it from a thread of its own every few seconds. A batch that cannot be written is tried
 * again until the next one is full, and is then given up, as the newest positions matter most.
 */
final class BatchWriter {
    /** Half of the ten seconds that a crash may cost, which leaves the other half to a slow card. */
    private static final Duration INTERVAL = Duration.ofSeconds(5);

    private static final int FULL = 25_000;

    private final HistoryFile file;
    private final Retention retention;
    private final Register register;
    private final Notices notices;
    private final Supplier<Moment> clock;
    private final DateFaults faults;
    private final Ledger ledger;
    private final AtomicLong lost = new AtomicLong();
    final Supervisor supervisor = new Supervisor();
    private final Worker worker;
    private long dueNanos = System.nanoTime();
    private volatile Optional<String> trouble = Optional.empty();
    private Batch gathering = new Batch();
    private boolean isClosing;

    private Optional<Batch> unwritten = Optional.empty();
    private @Nullable Database database;
    private Optional<Object> opened = Optional.empty();
    private long appliedRevision = -1;
    private boolean hasToldOfOldPackets;

    BatchWriter(
            HistoryFile file,
            Retention retention,
            Register register,
            Notices notices,
            DateFaults faults,
            Supplier<Moment> clock) {
        this.file = file;
        this.retention = retention;
        this.register = register;
        this.notices = notices;
        this.faults = faults;
        this.clock = clock;
        ledger = new Ledger(clock.get());
        attempt(this::database);
        worker = supervisor.start("history writer", Worker.OnFailure.RESTART, this::work);
    }

    /** Waits only while a full batch has not been taken. */
    synchronized void gather(Consumer<Batch> change) throws IOException {
        try {
            while (isFull() && !worker.hasEnded()) {
                notifyAll();
                wait(INTERVAL.toMillis());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
        change.accept(gathering);
    }

    Optional<String> trouble() {
        return trouble;
    }

    long lostPositions() {
        return lost.get();
    }

    /** Writes what is left. */
    void close() {
        synchronized (this) {
            isClosing = true;
            notifyAll();
        }
        worker.awaitEnd(Duration.ofNanos(Long.MAX_VALUE));
        unwritten.ifPresent(batch -> lost.addAndGet(batch.positions()));
        unwritten = Optional.empty();
        lost.addAndGet(take().positions());
        disconnect();
        if (lost.get() > 0 || trouble.isPresent()) {
            notices.fault(file + ": " + Statistics.count(lost.get(), "position") + " could not be written");
        }
    }

    private boolean work() {
        boolean goesOn = awaitTurn();
        dueNanos = System.nanoTime() + INTERVAL.toNanos();
        if (!attempt(() -> writeAndTidy(dueNanos)) && isFull()) {
            unwritten.ifPresent(batch -> lost.addAndGet(batch.positions()));
            unwritten = Optional.of(take());
        }
        return goesOn;
    }

    /** Returns whether there will be another. */
    private synchronized boolean awaitTurn() {
        try {
            while (!isClosing && !isFull() && dueNanos - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, dueNanos - System.nanoTime());
            }
        } catch (InterruptedException e) {
            return false;
        }
        return !isClosing;
    }

    private void writeAndTidy(long untilNanos) throws IOException {
        Database open = database();
        // Read first, so that a refusal that comes while a batch is under way is applied after it.
        long revision = register.revision();
        writeUnwritten(open);
        unwritten = Optional.of(take());
        writeUnwritten(open);
        if (revision != appliedRevision) {
            Refusals.apply(register, open);
            appliedRevision = revision;
        }
        Pruning pruning = new Pruning(open, retention, faults);
        boolean hasPruned = pruning.step(clock.get().utc());
        while (hasPruned && !isFull() && untilNanos - System.nanoTime() > INTERVAL.toNanos() / 2) {
            hasPruned = pruning.step(clock.get().utc());
        }
        Instant soon = clock.get().utc().plus(HistoryFeed.FURTHEST_AHEAD);
        faults.noteAhead(open.integer("SELECT max(second) FROM position").stream()
                .mapToObj(Instant::ofEpochSecond)
                .filter(soon::isBefore)
                .findAny());
    }

    private void writeUnwritten(Database open) throws IOException {
        if (unwritten.isPresent() && unwritten.get().size() > 0) {
            Batch batch = unwritten.get();
            open.write(() -> {
                ledger.enter(batch.hours(), open, clock.get()).ifPresent(this::noteOutOfOrder);
                batch.writeTo(open);
            });
        }
        unwritten = Optional.empty();
    }

    /** Whoever knows the limit of age would expect these to be gone. */
    private void noteOutOfOrder(long hour) {
        Instant start = Instant.ofEpochSecond(3600 * hour);
        if (!hasToldOfOldPackets
                && file.path().isPresent()
                && start.isBefore(clock.get().utc().minus(retention.age()))) {
            hasToldOfOldPackets = true;
            notices.tell(file + ": packets from " + start + " on are older than it keeps; they stay for "
                    + Statistics.count(retention.age().toDays(), "day") + " from now, but go first if it is full");
        }
    }

    private synchronized Batch take() {
        Batch taken = gathering.sealed();
        gathering = new Batch();
        notifyAll();
        return taken;
    }

    private synchronized boolean isFull() {
        return gathering.size() >= FULL;
    }

    /** Reports each change between working and not. */
    private boolean attempt(Stop.Work work) {
        Optional<String> before = trouble;
        try {
            work.run();
            trouble = Optional.empty();
        } catch (IOException | RuntimeException e) {
            disconnect();
            trouble = Optional.of(Causes.of(e));
        } catch (Error e) {
            // The transaction may still be open.
            disconnect();
            throw e;
        }
        if (!trouble.equals(before)) {
            notices.tell(file + ": "
                    + trouble.map(cause -> cause + "; no history is kept until that is mended")
                            .orElse("the history is kept again, and has lost "
                                    + Statistics.count(lost.get(), "position")));
        }
        return trouble.isEmpty();
    }

    /** What is written to a file that has been moved away would not be found again. */
    private Database database() throws IOException {
        if (database != null && !file.identity().equals(opened)) {
            // Its newest positions are still in the journal, which has stayed behind and is not the next file's.
            database.integer("PRAGMA wal_checkpoint(TRUNCATE)");
            disconnect();
            notices.tell(file + ": it has been moved away or replaced; the history goes on under this name");
        }
        if (database == null) {
            database = file.openToWrite();
            opened = file.identity();
        }
        return database;
    }

    private void disconnect() {
        if (database != null) {
            Stop.closeQuietly(database);
            database = null;
            appliedRevision = -1;
        }
    }
}
