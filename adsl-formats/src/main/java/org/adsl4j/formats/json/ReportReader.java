package org.adsl4j.formats.json;

import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.formats.text.Hex;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.formats.text.Times;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.link.SampleTime;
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
            "stream",
            "stream_ns",
            "stream_error_ns",
            "snr_db",
            "level_dbfs",
            "freq_offset_hz",
            "corrected_bits",
            "predicted");

    private static final int MAX_STATION_LENGTH = 64;
    private static final Pattern STREAM_NAME = Pattern.compile("[A-Za-z0-9._-]{1,32}");

    /** Some 30 years, which leaves room in a long for sums and differences. */
    private static final double MOST_STREAM_NANOS = 1e18;

    private static final double LEAST_ERROR_NANOS = 0.1;
    private static final double MOST_ERROR_NANOS = 1e6;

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
        sampleTime(json).ifPresent(reception::sampleTime);
        json.number("snr_db").ifPresent(reception::snrDb);
        json.number("level_dbfs").ifPresent(reception::levelDbfs);
        json.number("freq_offset_hz").ifPresent(reception::frequencyOffsetHz);
        json.integer("corrected_bits").ifPresent(reception::correctedBits);
        json.flag("predicted").ifPresent(reception::predicted);
        return reception.build();
    }

    private static Optional<SampleTime> sampleTime(JsonObject json) {
        if (!json.has("stream") && !json.has("stream_ns") && !json.has("stream_error_ns")) {
            return Optional.empty();
        }
        String stream = json.text("stream").orElseThrow(JsonObject.missing("stream"));
        if (!STREAM_NAME.matcher(stream).matches()) {
            throw new BadInputException("\"stream\" must be 1 to 32 letters, digits, dots, dashes or underscores, not "
                    + SafeText.quoted(stream));
        }
        return Optional.of(new SampleTime(
                stream,
                Math.round(between(0, MOST_STREAM_NANOS, "stream_ns", json)),
                between(LEAST_ERROR_NANOS, MOST_ERROR_NANOS, "stream_error_ns", json)));
    }

    private static double between(double least, double most, String key, JsonObject json) {
        double value = json.number(key).orElseThrow(JsonObject.missing(key));
        if (value < least || value > most) {
            throw new BadInputException("\"" + key + "\" must be from " + least + " to " + most + ", not " + value);
        }
        return value;
    }
}
