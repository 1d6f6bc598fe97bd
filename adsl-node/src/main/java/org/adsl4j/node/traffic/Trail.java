package org.adsl4j.node.traffic;

import org.adsl4j.node.traffic.Aircraft.Sighting;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Traffic;

/**
 * Fingerprints of an aircraft's last own fixes, by which one is known when it comes again. All copies of an aircraft share
 * one trail, so only the picture's thread may use it.
 */
final class Trail {
    private static final int LENGTH = 64;

    /** The low bits of a fingerprint are the timestamp, and the others stand for the position. */
    private static final int TIMESTAMP_MASK = 0x3F;

    private final int[] fingerprints = new int[LENGTH];
    private int next;
    private int sinceJump;

    void add(Sighting seen) {
        fingerprints[next] = fingerprintOf(seen);
        next = (next + 1) % LENGTH;
        sinceJump = Math.min(LENGTH, sinceJump + 1);
    }

    /** What follows does not continue what went before. */
    void noteJump() {
        sinceJump = 0;
    }

    boolean holds(Sighting seen) {
        int wanted = fingerprintOf(seen);
        for (int fingerprint : fingerprints) {
            if (fingerprint == wanted) {
                return true;
            }
        }
        return false;
    }

    /** Whether the aircraft has come from there without a jump. */
    boolean leadsFrom(Position position) {
        int wanted = fingerprintOf(position);
        for (int back = 1; back <= sinceJump; back++) {
            if ((fingerprints[Math.floorMod(next - back, LENGTH)] & ~TIMESTAMP_MASK) == wanted) {
                return true;
            }
        }
        return false;
    }

    private static int fingerprintOf(Sighting seen) {
        return fingerprintOf(seen.position()) | (seen.declared().code(Traffic.TIMESTAMP) & TIMESTAMP_MASK);
    }

    private static int fingerprintOf(Position position) {
        return (position.hashCode() * 0x9E3779B9) & ~TIMESTAMP_MASK;
    }
}
