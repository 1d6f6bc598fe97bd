package org.adsl4j.protocol.network;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import org.adsl4j.protocol.Decoded;
import org.adsl4j.protocol.FaultException;
import org.adsl4j.protocol.coding.Bits;
import org.jspecify.annotations.Nullable;

/** The time and the Ed25519 signature that follow a signed packet (E.4). */
public final class SignatureBlock {
    public static final int BYTES = 68;

    private static final int TIME_BYTES = 4;

    private final byte[] bytes;

    private SignatureBlock(byte[] bytes) {
        this.bytes = bytes;
    }

    public static Decoded<SignatureBlock> decode(byte[] bytes) {
        return bytes.length == BYTES
                ? Decoded.valid(new SignatureBlock(bytes.clone()))
                : Decoded.invalid("E.4", "a signature block has 68 bytes, not " + bytes.length);
    }

    static SignatureBlock sign(byte[] content, Instant time, SigningKey key) {
        if (time.getEpochSecond() >>> 32 != 0) {
            throw new FaultException(
                    "E.4.1", "a signature's time lies between 1970 and 2106, and " + time + " does not");
        }
        byte[] stamp = ByteBuffer.allocate(TIME_BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt((int) time.getEpochSecond())
                .array();
        return new SignatureBlock(Bits.join(stamp, key.sign(Bits.join(content, stamp))));
    }

    /** When the sender says that it sent the packet, in whole seconds (E.4.1). */
    public Instant time() {
        return Instant.ofEpochSecond(Integer.toUnsignedLong(
                ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt()));
    }

    public byte[] toBytes() {
        return bytes.clone();
    }

    public String toHex() {
        return HexFormat.of().formatHex(bytes);
    }

    boolean covers(byte[] content, VerifyingKey key) {
        return key.verifies(
                Bits.join(content, Arrays.copyOf(bytes, TIME_BYTES)), Arrays.copyOfRange(bytes, TIME_BYTES, BYTES));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SignatureBlock block && Arrays.equals(bytes, block.bytes);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(bytes);
    }

    @Override
    public String toString() {
        return toHex();
    }
}
