package org.adsl4j.app.tx;

import java.time.Duration;
import java.time.InstantSource;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.adsl4j.app.console.Console;
import org.adsl4j.node.access.CarrierSense;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.access.Sender;
import org.adsl4j.node.access.Transmission;
import org.adsl4j.node.beacon.Fix;

/** Decides which fixes may go on the air: those of now, and with the user's word, a replay that is moved to now. */
final class LiveFixes {
    private static final double LATEST_SECONDS = 0.45;
    private static final double REPLAY_SECONDS = 2;

    private final Console console;
    private final boolean allowsReplay;
    private final InstantSource clock;
    private final Set<String> said = new HashSet<>();
    private Duration shift = Duration.ZERO;
    private volatile boolean isTimeConfirmed;

    LiveFixes(Console console, boolean allowsReplay, InstantSource clock) {
        this.clock = clock;
        this.console = console;
        this.allowsReplay = allowsReplay;
    }

    /** Holds a replayed fix back until its time has come. */
    Optional<Fix> admit(Fix read) {
        if (read.isSimulated() && !allowsReplay) {
            return refuse("The source marks its fixes as simulated, so they are not sent without --radiate-replay.");
        }
        double age = Moment.secondsBetween(read.time().plus(shift), clock.instant());
        if (allowsReplay) {
            if (age > REPLAY_SECONDS || age < -30 * REPLAY_SECONDS) {
                shift = shift.plusSeconds((long) Math.ceil(age));
            }
            console.stop().sleep(Duration.between(clock.instant(), read.time().plus(shift)));
        } else if (age < -0.01 || age > LATEST_SECONDS) {
            return refuse(
                    "Fixes do not come within 450 ms of their time by this computer's clock, so they are not sent."
                            + " Set the clock by NTP or PPS, and use a faster serial line.");
        }
        isTimeConfirmed = true;
        return Optional.of(
                read.movedTo(read.time().plus(shift), read.position()).build());
    }

    /** Even Status must keep to its slot, so nothing is sent until a fix has agreed with the clock. */
    Sender onceTimeIsConfirmed(Sender sender) {
        return new Sender() {
            @Override
            public Optional<Transmission> poll(Moment now, CarrierSense sense) {
                return isTimeConfirmed ? sender.poll(now, sense) : Optional.empty();
            }

            @Override
            public Moment nextPoll(Moment now) {
                return sender.nextPoll(now);
            }
        };
    }

    private Optional<Fix> refuse(String reason) {
        if (said.add(reason)) {
            console.tell(reason);
        }
        return Optional.empty();
    }
}
