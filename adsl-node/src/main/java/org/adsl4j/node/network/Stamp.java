package org.adsl4j.node.network;

import java.time.Instant;

/**
 * What a station puts on each message, so that a hub can tell a repeat from a gap, and a backlog from a slow clock.
 *
 * @param run names one count of packets. A station that starts afresh draws a new one.
 * @param sequence the number of the message's first packet in that count
 * @param sent when the message left, by the clock that dates the packets
 * @param clockSteps how often that clock has been set during the run
 */
public record Stamp(String run, long sequence, Instant sent, int clockSteps) {
    public Stamp {
        if (run.isEmpty() || run.length() > 32 || !run.chars().allMatch(c -> c < 128 && Character.isLetterOrDigit(c))) {
            throw new IllegalArgumentException("a run is named by up to 32 letters and digits");
        } else if (sequence < 0 || sequence > 1L << 53) {
            throw new IllegalArgumentException("a packet's number is from 0 to 2^53");
        }
    }
}
