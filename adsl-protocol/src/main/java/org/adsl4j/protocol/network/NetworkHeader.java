package org.adsl4j.protocol.network;

import java.util.List;
import org.adsl4j.protocol.FaultException;
import org.adsl4j.protocol.coding.Explained;
import org.adsl4j.protocol.coding.Field;
import org.adsl4j.protocol.payload.Payload;

/** The first byte of a packet (E.1). */
public record NetworkHeader(int version, boolean signed, int keyIndex, Parity parity) {
    /** The key index of data that is scrambled with the public key of zeros (E.1.3). */
    public static final int KEY_PUBLIC = 0;
    /** The key index of data that is not scrambled (E.1.3). */
    public static final int KEY_NONE = 3;

    private static final Field VERSION = Field.at(0, 4, "protocol version", "E.1.1");
    private static final Field SIGNED = Field.at(4, 1, "signature flag", "E.1.2");
    private static final Field KEY_INDEX = Field.at(5, 2, "key index", "E.1.3");
    private static final Field FEC = Field.at(7, 1, "error control", "E.3");

    public NetworkHeader {
        if (version < 0 || version > VERSION.maxCode()) {
            throw new FaultException("E.1.1", "the protocol version is " + version + ", but must be 0 to 15");
        }
        if (keyIndex < 0 || keyIndex > KEY_INDEX.maxCode()) {
            throw new FaultException("E.1.3", "the key index is " + keyIndex + ", but must be 0 to 3");
        }
    }

    public static NetworkHeader of(byte value) {
        byte[] block = {value};
        return new NetworkHeader(
                VERSION.read(block),
                SIGNED.read(block) == 1,
                KEY_INDEX.read(block),
                FEC.read(block) == 1 ? Parity.FEC : Parity.CRC);
    }

    public byte toByte() {
        byte[] block = new byte[1];
        VERSION.write(block, version);
        SIGNED.write(block, signed ? 1 : 0);
        KEY_INDEX.write(block, keyIndex);
        FEC.write(block, parity == Parity.FEC ? 1 : 0);
        return block[0];
    }

    /** Whether the data is under one of the two reserved keys, which nobody outside their owner can read. */
    public boolean isEncrypted() {
        return keyIndex != KEY_PUBLIC && keyIndex != KEY_NONE;
    }

    public List<Explained> explain() {
        byte[] block = {toByte()};
        return List.of(
                VERSION.explain(
                        block,
                        version + (version <= Payload.NEWEST_VERSION ? ": Issue " + (version + 1) : ": unknown")),
                SIGNED.explain(block, signed ? "signed" : "not signed"),
                KEY_INDEX.explain(
                        block,
                        keyIndex
                                + (isEncrypted()
                                        ? ": reserved key"
                                        : keyIndex == KEY_NONE ? ": not scrambled" : ": scrambled")),
                FEC.explain(block, parity.name()));
    }
}
