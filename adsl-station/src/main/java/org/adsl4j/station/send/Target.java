package org.adsl4j.station.send;

import java.io.Closeable;
import java.io.IOException;
import org.adsl4j.node.access.Transmission;

/** Takes transmissions, in the order of their times. */
public interface Target extends Closeable {
    void send(Transmission transmission) throws IOException;
}
