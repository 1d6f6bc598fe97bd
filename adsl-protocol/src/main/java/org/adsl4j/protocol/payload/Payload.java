package org.adsl4j.protocol.payload;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.adsl4j.protocol.Decoded;
import org.adsl4j.protocol.FaultException;
import org.adsl4j.protocol.coding.Explained;
import org.adsl4j.protocol.coding.Field;
import org.jspecify.annotations.Nullable;

/**
 * What a packet says (subpart G). A payload is immutable and keeps its bytes as they came, reserved bits included, so
 * decoding and encoding again gives the same bytes. Test for a type with {@code instanceof}.
 */
public abstract class Payload {
    /** The newest protocol version that this library understands: Issue 2 (E.1.1). */
    public static final int NEWEST_VERSION = 1;

    /** The longest payload: what a length byte leaves beside the headers and a CRC (D.1.1, F.2.5). */
    public static final int MAX_BYTES = 243;

    /** The length of every payload on LDR (D.1.2). */
    public static final int LDR_BYTES = 15;

    private static final int FIRST_UNICAST_TYPE = 128;

    final byte[] bytes;
    private final int type;

    Payload(int type, byte[] bytes) {
        this.type = type;
        this.bytes = bytes;
    }

    /** Reads the payload of the given type (F.2.1) from a packet of the given protocol version. */
    public static Decoded<Payload> decode(int type, byte[] bytes, int version) {
        return adopt(type, bytes.clone(), version);
    }

    static Decoded<Payload> adopt(int type, byte[] bytes, int version) {
        if (type < 0 || type > 0xFF) {
            return Decoded.invalid("F.2.1", "the payload type is " + type + ", but must be 0 to 255");
        }
        if (bytes.length % 4 != 3 || bytes.length > MAX_BYTES) {
            return Decoded.invalid(
                    "F.2.5", "the payload has " + bytes.length + " bytes, but must have 3, 7, 11 ... 243");
        }
        if (version > NEWEST_VERSION) {
            return Decoded.valid(new UnknownPayload(type, bytes));
        }
        return switch (type) {
            case Traffic.TYPE -> Traffic.read(bytes, version);
            case Status.TYPE -> Status.read(bytes);
            case TrafficUplink.TYPE -> TrafficUplink.read(bytes);
            case FisbUplink.TYPE -> FisbUplink.read(bytes);
            case RemoteId.TYPE -> Decoded.valid(new RemoteId(bytes));
            case OgnDiagnostics.TYPE -> Decoded.valid(new OgnDiagnostics(bytes));
            default -> Decoded.valid(new UnknownPayload(type, bytes));
        };
    }

    /** The payload type identifier (F.2.1). */
    public final int type() {
        return type;
    }

    /** Whether the type is from the half that F.2.1 keeps for messages to one receiver. */
    public final boolean isUnicast() {
        return type >= FIRST_UNICAST_TYPE;
    }

    /** Whether the payload is one that ground stations send, on HDR and in the Uplink slot (C.5). */
    public final boolean isUplink() {
        return this instanceof TrafficUplink || this instanceof FisbUplink;
    }

    public final byte[] toBytes() {
        return bytes.clone();
    }

    /** The length in bytes, with any padding. */
    public final int length() {
        return bytes.length;
    }

    /** The raw code of one field of this payload's layout, such as {@link Traffic#CATEGORY}. */
    public final int code(Field field) {
        return field.read(bytes);
    }

    /** The lowest protocol version that can carry this payload (E.1.1). */
    public int lowestVersion() {
        return NEWEST_VERSION;
    }

    /** Every field with its bits, meaning and clause. */
    public abstract List<Explained> explain();

    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof Payload payload && type == payload.type && Arrays.equals(bytes, payload.bytes);
    }

    @Override
    public final int hashCode() {
        return 31 * type + Arrays.hashCode(bytes);
    }

    @Override
    public final String toString() {
        StringJoiner text = new StringJoiner(", ", getClass().getSimpleName() + "[", "]");
        explain().forEach(field -> text.add(field.name() + "=" + field.meaning()));
        return text.toString();
    }

    /** The entry of a table whose last constant stands for all higher codes. */
    final <E> E entry(E[] table, Field field) {
        return table[Math.min(code(field), table.length - 1)];
    }

    /** A copy with the zeros added that bring it to a legal length (F.2.5). */
    static byte[] padded(byte[] content) {
        if (content.length > MAX_BYTES) {
            throw new FaultException("D.1.1", "a payload has at most " + MAX_BYTES + " bytes, not " + content.length);
        }
        return Arrays.copyOf(content, content.length | 3);
    }
}
