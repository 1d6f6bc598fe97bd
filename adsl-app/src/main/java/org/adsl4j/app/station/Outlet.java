package org.adsl4j.app.station;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.adsl4j.app.io.Causes;
import org.adsl4j.app.io.Stop;
import org.adsl4j.node.traffic.Aircraft;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.node.traffic.Situation;

/** Runs one feed behind a bounded queue, and counts what it drops. A feed that fails is reported once, and tried again. */
public final class Outlet {
    public static final int QUEUE_LENGTH = 20_000;

    private static final long COMPLAINT_NANOS = Duration.ofMinutes(10).toNanos();

    private final String name;
    private final Feed feed;
    private final boolean isLocal;
    private final Consumer<String> tell;
    private final BlockingQueue<Runnable> queue = new ArrayBlockingQueue<>(QUEUE_LENGTH);
    private final AtomicBoolean isSecondWaiting = new AtomicBoolean();
    private final AtomicLong dropped = new AtomicLong();
    private final Map<String, Long> complainedAt = new ConcurrentHashMap<>();
    private final Thread thread;
    private volatile boolean isClosing;

    Outlet(String name, Feed feed, boolean isLocal, Consumer<String> tell) {
        this.name = name;
        this.feed = feed;
        this.isLocal = isLocal;
        this.tell = tell;
        thread = Stop.background(name, this::work);
    }

    public String name() {
        return name;
    }

    public long dropped() {
        return dropped.get();
    }

    /** A recording can wait for a local output, which then loses nothing. Nothing ever waits for the network. */
    void offer(Report report, List<Aircraft> moved, boolean mayWait) {
        Runnable task = () -> attempt(() -> {
            feed.onReport(report);
            for (Aircraft aircraft : moved) {
                feed.onPosition(aircraft);
            }
        });
        try {
            if (mayWait && isLocal) {
                queue.put(task);
            } else if (!queue.offer(task)) {
                drop("it cannot keep up");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** One situation at most waits, as the next makes it worthless. */
    void offer(Situation situation) {
        if (isSecondWaiting.compareAndSet(false, true)
                && !queue.offer(() -> {
                    isSecondWaiting.set(false);
                    attempt(() -> feed.onSecond(situation));
                })) {
            isSecondWaiting.set(false);
        }
    }

    void beginClosing() {
        isClosing = true;
    }

    /** Waits for a local output to finish, and for any other until the deadline. */
    void awaitClosed(long deadlineNanos) throws InterruptedException {
        thread.join(isLocal ? 0 : Math.max(1, (deadlineNanos - System.nanoTime()) / 1_000_000));
        if (thread.isAlive()) {
            dropped.addAndGet(Math.max(0, queue.size() - (isSecondWaiting.get() ? 1 : 0)));
            thread.interrupt();
            Stop.closeQuietly(feed);
        }
    }

    private void work() {
        try {
            while (!isClosing || !queue.isEmpty()) {
                Runnable task = queue.poll(50, TimeUnit.MILLISECONDS);
                if (task != null) {
                    task.run();
                    if (queue.isEmpty()) {
                        attempt(feed::flush);
                        // Waking this thread for every packet would cost a busy source more than the packet does.
                        LockSupport.parkNanos(2_000_000);
                    }
                }
            }
        } catch (InterruptedException e) {
            return;
        }
        attempt(feed::close);
    }

    private void attempt(Stop.Work work) {
        try {
            work.run();
        } catch (IOException | RuntimeException e) {
            drop(Causes.of(e));
        }
    }

    private void drop(String cause) {
        dropped.incrementAndGet();
        complainedAt.values().removeIf(at -> System.nanoTime() - at > COMPLAINT_NANOS);
        if (complainedAt.size() < 5 && complainedAt.putIfAbsent(cause, System.nanoTime()) == null) {
            tell.accept(name + ": dropping output, as " + cause);
        }
    }
}
