package org.adsl4j.station.internal.io;

import java.io.IOException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.adsl4j.station.io.Causes;
import org.adsl4j.station.io.Stop;

/** Keeps something open for as long as the program runs, and reports each new kind of failure once. */
public final class Retry {
    private static final Duration FIRST_WAIT = Duration.ofMillis(500);
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(8);

    private Retry() {}

    /** One connection, from its opening to its end. It calls {@code opened} once it works. */
    public interface Session {
        void run(Runnable opened) throws IOException;
    }

    /** A failure before the first success is thrown, unless {@code mayBeAbsent} then holds. */
    public static void forever(
            String name, Stop stop, Consumer<String> tell, BooleanSupplier mayBeAbsent, Session session)
            throws IOException {
        Outage outage = new Outage(message -> tell.accept(name + ": " + message), System::nanoTime, Outage::later);
        AtomicBoolean hasOpened = new AtomicBoolean();
        Duration wait = FIRST_WAIT;
        do {
            long began = System.nanoTime();
            String cause = "it has closed";
            try {
                session.run(() -> {
                    hasOpened.set(true);
                    outage.opened();
                });
            } catch (IOException e) {
                if (!hasOpened.get() && !mayBeAbsent.getAsBoolean()) {
                    throw e;
                }
                cause = e instanceof SocketTimeoutException ? "it has gone silent" : Causes.of(e);
            } finally {
                outage.closed();
            }
            if (!stop.isRequested()) {
                outage.failed(cause);
            }
            wait = System.nanoTime() - began > LONGEST_WAIT.toNanos()
                    ? FIRST_WAIT
                    : Collections.min(List.of(wait.multipliedBy(2), LONGEST_WAIT));
        } while (stop.sleep(wait.dividedBy(2)));
    }
}
