package org.adsl4j.lab.vectors;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.coding.Crc24;
import org.adsl4j.protocol.coding.ReedSolomon;
import org.adsl4j.protocol.coding.Xxtea;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Framing;
import org.adsl4j.protocol.network.NetworkHeader;
import org.adsl4j.protocol.network.Parity;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Payload;
import org.jspecify.annotations.Nullable;

/**
 * One case and its stages, in the order of D.2. It goes through the layers by itself, as the packet's own builder
 * refuses much of what a receiver must be tested with.
 */
final class Vector {
    private static final int RESERVED_HEADER_BIT = 1 << 30;
    private static final int RELAY_BIT = 1 << 31;

    enum Expect {
        /** A receiver delivers the content. */
        ACCEPT,
        /** The parity holds, but none of the content may be used. */
        SURVIVE,
        /** It is no packet. */
        REFUSE
    }

    enum SignatureCheck {
        UNSIGNED,
        VALID,
        INVALID,
        INCOMPLETE
    }

    final String name;
    final String clause;
    final String note;
    private final Content content;
    private final Set<Reading> readings = EnumSet.noneOf(Reading.class);
    private Expect expect = Expect.ACCEPT;
    private boolean isOnlyForReceivers;
    private Channel channel = Channel.M1;
    private int preamblePairs = Channel.M1.preamblePairs();
    private Address sender;
    private int headerFlags;
    private byte padding;
    private @Nullable Integer version;
    private int keyIndex = NetworkHeader.KEY_PUBLIC;
    private Parity parity = Parity.CRC;
    private SignatureCheck signatureCheck = SignatureCheck.UNSIGNED;
    private Function<Vector, byte[]> signer = vector -> new byte[0];
    private @Nullable Function<Vector, byte[]> damage;

    /** Its address comes from its name, so that a receiver's log shows which vector it heard, in every release. */
    Vector(String name, String clause, String note, Content content) {
        this.name = name;
        this.clause = clause;
        this.note = note;
        this.content = content;
        sender = new Address(Address.TABLE_RANDOM, name.hashCode() & 0xFFFFFF);
    }

    Vector(String name, String clause, String note, Aircraft aircraft) {
        this(name, clause, note, Content.of(aircraft));
    }

    Vector restingOn(Reading... more) {
        readings.addAll(List.of(more));
        return this;
    }

    Vector expecting(Expect outcome) {
        expect = outcome;
        return this;
    }

    Vector onlyForReceivers() {
        isOnlyForReceivers = true;
        return this;
    }

    Vector on(Channel other) {
        channel = other;
        return withPreamblePairs(other.preamblePairs());
    }

    Vector withPreamblePairs(int pairs) {
        preamblePairs = pairs;
        return this;
    }

    Vector from(Address address) {
        sender = address;
        return this;
    }

    Vector fromTable(int table) {
        return from(new Address(table, sender.value()));
    }

    Vector relayed() {
        headerFlags |= RELAY_BIT;
        return this;
    }

    Vector withReservedHeaderBit() {
        headerFlags |= RESERVED_HEADER_BIT;
        return onlyForReceivers();
    }

    Vector paddedWith(byte filler) {
        padding = filler;
        return onlyForReceivers();
    }

    Vector inVersion(int number) {
        version = number;
        return onlyForReceivers();
    }

    Vector withKeyIndex(int index) {
        keyIndex = index;
        return this;
    }

    Vector withFec() {
        parity = Parity.FEC;
        return this;
    }

    Vector signed() {
        signatureCheck = SignatureCheck.VALID;
        signer = vector -> TestKey.signatureBlock(vector.headerAndData());
        return restingOn(Reading.SIGNED_BYTES);
    }

    /** With other bytes after the packet than a conforming sender's signature. */
    Vector signed(SignatureCheck check, Function<Vector, byte[]> block) {
        signatureCheck = check;
        signer = block;
        return restingOn(Reading.SIGNED_BYTES).onlyForReceivers();
    }

    /** Puts other bytes on the air, between sync word and signature, than those that frame the packet. */
    Vector damaged(Function<Vector, byte[]> onTheAir) {
        damage = onTheAir;
        return onlyForReceivers();
    }

    Expect expect() {
        return expect;
    }

