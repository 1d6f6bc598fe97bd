package org.adsl4j.node.locate;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.adsl4j.node.access.Moment;
import org.adsl4j.protocol.BoundedMap;

/** Names the stations that are not where they say: those with which no other station agrees, though the others agree among themselves. */
final class Misplacements {
    /** Fewer senders may well agree, or disagree, by chance. */
    private static final int FEWEST_PLACES = 5;

    private static final int FEWEST_SECONDS = 8;
    private static final int SECONDS_AVERAGED = 20;

    /** The share of the senders on whom two stations agree. Echoes keep even a good pair below 1. */
    private static final double GOOD = 0.8;

    private static final double POOR = 0.7;

    private static final Duration FORGOTTEN_AFTER = Duration.ofHours(12);
    private static final int MOST_PAIRS = 200_000;

    private final Map<Pair, Agreement> pairs = new BoundedMap<>(MOST_PAIRS, BoundedMap.Age.SINCE_LAST_PUT);
    private Set<String> named = Set.of();

    private record Pair(String one, String other) {}

    private record Agreement(double share, int seconds, Moment last) {}

    /** Takes one second's findings. Only senders that are known to be honest count, as some pair of stations has vouched for them. */
    void add(Map<Baseline, Consensus> findings, Moment now) {
        Set<Emitter> honest = new HashSet<>();
        findings.values().stream()
                .filter(Consensus::isConvincing)
                .forEach(consensus -> consensus.members().forEach(member -> honest.add(member.trace().sender)));
        findings.forEach((baseline, consensus) -> add(
                baseline,
                consensus.members(),
                consensus.others().stream()
                        .filter(other -> honest.contains(other.trace().sender))
                        .toList(),
                now));
        review(now);
    }

    Set<String> named() {
        return named;
    }

    private void add(Baseline baseline, List<Consensus.Witness> agreeing, List<Consensus.Witness> others, Moment now) {
        if (Consensus.placesOf(agreeing) + Consensus.placesOf(others) >= FEWEST_PLACES) {
            double share = (double) agreeing.size() / (agreeing.size() + others.size());
            String first = baseline.first().station;
            String second = baseline.second().station;
            Pair pair = first.compareTo(second) < 0 ? new Pair(first, second) : new Pair(second, first);
            Agreement before = pairs.getOrDefault(pair, new Agreement(0, 0, now));
            int seconds = Math.min(SECONDS_AVERAGED, before.seconds + 1);
            pairs.put(pair, new Agreement(before.share + (share - before.share) / seconds, seconds, now));
        }
    }

    private void review(Moment now) {
        pairs.values().removeIf(agreement -> now.since(agreement.last).compareTo(FORGOTTEN_AFTER) > 0);
        Set<String> vouchedFor = new HashSet<>();
        List<Pair> poor = new ArrayList<>();
        pairs.forEach((pair, agreement) -> {
            if (agreement.seconds >= FEWEST_SECONDS && agreement.share >= GOOD) {
                vouchedFor.add(pair.one);
                vouchedFor.add(pair.other);
            } else if (agreement.seconds >= FEWEST_SECONDS && agreement.share < POOR) {
                poor.add(pair);
            }
        });
        Map<String, Integer> accusers = new HashMap<>();
        poor.stream()
                .filter(pair -> vouchedFor.contains(pair.one) != vouchedFor.contains(pair.other))
                .forEach(
                        pair -> accusers.merge(vouchedFor.contains(pair.one) ? pair.other : pair.one, 1, Integer::sum));
        accusers.values().removeIf(count -> count < 2);
        named = Set.copyOf(accusers.keySet());
    }
}
