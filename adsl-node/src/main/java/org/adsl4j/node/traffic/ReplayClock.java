package org.adsl4j.node.traffic;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.adsl4j.node.access.Moment;

/** The time of a log or a recording: that of its latest packet, running on from there. */
final class ReplayClock {
    /** One station's packets are logged in order, to within this. */
    private static final Duration DISORDER = Duration.ofSeconds(2);

    /** A log that is so near the present comes from a station that is running. */
    private static final Duration CONTEMPORARY = Duration.ofSeconds(10);

    /** The latest packet's time, and the computer's steady reading when it came. */
    private Optional<Moment> latest = Optional.empty();

    /** What to add to the log's time for a steady reading. It grows where the log's clock was set back. */
    private Duration toSteady = Duration.ZERO;

    private boolean isContemporary;

    /** {@code isInOrder} holds for the packets of a single station. */
    void follow(Instant time, boolean isInOrder, Moment computer) {
        if (latest.isEmpty()) {
            isContemporary = Duration.between(time, computer.utc()).abs().compareTo(CONTEMPORARY) < 0;
            toSteady = isContemporary ? computer.since(Moment.of(time)) : Duration.ZERO;
            latest = Optional.of(new Moment(time, computer.steady()));
            return;
        }
        Instant runningOn = runningOn(computer);
        Duration behind = Duration.between(time, latest.get().utc());
        if (behind.compareTo(isInOrder ? DISORDER : TrafficPicture.EXPIRY) > 0) {
            toSteady = toSteady.plus(Duration.between(time, runningOn));
        } else if (!behind.isNegative() || (isContemporary && time.isBefore(runningOn))) {
            // The packets of a running station that come late are late: time has not stood still for them.
            return;
        }
        latest = Optional.of(new Moment(time, computer.steady()));
    }

    boolean isContemporary() {
        return isContemporary;
    }

    /** Empty until it has had a packet. */
    Optional<Moment> read(Moment computer) {
        return latest.map(known -> runningOn(computer))
                .map(time -> new Moment(time, Moment.of(time).steady().plus(toSteady)));
    }

    private Instant runningOn(Moment computer) {
        return latest.orElseThrow().utc().plus(computer.since(latest.orElseThrow()));
    }
}
