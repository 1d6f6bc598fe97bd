package org.adsl4j.station.send;

import java.time.Duration;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.adsl4j.node.access.CarrierSense;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.access.Sender;
import org.adsl4j.node.access.Transmission;
import org.adsl4j.station.Clocks;
import org.adsl4j.station.io.Stop;

/** Runs a sender in real time. Inputs from other threads are handed to it between its polls. */
public final class SystemClock {
    private static final int MOST_WAITING_INPUTS = 100_000;
    private static final Duration LONGEST_SLEEP = Duration.ofMillis(100);

    private final BlockingQueue<Consumer<Moment>> inputs = new ArrayBlockingQueue<>(MOST_WAITING_INPUTS);
    private final Duration latency;
    private volatile BooleanSupplier isDone = () -> false;

    /** The sender is told the time at which a burst would reach the air, which is later by the radio's latency. */
    public SystemClock(Duration latency) {
        this.latency = latency;
    }

    /** Returns false, and drops the input, if too many are waiting. */
    public boolean submit(Consumer<Moment> input) {
        return inputs.offer(input);
    }

    /** Ends {@link #run} as soon as the condition holds, which is tested in its thread. */
    public void endWhen(BooleanSupplier condition) {
        isDone = condition;
    }

    public void run(Sender sender, CarrierSense sense, Consumer<Transmission> output, Stop stop) {
        try {
            while (!stop.isRequested() && !(inputs.isEmpty() && isDone.getAsBoolean())) {
                Moment polled = now();
                sender.poll(polled, sense).ifPresent(output);
                long wait = Math.min(
                        LONGEST_SLEEP.toNanos(),
                        sender.nextPoll(polled).since(now()).toNanos());
                Consumer<Moment> input = inputs.poll(wait, TimeUnit.NANOSECONDS);
                if (input != null) {
                    input.accept(now());
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private Moment now() {
        return Clocks.SYSTEM.now().plus(latency);
    }
}
