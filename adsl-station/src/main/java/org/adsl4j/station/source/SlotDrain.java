package org.adsl4j.station.source;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import org.adsl4j.formats.ogn.RfRecords;
import org.adsl4j.formats.ogn.RfSamples;
import org.adsl4j.formats.ogn.RfSlot;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.station.Supervisor;
import org.adsl4j.station.Worker;

/**
 * Empties ogn-rf's socket in a thread that does nothing else. ogn-rf writes to its clients in turn, so a reader that made
 * it wait would hold up OGN's own decoder. When the receiver is behind, the oldest slot that waits is dropped.
 */
final class SlotDrain implements RfSamples.Slots {
    /** With the one that is being decoded, that is 100 MB at 2 MS/s. */
    private static final int MOST_WAITING = 2;

    private final Runnable onDrop;
    private final Deque<RfSlot> waiting = new ArrayDeque<>();
    private final Deque<byte[]> spare = new ArrayDeque<>();
    private Optional<RfSlot> taken = Optional.empty();
    private Optional<Throwable> failure = Optional.empty();
    private boolean hasEnded;

    private SlotDrain(Runnable onDrop) {
        this.onDrop = onDrop;
    }

    /** Reads until the stream ends or is closed. {@code onDrop} must not block. */
    static SlotDrain start(InputStream in, Runnable onDrop, String name, Supervisor supervisor) {
        SlotDrain drain = new SlotDrain(onDrop);
        RfRecords records = new RfRecords(in, onDrop);
        var unused = supervisor
                .start(name, Worker.OnFailure.END_ALONE, () -> drain.readSlot(records))
                .ended()
                .whenComplete((done, thrown) -> drain.end(Optional.ofNullable(thrown)));
        return drain;
    }

    @Override
    public synchronized Optional<RfSlot> next() throws IOException {
        taken.ifPresent(done -> spare.add(done.content()));
        taken = Optional.empty();
        try {
            while (waiting.isEmpty() && !hasEnded) {
                wait();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
        taken = Optional.ofNullable(waiting.pollFirst());
        if (taken.isEmpty() && failure.isPresent()) {
            if (failure.get() instanceof IOException cause) {
                throw cause;
            }
            throw failure.get() instanceof RuntimeException cause ? cause : new CompletionException(failure.get());
        }
        return taken;
    }

    /** A stream that breaks or is of another kind is the source's trouble, and no fault of this thread. */
    private boolean readSlot(RfRecords records) {
        try {
            Optional<RfSlot> slot = records.next(this::room);
            slot.ifPresent(this::add);
            return slot.isPresent();
        } catch (IOException | BadInputException e) {
            end(Optional.of(e));
            return false;
        }
    }

    private synchronized byte[] room(int bytes) {
        if (waiting.size() == MOST_WAITING) {
            spare.add(waiting.removeFirst().content());
            onDrop.run();
        }
        byte[] used = spare.pollFirst();
        // Slots differ in length by a USB block or two.
        return used != null && used.length >= bytes ? used : new byte[bytes + bytes / 32];
    }

    private synchronized void add(RfSlot slot) {
        waiting.addLast(slot);
        notifyAll();
    }

    private synchronized void end(Optional<Throwable> cause) {
        failure = failure.or(() -> cause);
        hasEnded = true;
        notifyAll();
    }
}
