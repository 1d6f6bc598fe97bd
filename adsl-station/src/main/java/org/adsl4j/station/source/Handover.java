package org.adsl4j.station.source;

import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.station.Intake;
import org.adsl4j.station.Pace;
import org.adsl4j.station.Worker;

/** Carries a receiver's packets to the station in a thread of its own, so that no sample waits for the station's lock. */
final class Handover implements AutoCloseable {
    static final int MOST_WAITING = 10_000;

    private static final int POLL_MILLIS = 50;

    private final Intake intake;
    private final BlockingQueue<Runnable> waiting = new LinkedBlockingQueue<>(MOST_WAITING);
    private final Worker worker;
    private volatile boolean isClosing;

    Handover(Intake intake) {
        this.intake = intake;
        worker = intake.supervisor()
                .start(intake.monitor().name() + " packets", Worker.OnFailure.END_ALONE, this::carry);
    }

    /** A patient source waits for room. Of any other, a packet that finds none is dropped and counted. */
    void offer(Report report, Pace pace) {
        Runnable delivery = () -> intake.accept(report, pace);
        boolean isTaken = waiting.offer(delivery);
        try {
            while (!isTaken && pace == Pace.PATIENT && !worker.hasEnded()) {
                isTaken = waiting.offer(delivery, POLL_MILLIS, TimeUnit.MILLISECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        if (!isTaken) {
            intake.monitor().countDroppedPacket();
        }
    }

    /** Whether the station has thrown, which {@link #close} will throw again. */
    boolean hasFailed() {
        return worker.hasEnded();
    }

    /** Returns when all has been delivered. */
    @Override
    public void close() {
        isClosing = true;
        worker.awaitEnd(Duration.ofNanos(Long.MAX_VALUE));
        waiting.forEach(left -> intake.monitor().countDroppedPacket());
        try {
            worker.ended().join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private boolean carry() throws InterruptedException {
        boolean isLast = isClosing;
        Runnable delivery = waiting.poll(isLast ? 0 : POLL_MILLIS, TimeUnit.MILLISECONDS);
        if (delivery != null) {
            delivery.run();
        }
        return delivery != null || !isLast;
    }
}
