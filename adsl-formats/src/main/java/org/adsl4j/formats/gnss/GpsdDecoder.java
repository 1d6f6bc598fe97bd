package org.adsl4j.formats.gnss;

import org.adsl4j.formats.json.JsonObject;
import org.adsl4j.formats.text.Times;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.protocol.payload.Position;

/** Reads gpsd's reports. Several may share one time, each more complete than the one before. */
final class GpsdDecoder {
    private static final int STATUS_DEAD_RECKONING = 5;
    private static final int STATUS_SIMULATED = 8;

    private final FixListener listener;
    private double horizontalDilution = Double.NaN;

    GpsdDecoder(FixListener listener) {
        this.listener = listener;
    }

    void accept(JsonObject report) {
        String kind = report.text("class").orElse("");
        if (kind.equals("SKY")) {
            horizontalDilution = report.number("hdop").orElse(horizontalDilution);
        } else if (kind.equals("TPV")) {
            int mode = report.integer("mode").orElse(0);
            int status = report.integer("status").orElse(1);
            if (mode < 2 || status == STATUS_DEAD_RECKONING) {
                listener.lost();
            } else if (report.has("time") && report.has("lat") && report.has("lon")) {
                listener.fix(fix(report, mode == 3)
                        .simulated(status == STATUS_SIMULATED)
                        .build());
            }
        }
    }

    /** The confidence of gpsd's error estimates is unknown, so they are taken as one standard deviation. */
    private Fix.Builder fix(JsonObject tpv, boolean hasHeight) {
        Position position = new Position(value(tpv, "lat"), value(tpv, "lon"));
        double altitude = tpv.has("altHAE")
                ? value(tpv, "altHAE")
                : AltitudeDatum.MSL.toHaeMetres(value(tpv, "altMSL"), position);
        return Fix.builder(tpv.parsed("time", Times::parse).orElseThrow(), position)
                .altitudeHaeMetres(hasHeight ? altitude : Double.NaN)
                .climbMetresPerSecond(hasHeight ? value(tpv, "climb") : Double.NaN)
                .speedMetresPerSecond(value(tpv, "speed"))
                .trackDegrees(value(tpv, "track"))
                .horizontalAccuracyMetres(
                        tpv.has("eph")
                                ? GnssReader.RADIAL_95 * value(tpv, "eph")
                                : GnssReader.METRES_PER_DOP * horizontalDilution)
                .verticalAccuracyMetres(GnssReader.LINEAR_95 * value(tpv, "epv"))
                .velocityAccuracyMetresPerSecond(GnssReader.RADIAL_95 * value(tpv, "eps"));
    }

    private static double value(JsonObject report, String key) {
        return report.number(key).orElse(Double.NaN);
    }
}
