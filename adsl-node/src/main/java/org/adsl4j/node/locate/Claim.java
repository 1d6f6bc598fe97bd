package org.adsl4j.node.locate;

import java.time.Instant;
import java.util.Optional;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Quality;
import org.adsl4j.protocol.payload.Traffic;

/**
 * Where a packet says that its sender was as it sent.
 *
 * @param errorMetres what a good fix may be off by in any direction, since the moment of sending is not known well
 * @param allowanceMetres how far off the sender says that it may be
 */
record Claim(Position stated, Place place, double errorMetres, double heightErrorMetres, double allowanceMetres) {
    /** Devices in the field take this long. A timestamp that says more, or less than nothing, is by a wrong clock. */
    private static final double OLDEST_SECONDS = 2.5;

    private static final double AGE_ERROR_SECONDS = 0.4;
    private static final double FIX_ERROR_METRES = 8;
    private static final double UNKNOWN_SPEED = 60;

    /** Some devices give the height above the sea. */
    private static final double HEIGHT_ERROR_METRES = 30;

    private static final double UNKNOWN_HEIGHT_METRES = 2000;

    /** Twice the bound of the worst class that has one (G.1.14). */
    private static final double UNKNOWN_ACCURACY_METRES = 1852;

    static Optional<Claim> of(Traffic traffic, Instant heard) {
        return traffic.position().map(stated -> {
            double read = traffic.fixTime(heard)
                    .map(time -> Moment.secondsBetween(time, heard))
                    .orElse(Double.NaN);
            boolean isDated = read > -1 && read < OLDEST_SECONDS + 1;
            double age = isDated ? Math.max(0, Math.min(OLDEST_SECONDS, read)) : AGE_ERROR_SECONDS;
            Offset flown = Offset.velocityOf(traffic).times(age);
            double speed = traffic.speedMetresPerSecond().orElse(UNKNOWN_SPEED);
            return new Claim(
                    stated,
                    Place.of(stated, traffic.altitudeHaeMetres().orElse(UNKNOWN_HEIGHT_METRES))
                            .moved(
                                    flown.east(),
                                    flown.north(),
                                    age * traffic.climbMetresPerSecond().orElse(0)),
                    FIX_ERROR_METRES + speed * AGE_ERROR_SECONDS,
                    traffic.altitudeHaeMetres().isPresent() ? HEIGHT_ERROR_METRES : UNKNOWN_HEIGHT_METRES,
                    Quality.HORIZONTAL.bound(traffic.horizontalAccuracy()).orElse(UNKNOWN_ACCURACY_METRES)
                            + (isDated ? 0 : speed * OLDEST_SECONDS));
        });
    }
}
