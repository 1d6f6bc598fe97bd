package org.adsl4j.node.traffic;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.adsl4j.node.traffic.PositionCheck.Located;
import org.adsl4j.node.traffic.PositionCheck.Verdict;

/** What the network has found out about one aircraft. A verdict lapses, while a location only grows older. */
record Findings(Optional<Verdict> verdict, Instant judgedAt, Optional<Located> located) {
    static final Findings NONE = new Findings(Optional.empty(), Instant.EPOCH, Optional.empty());

    /** One renewal may be lost, and the next one late. */
    private static final Duration VERDICT_LASTS = Duration.ofSeconds(12);

    Findings judged(Optional<Verdict> newVerdict, Instant now) {
        return new Findings(newVerdict, now, located);
    }

    Findings withoutVerdict() {
        return judged(Optional.empty(), judgedAt);
    }

    Findings locatedAt(Located found, Instant now) {
        boolean isOutdated = located.filter(held ->
                        held.time().isAfter(found.time()) && !held.time().isAfter(now))
                .isPresent();
        return isOutdated ? this : new Findings(verdict, judgedAt, Optional.of(found));
    }

    boolean hasLapsed(Instant now) {
        return verdict.isPresent() && Duration.between(judgedAt, now).abs().compareTo(VERDICT_LASTS) > 0;
    }

    Findings shifted(Duration step) {
        return new Findings(
                verdict,
                judgedAt.plus(step),
                located.map(at ->
                        new Located(at.position(), at.errorMetres(), at.time().plus(step), at.stations())));
    }
}
