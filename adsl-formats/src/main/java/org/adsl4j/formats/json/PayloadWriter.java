package org.adsl4j.formats.json;

import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.adsl4j.formats.text.Times;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.protocol.coding.Field;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Coded;
import org.adsl4j.protocol.payload.ConspicuitySystem;
import org.adsl4j.protocol.payload.FisbUplink;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.OgnDiagnostics;
import org.adsl4j.protocol.payload.Payload;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.RemoteId;
import org.adsl4j.protocol.payload.Status;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.protocol.payload.TrafficUplink;

/** The log's keys for each type of payload. {@link PayloadReader} is its reverse. */
public final class PayloadWriter {
    private PayloadWriter() {}

    public static void writeAddress(JsonOut json, Address address) {
        json.text("address", address.hex()).integer("address_table", address.table());
    }

    /** For a payload that came from the aircraft itself. */
    public static void writeTraffic(JsonOut json, Traffic traffic, Optional<Instant> received) {
        writeDated(json, traffic, received.flatMap(traffic::fixTime));
    }

    /** The same keys for a fix, which need not fit into a payload, and for what is declared beside it. */
    public static void writeTraffic(JsonOut json, Fix fix, Traffic declared) {
        writePosition(json, Optional.of(fix.position()));
        writeMotion(
                json,
                fix.altitudeHaeMetres(),
                fix.speedMetresPerSecond(),
                fix.climbMetresPerSecond(),
                fix.trackDegrees());
        writeDeclared(json, declared, Optional.empty());
    }

    private static void writeDated(JsonOut json, Traffic traffic, Optional<Instant> fixTime) {
        writePosition(json, traffic.position());
        writeMotion(
                json,
                traffic.altitudeHaeMetres(),
                traffic.speedMetresPerSecond(),
                traffic.climbMetresPerSecond(),
                traffic.trackDegrees());
        writeDeclared(json, traffic, fixTime);
    }

    private static void writeMotion(
            JsonOut json,
            OptionalDouble altitudeHae,
            OptionalDouble speed,
            OptionalDouble climb,
            OptionalDouble track) {
        json.number("alt_hae_m", altitudeHae, 0)
                .number("speed_mps", speed, 2)
                .number("climb_mps", climb, 3)
                .number("track_deg", track, 3);
    }

    private static void writeDeclared(JsonOut json, Traffic traffic, Optional<Instant> fixTime) {
        json.number("timestamp_s", traffic.timestampSeconds(), 2).text("fix_time", fixTime.map(Times::format));
        writeEntry(json, "category", traffic.category(), traffic.code(Traffic.CATEGORY));
        writeEntry(json, "flight_state", traffic.flightState(), traffic.code(Traffic.FLIGHT_STATE));
        writeEntry(json, "emergency", traffic.emergency(), traffic.code(Traffic.EMERGENCY));
        for (Map.Entry<String, Field> quality : PayloadReader.QUALITY_KEYS) {
            json.integer(quality.getKey(), traffic.code(quality.getValue()));
        }
    }

    public static void writeStatus(JsonOut json, Status status) {
        json.integer("max_version", status.maxVersion())
                .text("receives_m", status.mBandReceive().label())
                .text("receives_ldr", status.ldrReceive().label())
                .text("receives_hdr", status.hdrReceive().label());
        writeEntry(json, "mobile", status.mobile(), status.code(Status.MOBILE));
        json.texts("receives", labels(status.receives())).texts("transmits", labels(status.transmits()));
        writeEntry(json, "transponder", status.transponder(), status.code(Status.TRANSPONDER));
        json.flag("traffic_uplink_client", status.isTrafficUplinkClient()).flag("fisb_client", status.isFisbClient());
    }

    public static void writePosition(JsonOut json, Optional<Position> position) {
        json.number("lat", position.map(Position::latitudeDegrees).orElse(Double.NaN), 6)
                .number("lon", position.map(Position::longitudeDegrees).orElse(Double.NaN), 6);
    }

    static void write(JsonOut json, Message message, Optional<Instant> received) {
        Payload payload = message.payload();
        if (payload instanceof Traffic traffic) {
            writeDated(
                    json, traffic, received.flatMap(message.isRelayed() ? traffic::fixTimeOfCopy : traffic::fixTime));
        } else if (payload instanceof Status status) {
            writeStatus(json, status);
        } else if (payload instanceof TrafficUplink uplink) {
            json.objects("targets", uplink.targets(), (out, target) -> {
                writeAddress(out, target.address());
                writeDated(out, target.traffic(), received.flatMap(target.traffic()::fixTimeOfCopy));
            });
        } else if (payload instanceof FisbUplink fisb) {
            json.number("station_lat", fisb.stationPosition().latitudeDegrees(), 6)
                    .number("station_lon", fisb.stationPosition().longitudeDegrees(), 6)
                    .flag("position_valid", fisb.isPositionValid())
                    .flag("utc_coupled", fisb.isUtcCoupled())
                    .flag("data_valid", fisb.isApplicationDataValid())
                    .text("data", HexFormat.of().formatHex(fisb.applicationData()));
        } else {
            json.integer("payload_type", payload.type())
                    .text("payload", HexFormat.of().formatHex(payload.toBytes()));
            if (payload instanceof OgnDiagnostics diagnostics) {
                DiagnosticsWriter.write(json, diagnostics);
            } else if (payload instanceof RemoteId) {
                OpenDroneId.write(json, payload.toBytes());
            }
        }
    }

    /** A reserved value has no name, so it stays a number. */
    private static void writeEntry(JsonOut json, String key, Coded entry, int code) {
        if (entry.label().equals("reserved")) {
            json.integer(key, code);
        } else {
            json.text(key, entry.label());
        }
    }

    private static List<String> labels(Set<ConspicuitySystem> systems) {
        return systems.stream().sorted().map(Coded::label).toList();
    }
}
