package org.adsl4j.node.network;

import java.time.Instant;
import java.util.Objects;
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
        Instant heard = time.get();
        long nanos = heard.getEpochSecond() * 1_000_000_000L + heard.getNano();
        long fingerprint = nanos * 0x9E3779B97F4A7C15L + Objects.hash(reception.packet(), reception.channel());
        if (heard.isAfter(latest)) {
            latest = heard;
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
