package org.adsl4j.formats.json;

import java.time.Instant;
import java.util.Optional;
import org.adsl4j.formats.text.Times;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.Parity;
import org.adsl4j.protocol.network.SigningKey;
import org.adsl4j.protocol.payload.Message;

/** Builds a packet from the log's decoded keys, as {@code adsl encode} does. */
public final class PacketBuilder {
    private PacketBuilder() {}

    /**
     * A line that has {@code raw} is taken as it is; any other is built from its values, and signed if there is a key.
     * A key that the log does not have is refused, as it is most likely misspelt.
     */
    public static Reception build(JsonObject json, Optional<SigningKey> key, Instant now) {
        if (json.has("raw")) {
            return ReportReader.read(json).reception();
        }
        Message message = Message.of(PayloadReader.readAddress(json), PayloadReader.read(json));
        Packet.Builder packet = Packet.builder(json.flag("relay").orElse(false) ? message.relayed() : message);
        json.integer("version").ifPresent(packet::version);
        json.integer("key_index").ifPresent(packet::keyIndex);
        json.flag("fec").ifPresent(fec -> packet.parity(fec ? Parity.FEC : Parity.CRC));
        key.ifPresent(signer ->
                packet.signed(signer, json.parsed("time", Times::parse).orElse(now)));
        return ReportReader.describe(packet.build(), json);
    }
}
