package org.adsl4j.node.access;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoField;
import org.adsl4j.protocol.payload.Payload;

/** The parts of each UTC second in which ADS-L may be sent (C.5). */
public enum Slot {
    UPLINK(200, 450),
    DIRECT(450, 1000);

    /** Kept clear at both ends, for the carrier's ramps and the clock's error. */
    private static final Duration GUARD = Duration.ofMillis(1);

    private final int startMillis;
    private final int endMillis;

    Slot(int startMillis, int endMillis) {
        this.startMillis = startMillis;
        this.endMillis = endMillis;
    }

    public static Slot of(Payload payload) {
        return payload.isUplink() ? UPLINK : DIRECT;
    }

    public int startMillis() {
        return startMillis;
    }

    public int endMillis() {
        return endMillis;
    }

    /** Above zero, and at most a second. */
    public Duration untilNextOpening(Instant now) {
        return Duration.ofNanos(
                Math.floorMod(startMillis * 1_000_000L - now.get(ChronoField.NANO_OF_SECOND) - 1, 1_000_000_000) + 1L);
    }

    /** How long a burst that is ready now must wait in order to lie wholly inside the slot. */
    public Duration waitFor(Instant now, Duration airtime) {
        Duration into = Duration.ofNanos(now.get(ChronoField.NANO_OF_SECOND));
        Duration opens = Duration.ofMillis(startMillis).plus(GUARD);
        if (into.plus(airtime).plus(GUARD).compareTo(Duration.ofMillis(endMillis)) > 0) {
            return opens.plusSeconds(1).minus(into);
        }
        return into.compareTo(opens) < 0 ? opens.minus(into) : Duration.ZERO;
    }
}
