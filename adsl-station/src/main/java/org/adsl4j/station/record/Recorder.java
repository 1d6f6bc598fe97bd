package org.adsl4j.station.record;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.adsl4j.formats.recording.Excerpt;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.radio.receive.Timebase;
import org.adsl4j.station.Supervisor;
import org.adsl4j.station.Worker;
import org.adsl4j.station.io.Causes;

/** Writes every source's excerpts in a thread of its own. What the disk cannot take is dropped, counted and reported. */
public final class Recorder implements AutoCloseable {
    static final long MOST_QUEUED_BYTES = 32_000_000;

    private static final long COMPLAINT_NANOS = Duration.ofMinutes(10).toNanos();
    private static final Duration CLOSING_PATIENCE = Duration.ofMillis(1500);

    private final Path path;
    private final ExcerptFolder folder;
    private final Consumer<String> tell;
    private final BlockingQueue<Waiting> queue = new LinkedBlockingQueue<>();
    private final AtomicLong queuedBytes = new AtomicLong();
    private final AtomicLong written = new AtomicLong();
    private final AtomicLong dropped = new AtomicLong();
    private final AtomicLong complainedAt = new AtomicLong(System.nanoTime() - COMPLAINT_NANOS);
    private final Supervisor supervisor = new Supervisor();
    private final Worker worker;
    private volatile Optional<String> trouble = Optional.empty();
    private volatile boolean isClosing;

    private record Waiting(Occasion occasion, Excerpt excerpt) {}

    /** Refuses a folder that cannot be made or written to. */
    public Recorder(Path path, ByteSize limit, Consumer<String> tell) throws IOException {
        this(path, limit, tell, ExcerptFolder.Disk.REAL);
    }

    Recorder(Path path, ByteSize limit, Consumer<String> tell, ExcerptFolder.Disk disk) throws IOException {
        this.path = path;
        this.tell = tell;
        folder = new ExcerptFolder(path, limit, disk);
        folder.takeStock();
        worker = supervisor.start("record", Worker.OnFailure.RESTART, this::work);
    }

    /** That of its thread, for a station to adopt. */
    public Supervisor supervisor() {
        return supervisor;
    }

    public Cutter cutterFor(Tuning tuning, Timebase timebase) {
        return new Cutter(tuning, timebase, this::offer);
    }

    public long written() {
        return written.get();
    }

    public long dropped() {
        return dropped.get();
    }

    /** Why the latest excerpt was dropped, unless one has been written since. */
    public Optional<String> trouble() {
        return trouble;
    }

    public Path folder() {
        return path;
    }

    /** Waits for the queued excerpts, but not for a disk that has stopped taking them. */
    @Override
    public void close() {
        isClosing = true;
        for (long before = -1; !worker.hasEnded() && before != written() + dropped(); ) {
            before = written() + dropped();
            worker.awaitEnd(CLOSING_PATIENCE);
        }
        while (queue.poll() != null) {
            drop("the disk does not answer");
        }
    }

    void offer(Occasion occasion, Supplier<Excerpt> cutting) {
        if (queuedBytes.get() > MOST_QUEUED_BYTES) {
            drop("the disk cannot keep up");
            return;
        }
        Excerpt excerpt = cutting.get();
        queuedBytes.addAndGet(excerpt.dataBytes());
        queue.add(new Waiting(occasion, excerpt));
    }

    private boolean work() throws InterruptedException {
        Waiting next = queue.poll(50, TimeUnit.MILLISECONDS);
        if (next != null) {
            write(next);
        }
        return !isClosing || !queue.isEmpty();
    }

    private void write(Waiting next) {
        try {
            folder.add(next.occasion, next.excerpt);
            trouble = Optional.empty();
            written.incrementAndGet();
        } catch (IOException | RuntimeException e) {
            drop(Causes.of(e));
        } catch (Error e) {
            dropped.incrementAndGet();
            throw e;
        } finally {
            queuedBytes.addAndGet(-next.excerpt.dataBytes());
        }
    }

    private void drop(String cause) {
        String message = "Excerpts for " + path + " are being dropped: " + cause + ". Reception goes on.";
        trouble = Optional.of(message);
        long last = complainedAt.get();
        if (System.nanoTime() - last >= COMPLAINT_NANOS && complainedAt.compareAndSet(last, System.nanoTime())) {
            tell.accept(message);
        }
        dropped.incrementAndGet();
    }
}
