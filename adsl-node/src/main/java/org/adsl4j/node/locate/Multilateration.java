package org.adsl4j.node.locate;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.adsl4j.node.geo.Offset;
import org.ejml.data.DMatrix3;

/** Finds the place from which a burst's gaps follow. Stations on the ground say little of a height, so that is mostly supposed. */
final class Multilateration {
    /** Three stations give a place, but only a fourth would show that one of them was misled. */
    static final int FEWEST_STATIONS = 4;

    private static final double LARGEST_ERROR_METRES = 2000;

    /** Standard deviations, summed over both directions, within which 95 % lie even if the error is all in one. */
    private static final double ERROR_DEVIATIONS = 2;

    private static final int MOST_STEPS = 25;
    private static final double LAST_STEP_METRES = 3;
    private static final double LONGEST_STEP_METRES = 30_000;
    private static final double FURTHEST_METRES = 300_000;

    /** A second place that fits may lie far outside the stations. */
    private static final double SEARCH_METRES = 60_000;

    private final List<Gap> gaps;
    private final List<Antenna> antennas;
    private final Height height;

    /** What is supposed of the height above the ellipsoid. */
    record Height(double metres, double errorMetres) {
        private static final double USUAL_METRES = 1000;
        private static final double USUAL_ERROR_METRES = 1200;

        static Height over(List<Antenna> antennas) {
            return new Height(
                    antennas.stream()
                                    .mapToDouble(antenna -> antenna.place.heightMetres())
                                    .average()
                                    .orElse(0)
                            + USUAL_METRES,
                    USUAL_ERROR_METRES);
        }
    }

    /** The misfit is the sum of the squared deviations. */
    record Solution(Place place, double errorMetres, double misfit, Multilateration foundBy) {
        int stations() {
            return foundBy.antennas.size();
        }

        /** An echo at one station moves the place unnoticed, by as much as the other stations leave open. */
        double errorIfMisledMetres() {
            return Gap.withoutEachAntenna(foundBy.gaps).stream()
                    .mapToDouble(others -> new Multilateration(others, foundBy.height).errorMetresAt(place))
                    .reduce(errorMetres, Math::max);
        }

        boolean isNear(Solution other, double slackMetres) {
            return place.groundDistanceTo(other.place) <= slackMetres + errorMetres + other.errorMetres;
        }
    }

    Multilateration(List<Gap> gaps, Height height) {
        this.gaps = gaps;
        this.height = height;
        antennas = Gap.antennasOf(gaps);
    }

    /** Searches everywhere, if need be without one misled station. It is empty unless just one place fits, and is sharp. */
    static Optional<Solution> search(List<Gap> gaps, Height height) {
        List<Solution> found = new Multilateration(gaps, height).everywhere();
        List<Solution> all = !found.isEmpty()
                ? found
                : Gap.withoutEachAntenna(gaps).stream()
                        .flatMap(fewer -> new Multilateration(fewer, height).everywhere().stream())
                        .toList();
        return all.stream()
                .min(Comparator.comparingDouble(Solution::misfit))
                .filter(best -> best.errorMetres <= LARGEST_ERROR_METRES)
                .filter(best -> all.stream()
                        .allMatch(other -> best.place.groundDistanceTo(other.place) <= 2 * best.errorMetres));
    }

    /** How sharply the gaps tell that place from its surroundings, as the distance within which 95 % of solutions would lie. */
    double errorMetresAt(Place place) {
        return errorMetresOf(linearisedAt(place));
    }

    /** The place that fits and is next to the start, if the gaps are enough to show that it does. */
    Optional<Solution> from(Place start) {
        int freedom = Math.min(antennas.size() - 1, gaps.size()) - 2;
        Place place = start.moved(0, 0, height.metres - start.heightMetres());
        for (int i = 0;
                i < MOST_STEPS && freedom >= FEWEST_STATIONS - 3 && place.groundDistanceTo(start) < FURTHEST_METRES;
                i++) {
            LeastSquares fit = linearisedAt(place);
            DMatrix3 step = fit.solution();
            double length = Math.hypot(step.a1, step.a2);
            if (length < LAST_STEP_METRES) {
                double misfit = fit.sumOfSquares();
                // Honest gaps exceed this about once in a hundred.
                return misfit > 5 + 2 * freedom
                        ? Optional.empty()
                        : Optional.of(new Solution(
                                place, errorMetresOf(fit) * Math.sqrt(Math.max(1, misfit / freedom)), misfit, this));
            } else if (!Double.isFinite(length + step.a3)) {
                break;
            }
            // Full steps can swing about the answer for ever.
            double share = Math.min(i < MOST_STEPS / 3 ? 1 : 0.5, LONGEST_STEP_METRES / length);
            place = place.moved(
                    share * step.a1,
                    share * step.a2,
                    Math.max(-height.errorMetres, Math.min(height.errorMetres, share * step.a3)));
        }
        return Optional.empty();
    }

    private List<Solution> everywhere() {
        if (antennas.size() < FEWEST_STATIONS) {
            return List.of();
        }
        Place some = antennas.get(0).place;
        Stream<Place> around = IntStream.range(0, 6)
                .mapToObj(sixth -> Offset.toward(60.0 * sixth, SEARCH_METRES))
                .map(way -> some.moved(way.east(), way.north(), 0));
        return Stream.concat(antennas.stream().map(antenna -> antenna.place), around)
                .flatMap(start -> from(start).stream())
                .toList();
    }

    /** The unknowns are a step to the east, to the north and up. */
    private LeastSquares linearisedAt(Place place) {
        // Each antenna's error is in several gaps, and must count only once.
        double repeats = Math.max(1, gaps.size() / (antennas.size() - 1.0));
        LeastSquares fit = new LeastSquares();
        for (Gap gap : gaps) {
            Vector gradient = gap.baseline().gradientAt(place);
            fit.add(
                    gradient.dot(place.east()),
                    gradient.dot(place.north()),
                    gradient.dot(place.up()),
                    gap.missAt(place),
                    repeats * (gap.variance() + gap.baseline().varianceAt(place)));
        }
        fit.add(0, 0, 1, height.metres - place.heightMetres(), height.errorMetres * height.errorMetres);
        return fit;
    }

    private static double errorMetresOf(LeastSquares fit) {
        return ERROR_DEVIATIONS * Math.sqrt(fit.varianceOf(1, 0, 0) + fit.varianceOf(0, 1, 0));
    }
}
