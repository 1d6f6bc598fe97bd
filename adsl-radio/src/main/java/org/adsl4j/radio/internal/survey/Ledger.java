package org.adsl4j.radio.internal.survey;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.adsl4j.radio.survey.Interferer;
import org.adsl4j.radio.survey.Intrusion;
import org.adsl4j.radio.survey.Occupancy;
import org.adsl4j.radio.survey.Region;
import org.adsl4j.radio.survey.Survey;

/** Counts the bursts of each kind in each region, and the time that they take. */
final class Ledger {
    private static final int SENDERS_KEPT = 8;

    private final Map<Region, Map<Interferer, Account>> accounts = new EnumMap<>(Region.class);
    private final Deque<Intrusion> unknownSenders = new ArrayDeque<>();

    private static final class Account {
        final Coverage coverage = new Coverage();
        long bursts;
        double lastSeconds;
    }

    void add(Region region, Intrusion intrusion) {
        Account account = accounts.computeIfAbsent(region, any -> new EnumMap<>(Interferer.class))
                .computeIfAbsent(intrusion.kind(), any -> new Account());
        account.coverage.add(intrusion.startSeconds(), intrusion.endSeconds());
        account.lastSeconds = Math.max(account.lastSeconds, intrusion.endSeconds());
        if (intrusion.isContinuation()) {
            return;
        }
        account.bursts++;
        if (intrusion.kind() == Interferer.UNKNOWN) {
            unknownSenders.addLast(intrusion);
            if (unknownSenders.size() > SENDERS_KEPT) {
                unknownSenders.removeFirst();
            }
        }
    }

    /** Time has come this far, and no intrusion that has been added ends later. */
    void advanceTo(double seconds) {
        for (Map<Interferer, Account> kinds : accounts.values()) {
            for (Account account : kinds.values()) {
                account.coverage.forgetBefore(seconds - Survey.RECENT_SECONDS);
            }
        }
    }

    List<Occupancy> occupancies(double seconds) {
        List<Occupancy> all = new ArrayList<>();
        accounts.forEach((region, kinds) -> kinds.forEach((kind, account) -> all.add(new Occupancy(
                region,
                kind,
                account.bursts,
                Math.min(1, account.coverage.recentSeconds() / Math.min(seconds, Survey.RECENT_SECONDS)),
                Math.min(1, account.coverage.totalSeconds() / seconds),
                account.coverage.totalSeconds(),
                account.lastSeconds))));
        return all;
    }

    List<Intrusion> unknownSenders() {
        List<Intrusion> latest = new ArrayList<>(unknownSenders);
        latest.sort(Comparator.comparingDouble(Intrusion::startSeconds));
        return latest;
    }
}
