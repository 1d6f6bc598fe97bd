package org.adsl4j.app.options;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.adsl4j.app.console.Console;
import org.adsl4j.node.access.CarrierSense;
import org.adsl4j.node.access.InputClock;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.access.Sender;
import org.adsl4j.node.access.Transmission;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.radio.device.PacketRadio.Outcome;
import org.adsl4j.station.Worker;
import org.adsl4j.station.io.Causes;
import org.adsl4j.station.io.SourceName;
import org.adsl4j.station.io.Stop;
import org.adsl4j.station.send.SystemClock;
import org.adsl4j.station.send.Target;

/** Runs the sender of a command into its output, on the clock of its files or on the computer's. */
public final class SendLoop {
    private static final Duration LAST_WORDS = Duration.ofSeconds(1);

    private final Console console;
    private final Output target;
    private final Consumer<Transmission> observer;
    private final SystemClock clock;
    private final Sent sent;
    private final AtomicLong dropped = new AtomicLong();

    /**
     * Where the transmissions go, and which of them.
     *
     * @param latency from handing over a burst to its start on the air
     */
    public record Output(Opener opener, Duration latency, Optional<Instant> from, double durationSeconds) {}

    /** Opens a target. A radio hands over what it hears. */
    public interface Opener {
        Target open(Consumer<Reception> heard) throws IOException;
    }

    /** A source, and the work of reading it to its end. */
    public record Reading(String source, Stop.Work work) {}

    /** Advances the clock from input to input, and hands each to the sender. */
    public interface Script {
        void play(InputClock clock) throws IOException;
    }

    private interface Drive {
        void run(CarrierSense sense, Consumer<Transmission> output) throws IOException;
    }

    /** The observer sees all that the sender makes, also outside {@code --from} and {@code --duration}. */
    public SendLoop(Console console, Output target, Consumer<Transmission> observer) {
        this.console = console;
        this.target = target;
        this.observer = observer;
        clock = new SystemClock(target.latency);
        sent = new Sent(target, console.stop());
    }

    /** Runs as fast as it can, until the script ends. */
    public Sent onFiles(Sender sender, Script script) throws IOException {
        return run(sender, heard -> {}, (sense, output) -> script.play(new InputClock(sender, sense, output)));
    }

    /** Runs until all sources have ended and the sender is idle. They, and what a radio hears, go through {@link #submit}. */
    public Sent live(Sender sender, List<Reading> sources, Consumer<Reception> heard, BooleanSupplier isIdle)
            throws IOException {
        return run(sender, heard, (sense, output) -> {
            List<Worker> readers = sources.stream().map(this::start).toList();
            clock.endWhen(() -> readers.stream().allMatch(Worker::hasEnded) && isIdle.getAsBoolean());
            clock.run(sender, sense, output, console.stop());
        });
    }

    /** What has gone out so far. Any thread may ask. */
    public Sent sent() {
        return sent;
    }

    /** Hands an input to a live sender, from any thread. */
    public void submit(Consumer<Moment> input) {
        if (!clock.submit(input) && dropped.incrementAndGet() == 1) {
            console.tell("Inputs come faster than the sender can take them, so some are dropped.");
        }
    }

    /** The same for a replayed input: it first waits until that is due. */
    public void submitAt(Instant due, Consumer<Moment> input) {
        if (console.stop().sleep(Duration.between(Instant.now(), due))) {
            submit(input);
        }
    }

    /** Reads in a thread of its own. A bad source is a fault and ends alone; any other failure ends the command. */
    public Worker start(Reading reading) {
        String name = SourceName.of(reading.source).toString();
        return console.supervisor().start(name, Worker.OnFailure.END_STATION, () -> {
            try {
                reading.work.run();
            } catch (IOException | IllegalArgumentException | UncheckedIOException e) {
                console.fault(Causes.of(name, e));
            }
            return false;
        });
    }

    private Sent run(Sender sender, Consumer<Reception> heard, Drive drive) throws IOException {
        try (Target out = target.opener.open(heard)) {
            try {
                drive.run(out instanceof CarrierSense radio ? radio : CarrierSense.ALWAYS_CLEAR, transmission -> {
                    if (sent.offer(transmission, out) == Outcome.SENT) {
                        observer.accept(transmission);
                    } else {
                        sender.onUnsent();
                    }
                });
            } catch (UncheckedIOException e) {
                if (!console.supervisor().hasGivenUp()) {
                    throw e;
                }
                // A radio refuses once its listening has failed. The supervisor tells the cause, and then stops all.
                console.stop().sleep(LAST_WORDS);
            }
            return sent;
        } finally {
            if (dropped.get() > 0) {
                console.tell("Inputs dropped, as too many were waiting: " + dropped + ".");
            }
        }
    }
}
