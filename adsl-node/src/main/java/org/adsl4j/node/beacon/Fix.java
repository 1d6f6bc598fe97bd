package org.adsl4j.node.beacon;

import java.time.Instant;
import java.time.temporal.ChronoField;
import java.util.OptionalDouble;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Traffic;

/** One navigation solution. Only its time and position are always known. */
public final class Fix {
    private final Builder values;

    private Fix(Builder values) {
        this.values = values;
    }

    public static Builder builder(Instant time, Position position) {
        return new Builder(time, position);
    }

    /** A builder with this fix's values, at another time and place. */
    public Builder movedTo(Instant time, Position position) {
        return values.copy(time, position);
    }

    public Builder toBuilder() {
        return movedTo(time(), position());
    }

    public Instant time() {
        return values.time;
    }

    public Position position() {
        return values.position;
    }

    public OptionalDouble altitudeHaeMetres() {
        return known(values.altitude);
    }

    /** What an altimeter beside the receiver reads at 1013.25 hPa. It is no height, and ADS-L never carries it. */
    public OptionalDouble pressureAltitudeMetres() {
        return known(values.pressureAltitude);
    }

    public OptionalDouble speedMetresPerSecond() {
        return known(values.speed);
    }

    public OptionalDouble trackDegrees() {
        return known(values.track);
    }

    public OptionalDouble climbMetresPerSecond() {
        return known(values.climb);
    }

    /** The 95 % bound. */
    public OptionalDouble horizontalAccuracyMetres() {
        return known(values.horizontalAccuracy);
    }

    /** The 95 % bound. */
    public OptionalDouble verticalAccuracyMetres() {
        return known(values.verticalAccuracy);
    }

    /** The 95 % bound. */
    public OptionalDouble velocityAccuracyMetresPerSecond() {
        return known(values.velocityAccuracy);
    }

    /** HDOP: how much the satellites' geometry magnifies the errors of their ranges. */
    public OptionalDouble horizontalDilution() {
        return known(values.horizontalDilution);
    }

    /** The horizontal protection level, from a receiver that monitors its own integrity. */
    public OptionalDouble protectionLevelMetres() {
        return known(values.protectionLevel);
    }

    /** Whether the source says that it made the fix up. */
    public boolean isSimulated() {
        return values.simulated;
    }

    /** Whether a timestamp, which counts quarter seconds and must be right to 10 ms, can date this fix (G.1.1). */
    public boolean isOnQuarterSecond() {
        return Math.abs(Math.IEEEremainder(time().get(ChronoField.NANO_OF_SECOND), 250e6)) <= 10e6;
    }

    /** Zero unless both speed and track are known. */
    public Offset velocity() {
        return trackDegrees().isPresent()
                ? Offset.toward(values.track, speedMetresPerSecond().orElse(0))
                : Offset.ZERO;
    }

    /** Where the aircraft will be if it keeps its velocity. */
    public Fix propagatedTo(Instant later) {
        double seconds = Moment.secondsBetween(time(), later);
        double rise = seconds * climbMetresPerSecond().orElse(0);
        return movedTo(later, velocity().times(seconds).from(position()))
                .altitudeHaeMetres(values.altitude + rise)
                .pressureAltitudeMetres(values.pressureAltitude + rise)
                .build();
    }

    /** The payload's navigation and quality fields. SIL and SDA stay 0, and so does NIC without a protection level (G.1.17). */
    public Traffic.Builder toTraffic() {
        Traffic.Builder traffic = Traffic.builder().fixTime(time()).position(position());
        altitudeHaeMetres().ifPresent(traffic::altitudeHaeMetres);
        climbMetresPerSecond().ifPresent(traffic::climbMetresPerSecond);
        // The track has no "invalid" of its own: it is void only where the speed is zero or invalid (G.1.10).
        if (trackDegrees().isPresent() && speedMetresPerSecond().isPresent()) {
            traffic.speedMetresPerSecond(values.speed).trackDegrees(values.track);
        } else if (values.speed < 1) {
            traffic.speedMetresPerSecond(0);
        }
        horizontalAccuracyMetres().ifPresent(traffic::horizontalAccuracyMetres);
        if (altitudeHaeMetres().isPresent()) {
            verticalAccuracyMetres().ifPresent(traffic::verticalAccuracyMetres);
        }
        velocityAccuracyMetresPerSecond().ifPresent(traffic::velocityAccuracyMetresPerSecond);
        protectionLevelMetres().ifPresent(traffic::containmentRadiusMetres);
        return traffic;
    }

    @Override
    public String toString() {
        return time() + " " + position() + " " + values.altitude + " m";
    }

    private static OptionalDouble known(double value) {
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    /** A value that is not set, not finite, or negative where that makes no sense, stays unknown. */
    public static final class Builder {
        private final Instant time;
        private final Position position;
        private double altitude = Double.NaN;
        private double pressureAltitude = Double.NaN;
        private double speed = Double.NaN;
        private double track = Double.NaN;
        private double climb = Double.NaN;
        private double horizontalAccuracy = Double.NaN;
        private double verticalAccuracy = Double.NaN;
        private double velocityAccuracy = Double.NaN;
        private double horizontalDilution = Double.NaN;
        private double protectionLevel = Double.NaN;
        private boolean simulated;

        private Builder(Instant time, Position position) {
            this.time = time;
            this.position = position;
        }

        public Builder altitudeHaeMetres(double metres) {
            altitude = metres;
            return this;
        }

        public Builder pressureAltitudeMetres(double metres) {
            pressureAltitude = metres;
            return this;
        }

        public Builder speedMetresPerSecond(double value) {
            speed = value >= 0 ? value : Double.NaN;
            return this;
        }

        public Builder trackDegrees(double degrees) {
            track = degrees;
            return this;
        }

        public Builder velocity(Offset velocity) {
            return speedMetresPerSecond(velocity.length()).trackDegrees(velocity.bearingDegrees());
        }

        public Builder climbMetresPerSecond(double value) {
            climb = value;
            return this;
        }

        public Builder horizontalAccuracyMetres(double metres) {
            horizontalAccuracy = positive(metres);
            return this;
        }

        public Builder verticalAccuracyMetres(double metres) {
            verticalAccuracy = positive(metres);
            return this;
        }

        public Builder velocityAccuracyMetresPerSecond(double error) {
            velocityAccuracy = positive(error);
            return this;
        }

        public Builder horizontalDilution(double dilution) {
            horizontalDilution = positive(dilution);
            return this;
        }

        public Builder protectionLevelMetres(double metres) {
            protectionLevel = positive(metres);
            return this;
        }

        public Builder simulated(boolean isSimulated) {
            simulated = isSimulated;
            return this;
        }

        public Fix build() {
            return new Fix(copy(time, position));
        }

        private Builder copy(Instant newTime, Position newPosition) {
            return new Builder(newTime, newPosition)
                    .altitudeHaeMetres(altitude)
                    .pressureAltitudeMetres(pressureAltitude)
                    .speedMetresPerSecond(speed)
                    .trackDegrees(track)
                    .climbMetresPerSecond(climb)
                    .horizontalAccuracyMetres(horizontalAccuracy)
                    .verticalAccuracyMetres(verticalAccuracy)
                    .velocityAccuracyMetresPerSecond(velocityAccuracy)
                    .horizontalDilution(horizontalDilution)
                    .protectionLevelMetres(protectionLevel)
                    .simulated(simulated);
        }

        /** Receivers write 0 for an estimate that they do not have. */
        private static double positive(double value) {
            return value > 0 ? value : Double.NaN;
        }
    }
}
