package org.adsl4j.node.access;

import java.time.Instant;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.link.Reception;

/**
 * A frame to be sent.
 *
 * @param time when its preamble begins
 * @param forced whether it goes out on a busy channel (D.3)
 */
public record Transmission(Instant time, Frame frame, boolean forced) {
    /** As a line of the packet log has it. */
    public Reception toReception() {
        return Reception.builder(frame.packet())
                .channel(frame.channel())
                .time(time)
                .build();
    }
}
