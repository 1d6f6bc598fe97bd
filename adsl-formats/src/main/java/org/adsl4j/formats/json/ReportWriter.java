package org.adsl4j.formats.json;

import java.util.Optional;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.formats.text.Times;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.Fault;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.NetworkHeader;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.Parity;
import org.adsl4j.protocol.network.SignatureBlock;
import org.adsl4j.protocol.network.Verification;
import org.adsl4j.protocol.payload.FisbUplink;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Payload;
import org.adsl4j.protocol.payload.RemoteId;
import org.adsl4j.protocol.payload.Status;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.protocol.payload.TrafficUplink;
import org.adsl4j.protocol.payload.UnknownPayload;

/** Writes a line of the packet log. */
public final class ReportWriter {
    private ReportWriter() {}

    /** Without a line end. */
    public static String line(Report report) {
        return JsonOut.object(json -> write(json, report));
    }

    public static void write(JsonOut json, Report report) {
        Reception reception = report.reception();
        Packet packet = report.packet();
        NetworkHeader header = packet.header();
        json.text("time", reception.time().map(Times::format))
                .number("offset_s", reception.offsetSeconds(), 6)
                .text("channel", reception.channel().map(Channel::name))
                .text("type", typeOf(packet));
        Optional<Message> message = packet.message().toOptional();
        if (message.isPresent()) {
            PayloadWriter.writeAddress(json, message.get().sender());
            PayloadWriter.write(json, message.get(), reception.time());
            if (!report.products().isEmpty()) {
                json.objects("products", report.products(), ProductWriter::write);
            }
            json.flag("relay", message.get().isRelayed());
        } else {
            Fault fault = packet.message().fault().orElseThrow();
            json.nothing("address")
                    .nothing("address_table")
                    .text("clause", fault.clause())
                    .text("cause", fault.cause())
                    .nothing("relay");
        }
        json.integer("version", header.version())
                .integer("key_index", header.keyIndex())
                .flag("fec", header.parity() == Parity.FEC)
                .text("signature", report.signature().label())
                .text("signature_raw", packet.signature().map(SignatureBlock::toHex));
        if (packet.hasReversedHeader()) {
            json.flag("reversed_header", true);
        }
        packet.signature()
                .ifPresent(signature ->
                        json.text("signature_time", signature.time().toString()));
        if (report.verification().isValid()) {
            json.text("signature_form", report.verification() == Verification.VALID ? "E.4.2" : "D.2");
        }
        reception
                .sampleTime()
                .ifPresent(time -> json.text("stream", time.stream())
                        .integer("stream_ns", time.nanos())
                        .number("stream_error_ns", time.errorNanos(), 1));
        json.number("snr_db", reception.snrDb(), 1)
                .number("level_dbfs", reception.levelDbfs(), 1)
                .number("freq_offset_hz", reception.frequencyOffsetHz(), 0)
                .integer("corrected_bits", reception.correctedBits())
                .flag("predicted", reception.isPredicted())
                .text("raw", packet.toHex());
        report.station().ifPresent(name -> json.text("station", name));
        if (report.station().isPresent() && report.isReplay()) {
            json.flag("replay", true);
        }
    }

    /** Adds each field of the packet with its bits, its meaning and its clause. */
    public static void writeExplanation(JsonOut json, Packet packet) {
        json.objects(
                "layers",
                Layer.of(packet),
                (out, layer) -> out.text("name", layer.name())
                        .objects(
                                "fields",
                                layer.fields(),
                                (row, field) -> row.text("name", field.name())
                                        .integer("offset", field.offset())
                                        .integer("width", field.width())
                                        .text("bits", field.bits())
                                        .text("meaning", SafeText.printable(field.meaning()))
                                        .text("clause", field.clause())));
    }

    /** The value of the key {@code type}. */
    public static String typeOf(Packet packet) {
        Optional<Payload> payload = packet.payload(Payload.class);
        if (payload.isEmpty()) {
            return packet.header().isEncrypted() ? "encrypted" : "malformed";
        }
        return payload.get() instanceof UnknownPayload
                ? "unknown"
                : switch (payload.get().type()) {
                    case Traffic.TYPE -> "traffic";
                    case Status.TYPE -> "status";
                    case TrafficUplink.TYPE -> "traffic_uplink";
                    case FisbUplink.TYPE -> "fisb_uplink";
                    case RemoteId.TYPE -> "remote_id";
                    default -> "ogn_diagnostics";
                };
    }
}
