package org.adsl4j.node.traffic;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.Traffic;

/**
 * An aircraft's category and emergency. They are kept apart from its position, as a packet without a position has them
 * too, and an uplinked copy from another system often has not.
 */
record Declarations(Optional<Said> own, Optional<Said> uplinked) {
    static final Declarations NONE = new Declarations(Optional.empty(), Optional.empty());

    /** For so long an uplink may go on repeating an emergency that the aircraft itself has ended. */
    private static final Duration UPLINK_LAG = Duration.ofSeconds(3);

    /** What one observation said, and when. */
    record Said(Category category, Emergency emergency, Instant at, SignatureState signature, Aircraft.Path path) {
        static Said of(Traffic traffic, Instant at, Observation by) {
            return new Said(traffic.category(), traffic.emergency(), at, by.signature(), by.path());
        }

        private Said shifted(Duration step) {
            return new Said(category, emergency, at.plus(step), signature, path);
        }

        /** Systems differ in what they say, so what this one leaves out stays as another has said it. */
        private Said after(Said earlier) {
            Said newest = emergency == Emergency.UNDEFINED
                            && earlier.emergency.isDeclared()
                            && at.isBefore(earlier.at.plus(UPLINK_LAG))
                    ? earlier
                    : this;
            return new Said(
                    category == Category.UNKNOWN ? earlier.category : category,
                    newest.emergency,
                    newest.at,
                    newest.signature,
                    newest.path);
        }
    }

    Declarations with(Said said, Instant now) {
        boolean isUplinked = said.path.isSecondHand();
        if ((isUplinked ? uplinked : own)
                .filter(held -> isNewer(held, said, now) || endsSignedEmergency(held, said))
                .isPresent()) {
            return this;
        }
        return isUplinked
                ? new Declarations(own, Optional.of(uplinked.map(said::after).orElse(said)))
                : new Declarations(Optional.of(said), uplinked);
    }

    /** An emergency that either source declares is shown: the pilot may have set only the transponder. */
    Emergency emergency(Instant now) {
        Optional<Said> fromItself = own.filter(said -> said.at.isAfter(now.minus(TrafficPicture.EXPIRY)));
        Optional<Said> fromUplink = uplinked.filter(said ->
                fromItself.isEmpty() || said.at.isAfter(fromItself.get().at.minus(UPLINK_LAG)));
        return fromItself
                .filter(said -> said.emergency.isDeclared())
                .or(() -> fromUplink.filter(said -> said.emergency.isDeclared()))
                .or(() -> fromItself)
                .or(() -> fromUplink)
                .map(Said::emergency)
                .orElse(Emergency.UNDEFINED);
    }

    boolean hasUnprovenEmergency() {
        return own.filter(said -> said.emergency.isDeclared() && said.signature != SignatureState.VALID)
                .isPresent();
    }

    Declarations withoutOtherReceivers() {
        return new Declarations(own, uplinked.filter(said -> said.path != Aircraft.Path.OTHER_RECEIVER));
    }

    Category category() {
        return own.filter(said -> said.category != Category.UNKNOWN)
                .or(() -> uplinked)
                .map(Said::category)
                .orElse(Category.UNKNOWN);
    }

    Declarations shifted(Duration step) {
        return new Declarations(own.map(said -> said.shifted(step)), uplinked.map(said -> said.shifted(step)));
    }

    private static boolean isNewer(Said held, Said next, Instant now) {
        return held.at.isAfter(next.at) && !held.at.isAfter(now);
    }

    private static boolean endsSignedEmergency(Said held, Said next) {
        return held.signature == SignatureState.VALID
                && held.emergency.isDeclared()
                && next.signature != SignatureState.VALID
                && next.at.isBefore(held.at.plus(TrafficPicture.EXPIRY));
    }
}
