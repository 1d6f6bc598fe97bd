package org.adsl4j.protocol.network;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.adsl4j.protocol.Decoded;
import org.adsl4j.protocol.FaultException;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.coding.Crc24;
import org.adsl4j.protocol.coding.Explained;
import org.adsl4j.protocol.coding.ReedSolomon;
import org.adsl4j.protocol.coding.Xxtea;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Payload;
import org.adsl4j.protocol.payload.Status;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.protocol.payload.UnknownPayload;
import org.jspecify.annotations.Nullable;

/**
 * Network header, ADS-L data and parity, and the signature if one came (E.1). The parity of a packet always holds;
 * whether its data can be read is the answer of {@link #message}.
 */
public final class Packet {
    /** The most that the length byte can count (D.1.1). */
    public static final int MAX_BYTES = 255;

    /** The shortest packet: both headers and a CRC. A legal payload adds at least three bytes. */
    public static final int MIN_BYTES = 1 + Message.HEADER_BYTES + Crc24.BYTES;

    /** Longer packets should carry FEC (E.3.2). */
    public static final int MAX_ADVISED_CRC_BYTES = 64;

    /**
     * Version 1, scrambled and with a CRC, as one firmware sends it: with its bits in reverse order. As it stands it
     * would announce FEC in version 0, which no conforming device sends (E.1.1). No other header is read in reverse,
     * as each one more is another way for noise to pass as a packet.
     */
    private static final byte REVERSED_HEADER = (byte) 0x80;

    private static final NetworkHeader MEANT_BY_REVERSED =
            new NetworkHeader(1, false, NetworkHeader.KEY_PUBLIC, Parity.CRC);

    private final byte[] bytes;
    private final NetworkHeader header;
    private final Decoded<Message> message;
    private final @Nullable SignatureBlock signature;

    private Packet(byte[] bytes) {
        this(bytes, NetworkHeader.of(bytes[0]), null);
    }

    private Packet(byte[] bytes, NetworkHeader header, @Nullable SignatureBlock signature) {
        this.bytes = bytes;
        this.header = header;
        this.message = clearData().flatMap(data -> Message.decode(data, header.version()));
        this.signature = signature;
    }

    /** The packet that the specification advises: scrambled, of the lowest version, with FEC if it is long. */
    public static Packet of(Message message) {
        return builder(message).build();
    }

    public static Builder builder(Message message) {
        return new Builder(message);
    }

    /**
     * Checks the parity of the bytes that a length byte counts, and repairs them if it is FEC. It also takes a packet
     * that {@linkplain #hasReversedHeader has a reversed header}.
     */
    public static Decoded<Packet> decode(byte[] received) {
        if (received.length < MIN_BYTES || received.length > MAX_BYTES) {
            return Decoded.invalid(
                    "E.1", "a packet has " + MIN_BYTES + " to " + MAX_BYTES + " bytes, not " + received.length);
        }
        if (isAllZeros(received)) {
            return Decoded.invalid("E.3", "every byte is zero, which passes any parity but is no packet");
        }
        boolean saysCrc = NetworkHeader.of(received[0]).parity() == Parity.CRC;
        if (saysCrc && Crc24.of(received, received.length) == 0) {
            return Decoded.valid(new Packet(received.clone()));
        }
        // The header may itself be among the damaged bytes.
        boolean hasRoomForFec = received.length >= 1 + Message.HEADER_BYTES + Parity.FEC.bytes();
        Optional<byte[]> repaired = hasRoomForFec ? ReedSolomon.STANDARD.correct(received) : Optional.empty();
        if (repaired.isPresent() && NetworkHeader.of(repaired.get()[0]).parity() == Parity.FEC) {
            return Decoded.valid(new Packet(repaired.get()));
        }
        Optional<Packet> reversed = withReversedHeader(received);
        if (reversed.isPresent()) {
            return Decoded.valid(reversed.get());
        }
        if (saysCrc) {
            HexFormat hex = HexFormat.of();
            int dataEnd = received.length - Crc24.BYTES;
            return Decoded.invalid(
                    "E.3.1",
                    "the CRC is " + hex.formatHex(received, dataEnd, received.length)
                            + ", but the bytes before it give "
                            + hex.toHexDigits(Crc24.of(received, dataEnd)).substring(2));
        }
        return Decoded.invalid(
                "E.3.2",
                hasRoomForFec
                        ? "the Reed-Solomon parity does not hold, and 16 changed bytes do not mend it"
                        : "the header announces 32 bytes of FEC, which " + received.length + " bytes have no room for");
    }

    /** The header as its sender meant it, which is the first of {@link #toBytes} unless that is reversed. */
    public NetworkHeader header() {
        return header;
    }

