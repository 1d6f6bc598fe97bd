package org.adsl4j.node.history;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.adsl4j.node.access.Moment;
import org.adsl4j.protocol.payload.Emergency;

/**
 * What a search for an aircraft starts from.
 *
 * @param lastHeard the time of its last packet, with or without a position
 * @param lastPoints its last position, and before that those of the {@link #TREND_SECONDS} that led up to it
 * @param stretches all that it has, the earliest first
 */
public record LastKnown(
        Identity aircraft, Instant lastHeard, List<Point> lastPoints, List<Stretch> stretches, Doubts doubts) {
    public static final int TREND_SECONDS = 30;

    private static final int SHORTEST_TREND_SECONDS = 5;

    /** An emergency of an earlier day says nothing of this one. */
    private static final long EMERGENCY_MATTERS_SECONDS = 12 * 3600;

    /** An emergency, from its first packet to its last. It stands unless the aircraft has since reported none. */
    public record Declared(Emergency emergency, Instant first, Instant last, boolean stands) {}

    /** The mean climb over so many seconds before the last position, from the altitudes. */
    public record Trend(double climbMetresPerSecond, double seconds) {}

    /** Of an aircraft whose word nothing casts doubt on. */
    public LastKnown(Identity aircraft, Instant lastHeard, List<Point> lastPoints, List<Stretch> stretches) {
        this(aircraft, lastHeard, lastPoints, stretches, Doubts.NONE);
    }

    public Optional<Point> point() {
        return lastPoints.stream().reduce((earlier, later) -> later);
    }

    /** The one that ends with the last position. */
    public Optional<Stretch> lastStretch() {
        return latest(stretches.stream().filter(one -> one.end().isPresent()));
    }

    public Optional<Trend> trend() {
        List<Point> high = lastPoints.stream()
                .filter(one -> one.altitudeHaeMetres().isPresent())
                .toList();
        if (high.isEmpty()) {
            return Optional.empty();
        }
        Point first = high.get(0);
        Point last = high.get(high.size() - 1);
        double seconds = Moment.secondsBetween(first.time(), last.time());
        double rise = last.altitudeHaeMetres().orElseThrow()
                - first.altitudeHaeMetres().orElseThrow();
        return seconds < SHORTEST_TREND_SECONDS ? Optional.empty() : Optional.of(new Trend(rise / seconds, seconds));
    }

    public Optional<Declared> emergency() {
        // Not from the last packet: a wreck may go on sending its status for days.
        long end = latest(stretches.stream()).map(Stretch::lastSecond).orElse(0L);
        return latest(stretches.stream().filter(one -> one.emergency().isDeclared()))
                .filter(last -> end - last.lastSecond() <= EMERGENCY_MATTERS_SECONDS)
                .map(last -> new Declared(
                        last.emergency(),
                        beginningOf(last),
                        last.last(),
                        stretches.stream()
                                .noneMatch(one ->
                                        one.emergency() == Emergency.NONE && one.lastSecond() > last.lastSecond())));
    }

    /** The emergency that stands, or else what was said last, which may be {@link Emergency#UNDEFINED}. */
    public Emergency emergencyAtTheEnd() {
        return emergency()
                .map(declared -> declared.stands() ? declared.emergency() : Emergency.NONE)
                .or(() -> latest(stretches.stream()).map(Stretch::emergency))
                .orElse(Emergency.UNDEFINED);
    }

    public List<Flight> flights() {
        return Flight.of(aircraft, stretches);
    }

    private Instant beginningOf(Stretch last) {
        long changed = stretches.stream()
                .filter(one -> one.emergency() != Emergency.UNDEFINED)
                .filter(one -> one.emergency() != last.emergency() && one.lastSecond() < last.firstSecond())
                .mapToLong(Stretch::firstSecond)
                .reduce(last.lastSecond() - EMERGENCY_MATTERS_SECONDS, Math::max);
        return stretches.stream()
                .filter(one -> one.emergency() == last.emergency() && one.firstSecond() >= changed)
                .findFirst()
                .orElse(last)
                .first();
    }

    private static Optional<Stretch> latest(Stream<Stretch> some) {
        return some.max(Comparator.comparingLong(Stretch::lastSecond).thenComparingLong(Stretch::firstSecond));
    }
}
