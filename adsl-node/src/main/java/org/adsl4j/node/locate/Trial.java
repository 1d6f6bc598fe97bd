package org.adsl4j.node.locate;

import java.util.List;
import java.util.Optional;
import org.adsl4j.protocol.payload.Coded;

/** Holds one burst's claim against its gaps. Whatever could mislead the stations speaks for the sender. */
record Trial(Claim claim, List<Gap> gaps) {
    private static final double FITTING_DEVIATIONS = 3;
    private static final double REFUTING_DEVIATIONS = 4;
    private static final double LEAST_LIE_METRES = 150;

    /** A station in a hill's shadow may hear only an echo. One that has gone further round than this is too weak to read. */
    static final double LONGEST_DETOUR_METRES = 5000;

    /** A claim that the stations could not tell from one this far away is not confirmed. */
    private static final double SHARPNESS_METRES = 1000;

    /** What one burst shows. */
    enum Outcome implements Coded {
        /** It came from where it says. */
        PINNED,
        /** It may have, but the stations are too few or badly placed to be sure. */
        FITTING,
        /** It does not fit, but an echo or a station could be to blame. */
        UNCLEAR,
        /** It came from elsewhere. */
        REFUTED
    }

    /** The gaps that place the sender at its claim. One station of four or more may be left out. */
    Optional<List<Gap>> pinningGaps() {
        return pins(gaps)
                ? Optional.of(gaps)
                : Gap.withoutEachAntenna(gaps).stream().filter(this::pins).findFirst();
    }

    /** For a claim that is not pinned. {@code isLocated} says whether the gaps agree on some place, and hardly by chance. */
    Outcome outcome(boolean isLocated) {
        if (gaps.stream().allMatch(this::fits)) {
            return Outcome.FITTING;
        }
        List<Gap> refuting = gaps.stream().filter(gap -> excessMetres(gap) > 0).toList();
        boolean isBeyondAnyEcho = refuting.stream().anyMatch(gap -> excessMetres(gap) > LONGEST_DETOUR_METRES);
        // No one station may be to blame. Where every gap hangs on one, only the size of the miss can clear it.
        boolean isSendersFault = Gap.withoutEachAntenna(gaps).stream()
                .allMatch(others ->
                        others.isEmpty() ? isBeyondAnyEcho : others.stream().anyMatch(refuting::contains));
        return isSendersFault && (isLocated || isBeyondAnyEcho) ? Outcome.REFUTED : Outcome.UNCLEAR;
    }

    Multilateration.Height height() {
        return new Multilateration.Height(claim.place().heightMetres(), claim.heightErrorMetres());
    }

    private boolean pins(List<Gap> some) {
        return some.size() > 1
                && some.stream().allMatch(this::fits)
                && new Multilateration(some, height()).errorMetresAt(claim.place()) <= SHARPNESS_METRES;
    }

    private boolean fits(Gap gap) {
        return Math.abs(gap.missAt(claim.place())) <= FITTING_DEVIATIONS * deviationMetres(gap);
    }

    /** By how much more it misses than noise, a misplaced station and the declared accuracy allow. A way can change by twice the sender's error. */
    private double excessMetres(Gap gap) {
        return Math.abs(gap.missAt(claim.place()))
                - LEAST_LIE_METRES
                - REFUTING_DEVIATIONS
                        * Math.hypot(deviationMetres(gap), gap.clock().doubtAt(claim.place()))
                - 2 * claim.allowanceMetres();
    }

    private double deviationMetres(Gap gap) {
        return Math.sqrt(gap.variance() + gap.baseline().varianceAt(claim));
    }
}
