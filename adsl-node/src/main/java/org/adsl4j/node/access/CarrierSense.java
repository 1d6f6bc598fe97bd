package org.adsl4j.node.access;

import java.time.Duration;
import org.adsl4j.protocol.link.Channel;

/** Listens before a transmission (D.3). */
@FunctionalInterface
public interface CarrierSense {
    /** For output to a file. */
    CarrierSense ALWAYS_CLEAR = (channel, listening) -> false;

    /** Whether the channel's power, averaged over the time just past, is above the threshold. */
    boolean isBusy(Channel channel, Duration listening);
}
