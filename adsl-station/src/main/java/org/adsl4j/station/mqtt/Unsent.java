package org.adsl4j.station.mqtt;

import java.io.IOException;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.adsl4j.formats.json.JsonObject;
import org.adsl4j.formats.json.JsonOut;
import org.adsl4j.formats.json.PacketLine;
import org.adsl4j.node.network.Stamp;

/** What a station still had to send when it stopped. The lines keep their numbers, as the hub may have some already. */
record Unsent(String run, long firstNumber, int clockSteps, List<String> lines) {
    static Unsent none() {
        return new Unsent(Long.toHexString(new SecureRandom().nextLong()), 0, 0, List.of());
    }

    /** The file is removed, so that no later start numbers other packets alike. */
    static Unsent takeFrom(StateFile file) throws IOException {
        List<String> kept = file.read();
        file.delete();
        if (kept.isEmpty()) {
            return none();
        }
        try {
            JsonObject head = JsonObject.parse(kept.get(0));
            Stamp stamp = new Stamp(
                    head.text("run").orElseThrow(JsonObject.missing("run")),
                    head.number("seq").orElseThrow(JsonObject.missing("seq")).longValue(),
                    Instant.EPOCH,
                    head.integer("clock_steps").orElse(0));
            List<String> lines = kept.subList(1, kept.size());
            lines.forEach(PacketLine::parse);
            // Nobody knows what happened to the clock meanwhile.
            return new Unsent(stamp.run(), stamp.sequence(), stamp.clockSteps() + 1, lines);
        } catch (IllegalArgumentException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    void writeTo(StateFile file) throws IOException {
        List<String> kept = new ArrayList<>();
        kept.add(JsonOut.object(
                json -> json.text("run", run).integer("seq", firstNumber).integer("clock_steps", clockSteps)));
        kept.addAll(lines);
        file.write(kept);
    }
}
