package org.adsl4j.formats.json;

import java.util.Optional;
import java.util.Set;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.formats.text.Hex;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.formats.text.Times;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.SignatureBlock;

/** Reads a line of the packet log. The packet comes from {@code raw} alone; the decoded keys are for other readers. */
public final class ReportReader {
    static final Set<String> KEYS = Set.of(
            "raw",
            "signature_raw",
            "station",
            "replay",
            "channel",
            "time",
            "offset_s",
            "snr_db",
            "level_dbfs",
            "freq_offset_hz",
            "corrected_bits",
            "predicted");

    private static final int MAX_STATION_LENGTH = 64;

    private ReportReader() {}

    public static Report read(JsonObject json) {
        Packet packet = json.parsed("raw", hex -> Packet.decode(Hex.parse(hex)).orElseThrow())
                .orElseThrow(JsonObject.missing("raw"));
        Optional<SignatureBlock> signature = json.parsed(
                "signature_raw", hex -> SignatureBlock.decode(Hex.parse(hex)).orElseThrow());
        Report report = Report.of(describe(signature.map(packet::withSignature).orElse(packet), json));
        Report named = json.text("station")
                .map(name -> report.withStation(name.substring(0, Math.min(MAX_STATION_LENGTH, name.length()))))
                .orElse(report);
        return json.flag("replay").orElse(false) ? named.asReplay() : named;
    }

    /** Takes a channel's name in any letter case. */
    public static Channel channelNamed(String name) {
        for (Channel channel : Channel.values()) {
            if (channel.name().equalsIgnoreCase(name.strip())) {
                return channel;
            }
        }
        throw new BadInputException(SafeText.quoted(name) + " is not one of M1, M2, LDR, HDR");
    }

    static Reception describe(Packet packet, JsonObject json) {
        Reception.Builder reception = Reception.builder(packet);
        json.parsed("channel", ReportReader::channelNamed).ifPresent(reception::channel);
        json.parsed("time", Times::parse).ifPresent(reception::time);
        json.number("offset_s").ifPresent(reception::offsetSeconds);
        json.number("snr_db").ifPresent(reception::snrDb);
        json.number("level_dbfs").ifPresent(reception::levelDbfs);
        json.number("freq_offset_hz").ifPresent(reception::frequencyOffsetHz);
        json.integer("corrected_bits").ifPresent(reception::correctedBits);
        json.flag("predicted").ifPresent(reception::predicted);
        return reception.build();
    }
}
