package org.adsl4j.node.network;

import java.time.Instant;
import java.util.Optional;
import org.adsl4j.protocol.link.Reception;

/** Finds repeats among the packets of a station that does not number them. It hears no packet twice in one microsecond. */
final class RecentPackets {
    private static final int REMEMBERED = 256;

    private final long[] fingerprints = new long[REMEMBERED];
    private Instant latest = Instant.MIN;
    private int slot;

    /** Returns whether it comes for the first time. One without a time cannot be told from the next of its kind. */
    boolean take(Reception reception) {
        Optional<Instant> time = reception.time();
        if (time.isEmpty()) {
            return true;
        }
        long fingerprint = (time.get().getEpochSecond() * 1_000_000_000L
                                + time.get().getNano())
                        * 0x9E3779B97F4A7C15L
                + 31L * reception.packet().hashCode()
                + reception.channel().map(channel -> channel.name().hashCode()).orElse(-1);
        if (time.get().isAfter(latest)) {
            latest = time.get();
        } else if (holds(fingerprint)) {
            return false;
        }
        fingerprints[slot] = fingerprint;
        slot = (slot + 1) % REMEMBERED;
        return true;
    }

    private boolean holds(long fingerprint) {
        for (long known : fingerprints) {
            if (known == fingerprint) {
                return true;
            }
        }
        return false;
    }
}
