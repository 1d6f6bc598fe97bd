package org.adsl4j.app.options;

import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.adsl4j.formats.json.Layer;
import org.adsl4j.formats.json.ReportWriter;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.formats.text.Times;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.node.traffic.SignatureState;
import org.adsl4j.protocol.coding.Explained;
import org.adsl4j.protocol.fisb.Apdu;
import org.adsl4j.protocol.fisb.Notice;
import org.adsl4j.protocol.fisb.RadarBlock;
import org.adsl4j.protocol.fisb.TextReport;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.Verification;
import org.adsl4j.protocol.payload.FisbUplink;
import org.adsl4j.protocol.payload.FlightState;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.OgnDiagnostics;
import org.adsl4j.protocol.payload.Payload;
import org.adsl4j.protocol.payload.RemoteId;
import org.adsl4j.protocol.payload.Status;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.protocol.payload.TrafficUplink;
import org.adsl4j.station.Statistics;

/** Packets for people to read. */
public final class PacketText {
    private static final int WIDEST_BITS = 26;

    private PacketText() {}

    /** One line whose columns align, and a further one for each uplinked target. */
    static String line(Report report) {
        Reception reception = report.reception();
        StringBuilder line = new StringBuilder();
        if (reception.time().isPresent()) {
            line.append(Times.format(reception.time().get()), 11, 23).append("Z ");
        } else if (reception.offsetSeconds().isPresent()) {
            line.append(column("%9.4f s ", reception.offsetSeconds(), 12));
        }
        reception.channel().ifPresent(channel -> line.append(format("%-4s", channel)));
        if (reception.snrDb().isPresent()) {
            line.append(format("%4.1f dB ", reception.snrDb().getAsDouble()));
            reception.frequencyOffsetHz().ifPresent(hertz -> line.append(format("%+5.1f kHz ", hertz / 1000)));
            line.append(' ');
        }
        String indent = "\n" + " ".repeat(line.length());
        Packet packet = report.packet();
        line.append(packet.message()
                .toOptional()
                .map(message -> format("%-13s %s", message.sender(), describe(message.payload())))
                .orElseGet(() -> ReportWriter.typeOf(packet) + ": "
                        + packet.message().fault().orElseThrow()));
        packet.message().toOptional().filter(Message::isRelayed).ifPresent(relayed -> line.append("  relayed"));
        line.append(packet.hasReversedHeader() ? "  reversed header" : "");
        line.append(
                report.signature() == SignatureState.NONE
                        ? ""
                        : "  signature " + report.signature().label());
        line.append(report.verification() == Verification.VALID_OVER_PARITY ? " (D.2 form)" : "");
        line.append(
                reception.isPredicted()
                        ? "  by prediction"
                        : reception.correctedBits() == 0
                                ? ""
                                : "  " + Statistics.count(reception.correctedBits(), "bit") + " repaired");
        packet.payload(TrafficUplink.class)
                .ifPresent(uplink -> uplink.targets()
                        .forEach(target -> line.append(indent)
                                .append(format(" %-12s %s", target.address(), describe(target.traffic())))));
        report.products().stream()
                .flatMap(PacketText::describe)
                .flatMap(String::lines)
                .forEach(text -> line.append(indent).append(' ').append(SafeText.printable(text)));
        return line.toString();
    }

    public static String explanation(Packet packet) {
        StringBuilder text = new StringBuilder();
        for (Layer layer : Layer.of(packet)) {
            text.append("  ").append(layer.name()).append('\n');
            for (Explained field : layer.fields()) {
                String place = field.offset() + (field.width() == 1 ? "" : "-" + (field.offset() + field.width() - 1));
                String bits = field.bits().length() > WIDEST_BITS
                        ? field.bits().substring(0, WIDEST_BITS - 3) + "..."
                        : field.bits();
                text.append(format(
                        "    %-7s %-9s %-23s %-26s %s\n",
                        field.clause(), place, field.name(), bits, SafeText.printable(field.meaning())));
            }
        }
        return text.toString();
    }

    private static Stream<String> describe(Apdu product) {
        String kind = Notice.PRODUCTS.get(product.product());
        Optional<Stream<String>> content = Optional.empty();
        if (product.product() == TextReport.PRODUCT) {
            content = Optional.of(TextReport.decode(product.data()).stream().map(TextReport::toString));
        } else if (RadarBlock.isRadar(product.product())) {
            content = RadarBlock.decode(product.data())
                    .toOptional()
                    .map(blocks -> Stream.of("radar of " + product.time() + ": "
                            + Statistics.count(blocks.size(), "block") + ", up to level "
                            + blocks.stream()
                                    .flatMapToInt(block -> block.levels().chars())
                                    .map(digit -> digit - '0')
                                    .max()
                                    .orElse(0)));
        } else if (kind != null) {
            content = Notice.decode(product.data())
                    .toOptional()
                    .map(notice -> Stream.concat(
                            notice.texts().stream()
                                    .map(text -> kind + " " + text.reportNumber()
                                            + (text.isActive()
                                                    ? ": " + text.text().strip()
                                                    : " is cancelled")),
                            notice.graphics().stream()
                                    .map(graphic -> kind + " " + graphic.reportNumber()
                                            + (graphic.isCancelled() ? " is cancelled" : ": a " + graphic.shape()))));
        }
        return content.orElseGet(() -> Stream.of(product + ": " + Statistics.count(product.data().length, "byte")));
    }

    private static String describe(Payload payload) {
        if (payload instanceof Traffic traffic) {
            return describe(traffic);
        } else if (payload instanceof Status status) {
            return format(
                    "status: up to version %d; receives M %s, LDR %s, HDR %s; transponder %s",
                    status.maxVersion(),
                    status.mBandReceive().label(),
                    status.ldrReceive().label(),
                    status.hdrReceive().label(),
                    status.transponder().label());
        } else if (payload instanceof TrafficUplink uplink) {
            return "traffic uplink: " + Statistics.count(uplink.targets().size(), "target");
        } else if (payload instanceof FisbUplink fisb) {
            return "FIS-B uplink: " + Statistics.count(fisb.applicationData().length, "byte");
        } else if (payload instanceof OgnDiagnostics diagnostics) {
            return DiagnosticsText.of(diagnostics);
        }
        String name = payload instanceof RemoteId ? "remote ID" : "type " + payload.type();
        return name + ": " + HexFormat.of().formatHex(payload.toBytes());
    }

    private static String describe(Traffic traffic) {
        return format("%-17s", traffic.category().label())
                + traffic.position()
                        .map(at -> format("%9.5f %10.5f", at.latitudeDegrees(), at.longitudeDegrees()))
                        .orElse(format("%20s", "no position"))
                + column(" %5.0f m", traffic.altitudeHaeMetres(), 8)
                + column(" %5.1f m/s", traffic.speedMetresPerSecond(), 10)
                + column(" %3.0f deg", traffic.trackDegrees(), 8)
                + column(" %+5.1f m/s", traffic.climbMetresPerSecond(), 10)
                + (traffic.flightState() == FlightState.ON_GROUND ? "  on ground" : "")
                + (traffic.emergency().isDeclared()
                        ? "  EMERGENCY: " + traffic.emergency().label()
                        : "");
    }

    private static String column(String pattern, OptionalDouble value, int width) {
        return value.isPresent()
                ? String.format(Locale.ROOT, pattern, value.getAsDouble())
                : " ".repeat(width - 1) + "-";
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
