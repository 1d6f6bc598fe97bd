package org.adsl4j.radio.internal.predict;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.coding.Crc24;
import org.adsl4j.protocol.coding.ReedSolomon;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.network.NetworkHeader;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.Parity;
import org.adsl4j.protocol.payload.Payload;
import org.adsl4j.radio.internal.repair.Shape;

/**
 * The headers that one sender has used. A header is not scrambled, so the data that a burst was found to hold may have been
 * sent under any, and only the header's own bits and the parity's can tell which.
 */
final class Headers {
    /** A sender takes up a header that it has never used in fewer than one packet in two to this. */
    private static final double NEW_BITS = 12;

    /** And one of a version that is not defined yet in fewer than one in two to this. */
    private static final double UNDEFINED_BITS = 21;

    private static final int VERSIONS = 16;
    private static final List<Header> POSSIBLE = possible();

    private final Set<Header> used = new HashSet<>();
    private Optional<Header> usual = Optional.empty();

    /** The packet under the header that fits best, and whether it can be delivered. */
    record Choice(Packet packet, boolean isCertain) {}

    /** A header as it is meant, and the byte that is sent for it. */
    private record Header(NetworkHeader meant, byte sent) {
        Header(NetworkHeader meant) {
            this(meant, meant.toByte());
        }
    }

    void note(Packet packet) {
        Header header = new Header(packet.header(), packet.toBytes()[0]);
        used.add(header);
        if (isPlain(header.meant)) {
            usual = Optional.of(header);
        }
    }

    /** A signature cannot be guessed, and Reed-Solomon parity makes a burst of another length. */
    boolean includePlain() {
        return usual.isPresent();
    }

    /** The last plain one. */
    byte usual() {
        return usual.orElseThrow().sent;
    }

    /** A header that fits best counts as used from then on, so that the old one must outweigh it by the full threshold. */
    Choice choose(byte[] scrambled, WeakBurst burst, double thresholdBits) {
        double[] fits = new double[POSSIBLE.size()];
        int best = 0;
        for (int i = 0; i < fits.length; i++) {
            boolean canBeSent = burst.alignment().channel() != Channel.LDR
                    || POSSIBLE.get(i).meant.parity() == Parity.CRC;
            fits[i] = canBeSent ? burst.fitBits(packetOf(POSSIBLE.get(i), scrambled)) : Double.NEGATIVE_INFINITY;
            best = fits[i] - rarityBits(i) > fits[best] - rarityBits(best) ? i : best;
        }
        Header header = POSSIBLE.get(best);
        boolean isCertain = isPlain(header.meant);
        for (int i = 0; i < fits.length; i++) {
            isCertain &= i == best || fits[best] - fits[i] >= thresholdBits - rarityBits(i);
        }
        used.add(header);
        return new Choice(Packet.decode(packetOf(header, scrambled)).orElseThrow(), isCertain);
    }

    private double rarityBits(int index) {
        Header header = POSSIBLE.get(index);
        return used.contains(header) ? 0 : header.meant.version() <= Payload.NEWEST_VERSION ? NEW_BITS : UNDEFINED_BITS;
    }

    private static boolean isPlain(NetworkHeader header) {
        return !header.signed() && header.parity() == Parity.CRC && header.version() <= Payload.NEWEST_VERSION;
    }

    private static byte[] packetOf(Header header, byte[] scrambled) {
        byte[] packet = Bits.join(
                new byte[] {header.sent},
                scrambled,
                new byte[header.meant.parity().bytes()]);
        if (header.meant.parity() == Parity.CRC) {
            Crc24.append(packet);
        } else {
            ReedSolomon.STANDARD.append(packet);
        }
        return packet;
    }

    private static List<Header> possible() {
        List<Header> headers = new ArrayList<>();
        headers.add(
                new Header(new NetworkHeader(1, false, NetworkHeader.KEY_PUBLIC, Parity.CRC), Shape.REVERSED_HEADER));
        for (int version = 0; version < VERSIONS; version++) {
            for (boolean signed : new boolean[] {false, true}) {
                headers.add(new Header(new NetworkHeader(version, signed, NetworkHeader.KEY_PUBLIC, Parity.CRC)));
                if (version <= Payload.NEWEST_VERSION) {
                    headers.add(new Header(new NetworkHeader(version, signed, NetworkHeader.KEY_PUBLIC, Parity.FEC)));
                }
            }
        }
        return List.copyOf(headers);
    }
}