    Channel channel() {
        return channel;
    }

    NetworkHeader header() {
        boolean needsIssue2 = parity == Parity.FEC || keyIndex == NetworkHeader.KEY_NONE;
        int lowest = needsIssue2 ? Payload.NEWEST_VERSION : content.lowestVersion;
        return new NetworkHeader(
                version == null ? lowest : version, signatureCheck != SignatureCheck.UNSIGNED, keyIndex, parity);
    }

    byte[] clear() {
        int payloadBytes = channel == Channel.LDR ? Payload.LDR_BYTES : content.bytes.length;
        ByteBuffer data =
                ByteBuffer.allocate(Message.HEADER_BYTES + payloadBytes).order(ByteOrder.LITTLE_ENDIAN);
        data.put((byte) content.type)
                .putInt(sender.table() | (sender.value() << 6) | headerFlags)
                .put(content.bytes);
        Arrays.fill(data.array(), data.position(), data.capacity(), padding);
        return data.array();
    }

    /** A reserved key index gets key 0 too, which catches a receiver that does not look at the index. */
    byte[] scrambled() {
        byte[] data = clear();
        if (keyIndex != NetworkHeader.KEY_NONE) {
            Xxtea.SCRAMBLER.encrypt(data);
        }
        return data;
    }

    byte[] headerAndData() {
        return Bits.join(new byte[] {header().toByte()}, scrambled());
    }

    byte[] parityOf(byte[] covered) {
        byte[] word = Arrays.copyOf(covered, covered.length + parity.bytes());
        if (parity == Parity.CRC) {
            Crc24.append(word);
        } else {
            ReedSolomon.STANDARD.append(word);
        }
        return Arrays.copyOfRange(word, covered.length, word.length);
    }

    byte[] packet() {
        return Bits.join(headerAndData(), parityOf(headerAndData()));
    }

    byte[] chips() {
        return Framing.chips(channel, preamblePairs, wrapped(), signer.apply(this));
    }

    Members describe() {
        NetworkHeader header = header();
        Members members = new Members()
                .text("name", name)
                .text("clause", clause)
                .text("note", note)
                .text("readings", allReadings().stream().map(Reading::label).collect(Collectors.joining(" ")))
                .constant("expect", expect)
                .flag("sendable", expect == Expect.ACCEPT && content.isSendable && !isOnlyForReceivers)
                .flag("damaged", damage != null)
                .constant("channel", channel)
                .integer("version", header.version())
                .flag("is_signed", header.signed())
                .integer("key_index", keyIndex)
                .flag("fec", parity == Parity.FEC)
                .integer("payload_type", content.type)
                .integer("address_table", sender.table())
                .integer("address", sender.value())
                .flag("relay", (headerFlags & RELAY_BIT) != 0);
        if (expect == Expect.ACCEPT) {
            content.description.addTo(members, sender, header.version());
        }
        byte[] signature = signer.apply(this);
        byte[] chips = chips();
        int chipBytes = (chips.length + Byte.SIZE - 1) / Byte.SIZE;
        return members.bytes("payload", content.bytes)
                .bytes("clear", clear())
                .bytes("scrambled", scrambled())
                .bytes("parity", parityOf(headerAndData()))
                .bytes("packet", packet())
                .bytes("signature", signature)
                .constant("signature_check", signatureCheck)
                .bytes("frame", Bits.join(wrapped(), signature))
                .integer("preamble_pairs", preamblePairs)
                .integer("chip_count", chips.length)
                .bytes("chips", Bits.pack(Arrays.copyOf(chips, Byte.SIZE * chipBytes), 0, chipBytes));
    }

    private byte[] wrapped() {
        return damage == null ? Framing.wrap(channel, packet()) : damage.apply(this);
    }

    /** Its own, and those of the layers that it goes through. */
    private Set<Reading> allReadings() {
        Set<Reading> all = EnumSet.of(parity == Parity.CRC ? Reading.CRC_CODE : Reading.REED_SOLOMON);
        all.addAll(readings);
        if (keyIndex != NetworkHeader.KEY_NONE) {
            all.add(Reading.SCRAMBLED_WORDS);
        }
        if (channel == Channel.LDR) {
            all.add(Reading.LDR_FRAME);
        }
        return all;
    }
}