    /**
     * Whether the header was sent as 0x80 for 0x01, with its bits in reverse order, which breaks E.1. Such a packet is
     * read only if it is no Reed-Solomon word, its CRC holds as received, and its payload is of a known type.
     */
    public boolean hasReversedHeader() {
        return bytes[0] != header.toByte();
    }

    /** The sender and the payload, or why they cannot be read: a reserved key, or a wrong length. */
    public Decoded<Message> message() {
        return message;
    }

    /** The payload, if it can be read and is of the given type. */
    public <P extends Payload> Optional<P> payload(Class<P> type) {
        return message.toOptional().flatMap(readable -> readable.payload(type));
    }

    /** The ADS-L data after descrambling, even if it makes no message. */
    public Decoded<byte[]> clearData() {
        if (header.isEncrypted()) {
            return Decoded.invalid("E.1.3", "the data is encrypted with the reserved key " + header.keyIndex());
        }
        byte[] data = Arrays.copyOfRange(bytes, 1, dataEnd());
        if (data.length % 4 != 0) {
            return Decoded.invalid(
                    "F.2.5", "the ADS-L data has " + data.length + " bytes, which is not a multiple of 4");
        }
        if (header.keyIndex() == NetworkHeader.KEY_PUBLIC) {
            if (header.version() == 0 && isScrambledInPart(data)) {
                return Decoded.invalid(
                        "E.2", "only the first 20 of " + data.length + " bytes of ADS-L data are scrambled");
            }
            Xxtea.SCRAMBLER.decrypt(data);
        }
        return Decoded.valid(data);
    }

    /** Empty if the packet is not signed, or if its signature was not received. */
    public Optional<SignatureBlock> signature() {
        return Optional.ofNullable(signature);
    }

    /** This packet with the signature that followed it on the air. */
    public Packet withSignature(SignatureBlock received) {
        if (!header.signed()) {
            throw new FaultException("E.1.2", "a signature follows a packet whose signature flag is 0");
        }
        return new Packet(bytes, header, received);
    }

    /** Checks the signature alone. Whether its time is fresh is for the caller to judge. */
    public Verification verify(VerifyingKey key) {
        if (signature == null) {
            return Verification.ABSENT;
        }
        if (signature.covers(Arrays.copyOf(bytes, dataEnd()), key)) {
            return Verification.VALID;
        }
        return signature.covers(bytes, key) ? Verification.VALID_OVER_PARITY : Verification.INVALID;
    }

    /** Header, data and parity as they were sent: what the length byte counts. */
    public byte[] toBytes() {
        return bytes.clone();
    }

    /** The length of {@link #toBytes}. */
    public int length() {
        return bytes.length;
    }

    /** {@link #toBytes} as lower-case hex. */
    public String toHex() {
        return HexFormat.of().formatHex(bytes);
    }

    /** The parts of the network packet; {@link Message#explain} and {@link Payload#explain} go on from its data. */
    public List<Explained> explain() {
        List<Explained> fields = new ArrayList<>();
        if (hasReversedHeader()) {
            fields.add(Explained.bytes("reversed header", bytes, 0, 1, "against the rules; read as 0x01", "E.1"));
        }
        fields.addAll(header.explain());
        fields.add(Explained.bytes("ADS-L data", bytes, 1, dataEnd(), (dataEnd() - 1) + " bytes", "E.2"));
        fields.add(Explained.bytes(
                "parity", bytes, dataEnd(), bytes.length, "holds", header.parity() == Parity.CRC ? "E.3.1" : "E.3.2"));
        if (signature != null) {
            byte[] whole = Bits.join(bytes, signature.toBytes());
            int timeEnd = bytes.length + Integer.BYTES;
            fields.add(Explained.bytes(
                    "signature time",
                    whole,
                    bytes.length,
                    timeEnd,
                    signature.time().toString(),
                    "E.4.1"));
            fields.add(Explained.bytes("signature", whole, timeEnd, whole.length, "Ed25519", "E.4.2"));
        }
        return List.copyOf(fields);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Packet packet
                && Arrays.equals(bytes, packet.bytes)
                && Objects.equals(signature, packet.signature);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(bytes);
    }

    @Override
    public String toString() {
        return toHex();
    }

    private int dataEnd() {
        return bytes.length - header.parity().bytes();
    }

    /** An ordinary packet that is read some bits late can begin with 0x80 and keep its CRC, but makes no sense. */
    private static Optional<Packet> withReversedHeader(byte[] received) {
        if (received[0] != REVERSED_HEADER || Crc24.of(received, received.length) != 0) {
            return Optional.empty();
        }
        Packet packet = new Packet(received.clone(), MEANT_BY_REVERSED, null);
        return packet.payload(Payload.class)
                .filter(payload -> !(payload instanceof UnknownPayload))
                .map(payload -> packet);
    }

