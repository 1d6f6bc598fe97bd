package org.adsl4j.formats.json;

import org.adsl4j.formats.text.Times;
import org.adsl4j.protocol.payload.Coded;
import org.adsl4j.protocol.payload.OgnDiagnostics;
import org.adsl4j.protocol.payload.OgnSatellites;
import org.adsl4j.protocol.payload.OgnTelemetry;
import org.adsl4j.protocol.payload.OgnTimePulse;

/** The log's keys for an OGN tracker's report on itself. */
final class DiagnosticsWriter {
    private DiagnosticsWriter() {}

    static void write(JsonOut json, OgnDiagnostics diagnostics) {
        json.text("kind", diagnostics.kind().label())
                .text("item", diagnostics.item().map(Coded::label))
                .text("text", diagnostics.text());
        diagnostics.telemetry().ifPresent(values -> json.object("telemetry", out -> write(out, values)));
        diagnostics.satellites().ifPresent(values -> json.object("satellites", out -> write(out, values)));
        diagnostics.timePulse().ifPresent(values -> json.object("time_pulse", out -> write(out, values)));
    }

    private static void write(JsonOut json, OgnTelemetry telemetry) {
        json.number("timestamp_s", telemetry.timestampSeconds(), 2)
                .integer("satellites", telemetry.satellites())
                .number("pdop", telemetry.pdop(), 2)
                .number("satellite_snr_db", telemetry.satelliteSnrDb(), 0)
                .integer("fix_quality", telemetry.fixQuality())
                .number("hae_minus_pressure_alt_m", telemetry.haeMinusPressureAltitudeMetres(), 0)
                .number("pressure_hpa", telemetry.pressureHectopascals(), 2)
                .number("temperature_c", telemetry.temperatureCelsius(), 1)
                .number("humidity_percent", telemetry.humidityPercent(), 1)
                .number("battery_v", telemetry.batteryVolts(), 3)
                .number("charge_percent", telemetry.chargePercent(), 1)
                .number("packets_heard_per_s", telemetry.packetsHeardPerSecond(), 2)
                .number("noise_dbm", telemetry.noiseDbm(), 0)
                .number("tx_power_dbm", telemetry.transmitPowerDbm(), 0);
    }

    private static void write(JsonOut json, OgnSatellites satellites) {
        for (OgnSatellites.Constellation system : OgnSatellites.Constellation.values()) {
            json.object(
                    system.label(),
                    out -> out.integer("seen", satellites.seen(system))
                            .integer("used", satellites.used(system))
                            .number("snr_db", satellites.snrDb(system), 2));
        }
        json.number("pdop", satellites.pdop(), 1)
                .number("hdop", satellites.hdop(), 1)
                .number("vdop", satellites.vdop(), 1);
    }

    private static void write(JsonOut json, OgnTimePulse pulse) {
        json.text("time", pulse.time().map(Times::format))
                .integer("clock_ticks", pulse.clockTicks())
                .integer("clock_jitter_ticks", pulse.clockJitterTicks())
                .integer("clock_mhz", pulse.clockMegahertz())
                .integer("pulses_in_a_row", pulse.pulsesInARow())
                .integer("clock_error_ppm", pulse.clockErrorPpm())
                .integer("period_jitter_ticks", pulse.periodJitterTicks());
    }
}
