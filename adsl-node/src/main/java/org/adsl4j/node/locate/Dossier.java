package org.adsl4j.node.locate;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.traffic.PositionCheck.Verdict;
import org.jspecify.annotations.Nullable;

/** The outcomes of one sender's latest bursts. No single burst decides anything. */
final class Dossier {
    private static final int NEEDED = 3;
    private static final int KEPT = 5;

    /** An aircraft on the ground sends every ten seconds. */
    private static final Duration KEPT_FOR = Duration.ofSeconds(45);

    /** Somebody who repeats an aircraft's packets from elsewhere must not get it contradicted. */
    private static final Duration GOOD_NAME_LASTS = Duration.ofSeconds(3);

    private final Deque<Entry> entries = new ArrayDeque<>(KEPT + 1);
    private @Nullable Moment lastFitting;
    private int refutedSinceFitting;

    private record Entry(Trial.Outcome outcome, Moment at) {}

    void add(Trial.Outcome outcome, Moment at) {
        if (outcome == Trial.Outcome.PINNED || outcome == Trial.Outcome.FITTING) {
            lastFitting = at;
            refutedSinceFitting = 0;
        } else if (outcome == Trial.Outcome.REFUTED) {
            refutedSinceFitting++;
        }
        // A burst that too few stations heard takes nothing away from those that more did.
        if (outcome != Trial.Outcome.FITTING) {
            entries.addLast(new Entry(outcome, at));
        }
        while (!entries.isEmpty()
                && (entries.size() > KEPT || at.since(entries.getFirst().at).compareTo(KEPT_FOR) > 0)) {
            entries.removeFirst();
        }
    }

    Optional<Verdict> verdict(Moment now) {
        if (entries.isEmpty() || now.since(entries.getLast().at).compareTo(KEPT_FOR.dividedBy(NEEDED)) > 0) {
            return Optional.empty();
        } else if (count(Trial.Outcome.PINNED) >= NEEDED && count(Trial.Outcome.REFUTED) == 0) {
            return Optional.of(Verdict.CONFIRMED);
        }
        boolean hasGoodName =
                lastFitting != null && entries.getLast().at.since(lastFitting).compareTo(GOOD_NAME_LASTS) < 0;
        return !hasGoodName && Math.min(refutedSinceFitting, count(Trial.Outcome.REFUTED)) >= NEEDED
                ? Optional.of(Verdict.CONTRADICTED)
                : Optional.empty();
    }

    private long count(Trial.Outcome outcome) {
        return entries.stream().filter(entry -> entry.outcome == outcome).count();
    }
}
