package org.adsl4j.node.traffic;

import java.time.Instant;
import java.util.Optional;
import java.util.function.Predicate;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.traffic.Aircraft.Path;
import org.adsl4j.node.traffic.Aircraft.Sighting;

/** Decides whether a sighting takes the place of the one that is held. */
final class PositionRules {
    private static final double FRESH_SECONDS = 3;

    /** The next signed packet is due by then. */
    private static final double UNSIGNED_WAITS_SECONDS = 2;

    /** Until just before the signed position would leave the cockpit's display. */
    private static final double WRONG_SIGNATURE_WAITS_SECONDS = 8.5;

    /** Two reports of an aircraft on the ground, with one lost between them. */
    private static final double LONGEST_CONFIRMATION_SECONDS = 30;

    private final Aircraft one;
    private final Sighting next;
    private final Instant now;

    /** What became of a sighting. */
    enum Verdict {
        /** It is the aircraft's first position, and nothing has confirmed it yet. */
        PLACED,
        /** It is the new position, and agrees with an earlier one. */
        MOVED,
        /** It is believed, but the position that is held is newer or better. */
        SUPERSEDED,
        /** Nothing in it is believed. */
        REFUSED
    }

    private PositionRules(Aircraft one, Sighting next, Instant now) {
        this.one = one;
        this.next = next;
        this.now = now;
    }

    /** Changes the aircraft accordingly. */
    static Verdict apply(Aircraft one, Sighting next, Instant now, Predicate<Sighting> isWithinHorizon) {
        return new PositionRules(one, next, now).judge(isWithinHorizon);
    }

    /**
     * Not every packet of a signing aircraft is signed, and noise can spoil a signature. So a packet without a valid one is
     * listened to, but only once the signed ones have stopped coming.
     */
    static boolean isOutrankedBySignature(Aircraft one, SignatureState signature, Instant now) {
        double longest = signature == SignatureState.INVALID ? WRONG_SIGNATURE_WAITS_SECONDS : UNSIGNED_WAITS_SECONDS;
        return signature != SignatureState.VALID
                && one.proven
                        .filter(proven -> !proven.isFromTheFuture(now)
                                && Moment.secondsBetween(proven.validAt(), now) - one.contact.latenessSeconds()
                                        <= longest)
                        .isPresent();
    }

    /** While it is, nothing unsigned can start a second track in its name. */
    static boolean isKnownToSign(Aircraft one, Instant now) {
        return one.proven.filter(proven -> isRemembered(proven, now)).isPresent();
    }

    private Verdict judge(Predicate<Sighting> isWithinHorizon) {
        Optional<Sighting> held = one.sighting.filter(seen -> !one.isDateDoubted && isRemembered(seen));
        Optional<Sighting> proven = one.proven.filter(this::isRemembered);
        if (next.isProven()) {
            return judgeProven(held, proven);
        }
        if (proven.isPresent() && isDisprovedBy(proven.get())) {
            one.jumpedAt = one.lastHeard();
            return Verdict.REFUSED;
        }
        if (isOutrankedBySignature(one, next.observation().signature(), now)) {
            return Verdict.REFUSED;
        }
        if (held.isPresent()) {
            return judgeAgainst(held.get());
        }
        // A lone packet from beyond the horizon is most likely a false one.
        return continuesDoubted()
                ? believe(Verdict.MOVED)
                : isWithinHorizon.test(next) ? believe(Verdict.PLACED) : doubt();
    }

    /** A valid signature is never taken for a jump: what was held without one may have been forged. */
    private Verdict judgeProven(Optional<Sighting> held, Optional<Sighting> proven) {
        if (proven.isPresent() && !isLaterThan(proven.get())) {
            return Verdict.SUPERSEDED;
        }
        one.proven = Optional.of(next);
        boolean isOvertaken = held.isPresent()
                && !isOwnWordAfterCopy(held.get())
                && Reach.secondsBetween(next, held.get()) > 0
                && Reach.keepsCourse(next, held.get());
        return isOvertaken ? Verdict.SUPERSEDED : believe(Verdict.MOVED);
    }

    private Verdict judgeAgainst(Sighting held) {
        if (isPoorerCopyThan(held)) {
            return Verdict.SUPERSEDED;
        }
        if (next.repeats(held) && Reach.secondsBetween(held, next) == 0) {
            one.sighting = Optional.of(next.path().compareTo(held.path()) < 0 ? next : held);
            return Verdict.SUPERSEDED;
        }
        if (!isLaterThan(held) && !isOwnWordAfterCopy(held)) {
            return Verdict.SUPERSEDED;
        }
        // A jump is believed only when the next report continues from it, as the older position may be the wrong one.
        if (Reach.isPossible(held, next) || continuesDoubted()) {
            return believe(Verdict.MOVED);
        }
        one.jumpedAt = one.lastHeard();
        return doubt();
    }

    /** What is not proven must follow on from the last proven fix, in place and in velocity. */
    private boolean isDisprovedBy(Sighting proven) {
        return !Reach.keepsCourse(proven, next) || !Reach.keepsVelocity(proven, next);
    }

    /** A copy is later and poorer than the aircraft's own word (G.3), and one without an altitude is poorer than any with. */
    private boolean isPoorerCopyThan(Sighting held) {
        boolean losesAltitude = held.fix().altitudeHaeMetres().isPresent()
                && next.fix().altitudeHaeMetres().isEmpty();
        double age = ageOf(held) - (held.isCopy() ? 0 : one.contact.latenessSeconds());
        return next.isCopy()
                && (losesAltitude
                        ? age <= Sighting.LONGEST_EXTRAPOLATION_SECONDS
                        : !held.isCopy() && age <= FRESH_SECONDS);
    }

    private boolean isOwnWordAfterCopy(Sighting held) {
        return held.isCopy() && !next.isCopy() && ageOf(next) - one.contact.latenessSeconds() <= FRESH_SECONDS;
    }

    private boolean continuesDoubted() {
        return one.doubted
                .filter(doubted -> isLaterThan(doubted)
                        && !next.repeats(doubted)
                        && Reach.secondsBetween(doubted, next) <= LONGEST_CONFIRMATION_SECONDS
                        && Reach.isPossible(doubted, next))
                .isPresent();
    }

    private boolean isRemembered(Sighting earlier) {
        return isRemembered(earlier, now);
    }

    /** What seems to lie in the future was dated by a clock that has since been set back. */
    private static boolean isRemembered(Sighting earlier, Instant now) {
        return !earlier.isFromTheFuture(now)
                && Moment.secondsBetween(earlier.validAt(), now) <= TrafficPicture.EXPIRY.toSeconds();
    }

    private boolean isLaterThan(Sighting other) {
        return Reach.secondsBetween(other, next) > 0;
    }

    private double ageOf(Sighting sighting) {
        return Moment.secondsBetween(sighting.validAt(), now);
    }

    private Verdict believe(Verdict verdict) {
        one.doubted = one.doubted.filter(this::outlastsNext);
        one.sighting = Optional.of(next);
        one.isDateDoubted = false;
        return verdict;
    }

    private Verdict doubt() {
        one.doubted = one.doubted.filter(this::outlastsNext).or(() -> Optional.of(next));
        return Verdict.REFUSED;
    }

    /** Copies that are wrong must not keep the aircraft's own word from ever being confirmed. */
    private boolean outlastsNext(Sighting doubted) {
        return next.isCopy() && doubted.path() == Path.DIRECT && ageOf(doubted) <= LONGEST_CONFIRMATION_SECONDS;
    }
}
