package org.adsl4j.node.locate;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import net.sf.geographiclib.Constants;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.traffic.PositionCheck;
import org.adsl4j.node.traffic.PositionCheck.Located;
import org.adsl4j.node.traffic.PositionCheck.Verdict;
import org.adsl4j.protocol.payload.Address;
import org.jspecify.annotations.Nullable;

/** One transmitter: its latest bursts, and what they have shown. Two that share an address are told apart by their claims. */
final class Emitter {
    private static final int MOST_BURSTS = 8;
    private static final double FASTEST = 250;
    private static final double SLACK_METRES = 500;
    private static final double FASTEST_CLIMB = 5;
    private static final double VAGUEST_LOCATION_METRES = 10_000;
    private static final int CONVINCING_STATIONS = 5;
    private static final Duration RENEWAL = Duration.ofSeconds(3);
    private static final Duration CLAIM_LASTS = Duration.ofSeconds(2);

    /** Status, which may be all that is left after the fix, comes at least this often (G.2.11). */
    private static final Duration LOCATION_LASTS = Duration.ofSeconds(21);

    final Deque<Burst> bursts = new ArrayDeque<>(MOST_BURSTS + 1);
    private final Address address;
    private final boolean isReplay;
    private final Dossier dossier = new Dossier();
    Moment lastHeard;
    private @Nullable Dated<Claim> claim;
    private @Nullable Dated<Multilateration.Height> pinnedHeight;
    private @Nullable Dated<Multilateration.Solution> solution;
    private @Nullable Dated<Optional<Verdict>> told;
    private @Nullable Located news;

    /** The way from its claim to its location, when it was last pinned or else first located. */
    private @Nullable Vector firstStray;

    private record Dated<T>(T value, Moment at) {
        double ageSeconds(Moment now) {
            return Math.abs(Moment.seconds(now.since(at)));
        }

        boolean isWithin(Duration span, Moment now) {
            return now.since(at).compareTo(span) < 0;
        }
    }

    Emitter(Address address, boolean isReplay, Moment now) {
        this.address = address;
        this.isReplay = isReplay;
        lastHeard = now;
    }

    /** From its last claim to this one; infinite if it cannot have flown that. */
    double metresTo(Claim next, Moment now) {
        if (claim == null) {
            return Double.MAX_VALUE;
        }
        double metres = claim.value.place().groundDistanceTo(next.place());
        return metres <= SLACK_METRES + FASTEST * claim.ageSeconds(now) ? metres : Double.POSITIVE_INFINITY;
    }

    boolean hasFreshClaim(Moment now) {
        return claim != null && claim.isWithin(CLAIM_LASTS, now);
    }

    void add(Burst burst) {
        bursts.addLast(burst);
        if (bursts.size() > MOST_BURSTS) {
            bursts.removeFirst();
        }
        lastHeard = burst.arrival;
        claim = burst.claim == null ? claim : new Dated<>(burst.claim, burst.arrival);
    }

    /** Returns the outcome of the burst's claim, if it has one. */
    Optional<Trial.Outcome> judge(Burst burst, List<Gap> gaps) {
        if (burst.claim == null) {
            search(burst, gaps).ifPresent(found -> locate(burst, found, found.errorIfMisledMetres()));
            return Optional.empty();
        }
        Trial.Outcome outcome = hear(new Trial(burst.claim, gaps), burst);
        dossier.add(outcome, burst.arrival);
        return Optional.of(outcome);
    }

    /** What there is to tell after a burst has been judged. */
    Optional<PositionCheck> news(Moment now) {
        Optional<Verdict> verdict = stillClaims(now) ? dossier.verdict(now) : Optional.empty();
        Optional<Located> located = Optional.ofNullable(news);
        news = null;
        boolean isKnown = told == null
                ? verdict.isEmpty()
                : told.value.equals(verdict) && (verdict.isEmpty() || told.isWithin(RENEWAL, now));
        if (isKnown && located.isEmpty()) {
            return Optional.empty();
        }
        told = new Dated<>(verdict, now);
        return Optional.of(new PositionCheck(
                address, Optional.ofNullable(claim).map(last -> last.value.stated()), verdict, located, isReplay));
    }

    /** A sender that has stopped giving its position has nothing to be confirmed. */
    private boolean stillClaims(Moment now) {
        return claim != null && claim.isWithin(Locator.WINDOW, now);
    }

    private Trial.Outcome hear(Trial trial, Burst burst) {
        Optional<List<Gap>> pinning = trial.pinningGaps();
        if (pinning.isPresent()) {
            pinnedHeight = new Dated<>(trial.height(), burst.arrival);
            firstStray = new Vector(0, 0, 0);
            new Multilateration(pinning.get(), trial.height())
                    .from(trial.claim().place())
                    .ifPresent(found -> locate(burst, found, found.errorMetres()));
            return Trial.Outcome.PINNED;
        }
        Optional<Multilateration.Solution> found = search(burst, trial.gaps());
        Trial.Outcome outcome = trial.outcome(
                found.filter(place -> isConvincing(place, trial.claim())).isPresent());
        // Where an echo may be to blame, the claim is likelier to be right than the location.
        found.filter(place -> outcome != Trial.Outcome.UNCLEAR)
                .ifPresent(place -> locate(burst, place, place.errorIfMisledMetres()));
        return outcome;
    }

    /** Two misled stations of four can agree on a false place by chance, but they do not go on agreeing as it moves away from the claim. */
    private boolean isConvincing(Multilateration.Solution found, Claim claimed) {
        Vector stray = found.place().up().plus(claimed.place().up(), -1);
        firstStray = firstStray == null ? stray : firstStray;
        return found.stations() >= CONVINCING_STATIONS
                || Constants.WGS84_a * stray.distanceTo(firstStray) > 2 * found.errorMetres();
    }

    private Optional<Multilateration.Solution> search(Burst burst, List<Gap> gaps) {
        Multilateration.Height height = Multilateration.Height.over(Gap.antennasOf(gaps));
        if (pinnedHeight != null) {
            double error = pinnedHeight.value.errorMetres() + FASTEST_CLIMB * pinnedHeight.ageSeconds(burst.arrival);
            height = error < height.errorMetres()
                    ? new Multilateration.Height(pinnedHeight.value.metres(), error)
                    : height;
        }
        return Multilateration.search(gaps, height);
    }

    /** A place is given out only when the one before bears it out. */
    private void locate(Burst burst, Multilateration.Solution found, double errorMetres) {
        if (errorMetres <= VAGUEST_LOCATION_METRES
                && solution != null
                && solution.isWithin(LOCATION_LASTS, burst.arrival)
                && found.isNear(solution.value, FASTEST * solution.ageSeconds(burst.arrival))) {
            news = new Located(found.place().position(), errorMetres, burst.time, found.stations());
        }
        solution = new Dated<>(found, burst.arrival);
    }
}
