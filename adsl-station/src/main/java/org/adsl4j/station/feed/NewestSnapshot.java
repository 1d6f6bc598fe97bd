package org.adsl4j.station.feed;

import java.io.IOException;
import java.net.Socket;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;

/**
 * The outbox of a feed that says everything anew each second. A slow client skips snapshots, and is sent shorter ones from
 * then on. They do not grow again, because the only way to learn that they are too long is to fall behind once more.
 */
final class NewestSnapshot implements Outbox {
    /** What 9600 baud carry, which is a dozen FLARM targets. */
    static final int SHORTEST_BYTES = 900;

    /** What the system has taken can no longer be skipped. It raises this to its own least size. */
    private static final int SEND_BUFFER_BYTES = 1024;

    private final BlockingQueue<String> waiting = new ArrayBlockingQueue<>(1);
    private volatile boolean isWriting;
    private boolean wasBehind;
    private int mostBytes;
    private int lastBytes;

    NewestSnapshot(int mostBytes) {
        this.mostBytes = mostBytes;
    }

    /** Asks for a snapshot of at most so many bytes, and puts it in the place of one that still waits. */
    void replace(IntFunction<String> snapshot) {
        boolean isBehind = !isEmpty();
        if (isBehind && !wasBehind) {
            // Well below what was too much, so that what is under way drains too.
            mostBytes = Math.min(mostBytes, Math.max(SHORTEST_BYTES, lastBytes / 3));
        }
        wasBehind = isBehind;
        String text = snapshot.apply(mostBytes);
        lastBytes = text.length();
        waiting.clear();
        waiting.add(text);
    }

    @Override
    public void prepare(Socket socket) throws IOException {
        socket.setSendBufferSize(SEND_BUFFER_BYTES);
        socket.setTcpNoDelay(true);
    }

    @Override
    public Optional<String> take(Duration patience) throws InterruptedException {
        String text = waiting.poll(patience.toNanos(), TimeUnit.NANOSECONDS);
        isWriting = text != null;
        return Optional.ofNullable(text);
    }

    @Override
    public void written(String text) {
        isWriting = false;
    }

    @Override
    public boolean isEmpty() {
        return waiting.isEmpty() && !isWriting;
    }
}
