package org.adsl4j.app.options;

import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.protocol.payload.OgnDiagnostics;
import org.adsl4j.protocol.payload.OgnSatellites;
import org.adsl4j.protocol.payload.OgnTelemetry;
import org.adsl4j.protocol.payload.OgnTimePulse;
import org.adsl4j.station.Statistics;

/** An OGN tracker's report on itself, in one line for people to read. What is not available is left out. */
final class DiagnosticsText {
    private DiagnosticsText() {}

    static String of(OgnDiagnostics diagnostics) {
        return diagnostics
                .text()
                .map(text -> diagnostics.item().orElseThrow().label() + ": " + SafeText.quoted(text))
                .or(() -> diagnostics.telemetry().map(DiagnosticsText::describe))
                .or(() -> diagnostics.satellites().map(DiagnosticsText::describe))
                .or(() -> diagnostics.timePulse().map(DiagnosticsText::describe))
                .orElseGet(() -> "OGN diagnostics: " + HexFormat.of().formatHex(diagnostics.toBytes()));
    }

    private static String describe(OgnTelemetry telemetry) {
        return "telemetry: "
                + list(Stream.of(
                        Statistics.count(telemetry.satellites(), "satellite")
                                + part(" at %.0f dB", telemetry.satelliteSnrDb()),
                        "fix quality " + telemetry.fixQuality(),
                        part("PDOP %.2f", telemetry.pdop()),
                        part("%.1f hPa", telemetry.pressureHectopascals()),
                        part("HAE minus pressure altitude %+.0f m", telemetry.haeMinusPressureAltitudeMetres()),
                        part("%.1f deg C", telemetry.temperatureCelsius()),
                        part("humidity %.0f %%", telemetry.humidityPercent()),
                        part("battery %.2f V", telemetry.batteryVolts())
                                + part(" at %.0f %%", telemetry.chargePercent()),
                        part("hears %.2f packets/s", telemetry.packetsHeardPerSecond()),
                        part("noise %.0f dBm", telemetry.noiseDbm()),
                        part("power %.0f dBm", telemetry.transmitPowerDbm())));
    }

    private static String describe(OgnSatellites satellites) {
        Stream<String> systems = Arrays.stream(OgnSatellites.Constellation.values())
                .map(system -> system.label() + " " + satellites.used(system) + " of " + satellites.seen(system)
                        + part(" at %.0f dB", satellites.snrDb(system)));
        Stream<String> dilutions = Stream.of(
                part("PDOP %.1f", satellites.pdop()),
                part("HDOP %.1f", satellites.hdop()),
                part("VDOP %.1f", satellites.vdop()));
        return "satellites used: " + list(Stream.concat(systems, dilutions));
    }

    private static String describe(OgnTimePulse pulse) {
        return "time pulse: "
                + list(Stream.of(
                        pulse.time().map(Instant::toString).orElse(""),
                        "tick " + pulse.clockTicks() + " at " + pulse.clockMegahertz() + " MHz",
                        part("%+.0f ppm", pulse.clockErrorPpm()),
                        "jitter " + Statistics.count(pulse.clockJitterTicks(), "tick"),
                        "period jitter " + Statistics.count(pulse.periodJitterTicks(), "tick"),
                        pulse.pulsesInARow() + " in a row"));
    }

    private static String list(Stream<String> parts) {
        return parts.filter(part -> !part.isEmpty()).collect(Collectors.joining(", "));
    }

    private static String part(String pattern, OptionalDouble value) {
        return value.isPresent() ? part(pattern, value.getAsDouble()) : "";
    }

    private static String part(String pattern, double value) {
        return String.format(Locale.ROOT, pattern, value);
    }
}
