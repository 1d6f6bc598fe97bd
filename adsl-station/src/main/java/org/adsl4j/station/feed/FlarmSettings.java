package org.adsl4j.station.feed;

import java.util.function.BooleanSupplier;
import org.adsl4j.formats.flarm.FlarmSentences;
import org.adsl4j.node.traffic.Situation;

/**
 * What a FLARM feed says each second.
 *
 * @param mostTargets the nearest are sent
 * @param baud it never says more than a serial line of this speed carries
 * @param isSending whether the own transmitter is on the air; it is asked from the feed's thread
 */
public record FlarmSettings(int mostTargets, int baud, BooleanSupplier isSending) {
    /** A serial line takes ten bits for a byte, and needs some slack to catch up. */
    private static final int BAUD_PER_BYTE = 11;

    public FlarmSettings {
        if (mostTargets < 1 || mostTargets > FlarmSentences.MOST_TARGETS) {
            throw new IllegalArgumentException("FLARM has from 1 to " + FlarmSentences.MOST_TARGETS + " targets");
        }
    }

    int bytesPerSecond() {
        return baud / BAUD_PER_BYTE;
    }

    FlarmSettings noFasterThan(int lineBaud) {
        return new FlarmSettings(mostTargets, Math.min(baud, lineBaud), isSending);
    }

    String sentences(Situation situation, int mostBytes) {
        return FlarmSentences.eachSecond(situation, mostBytes, mostTargets, isSending.getAsBoolean());
    }
}
