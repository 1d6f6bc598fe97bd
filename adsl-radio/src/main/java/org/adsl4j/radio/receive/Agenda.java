package org.adsl4j.radio.receive;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.adsl4j.radio.internal.clean.Removal;
import org.adsl4j.radio.internal.detect.Candidate;
import org.adsl4j.radio.internal.detect.Detector;
import org.jspecify.annotations.Nullable;

/** The candidates of some detectors that are still to be tried, and those that have failed and may get another chance. */
final class Agenda {
    private static final double SAME_FREQUENCY_HZ = 700;

    /** The frames of one burst show its power within this ratio. */
    private static final double SAME_POWER = 1.3;

    private final List<Detector> detectors;
    private final List<Waiting> waiting = new ArrayList<>();
    private final List<Failure> failures = new ArrayList<>();

    private record Waiting(Candidate candidate, double until) {}

    /**
     * A candidate that gave no packet.
     *
     * @param synced whether a sync word was found, so that the span is a burst's and not a guess
     * @param syncPower that of the sync word if it is beyond doubt, and otherwise 0
     */
    record Failure(Candidate candidate, double from, double to, boolean synced, double syncPower) {}

    Agenda(List<Detector> detectors) {
        this.detectors = detectors;
    }

    /** Takes on the candidates that are anchored in new samples. */
    void scan(long from, long to) {
        detectors.forEach(detector -> detector.scan(from, to, this::add));
    }

    /** Finds anew the candidates about what has gone, as far as they are anchored between two positions. */
    void lookAgain(Removal removal, long oldest, long scanned) {
        retry(removal);
        for (Detector detector : detectors) {
            long from = Math.max(oldest, removal.from() - detector.scanReach());
            long to = Math.min(scanned, removal.to() + detector.scanReach());
            withdraw(detector, from, to);
            if (from < to) {
                detector.scan(from, to, this::add);
            }
        }
    }

    /** The strongest candidate whose samples have arrived, and whose burst has not failed already. */
    Optional<Candidate> next(long arrived) {
        for (Candidate next = takeStrongest(arrived); next != null; next = takeStrongest(arrived)) {
            if (next.isRough()) {
                next.detector().narrow(next, this::add);
            } else if (!hasFailedAlready(next)) {
                return Optional.of(next);
            }
        }
        return Optional.empty();
    }

    void add(Candidate candidate) {
        postpone(candidate, 0);
    }

    /** The candidate's turn comes when the samples up to this position have arrived. */
    void postpone(Candidate candidate, double until) {
        waiting.add(new Waiting(candidate, until));
    }

    void fail(Failure failure) {
        failures.add(failure);
    }

    List<Failure> failures() {
        return failures;
    }

    private @Nullable Candidate takeStrongest(long arrived) {
        int best = -1;
        for (int i = 0; i < waiting.size(); i++) {
            Waiting entry = waiting.get(i);
            if (entry.until <= (double) arrived
                    && (best < 0
                            || entry.candidate.power()
                                    > waiting.get(best).candidate.power())) {
                best = i;
            }
        }
        return best < 0 ? null : waiting.remove(best).candidate;
    }

    /** The least of {@code limit} and the anchors of the candidates that wait for samples. */
    long earliestAnchor(long limit) {
        long earliest = limit;
        for (Waiting entry : waiting) {
            earliest = Math.min(earliest, entry.candidate.anchor());
        }
        return earliest;
    }

    /** Whether it stands for a burst that has failed, and has not been given another turn. */
    private boolean hasFailedAlready(Candidate candidate) {
        for (Failure failure : failures) {
            Candidate tried = failure.candidate;
            if (tried.detector().equals(candidate.detector())
                    && tried.channel() == candidate.channel()
                    && candidate.power() <= SAME_POWER * tried.power()
                    && (candidate.detector().measuresCarrier()
                            ? isAnotherFrameOf(failure, candidate)
                            : tried.anchor() == candidate.anchor())) {
                return true;
            }
        }
        return false;
    }

    /** One burst gives a candidate in each frame that it covers; once a strong one has failed, the rest would too. */
    private static boolean isAnotherFrameOf(Failure failure, Candidate candidate) {
        Candidate tried = failure.candidate;
        // A frame that found no sync word may just have been too far into the burst.
        return (failure.synced || tried.anchor() <= candidate.anchor())
                && Math.abs(tried.frequencyHz() - candidate.frequencyHz()) < SAME_FREQUENCY_HZ
                && Math.abs(tried.anchor() - candidate.anchor())
                        <= 2L * candidate.detector().scanReach();
    }

    /** Gives another turn to those that may have failed because of what is now gone. */
    private void retry(Removal removal) {
        for (Iterator<Failure> each = failures.iterator(); each.hasNext(); ) {
            Failure failure = each.next();
            if (removal.mayHaveDisturbed(
                    failure.candidate.channel(), failure.from, failure.to, failure.candidate.power())) {
                each.remove();
                add(failure.candidate);
            }
        }
    }

    /** Drops a detector's candidates that are anchored in a stretch which it is about to scan again. */
    private void withdraw(Detector detector, long from, long to) {
        waiting.removeIf(entry -> entry.candidate.anchor() >= from
                && entry.candidate.anchor() < to
                && entry.candidate.detector().equals(detector));
    }

    void giveUpBefore(long oldest, Consumer<Failure> givenUp) {
        for (Iterator<Failure> each = failures.iterator(); each.hasNext(); ) {
            Failure failure = each.next();
            if (failure.candidate.anchor() < oldest) {
                each.remove();
                givenUp.accept(failure);
            }
        }
    }
}
