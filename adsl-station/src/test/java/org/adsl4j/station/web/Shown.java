package org.adsl4j.station.web;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.adsl4j.formats.json.JsonObject;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.protocol.payload.Position;

/** A target as a consumer reads it from a feed. The parsers here share no code with the writers. */
record Shown(String id, Position position, boolean hasAltitude) {
    /** FLARM's targets are relative to the position in the same second's RMC. */
    static List<Shown> inFlarm(String sentences) {
        List<Shown> shown = new ArrayList<>();
        for (String line :
                sentences.lines().filter(each -> each.startsWith("$PFLAA")).toList()) {
            String[] field = line.split(",", -1);
            Offset apart = new Offset(Double.parseDouble(field[2]), Double.parseDouble(field[3]));
            shown.add(new Shown(field[6], apart.from(ownInFlarm(sentences).orElseThrow()), !field[4].isEmpty()));
        }
        return shown;
    }

    static Optional<Position> ownInFlarm(String sentences) {
        return sentences
                .lines()
                .filter(line -> line.startsWith("$GPRMC"))
                .map(line -> line.split(",", -1))
                .map(field -> new Position(degrees(field[3]), degrees(field[5])))
                .findFirst();
    }

    /** Reports of one message id. One with zeros for its position has none. */
    static List<Shown> inGdl90(List<byte[]> frames, int id) {
        List<Shown> shown = new ArrayList<>();
        for (byte[] frame : frames) {
            ByteBuffer message = ByteBuffer.allocate(frame.length);
            for (int i = 1; i < frame.length - 1; i++) {
                message.put(frame[i] == 0x7D ? (byte) (frame[++i] ^ 0x20) : frame[i]);
            }
            if (message.get(0) == id && message.getInt(5) >> 8 != 0) {
                shown.add(new Shown(
                        Integer.toHexString(message.getInt(1)),
                        new Position(
                                (message.getInt(5) >> 8) * 180.0 / (1 << 23),
                                (message.getInt(8) >> 8) * 180.0 / (1 << 23)),
                        (message.getShort(11) >> 4 & 0xFFF) != 0xFFF));
            }
        }
        return shown;
    }

    static Shown onPage(JsonObject aircraft) {
        return new Shown(
                aircraft.text("id").orElseThrow(),
                new Position(
                        aircraft.number("lat").orElseThrow(),
                        aircraft.number("lon").orElseThrow()),
                aircraft.number("alt_msl_m").isPresent());
    }

    static Shown inSbs(String[] field) {
        return new Shown(
                field[4],
                new Position(Double.parseDouble(field[14]), Double.parseDouble(field[15])),
                !field[11].isEmpty());
    }

    static Instant timeInSbs(String[] field) {
        return Instant.parse(field[6].replace('/', '-') + "T" + field[7] + "Z");
    }

    private static double degrees(String degreesAndMinutes) {
        double value = Double.parseDouble(degreesAndMinutes);
        return Math.floor(value / 100) + value % 100 / 60;
    }
}
