package org.adsl4j.protocol.payload;

import java.util.List;
import org.adsl4j.protocol.coding.Explained;

/** A drone's remote identification. G.5 defines no layout yet, so this carries bytes. */
public final class RemoteId extends Payload {
    public static final int TYPE = 6;

    RemoteId(byte[] bytes) {
        super(TYPE, bytes);
    }

    /** Takes the bytes, and pads them with zeros to a legal length (F.2.5). */
    public static RemoteId of(byte[] content) {
        return new RemoteId(padded(content));
    }

    @Override
    public List<Explained> explain() {
        return List.of(
                Explained.bytes("remote identification", bytes, 0, bytes.length, bytes.length + " bytes", "G.5"));
    }
}
