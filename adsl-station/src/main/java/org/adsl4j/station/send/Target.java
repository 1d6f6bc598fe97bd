package org.adsl4j.station.send;

import java.io.Closeable;
import java.io.IOException;
import org.adsl4j.node.access.Transmission;
import org.adsl4j.radio.device.PacketRadio.Outcome;

/** Takes transmissions, in the order of their times. */
public interface Target extends Closeable {
    void send(Transmission transmission) throws IOException;

    /** The same, for a caller that can try again: a radio chip holds a burst back at the last moment rather than break a rule. */
    default Outcome offer(Transmission transmission) throws IOException {
        send(transmission);
        return Outcome.SENT;
    }
}
