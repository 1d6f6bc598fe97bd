package org.adsl4j.station.internal.io;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/**
 * Tells when a connection fails and when it works again. A server that lets clients in and then fails them in the same
 * way each time is one outage: after a relapse, a connection must outlast the last one before it is announced.
 */
final class Outage {
    /** Longer than any connection waits in silence before it gives up. */
    private static final Duration LONGEST_RELAPSE = Duration.ofMinutes(2);

    private static final Duration MARGIN = Duration.ofSeconds(3);

    private final Consumer<String> tell;
    private final LongSupplier nanos;
    private final BiConsumer<Duration, Runnable> timer;
    private String lastCause = "";
    private boolean isToldDown;
    private boolean isOpen;
    private long openings;
    private long openedAt;
    private Duration lasted = Duration.ZERO;
    private Duration probation = Duration.ZERO;

    Outage(Consumer<String> tell, LongSupplier nanos, BiConsumer<Duration, Runnable> timer) {
        this.tell = tell;
        this.nanos = nanos;
        this.timer = timer;
    }

    static void later(Duration delay, Runnable task) {
        CompletableFuture.delayedExecutor(delay.toNanos(), TimeUnit.NANOSECONDS).execute(task);
    }

    synchronized void opened() {
        if (isOpen) {
            return;
        }
        isOpen = true;
        openedAt = nanos.getAsLong();
        long opening = ++openings;
        if (probation.isZero()) {
            proved(opening);
        } else {
            timer.accept(probation, () -> proved(opening));
        }
    }

    synchronized void closed() {
        lasted = isOpen ? Duration.ofNanos(nanos.getAsLong() - openedAt) : Duration.ZERO;
        isOpen = false;
    }

    synchronized void failed(String cause) {
        boolean isSameCause = cause.equals(lastCause);
        boolean isRelapse = isSameCause && !lasted.isZero() && lasted.compareTo(LONGEST_RELAPSE) < 0;
        probation = isRelapse ? lasted.plus(MARGIN) : Duration.ZERO;
        if (!isToldDown || !isSameCause) {
            tell.accept(cause + "; trying again");
        }
        isToldDown = true;
        lastCause = cause;
    }

    private synchronized void proved(long opening) {
        if (isToldDown && isOpen && opening == openings) {
            isToldDown = false;
            tell.accept("working again");
        }
    }
}
