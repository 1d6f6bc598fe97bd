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

    /** The merged station that heard that packet. */
    private Optional<String> leader = Optional.empty();

    /** What to add to the log's time for a steady reading. It grows where the log's clock was set back. */
    private Duration toSteady = Duration.ZERO;

    private boolean isContemporary;

    /** Takes a packet's time, and returns whether that has set the clock back. Only one station's packets are in order. */
    boolean followPacket(Instant time, Optional<String> station, Moment computer) {
        return follow(time, station, station.equals(leader) ? DISORDER : TrafficPicture.EXPIRY, computer);
    }

    /** The same for another receiver's fixes, which come in any order. */
    boolean followFix(Instant time, Moment computer) {
        return follow(time, Optional.empty(), TrafficPicture.EXPIRY, computer);
    }

    boolean isContemporary() {
        return isContemporary;
    }

    /** Empty until it has had a packet. */
    Optional<Moment> read(Moment computer) {
        return latest.map(known -> runningOn(computer))
                .map(time -> new Moment(time, Moment.of(time).steady().plus(toSteady)));
    }

    private boolean follow(Instant time, Optional<String> station, Duration disorder, Moment computer) {
        boolean goesBack = latest.filter(known -> time.isBefore(known.utc().minus(disorder)))
                .isPresent();
        if (latest.isEmpty()) {
            isContemporary = Duration.between(time, computer.utc()).abs().compareTo(CONTEMPORARY) < 0;
            toSteady = isContemporary ? computer.since(Moment.of(time)) : Duration.ZERO;
        } else if (goesBack) {
            toSteady = toSteady.plus(Duration.between(time, runningOn(computer)));
        } else if (!time.isAfter(latest.get().utc()) || (isContemporary && time.isBefore(runningOn(computer)))) {
            // The packets of a running station that come late are late: time has not stood still for them.
            return false;
        }
        latest = Optional.of(new Moment(time, computer.steady()));
        leader = station;
        return goesBack;
    }

    private Instant runningOn(Moment computer) {
        return latest.orElseThrow().utc().plus(computer.since(latest.orElseThrow()));
    }
}
