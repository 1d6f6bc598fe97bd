package org.adsl4j.app.uplink;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.adsl4j.app.options.SendLoop;
import org.adsl4j.app.uplink.UplinkInputs.Item;
import org.adsl4j.station.Worker;
import org.adsl4j.station.io.Stop;

/** A file that a thread of its own reads ahead, so that several can be merged by their times. */
final class ReadAhead {
    private static final int LOOK_AGAIN_MILLIS = 20;

    private final BlockingQueue<Item> items = new ArrayBlockingQueue<>(1000);
    private final Stop stop;
    private final Worker reader;
    private Optional<Item> next = Optional.empty();

    ReadAhead(UplinkInputs.Reader input, SendLoop loop, Stop stop) {
        this.stop = stop;
        reader = loop.start(input.into(this::put));
    }

    /** An item without a time comes first. */
    static Optional<ReadAhead> earliest(List<ReadAhead> files) {
        return files.stream()
                .filter(file -> file.next.isPresent())
                .min(Comparator.comparing(file -> file.next.flatMap(Item::time).orElse(Instant.MIN)));
    }

    /** Empty before the first {@link #advance}, and at the end, by when a failure of the reader has been told. */
    Optional<Item> next() {
        return next;
    }

    void advance() {
        try {
            do {
                next = Optional.ofNullable(items.poll(LOOK_AGAIN_MILLIS, MILLISECONDS));
            } while (next.isEmpty() && !stop.isRequested() && !(reader.hasEnded() && items.isEmpty()));
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    private void put(Item item) {
        try {
            items.put(item);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
