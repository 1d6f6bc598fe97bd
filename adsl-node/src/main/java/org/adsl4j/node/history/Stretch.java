package org.adsl4j.node.history;

import java.time.Instant;
import java.util.Optional;
import java.util.OptionalDouble;
import org.adsl4j.node.traffic.Aircraft;
import org.adsl4j.node.traffic.Observation;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.FlightState;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Quality;
import org.adsl4j.protocol.payload.Traffic;

/**
 * Some minutes in which an aircraft was heard and neither its activity nor its emergency changed. Flights are told from
 * stretches, so it does not matter in which order these are stored, or how often.
 *
 * @param emergency {@link Emergency#UNDEFINED} if nothing was said of it, which does not end one
 * @param end empty for {@link Activity#NO_POSITION}
 */
public record Stretch(long firstSecond, long lastSecond, Activity activity, Emergency emergency, Optional<End> end) {
    /** Whatever was heard at some moment is in a stretch that began at most this long before. */
    public static final int LONGEST_SECONDS = 600;

    /** After a longer silence, nobody knows what happened in between. */
    public static final int LONGEST_SILENCE_SECONDS = 60;

    /** An aircraft on the ground reports every ten seconds, and two reports may be lost. */
    private static final int ON_GROUND_HOLDS_SECONDS = 30;

    /** Its last position, the accuracy that the aircraft claimed for it, and the merged station that heard it. */
    public record End(Position position, OptionalDouble accuracyMetres, Optional<String> station) {}

    /** The stretch that holds an aircraft's new position: the one before it made longer, or a new one. */
    public static Stretch ofPosition(Aircraft aircraft, Optional<Stretch> before) {
        Aircraft.Sighting seen = aircraft.sighting().orElseThrow();
        long second = seen.validAt().getEpochSecond();
        Activity earlier = before.filter(last -> Math.abs(second - last.lastSecond) <= LONGEST_SILENCE_SECONDS)
                .map(Stretch::activity)
                .orElse(Activity.UNKNOWN);
        Activity activity =
                isOverruled(seen) ? earlier.afterDoubtedGround(seen.traffic()) : earlier.after(seen.traffic());
        End end = new End(
                seen.position(),
                Quality.HORIZONTAL.bound(seen.traffic().horizontalAccuracy()),
                seen.observation().station());
        return new Stretch(second, second, activity, declaredBy(aircraft), Optional.of(end)).joinedTo(before);
    }

    /** The same for a packet without a position. */
    public static Stretch ofAlert(Aircraft aircraft, Optional<Stretch> before) {
        long second = aircraft.lastHeard().getEpochSecond();
        return new Stretch(second, second, Activity.NO_POSITION, declaredBy(aircraft), Optional.empty())
                .joinedTo(before);
    }

    public Instant first() {
        return Instant.ofEpochSecond(firstSecond);
    }

    public Instant last() {
        return Instant.ofEpochSecond(lastSecond);
    }

    /** Whether it is the same stretch at a later time. */
    public boolean isLongerFormOf(Stretch earlier) {
        return firstSecond == earlier.firstSecond && continues(earlier);
    }

    /**
     * Whether the aircraft's new position is only a copy that contradicts its own word that it is on the ground. Many
     * transponders claim to be airborne while parked, which would make a flight between any two of its own reports.
     */
    public boolean outweighs(Aircraft aircraft) {
        Aircraft.Sighting seen = aircraft.sighting().orElseThrow();
        return activity == Activity.ON_GROUND
                && seen.path().isSecondHand()
                && Math.abs(seen.validAt().getEpochSecond() - lastSecond) <= ON_GROUND_HOLDS_SECONDS
                && declaredBy(aircraft) == emergency
                && seen.traffic().flightState() != FlightState.ON_GROUND
                && activity.afterMotionOf(seen.traffic()) != Activity.FLYING;
    }

    /** Whether the picture takes it for airborne though its packet says "on ground". */
    private static boolean isOverruled(Aircraft.Sighting seen) {
        return seen.declared().flightState() == FlightState.AIRBORNE
                && seen.observation() instanceof Observation.Received received
                && received.payload() instanceof Traffic sent
                && sent.flightState() == FlightState.ON_GROUND;
    }

    private static Emergency declaredBy(Aircraft aircraft) {
        return aircraft.emergency() == Emergency.RESERVED ? Emergency.UNDEFINED : aircraft.emergency();
    }

    private Stretch joinedTo(Optional<Stretch> before) {
        return before.filter(this::continues)
                .filter(last -> lastSecond - last.lastSecond <= LONGEST_SILENCE_SECONDS
                        && lastSecond - last.firstSecond <= LONGEST_SECONDS)
                .map(last -> new Stretch(last.firstSecond, lastSecond, activity, emergency, end))
                .orElse(this);
    }

    private boolean continues(Stretch last) {
        return activity == last.activity && emergency == last.emergency && lastSecond >= last.lastSecond;
    }
}
