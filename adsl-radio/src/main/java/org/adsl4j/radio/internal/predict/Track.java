package org.adsl4j.radio.internal.predict;

import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Traffic;

/** What is known of one sender on one modulation. */
final class Track {
    private static final double USUAL_OFFSET_SPREAD_HZ = 150;

    /** No measurement of a weak burst's carrier is better. */
    private static final double LEAST_OFFSET_SPREAD_HZ = 70;

    final Rhythm rhythm;
    final Headers headers = new Headers();
    private Motion motion;
    private byte[] data;
    private int fixes = 1;
    private double offsetHz;
    private double offsetVariance = USUAL_OFFSET_SPREAD_HZ * USUAL_OFFSET_SPREAD_HZ;
    private double deviationScale;

    Track(Packet first, double seconds, double offsetHz, double deviationScale) {
        Traffic traffic = first.payload(Traffic.class).orElseThrow();
        motion = new Motion(traffic);
        rhythm = new Rhythm(seconds, traffic.code(Traffic.TIMESTAMP));
        this.offsetHz = offsetHz;
        this.deviationScale = deviationScale;
        data = first.clearData().orElseThrow();
        headers.note(first);
    }

    void learn(Packet packet, double seconds, double heardOffsetHz, double heardDeviationScale) {
        Traffic traffic = packet.payload(Traffic.class).orElseThrow();
        headers.note(packet);
        int quarters = rhythm.quartersTo(seconds, traffic.code(Traffic.TIMESTAMP));
        if (quarters <= 0) {
            return;
        }
        fixes++;
        if (motion.suits(traffic)) {
            motion.learn(traffic, quarters / 4.0);
        } else {
            motion = new Motion(traffic);
        }
        rhythm.learn(seconds, traffic.code(Traffic.TIMESTAMP));
        data = packet.clearData().orElseThrow();
        double weight = Math.max(0.3, 1.0 / fixes);
        double error = heardOffsetHz - offsetHz;
        offsetHz += weight * error;
        offsetVariance += 0.15 * (error * error - offsetVariance);
        deviationScale += weight * (heardDeviationScale - deviationScale);
    }

    /** One fix does not show a turn. */
    boolean isPredictable() {
        return fixes >= 2 && headers.includePlain();
    }

    Motion motion() {
        return motion;
    }

    /** Its last packet's data, before scrambling. */
    byte[] data() {
        return data;
    }

    double offsetHz() {
        return offsetHz;
    }

    double offsetSpreadHz() {
        return Math.max(LEAST_OFFSET_SPREAD_HZ, Math.sqrt(offsetVariance));
    }

    double deviationScale() {
        return deviationScale;
    }
}
