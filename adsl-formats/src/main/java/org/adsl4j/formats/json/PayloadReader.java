package org.adsl4j.formats.json;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.formats.text.Hex;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.formats.text.Times;
import org.adsl4j.protocol.coding.Field;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.Coded;
import org.adsl4j.protocol.payload.ConspicuitySystem;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.FisbUplink;
import org.adsl4j.protocol.payload.FlightState;
import org.adsl4j.protocol.payload.MobileState;
import org.adsl4j.protocol.payload.OgnDiagnostics;
import org.adsl4j.protocol.payload.Payload;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.ReceiveCapability;
import org.adsl4j.protocol.payload.RemoteId;
import org.adsl4j.protocol.payload.Status;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.protocol.payload.TrafficUplink;
import org.adsl4j.protocol.payload.Transponder;
import org.adsl4j.protocol.payload.UnknownPayload;

/** Builds payloads from the keys that {@link PayloadWriter} writes. */
final class PayloadReader {
    static final List<Map.Entry<String, Field>> QUALITY_KEYS = List.of(
            Map.entry("source_integrity", Traffic.SOURCE_INTEGRITY),
            Map.entry("design_assurance", Traffic.DESIGN_ASSURANCE),
            Map.entry("navigation_integrity", Traffic.NAVIGATION_INTEGRITY),
            Map.entry("horizontal_accuracy", Traffic.HORIZONTAL_ACCURACY),
            Map.entry("vertical_accuracy", Traffic.VERTICAL_ACCURACY),
            Map.entry("velocity_accuracy", Traffic.VELOCITY_ACCURACY));

    private static final Set<String> KEYS = Set.of("""
            time offset_s channel type address address_table relay version key_index fec raw station replay signature
            signature_raw signature_time signature_form snr_db level_dbfs freq_offset_hz corrected_bits predicted
            stream stream_ns stream_error_ns
            lat lon alt_hae_m speed_mps climb_mps track_deg timestamp_s fix_time category flight_state emergency
            source_integrity design_assurance navigation_integrity horizontal_accuracy vertical_accuracy
            velocity_accuracy targets max_version receives_m receives_ldr receives_hdr mobile receives transmits
            transponder traffic_uplink_client fisb_client station_lat station_lon position_valid utc_coupled
            data_valid data products payload_type payload kind item text open_drone_id layers
            telemetry satellites time_pulse reversed_header mistakes right_bytes""".split("\\s+"));

    private PayloadReader() {}

    static Address readAddress(JsonObject json) {
        for (String key : json.keys()) {
            if (!KEYS.contains(key)) {
                throw new BadInputException(SafeText.quoted(key) + " is not a key of the packet log");
            }
        }
        Optional<Integer> table = json.integer("address_table");
        return json.parsed(
                        "address",
                        text -> Address.parse(text.contains(":") || table.isEmpty() ? text : table.get() + ":" + text))
                .orElseThrow(JsonObject.missing("address"));
    }

    static Payload read(JsonObject json) {
        String type = json.text("type").orElse("traffic");
        return switch (type.toLowerCase(Locale.ROOT)) {
            case "traffic" -> readTraffic(json);
            case "status" -> readStatus(json);
            case "traffic_uplink" ->
                TrafficUplink.of(json.objects("targets").stream()
                        .map(target -> new TrafficUplink.Target(readAddress(target), readTraffic(target)))
                        .toList());
            case "fisb_uplink" -> readFisb(json);
            case "remote_id" -> RemoteId.of(bytes(json, "payload"));
            case "ogn_diagnostics" ->
                json.has("text")
                        ? OgnDiagnostics.ofText(
                                entry(json, "item", OgnDiagnostics.Item.class).orElseThrow(JsonObject.missing("item")),
                                json.text("text").orElseThrow())
                        : Payload.decode(OgnDiagnostics.TYPE, bytes(json, "payload"), Payload.NEWEST_VERSION)
                                .orElseThrow();
            case "unknown" ->
                UnknownPayload.of(
                        json.integer("payload_type").orElseThrow(JsonObject.missing("payload_type")),
                        bytes(json, "payload"));
            default ->
                throw new BadInputException(
                        "a packet of the type " + SafeText.quoted(type) + " cannot be built from values");
        };
    }

