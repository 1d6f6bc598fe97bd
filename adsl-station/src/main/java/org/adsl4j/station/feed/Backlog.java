package org.adsl4j.station.feed;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** The outbox of a feed whose every line counts. */
final class Backlog implements Outbox {
    static final int MOST_BYTES = 2 << 20;

    private final BlockingQueue<String> queue = new LinkedBlockingQueue<>();
    private final AtomicLong waitingBytes = new AtomicLong();

    /** Returns false if the client is too far behind to be kept. */
    boolean add(String text) {
        return waitingBytes.addAndGet(text.length()) <= MOST_BYTES && queue.add(text);
    }

    @Override
    public Optional<String> take(Duration patience) throws InterruptedException {
        return Optional.ofNullable(queue.poll(patience.toNanos(), TimeUnit.NANOSECONDS));
    }

    @Override
    public void written(String text) {
        waitingBytes.addAndGet(-text.length());
    }

    @Override
    public boolean isEmpty() {
        return waitingBytes.get() == 0;
    }
}
