package org.adsl4j.node.locate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The difference between two antennas' clocks, learnt from the senders that both have heard in the last few seconds. It is
 * learnt anew for each second, so that neither a crystal's wandering nor lost samples leave anything behind.
 */
final class PairClock {
    /** More add nothing but work. */
    private static final int MOST_TRACES = 48;

    private static final double LEAST_SCATTER_METRES = 20;

    /** Each of so many senders must show that no sample was lost between a packet and the time for which the clock is learnt. */
    private static final int FEWEST_SPANNING = 2;

    /** How far from its stated place a station is supposed to be, for all that is known without aircraft. */
    private static final double MISPLACEMENT_METRES = 100_000;

    final Baseline baseline;
    private final long firstNanos;
    private final long firstDifferenceNanos;
    private final List<Trace> traces = new ArrayList<>();
    private final List<Double> dueSeconds = new ArrayList<>();
    private @Nullable Consensus consensus;
    private double middleSeconds;
    private double drift;
    private double scatterVariance;
    private double offsetMetres;
    private double offsetVariance;

    PairClock(Burst.Hearing first, Burst.Hearing second) {
        baseline = new Baseline(first.antenna(), second.antenna());
        firstNanos = first.nanos();
        firstDifferenceNanos = first.nanos() - second.nanos();
    }

    /** One sender's bursts must follow each other. {@code isDue} says whether the burst is about to be measured. */
    void add(Emitter sender, Burst burst, Burst.Hearing first, Burst.Hearing second, boolean isDue) {
        if (isDue && dueSeconds.size() < MOST_TRACES) {
            dueSeconds.add(secondsOf(first));
        }
        Claim claim = burst.claim;
        if (claim == null) {
            return;
        }
        if (traces.isEmpty() || !traces.get(traces.size() - 1).sender.equals(sender)) {
            if (traces.size() == MOST_TRACES) {
                return;
            }
            traces.add(new Trace(sender, claim));
        }
        traces.get(traces.size() - 1)
                .add(secondsOf(first), metresOf(first, second) - baseline.differenceAt(claim.place()), claim);
    }

    /** Call it once all bursts have been added. It is empty if no sender was heard throughout. */
    Optional<Consensus> learn() {
        DoubleStream.Builder drifts = DoubleStream.builder();
        traces.forEach(trace -> trace.forEachDrift(drifts));
        drift = median(drifts.build().toArray());
        middleSeconds =
                median(dueSeconds.stream().mapToDouble(Double::doubleValue).toArray());
        traces.removeIf(trace -> !trace.keepRunAround(middleSeconds, drift));
        if (traces.isEmpty()) {
            return Optional.empty();
        }
        refineDrift();
        Consensus found = Consensus.among(traces.stream()
                .map(trace -> Consensus.Witness.of(
                        trace,
                        trace.metresAt(middleSeconds, drift),
                        scatterVariance / trace.size() + baseline.varianceAt(trace.claim),
                        baseline))
                .toList());
        offsetMetres = found.metres();
        offsetVariance = found.variance();
        consensus = found.isConvincing() ? found : null;
        return Optional.of(found);
    }

    /** Empty unless the clocks are known at that very time. */
    Optional<Gap> measure(Burst.Hearing first, Burst.Hearing second) {
        double seconds = secondsOf(first);
        if (consensus == null
                || consensus.members().stream()
                                .filter(member -> member.trace().spans(seconds))
                                .limit(FEWEST_SPANNING)
                                .count()
                        < FEWEST_SPANNING) {
            return Optional.empty();
        }
        double noise = first.errorMetres() * first.errorMetres() + second.errorMetres() * second.errorMetres();
        return Optional.of(new Gap(
                this,
                metresOf(first, second) - offsetMetres - drift * (seconds - middleSeconds),
                Math.max(scatterVariance, noise) + offsetVariance));
    }

    /**
     * The standard deviation that a misplaced station could add to a difference for that place. Senders that all lie in one
     * direction from it would agree all the same, so they vouch only for places in that direction.
     */
    double doubtAt(Place place) {
        return Math.max(doubtOf(baseline.first(), place), doubtOf(baseline.second(), place));
    }

    private double doubtOf(Antenna antenna, Place place) {
        LeastSquares shift = new LeastSquares();
        shift.add(1, 0, 0, 0, MISPLACEMENT_METRES * MISPLACEMENT_METRES);
        shift.add(0, 1, 0, 0, MISPLACEMENT_METRES * MISPLACEMENT_METRES);
        Place site = antenna.place;
        for (Consensus.Witness member : Objects.requireNonNull(consensus).members()) {
            Vector direction = member.trace().claim.place().point().directionFrom(site.point());
            shift.add(direction.dot(site.east()), direction.dot(site.north()), 1, 0, member.variance());
        }
        Vector direction = place.point().directionFrom(site.point());
        return Math.sqrt(shift.varianceOf(direction.dot(site.east()), direction.dot(site.north()), 1));
    }

    /** Each trace has its own offset here, so a liar does no harm. */
    private void refineDrift() {
        double[] sums = new double[3];
        int freedom = -1;
        for (Trace trace : traces) {
            trace.addScatter(drift, sums);
            freedom += trace.size() - 1;
        }
        drift += sums[1] / sums[0];
        scatterVariance = Math.max(
                LEAST_SCATTER_METRES * LEAST_SCATTER_METRES, (sums[2] - sums[1] * sums[1] / sums[0]) / freedom);
    }

    private double secondsOf(Burst.Hearing first) {
        return (double) (first.nanos() - firstNanos) / 1e9;
    }

    private double metresOf(Burst.Hearing first, Burst.Hearing second) {
        return (double) (first.nanos() - second.nanos() - firstDifferenceNanos) * Vector.METRES_PER_NANO;
    }

    private static double median(double[] values) {
        Arrays.sort(values);
        return values.length == 0 ? Double.NaN : values[values.length / 2];
    }
}