    private static Traffic readTraffic(JsonObject json) {
        Traffic.Builder traffic = Traffic.builder();
        position(json, "lat", "lon").ifPresent(traffic::position);
        json.number("alt_hae_m").ifPresent(traffic::altitudeHaeMetres);
        json.number("speed_mps").ifPresent(traffic::speedMetresPerSecond);
        json.number("climb_mps").ifPresent(traffic::climbMetresPerSecond);
        json.number("track_deg").ifPresent(traffic::trackDegrees);
        json.parsed("fix_time", Times::parse).ifPresent(traffic::fixTime);
        json.number("timestamp_s").ifPresent(traffic::timestampSeconds);
        code(json, "category", Category.class).ifPresent(code -> traffic.code(Traffic.CATEGORY, code));
        code(json, "flight_state", FlightState.class).ifPresent(code -> traffic.code(Traffic.FLIGHT_STATE, code));
        code(json, "emergency", Emergency.class).ifPresent(code -> traffic.code(Traffic.EMERGENCY, code));
        for (Map.Entry<String, Field> quality : QUALITY_KEYS) {
            json.integer(quality.getKey()).ifPresent(code -> traffic.code(quality.getValue(), code));
        }
        return traffic.build();
    }

    private static Status readStatus(JsonObject json) {
        Status.Builder status = Status.builder();
        json.integer("max_version").ifPresent(status::maxVersion);
        entry(json, "receives_m", ReceiveCapability.class).ifPresent(status::mBandReceive);
        entry(json, "receives_ldr", ReceiveCapability.class).ifPresent(status::ldrReceive);
        entry(json, "receives_hdr", ReceiveCapability.class).ifPresent(status::hdrReceive);
        code(json, "mobile", MobileState.class).ifPresent(code -> status.code(Status.MOBILE, code));
        code(json, "transponder", Transponder.class).ifPresent(code -> status.code(Status.TRANSPONDER, code));
        json.flag("traffic_uplink_client").ifPresent(status::trafficUplinkClient);
        json.flag("fisb_client").ifPresent(status::fisbClient);
        return status.receives(systems(json, "receives"))
                .transmits(systems(json, "transmits"))
                .build();
    }

    private static FisbUplink readFisb(JsonObject json) {
        FisbUplink.Builder fisb = FisbUplink.builder().applicationData(bytes(json, "data"));
        position(json, "station_lat", "station_lon").ifPresent(fisb::stationPosition);
        json.flag("utc_coupled").ifPresent(fisb::utcCoupled);
        json.flag("position_valid").ifPresent(valid -> fisb.code(FisbUplink.POSITION_VALID, valid ? 1 : 0));
        json.flag("data_valid").ifPresent(valid -> fisb.code(FisbUplink.DATA_VALID, valid ? 1 : 0));
        return fisb.build();
    }

    private static Optional<Position> position(JsonObject json, String latitude, String longitude) {
        return !json.has(latitude) && !json.has(longitude)
                ? Optional.empty()
                : Optional.of(new Position(
                        json.number(latitude).orElseThrow(JsonObject.missing(latitude)),
                        json.number(longitude).orElseThrow(JsonObject.missing(longitude))));
    }

    private static Set<ConspicuitySystem> systems(JsonObject json, String key) {
        return json.texts(key).stream()
                .map(label -> Coded.byLabel(ConspicuitySystem.class, label))
                .collect(Collectors.toSet());
    }

    private static byte[] bytes(JsonObject json, String key) {
        return json.parsed(key, Hex::parse).orElseThrow(JsonObject.missing(key));
    }

    private static <E extends Enum<E> & Coded> Optional<E> entry(JsonObject json, String key, Class<E> table) {
        return json.parsed(key, label -> Coded.byLabel(table, label));
    }

    private static <E extends Enum<E> & Coded> Optional<Integer> code(JsonObject json, String key, Class<E> table) {
        return json.isNumber(key) ? json.integer(key) : entry(json, key, table).map(found -> found.code());
    }
}
