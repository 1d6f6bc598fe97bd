package org.adsl4j.radio.internal.sx1262;

import java.io.IOException;
import java.time.Instant;
import java.util.Optional;

/** The wires between the computer and the chip, and the time. Only {@link #awaitEdge} may run beside another call. */
public interface Bus extends AutoCloseable {
    /** Sends the first bytes as one SPI frame, and replaces them with the answer. It allocates nothing. */
    void exchange(byte[] frame, int count) throws IOException;

    boolean isBusy() throws IOException;

    void holdInReset(boolean isHeld) throws IOException;

    /** Works the pins of the antenna switch and of an amplifier. */
    void switchAntenna(boolean isSending) throws IOException;

    /** Waits until there is an edge to take, but not much longer than so long. */
    void awaitEdge(long nanos) throws IOException;

    /** When DIO1 last rose, if it has since the last call. */
    Optional<Instant> takeEdge() throws IOException;

    /** Reads {@link System#nanoTime}. */
    long nanos();

    Instant now();

    /** Lets at least so much time pass. */
    void pause(long nanos);

    @Override
    void close();
}
