package org.adsl4j.protocol.payload;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.adsl4j.protocol.Decoded;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.coding.Explained;
import org.adsl4j.protocol.coding.Field;
import org.jspecify.annotations.Nullable;

/** The ADS-L data of a packet, in the clear: a sender and a payload (F.1, F.2). */
public final class Message {
    public static final int HEADER_BYTES = 5;

    private static final int ADDRESS_BYTE = 1;
    private static final Field TYPE = Field.at(0, 8, "payload type", "F.2.1");
    private static final Field RESERVED = Field.at(38, 1, "reserved", "B.6");
    private static final Field RELAY = Field.at(39, 1, "relay", "F.2");

    private final byte[] header;
    private final Payload payload;

    private Message(byte[] header, Payload payload) {
        this.header = header;
        this.payload = payload;
    }

    public static Message of(Address sender, Payload payload) {
        byte[] header = new byte[HEADER_BYTES];
        TYPE.write(header, payload.type());
        sender.write(header, ADDRESS_BYTE);
        return new Message(header, payload);
    }

    /** Reads descrambled ADS-L data from a packet of the given protocol version. */
    public static Decoded<Message> decode(byte[] data, int version) {
        if (data.length < HEADER_BYTES) {
            return Decoded.invalid("F.2", "ADS-L data begins with a header of 5 bytes, and this has " + data.length);
        }
        byte[] header = Arrays.copyOf(data, HEADER_BYTES);
        return Payload.adopt(TYPE.read(header), Arrays.copyOfRange(data, HEADER_BYTES, data.length), version)
                .map(payload -> new Message(header, payload));
    }

    public Address sender() {
        return Address.read(header, ADDRESS_BYTE);
    }

    public Payload payload() {
        return payload;
    }

    /** The payload, if it is of the given type. */
    public <P extends Payload> Optional<P> payload(Class<P> type) {
        return type.isInstance(payload) ? Optional.of(type.cast(payload)) : Optional.empty();
    }

    /** Whether someone else sent this on the sender's behalf. */
    public boolean isRelayed() {
        return RELAY.read(header) == 1;
    }

    /** The same message with the relay flag set. */
    public Message relayed() {
        byte[] flagged = header.clone();
        RELAY.write(flagged, 1);
        return new Message(flagged, payload);
    }

    public byte[] toBytes() {
        return Bits.join(header, payload.bytes);
    }

    /** The fields of the ADS-L header; {@link Payload#explain} has the rest. */
    public List<Explained> explain() {
        List<Explained> address = Address.explain(header, ADDRESS_BYTE);
        String name = payload instanceof UnknownPayload
                ? "unknown"
                : payload.getClass().getSimpleName();
        return List.of(
                TYPE.explain(header, payload.type() + ": " + name + (payload.isUnicast() ? ", unicast" : "")),
                address.get(0),
                address.get(1),
                RESERVED.explain(header, "ignored"),
                RELAY.explain(header, isRelayed() ? "relayed" : "direct"));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Message message
                && Arrays.equals(header, message.header)
                && payload.equals(message.payload);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(header) + payload.hashCode();
    }

    @Override
    public String toString() {
        return sender() + (isRelayed() ? " (relayed) " : " ") + payload;
    }
}
