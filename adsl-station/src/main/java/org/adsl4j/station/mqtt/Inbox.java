package org.adsl4j.station.mqtt;

import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * Hands the work on messages from the client library's thread to the source's. When it is full it holds that thread up, so a flood stays
 * in the broker. The library's own queue would take 65,535 messages of any size.
 */
final class Inbox implements AutoCloseable {
    private static final int MOST_BYTES = 4 << 20;
    private static final int BYTES_OF_AN_EMPTY_MESSAGE = 512;

    private List<Runnable> messages = new ArrayList<>();
    private long bytes;
    private boolean isClosed;

    /** What comes after closing is never acknowledged, so the broker sends it again. */
    synchronized void put(Runnable message, int size) {
        try {
            while (bytes >= MOST_BYTES && !isClosed) {
                wait();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        if (!isClosed) {
            messages.add(message);
            bytes += BYTES_OF_AN_EMPTY_MESSAGE + size;
            notifyAll();
        }
    }

    /** All that is waiting, which is nothing if none comes in time. */
    synchronized List<Runnable> take(Duration patience) throws InterruptedIOException {
        long deadline = System.nanoTime() + patience.toNanos();
        try {
            while (messages.isEmpty() && deadline - System.nanoTime() > 0) {
                wait(patience.toMillis());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
        List<Runnable> taken = messages;
        messages = new ArrayList<>();
        bytes = 0;
        notifyAll();
        return taken;
    }

    @Override
    public synchronized void close() {
        isClosed = true;
        notifyAll();
    }
}
