package org.adsl4j.station;

import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.adsl4j.node.traffic.Aircraft;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.node.traffic.Situation;
import org.adsl4j.node.traffic.TrafficPicture;
import org.adsl4j.station.io.Causes;
import org.adsl4j.station.io.Notices;
import org.adsl4j.station.io.Stop;
import org.jspecify.annotations.Nullable;

/** Runs one feed behind a bounded queue, and counts what it drops. A feed that fails is reported once, and tried again. */
public final class Outlet {
    public static final int QUEUE_LENGTH = 20_000;

    private static final long COMPLAINT_NANOS = Duration.ofMinutes(10).toNanos();

    private static final long LATELY_NANOS = Duration.ofSeconds(10).toNanos();
    private static final long CATCHING_UP_NANOS = Duration.ofSeconds(10).toNanos();
    private static final int POLL_MILLIS = 50;

    /** Does nothing, but ends the wait on the queue. */
    private static final Runnable WAKE = Thread::onSpinWait;

    private final String name;
    private final Feed feed;
    private final Notices notices;
    private final BlockingQueue<Runnable> queue = new ArrayBlockingQueue<>(QUEUE_LENGTH);
    private final AtomicReference<@Nullable Situation> newest = new AtomicReference<>();
    private final AtomicLong dropped = new AtomicLong();
    private final Map<String, Long> complainedAt = new ConcurrentHashMap<>();
    private final Worker worker;
    private volatile boolean isClosing;
    private volatile boolean isTooSlowForBacklog;
    private volatile long droppedAt = System.nanoTime() - LATELY_NANOS;

    Outlet(String name, Feed feed, Notices notices, Supervisor supervisor) {
        this.name = name;
        this.feed = feed;
        this.notices = notices;
        worker = supervisor.start(name, Worker.OnFailure.RESTART, this::work);
    }

    public String name() {
        return name;
    }

    public long dropped() {
        return dropped.get();
    }

    /** Whether it has dropped anything in the last ten seconds. */
    public boolean isDropping() {
        return System.nanoTime() - droppedAt < LATELY_NANOS;
    }

    void offer(Report report, TrafficPicture.Changes changes, Pace pace) {
        Runnable task = () -> attempt(() -> {
            feed.onReport(report);
            for (Aircraft aircraft : changes.moved()) {
                feed.onPosition(aircraft);
            }
            for (Aircraft aircraft : changes.alerting()) {
                feed.onEmergency(aircraft);
            }
        });
        try {
            boolean isTaken = queue.offer(task);
            while (!isTaken && pace == Pace.PATIENT && wantsEverything() && !worker.hasEnded()) {
                isTaken = queue.offer(task, POLL_MILLIS, TimeUnit.MILLISECONDS);
            }
            if (!isTaken) {
                drop("it cannot keep up");
            }
        } catch (InterruptedException e) {
            countDrop();
            Thread.currentThread().interrupt();
        }
    }

    /** A backlog can wait in the broker. It leaves half of the queue to the packets that cannot. */
    void offerLate(Report report, TrafficPicture.Changes changes) {
        if (queue.size() <= QUEUE_LENGTH / 4) {
            isTooSlowForBacklog = false;
        } else if (queue.size() > QUEUE_LENGTH / 2 && wantsEverything() && !isTooSlowForBacklog) {
            isTooSlowForBacklog = !catchesUp();
        }
        if (queue.size() > QUEUE_LENGTH * 3 / 4 || !queue.offer(() -> attempt(() -> feed.onLate(report, changes)))) {
            drop("it cannot keep up");
        }
    }

    /** A situation makes the one before it worthless, so it takes its place, and goes ahead of the packets that wait. */
    void offer(Situation situation) {
        if (newest.getAndSet(situation) == null && queue.isEmpty()) {
            queue.offer(WAKE);
        }
    }

    boolean isPublic() {
        return feed.audience() == Feed.Audience.PUBLIC;
    }

    boolean takesSimulated() {
        return feed.takesSimulated();
    }

    void beginClosing() {
        isClosing = true;
    }

    /** Waits for a feed that wants everything to finish, and for any other until the deadline. */
    void awaitClosed(long deadlineNanos) {
        worker.awaitEnd(Duration.ofNanos(wantsEverything() ? Long.MAX_VALUE : deadlineNanos - System.nanoTime()));
        if (worker.state() != Worker.State.ENDED) {
            worker.stop();
            Stop.closeQuietly(feed);
        }
        dropped.addAndGet(queue.stream().filter(task -> !task.equals(WAKE)).count());
        queue.clear();
    }

    /** Every station's current packets wait meanwhile, so a feed that is stuck is not waited for again. */
    private boolean catchesUp() {
        long start = System.nanoTime();
        while (queue.size() > QUEUE_LENGTH / 4) {
            if (worker.hasEnded() || System.nanoTime() - start > CATCHING_UP_NANOS) {
                return false;
            }
            LockSupport.parkNanos(1_000_000);
        }
        return true;
    }

    private boolean wantsEverything() {
        return feed.delivery() == Feed.Delivery.COMPLETE;
    }

    private boolean work() throws InterruptedException {
        if (isClosing && queue.isEmpty() && newest.get() == null) {
            attempt(feed::close);
            return false;
        }
        Optional.ofNullable(newest.getAndSet(null)).ifPresent(situation -> attempt(() -> feed.onSecond(situation)));
        Runnable task = queue.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
        if (task != null) {
            task.run();
            if (queue.isEmpty()) {
                attempt(feed::flush);
                // Waking this thread for every packet would cost a busy source more than the packet does.
                LockSupport.parkNanos(2_000_000);
            }
        }
        return true;
    }

    private void attempt(Stop.Work work) {
        try {
            work.run();
        } catch (IOException | RuntimeException e) {
            drop(Causes.of(e));
        } catch (Error e) {
            countDrop();
            throw e;
        }
    }

    private void countDrop() {
        dropped.incrementAndGet();
        droppedAt = System.nanoTime();
    }

    private void drop(String cause) {
        countDrop();
        complainedAt.values().removeIf(at -> System.nanoTime() - at > COMPLAINT_NANOS);
        if (complainedAt.size() < 5 && complainedAt.putIfAbsent(cause, System.nanoTime()) == null) {
            notices.tell(name + ": dropping output, as " + cause);
        }
    }
}