    /**
     * Issue 1 has no data longer than 20 bytes. Firmware is in the field that appends more and still scrambles only
     * those; descrambled whole, its packets become random bytes, of which some would read as an uplinked aircraft.
     */
    private static boolean isScrambledInPart(byte[] data) {
        int issue1Bytes = Message.HEADER_BYTES + Traffic.BYTES;
        if (data.length <= issue1Bytes) {
            return false;
        }
        byte[] start = Arrays.copyOf(data, issue1Bytes);
        Xxtea.SCRAMBLER.decrypt(start);
        return start[0] == Traffic.TYPE || start[0] == Status.TYPE;
    }

    private static boolean isAllZeros(byte[] bytes) {
        for (byte value : bytes) {
            if (value != 0) {
                return false;
            }
        }
        return true;
    }

    /** Departs from the advised form of a packet (D.2). */
    public static final class Builder {
        private final Message message;
        private @Nullable Integer version;
        private @Nullable Parity parity;
        private int keyIndex = NetworkHeader.KEY_PUBLIC;
        private boolean padded;
        private @Nullable Function<byte[], SignatureBlock> signer;

        private Builder(Message message) {
            this.message = message;
        }

        /** The default is the lowest version that can carry the packet (E.1.1). */
        public Builder version(int version) {
            this.version = version;
            return this;
        }

        /** The default is FEC for a packet that would be longer than 64 bytes, as long as the parity fits. */
        public Builder parity(Parity parity) {
            this.parity = parity;
            return this;
        }

        /** 0, the default, scrambles the data, and 3 does not (E.1.3). */
        public Builder keyIndex(int keyIndex) {
            this.keyIndex = keyIndex;
            return this;
        }

        /** Fills a short payload with zeros to the 15 bytes of an LDR frame (D.1.2). */
        public Builder paddedForLdr() {
            padded = true;
            return this;
        }

        /** Signs the packet, to be sent at the given time (E.4). */
        public Builder signed(SigningKey key, Instant time) {
            signer = content -> SignatureBlock.sign(content, time, key);
            return this;
        }

        /** Builds the packet, or refuses the combination with a {@link FaultException}. */
        public Packet build() {
            byte[] data = message.toBytes();
            if (padded) {
                data = Arrays.copyOf(data, Math.max(data.length, Message.HEADER_BYTES + Payload.LDR_BYTES));
            }
            NetworkHeader header = header(1 + data.length);
            if (keyIndex == NetworkHeader.KEY_PUBLIC) {
                Xxtea.SCRAMBLER.encrypt(data);
            }
            byte[] content = Bits.join(new byte[] {header.toByte()}, data);
            byte[] bytes =
                    Arrays.copyOf(content, content.length + header.parity().bytes());
            if (header.parity() == Parity.CRC) {
                Crc24.append(bytes);
            } else {
                ReedSolomon.STANDARD.append(bytes);
            }
            return new Packet(bytes, header, signer == null ? null : signer.apply(content));
        }

        private NetworkHeader header(int contentBytes) {
            boolean fecFits = contentBytes + Parity.FEC.bytes() <= MAX_BYTES;
            Parity chosen = parity != null
                    ? parity
                    : fecFits && contentBytes + Parity.CRC.bytes() > MAX_ADVISED_CRC_BYTES ? Parity.FEC : Parity.CRC;
            if (chosen == Parity.FEC && !fecFits) {
                throw new FaultException(
                        "E.3.2",
                        "with FEC a payload has at most 215 bytes, not "
                                + message.payload().length());
            }
            String needsIssue2 = chosen == Parity.FEC
                    ? "FEC"
                    : keyIndex == NetworkHeader.KEY_NONE
                            ? "key index 3"
                            : message.payload().lowestVersion() == 0
                                    ? null
                                    : message.payload() instanceof Traffic traffic
                                            ? "the category "
                                                    + traffic.category().label()
                                            : "a payload other than Traffic";
            NetworkHeader header = new NetworkHeader(
                    version != null ? version : needsIssue2 == null ? 0 : 1, signer != null, keyIndex, chosen);
            if (header.isEncrypted()) {
                throw new FaultException("E.1.3", "key index " + keyIndex + " is reserved and has no key");
            }
            if (header.version() == 0 && needsIssue2 != null) {
                throw new FaultException("E.1.1", needsIssue2 + " needs protocol version 1");
            }
            if (header.version() > Payload.NEWEST_VERSION && !(message.payload() instanceof UnknownPayload)) {
                throw new FaultException("E.1.1", "protocol version " + header.version() + " is not defined");
            }
            return header;
        }
    }
}
