package org.adsl4j.formats.json;

import java.time.Instant;
import java.util.Optional;
import org.adsl4j.node.traffic.Report;

/**
 * What one line of a packet log holds, whether or not that is a packet.
 *
 * @param line its number, from 1
 * @param hex the bytes as they stand in the line, be they a packet, a frame or chips; empty if it has none
 * @param time the line's own, or the logger's
 * @param report the packet, if its parity holds
 * @param refusal why there is no packet; empty if there is one
 */
public record LogEntry(long line, String hex, Optional<Instant> time, Optional<Report> report, String refusal) {
    static LogEntry unreadable(long line, String refusal) {
        return new LogEntry(line, "", Optional.empty(), Optional.empty(), refusal);
    }
}
