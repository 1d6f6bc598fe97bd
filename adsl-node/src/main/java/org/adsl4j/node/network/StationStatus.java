package org.adsl4j.node.network;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.adsl4j.protocol.payload.Coded;

/**
 * What a hub knows of one station.
 *
 * @param silentSeconds since its last message; empty if the hub has only a heartbeat that the broker had kept
 * @param clockOffsetSeconds how far its clock is ahead of the hub's
 * @param packets those that were taken, including the late ones
 * @param lost those that it has sent and that never came
 * @param overShare those that were dropped because it sent more than its share
 * @param rangesMetres the furthest aircraft in each sector, clockwise from north; empty while it has no site
 */
public record StationStatus(
        String name,
        Health health,
        Optional<Heartbeat> heartbeat,
        OptionalDouble silentSeconds,
        OptionalDouble clockOffsetSeconds,
        boolean isSimulated,
        boolean isMisplaced,
        long packets,
        long late,
        long duplicates,
        long lost,
        long overShare,
        long badLines,
        List<Double> rangesMetres) {
    /** Whether a station can be relied on to hear what flies near it. */
    public enum Health implements Coded {
        OK,
        /** It sends no heartbeats and has sent no packet lately, so its sky may be empty or it may be gone. */
        UNKNOWN,
        SOURCE_DOWN,
        /** Its heartbeats have stopped. */
        SILENT,
        OFFLINE;

        public boolean isFailing() {
            return this != OK && this != UNKNOWN;
        }
    }
}
