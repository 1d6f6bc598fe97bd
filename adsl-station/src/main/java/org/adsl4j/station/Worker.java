package org.adsl4j.station;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.adsl4j.protocol.payload.Coded;
import org.adsl4j.station.io.Stop;

/** One thread of a {@link Supervisor}. It repeats a step until that is done, or until it is stopped. */
public final class Worker {
    /** A worker that fails so often, without a calm spell between, will not recover. */
    static final int MOST_FAILURES_IN_A_ROW = 5;

    private static final Duration CALM = Duration.ofMinutes(1);
    private static final Duration FIRST_PAUSE = Duration.ofMillis(100);

    private final String name;
    private final Supplier<OnFailure> policy;
    private final Step step;
    private final Supervisor supervisor;
    private final Thread thread;
    private final Stop stop = new Stop();
    private final CompletableFuture<Void> ended = new CompletableFuture<>();
    private volatile State state = State.RUNNING;

    /** A part of the work. It may block. */
    public interface Step {
        /** Returns whether there is more to do. */
        boolean run() throws IOException, InterruptedException;
    }

    /** What follows when a step throws. It is told and counted in any case. */
    public enum OnFailure {
        /** The worker goes on with the next step. If it keeps failing, the station ends. */
        RESTART,
        /** The work cannot be taken up again, and the station is of no use without it. */
        END_STATION,
        /** Whoever started the worker learns of it from {@link #ended}, and does what is needed. */
        END_ALONE
    }

    /** From well to bad. */
    public enum State implements Coded {
        ENDED,
        RUNNING,
        RESTARTING,
        /** It was given up, which ends the station. */
        FAILED
    }

    Worker(String name, Supplier<OnFailure> policy, Step step, Supervisor supervisor) {
        this.name = name;
        this.policy = policy;
        this.step = step;
        this.supervisor = supervisor;
        thread = new Thread(this::run, name);
        // A read from standard input cannot be ended, and must not keep the program alive.
        thread.setDaemon(true);
    }

    public String name() {
        return name;
    }

    public State state() {
        return state;
    }

    /** It is complete when the thread is done, and holds the throwable if that ended it. */
    public CompletableFuture<Void> ended() {
        return ended.copy();
    }

    public boolean hasEnded() {
        return ended.isDone();
    }

    /** Returns whether it has ended. */
    public boolean awaitEnd(Duration patience) {
        try {
            TimeUnit.NANOSECONDS.timedJoin(thread, patience.toNanos());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return hasEnded();
    }

    /** Begins no further step, and interrupts the one that is under way. */
    public void stop() {
        stop.request();
        if (!Thread.currentThread().equals(thread)) {
            thread.interrupt();
        }
    }

    void start() {
        thread.start();
    }

    private void run() {
        try {
            persist();
            end(State.ENDED);
            ended.complete(null);
        } catch (Throwable failure) {
            try {
                boolean isAlone = policy.get() == OnFailure.END_ALONE;
                end(isAlone ? State.ENDED : State.FAILED);
                if (isAlone) {
                    supervisor.failed(name, failure, "");
                } else {
                    supervisor.giveUp(name, failure);
                }
            } finally {
                ended.completeExceptionally(failure);
            }
        }
    }

    private void end(State last) {
        state = last;
        if (last == State.ENDED) {
            supervisor.forget(this);
        }
    }

    private void persist() throws IOException, InterruptedException {
        for (int inARow = 1; ; inARow++) {
            long began = System.nanoTime();
            try {
                do {
                    Optional.ofNullable(Supervisor.PROBE.get()).ifPresent(probe -> probe.accept(name));
                } while (!stop.isRequested() && step.run());
                return;
            } catch (Throwable failure) {
                if (stop.isRequested() && (failure instanceof InterruptedException || failure instanceof IOException)) {
                    return;
                }
                inARow = System.nanoTime() - began > CALM.toNanos() ? 1 : inARow;
                if (policy.get() != OnFailure.RESTART || inARow == MOST_FAILURES_IN_A_ROW) {
                    throw failure;
                }
                state = State.RESTARTING;
                supervisor.failed(name, failure, "; starting it again");
                stop.sleep(FIRST_PAUSE.multipliedBy(1L << (inARow - 1)));
                state = State.RUNNING;
            }
        }
    }
}
