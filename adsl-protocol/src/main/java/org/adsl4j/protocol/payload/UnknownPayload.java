package org.adsl4j.protocol.payload;

import java.util.List;
import org.adsl4j.protocol.FaultException;
import org.adsl4j.protocol.coding.Explained;

/** A payload of a reserved type, or from a protocol version above 1, kept as bytes (F.2.1, B.5). */
public final class UnknownPayload extends Payload {
    UnknownPayload(int type, byte[] bytes) {
        super(type, bytes);
    }

    /** Takes a reserved type and its bytes, and pads them with zeros to a legal length (F.2.5). */
    public static UnknownPayload of(int type, byte[] content) {
        if (adopt(type, padded(content), NEWEST_VERSION).orElseThrow() instanceof UnknownPayload unknown) {
            return unknown;
        }
        throw new FaultException("F.2.1", "payload type " + type + " is defined; build it with its own class");
    }

    @Override
    public List<Explained> explain() {
        return List.of(Explained.bytes("payload", bytes, 0, bytes.length, bytes.length + " bytes", "F.2.5"));
    }
}
