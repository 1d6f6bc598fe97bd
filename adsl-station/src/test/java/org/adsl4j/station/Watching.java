package org.adsl4j.station;

import static org.assertj.core.api.Assertions.fail;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.adsl4j.station.io.Notices;

/** Keeps what an operator is told, and waits for what other threads do. */
public final class Watching implements Notices {
    public final List<String> told = new CopyOnWriteArrayList<>();

    /** Each would make a command's status 1. */
    public final List<String> faults = new CopyOnWriteArrayList<>();

    public static void until(String what, BooleanSupplier holds) {
        long deadline = System.nanoTime() + Duration.ofSeconds(40).toNanos();
        while (!holds.getAsBoolean()) {
            if (System.nanoTime() - deadline > 0) {
                fail("waited in vain until " + what);
            }
            LockSupport.parkNanos(2_000_000);
        }
    }

    @Override
    public void tell(String message) {
        told.add(message);
    }

    @Override
    public void fault(String message) {
        faults.add(message);
    }
}
