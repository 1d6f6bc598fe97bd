package org.adsl4j.station.feed;

import java.io.IOException;
import java.net.Socket;
import java.time.Duration;
import java.util.Optional;

/** What waits for one client of a {@link TcpServer}. The feed fills it, and the client's own thread empties it. */
interface Outbox {
    default void prepare(Socket socket) throws IOException {}

    /** Empty if nothing came in time. What it gives counts as waiting until {@link #written} is called. */
    Optional<String> take(Duration patience) throws InterruptedException;

    void written(String text);

    boolean isEmpty();
}
