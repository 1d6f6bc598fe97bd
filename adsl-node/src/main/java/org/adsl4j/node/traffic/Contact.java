package org.adsl4j.node.traffic;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.traffic.Aircraft.Path;

/**
 * When and how an aircraft has been heard of, whatever became of what was said.
 *
 * @param last the last that came in a packet, or if no packet was heard, the last that was reported
 * @param lastImpersonal the same among those that name no person
 * @param latenessSeconds how long its last own packet took from the antenna to the picture
 * @param hasSpoken whether its address has come from anything but an uplink or another receiver
 * @param signature that of its last signed packet
 */
record Contact(
        Observation last,
        Optional<Observation> lastImpersonal,
        Instant heardAt,
        long messages,
        double latenessSeconds,
        boolean hasSpoken,
        SignatureState signature,
        Instant signedAt) {
    /** OGN's radio program hands its samples on once a second. */
    private static final double LONGEST_LATENESS_SECONDS = 2;

    /** The first observation has yet to be counted. */
    static Contact before(Observation first, Instant heard) {
        return new Contact(first, Optional.empty(), heard, 0, 0, false, SignatureState.NONE, Instant.EPOCH);
    }

    Contact after(Observation observation, Instant heard, Instant now) {
        boolean isNewest = !heard.isBefore(heardAt) || heardAt.isAfter(now);
        boolean isLast =
                last.report().isEmpty() || (isNewest && observation.report().isPresent());
        boolean isSigned = observation.signature() != SignatureState.NONE;
        return new Contact(
                isLast ? observation : last,
                (isLast || lastImpersonal.isEmpty()) && !PersonalText.isIn(observation)
                        ? Optional.of(observation)
                        : lastImpersonal,
                isNewest ? heard : heardAt,
                messages + 1,
                observation.path() == Path.DIRECT
                        ? Math.min(LONGEST_LATENESS_SECONDS, Moment.secondsBetween(heard, now))
                        : latenessSeconds,
                hasSpoken || !observation.path().isSecondHand(),
                isSigned ? observation.signature() : signature,
                isSigned ? heard : signedAt);
    }

    /** Empty if every packet has named a person. */
    Optional<Contact> impersonal() {
        return lastImpersonal.map(observation -> new Contact(
                observation, lastImpersonal, heardAt, messages, latenessSeconds, hasSpoken, signature, signedAt));
    }

    Contact shifted(Duration step) {
        return new Contact(
                last,
                lastImpersonal,
                heardAt.plus(step),
                messages,
                latenessSeconds,
                hasSpoken,
                signature,
                signedAt.plus(step));
    }
}
