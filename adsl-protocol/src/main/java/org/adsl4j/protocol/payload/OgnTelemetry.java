package org.adsl4j.protocol.payload;

import static org.adsl4j.protocol.payload.OgnDiagnostics.field;
import static org.adsl4j.protocol.payload.Quantity.plain;
import static org.adsl4j.protocol.payload.Quantity.signed;
import static org.adsl4j.protocol.payload.Quantity.unsigned;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.adsl4j.protocol.coding.Explained;
import org.adsl4j.protocol.coding.ExponentialCode;

/** What an OGN tracker says of its fix, its sensors, its battery and its radio: kind 0 of {@link OgnDiagnostics}. */
public final class OgnTelemetry {
    private static final ExponentialCode BATTERY_CODE = new ExponentialCode(8);
    private static final ExponentialCode RATE_CODE = new ExponentialCode(4);

    private static final Quantity TIMESTAMP =
            unsigned(field(0, 6, "timestamp"), "s", code -> code / 4.0).absentIf(code -> code >= 60);
    private static final Quantity SATELLITES = plain(field(8, 4, "satellites"), "");
    private static final Quantity PDOP =
            unsigned(field(12, 5, "PDOP"), "", code -> code / 4.0).absentIf(code -> code == 0);
    private static final Quantity SNR = unsigned(field(17, 5, "satellites' SNR"), "dB", code -> code + 10);
    private static final Quantity FIX_QUALITY = plain(field(22, 2, "fix quality"), "");
    private static final Quantity HAE_MINUS_PRESSURE =
            signed(field(24, 10, "HAE minus pressure alt."), "m", code -> code).absentIf(code -> code == -512);
    private static final Quantity PRESSURE =
            unsigned(field(34, 14, "pressure"), "hPa", code -> code * 8 / 100.0).absentIf(code -> code == 0);
    private static final Quantity TEMPERATURE =
            signed(field(48, 8, "temperature"), "deg C", code -> code / 2.0).absentIf(code -> code == -128);
    private static final Quantity HUMIDITY =
            unsigned(field(56, 6, "humidity"), "%", code -> code * 100 / 64.0).absentIf(code -> code == 0);
    private static final Quantity BATTERY =
            unsigned(field(64, 10, "battery"), "V", code -> BATTERY_CODE.decode(code) * 4 / 1000.0);
    private static final Quantity CHARGE = unsigned(field(74, 6, "charge"), "%", code -> code * 100 / 64.0);
    private static final Quantity HEARD =
            unsigned(field(80, 6, "packets heard"), "a second", code -> RATE_CODE.decode(code) / 4.0);
    private static final Quantity NOISE = unsigned(field(86, 6, "noise"), "dBm", code -> code - 120);
    private static final Quantity POWER = unsigned(field(92, 4, "power"), "dBm", code -> code + 10);

    private final byte[] bytes;

    OgnTelemetry(byte[] bytes) {
        this.bytes = bytes;
    }

    /** The time within a cycle of 15 s, as in Traffic (G.1.1). */
    public OptionalDouble timestampSeconds() {
        return TIMESTAMP.read(bytes);
    }

    public int satellites() {
        return (int) SATELLITES.value(bytes);
    }

    /** The dilution of the position's precision. */
    public OptionalDouble pdop() {
        return PDOP.read(bytes);
    }

    public double satelliteSnrDb() {
        return SNR.value(bytes);
    }

    /** 0 to 3, as the tracker has it from its GNSS receiver. */
    public int fixQuality() {
        return (int) FIX_QUALITY.value(bytes);
    }

    /** The height above the ellipsoid less the pressure altitude. */
    public OptionalDouble haeMinusPressureAltitudeMetres() {
        return HAE_MINUS_PRESSURE.read(bytes);
    }

    public OptionalDouble pressureHectopascals() {
        return PRESSURE.read(bytes);
    }

    public OptionalDouble temperatureCelsius() {
        return TEMPERATURE.read(bytes);
    }

    public OptionalDouble humidityPercent() {
        return HUMIDITY.read(bytes);
    }

    public double batteryVolts() {
        return BATTERY.value(bytes);
    }

    public double chargePercent() {
        return CHARGE.value(bytes);
    }

    public double packetsHeardPerSecond() {
        return HEARD.value(bytes);
    }

    /** The noise at the tracker's own receiver. */
    public double noiseDbm() {
        return NOISE.value(bytes);
    }

    public double transmitPowerDbm() {
        return POWER.value(bytes);
    }

    List<Explained> explain() {
        return Stream.of(
                        TIMESTAMP,
                        SATELLITES,
                        PDOP,
                        SNR,
                        FIX_QUALITY,
                        HAE_MINUS_PRESSURE,
                        PRESSURE,
                        TEMPERATURE,
                        HUMIDITY,
                        BATTERY,
                        CHARGE,
                        HEARD,
                        NOISE,
                        POWER)
                .map(quantity -> quantity.explain(bytes))
                .toList();
    }
}
