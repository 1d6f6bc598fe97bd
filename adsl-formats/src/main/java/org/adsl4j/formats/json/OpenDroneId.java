package org.adsl4j.formats.json;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.adsl4j.protocol.payload.Position;

/** A provisional view of Remote Identification bytes that parse as Open Drone ID; G.5 itself defines no layout. */
final class OpenDroneId {
    private static final int MESSAGE_BYTES = 25;
    private static final int PACK = 15;
    private static final int PACK_HEADER_BYTES = 3;
    private static final int NEWEST_VERSION = 2;
    private static final List<String> KINDS =
            List.of("basic_id", "location", "authentication", "self_id", "system", "operator_id");

    private OpenDroneId() {}

    static void write(JsonOut json, byte[] payload) {
        boolean isPack =
                payload.length > PACK_HEADER_BYTES && (payload[0] & 0xFF) >> 4 == PACK && payload[1] == MESSAGE_BYTES;
        int first = isPack ? PACK_HEADER_BYTES : 0;
        int end = first + MESSAGE_BYTES * (isPack ? payload[2] & 0xFF : 1);
        if (end == first
                || end > payload.length
                || IntStream.range(end, payload.length).anyMatch(i -> payload[i] != 0)) {
            return;
        }
        List<ByteBuffer> messages = new ArrayList<>();
        for (int at = first; at < end; at += MESSAGE_BYTES) {
            if ((payload[at] & 0xFF) >> 4 >= KINDS.size() || (payload[at] & 0x0F) > NEWEST_VERSION) {
                return;
            }
            messages.add(ByteBuffer.wrap(payload, at, MESSAGE_BYTES).slice().order(ByteOrder.LITTLE_ENDIAN));
        }
        json.object(
                "open_drone_id",
                view -> view.flag("provisional", true).objects("messages", messages, OpenDroneId::writeMessage));
    }

    private static void writeMessage(JsonOut json, ByteBuffer message) {
        String kind = KINDS.get((message.get(0) & 0xFF) >> 4);
        json.text("kind", kind);
        switch (kind) {
            case "basic_id", "operator_id" -> json.text("id", text(message, 20));
            case "self_id" -> json.text("text", text(message, 23));
            case "system" -> PayloadWriter.writePosition(json, position(message, 2));
            case "location" -> {
                int altitude = message.getShort(15) & 0xFFFF;
                PayloadWriter.writePosition(json, position(message, 5));
                json.number("alt_hae_m", altitude == 0 ? Double.NaN : altitude / 2.0 - 1000, 1);
            }
            default -> {}
        }
    }

    private static Optional<Position> position(ByteBuffer message, int at) {
        double latitude = message.getInt(at) * 1e-7;
        double longitude = message.getInt(at + 4) * 1e-7;
        boolean isKnown = (latitude != 0 || longitude != 0) && Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180;
        return isKnown ? Optional.of(new Position(latitude, longitude)) : Optional.empty();
    }

    private static String text(ByteBuffer message, int length) {
        byte[] bytes = new byte[length];
        message.get(2, bytes);
        return new String(bytes, US_ASCII).replaceAll("(?s)\0.*", "");
    }
}
