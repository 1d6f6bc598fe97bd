package org.adsl4j.node.access;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Judges the computer's clock by GNSS fixes, both for sending and for showing traffic. A fix's age on arrival is the
 * receiver's delay plus the clock's error. Any one fix may be held up, but none comes early, so the youngest of late tells
 * most. Sending needs the strict {@link #verdict} (C.5), and while that agrees, the {@link #timeOfDay} is the computer's too.
 * Any thread may ask, without a lock.
 */
public final class ClockCheck {
    /** What a receiver on a fast line takes to deliver a fix. */
    public static final Duration USUAL_DELAY = Duration.ofMillis(75);

    public static final Duration TOLERANCE = Duration.ofMillis(75);

    /** Without fixes, nothing would show that the clock is being slewed away. */
    public static final Duration LASTS = Duration.ofSeconds(60);

    /** A fix may be stamped this much after it was measured (G.1.1). */
    private static final Duration STAMP_ERROR = Duration.ofMillis(10);

    private static final Duration WINDOW = Duration.ofSeconds(3);
    private static final Duration SMALLEST_STEP = Duration.ofMillis(25);
    private static final int FEWEST_SAMPLES = 8;
    private static final int MOST_SAMPLES = 256;

    /** No receiver takes longer, so a computer that is less ahead of the fixes may be right. */
    private static final double LONGEST_DELAY_SECONDS = 0.7;

    private static final double SHORTEST_DELAY_SECONDS = -0.05;

    /** How fast the steady clock may drift from UTC once the fixes have stopped. */
    private static final double MOST_DRIFT = 100e-6;

    private static final double SAME_TIME_SECONDS = 1.5;

    private final Duration delay;
    private final Deque<Sample> newestFirst = new ArrayDeque<>();
    private volatile @Nullable Evidence evidence;

    private record Sample(Instant fixTime, Moment arrival) {
        Duration age() {
            return Duration.between(fixTime, arrival.utc());
        }

        Instant carriedTo(Moment now) {
            return fixTime.plus(now.since(arrival));
        }

        boolean agreesWith(Sample other) {
            return Math.abs(Moment.secondsBetween(fixTime, other.carriedTo(arrival))) <= SAME_TIME_SECONDS;
        }

        /** A receiver may report one instant in several sentences, which are only one witness. */
        boolean confirms(Sample earlier) {
            return agreesWith(earlier) && !fixTime.equals(earlier.fixTime);
        }

        boolean isRecentAt(Moment now) {
            return now.since(arrival).compareTo(WINDOW) < 0;
        }
    }

    /** {@code quickest} is that of the samples which agree with the newest {@code confirmed} one. */
    private record Evidence(Sample latest, Duration leastAge, Sample confirmed, Sample quickest) {}

    /** What the fixes say about the clock. */
    public enum Verdict {
        AGREES,
        /** Or the receiver is slower than was said. */
        FAST,
        /** Or the receiver is quicker than was said. */
        SLOW,
        /** It has been set since the last fix. */
        STEPPED,
        /** There has been no fix, or none for too long. */
        UNCHECKED
    }

    /** The delay is the least time from a fix's instant to its arrival. */
    public ClockCheck(Duration delay) {
        this.delay = delay;
    }

    public synchronized void onFix(Instant fixTime, Moment arrival) {
        Sample latest = new Sample(fixTime, arrival);
        newestFirst.addFirst(latest);
        while (newestFirst.size() > (newestFirst.getLast().isRecentAt(arrival) ? MOST_SAMPLES : FEWEST_SAMPLES)) {
            newestFirst.removeLast();
        }
        Duration leastAge = newestFirst.stream()
                .takeWhile(sample -> sample.isRecentAt(arrival) && !hasStepped(sample, arrival))
                .map(Sample::age)
                .min(Comparator.naturalOrder())
                .orElseThrow();
        // One fix with a wrong time must not set the time of day.
        Evidence before = evidence;
        Sample confirmed = before == null || latest.confirms(before.latest) ? latest : before.confirmed;
        Sample quickest = Stream.concat(Stream.of(confirmed), newestFirst.stream())
                .filter(confirmed::agreesWith)
                .max(Comparator.comparing(sample -> sample.carriedTo(arrival)))
                .orElseThrow();
        evidence = new Evidence(latest, leastAge, confirmed, quickest);
    }

    public boolean hasHadFix() {
        return evidence != null;
    }

    /** Whether the computer's clock is good enough to place the slots. */
    public Verdict verdict(Moment now) {
        Evidence known = evidence;
        return known == null ? Verdict.UNCHECKED : verdict(known, now);
    }

    /** The computer's time, which has none of the fixes' delay, unless they show it to be wrong. */
    public Moment timeOfDay(Moment computer) {
        Evidence known = evidence;
        return known == null || verdict(known, computer) == Verdict.AGREES || mayBeRight(known, computer)
                ? computer
                : new Moment(known.quickest.carriedTo(computer), computer.steady());
    }

    /** Of the latest fixes, on their arrival; zero before the first. */
    public Duration leastAge() {
        Evidence known = evidence;
        return known == null ? Duration.ZERO : known.leastAge;
    }

    private Verdict verdict(Evidence known, Moment now) {
        if (now.since(known.latest.arrival).compareTo(LASTS) > 0) {
            return Verdict.UNCHECKED;
        }
        if (hasStepped(known.latest, now)) {
            return Verdict.STEPPED;
        }
        if (known.leastAge.compareTo(delay.plus(TOLERANCE)) > 0) {
            return Verdict.FAST;
        }
        Duration earliest = delay.compareTo(TOLERANCE) > 0 ? delay.minus(TOLERANCE) : STAMP_ERROR.negated();
        return known.leastAge.compareTo(earliest) < 0 ? Verdict.SLOW : Verdict.AGREES;
    }

    private static boolean mayBeRight(Evidence known, Moment computer) {
        double ahead = Moment.secondsBetween(known.quickest.carriedTo(computer), computer.utc());
        double drift =
                MOST_DRIFT * (double) computer.since(known.latest.arrival).toSeconds();
        return ahead >= SHORTEST_DELAY_SECONDS - drift && ahead <= LONGEST_DELAY_SECONDS + drift;
    }

    private static boolean hasStepped(Sample since, Moment now) {
        Duration byUtc = Duration.between(since.arrival.utc(), now.utc());
        return byUtc.minus(now.since(since.arrival)).abs().compareTo(SMALLEST_STEP) > 0;
    }
}
