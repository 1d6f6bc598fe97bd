package org.adsl4j.node.history;

import java.util.Optional;
import org.adsl4j.node.traffic.Aircraft;
import org.adsl4j.node.traffic.PositionCheck.Located;

/**
 * What a network of stations has found out about an aircraft in one second, where the aircraft's own word is missing or wrong.
 *
 * @param second since 1970
 */
public record Finding(long second, boolean isContradicted, Optional<Located> located) {
    /** A location and a fix that are no further apart in time come from the same packets. */
    private static final int SAME_TIME_SECONDS = 2;

    /** While it is no older than this, a location stands for the present. */
    private static final int RENEWED_SECONDS = 5;

    /** Empty while the aircraft says itself where it is, and is believed. */
    public static Optional<Finding> of(Aircraft aircraft) {
        boolean isContradicted = aircraft.isContradicted();
        return aircraft.located()
                .filter(found -> isContradicted
                        ? !found.time().plusSeconds(RENEWED_SECONDS).isBefore(aircraft.lastHeard())
                        : isNewerThanOwnWord(found, aircraft))
                .map(found -> new Finding(found.time().getEpochSecond(), isContradicted, Optional.of(found)))
                .or(() -> isContradicted
                        ? Optional.of(new Finding(aircraft.lastHeard().getEpochSecond(), true, Optional.empty()))
                        : Optional.empty());
    }

    private static boolean isNewerThanOwnWord(Located found, Aircraft aircraft) {
        return aircraft.sighting()
                .map(seen -> seen.validAt().plusSeconds(SAME_TIME_SECONDS).isBefore(found.time()))
                .orElse(true);
    }
}
