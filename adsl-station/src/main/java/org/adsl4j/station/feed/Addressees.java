package org.adsl4j.station.feed;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.adsl4j.station.Supervisor;

/** Those to whom a feed sends its datagrams. */
interface Addressees extends Closeable {
    void send(List<byte[]> datagrams) throws IOException;

    default Optional<Supervisor> supervisor() {
        return Optional.empty();
    }

    @Override
    void close();
}
