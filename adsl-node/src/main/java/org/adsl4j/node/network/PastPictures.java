package org.adsl4j.node.network;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.node.traffic.SignatureChecker;
import org.adsl4j.node.traffic.TrafficPicture;
import org.adsl4j.node.traffic.Viewpoint;
import org.adsl4j.protocol.network.VerifyingKey;
import org.adsl4j.protocol.payload.Address;

/**
 * Judges late packets by the rules of the picture, as of the time when they were heard. Backlogs of different ages may come
 * side by side, so each gets a picture of its own. For one thread at a time.
 */
public final class PastPictures {
    private static final int MOST_PICTURES = 16;
    private static final Duration DISORDER = Duration.ofSeconds(2);

    private final Supplier<TrafficPicture> newPicture;
    private final Map<Address, VerifyingKey> keys;

    /** The one that was used last comes first. */
    private final List<Past> pasts = new ArrayList<>();

    /** A packet with its signature judged, and what it would have changed in the picture. */
    public record Judged(Report report, TrafficPicture.Changes changes) {}

    private final class Past {
        final SignatureChecker signatures = new SignatureChecker(keys);
        final TrafficPicture picture;
        Instant time;
        Instant swept;
        Moment used;

        Past(TrafficPicture picture, Instant time, Moment used) {
            this.picture = picture;
            this.time = time;
            this.used = used;
            swept = time;
        }

        boolean suits(Instant heard) {
            return !heard.isBefore(time.minus(DISORDER)) && heard.isBefore(time.plus(TrafficPicture.EXPIRY));
        }
    }

    public PastPictures(Supplier<TrafficPicture> newPicture, Map<Address, VerifyingKey> keys) {
        this.keys = Map.copyOf(keys);
        this.newPicture = newPicture;
    }

    public Judged take(Report report, Moment now) {
        Instant heard = report.reception().time().orElse(now.utc());
        Past past = pasts.stream()
                .filter(one -> one.suits(heard))
                .max(Comparator.comparing(one -> one.time))
                .orElseGet(() -> new Past(newPicture.get(), heard, now));
        pasts.remove(past);
        pasts.add(0, past);
        pasts.subList(Math.min(MOST_PICTURES, pasts.size()), pasts.size()).clear();
        past.used = now;
        past.time = heard.isAfter(past.time) ? heard : past.time;
        if (past.time.isAfter(past.swept.plus(TrafficPicture.EXPIRY))) {
            past.swept = past.time;
            past.picture.snapshot(past.time);
        }
        Report verified = past.signatures.check(report);
        return new Judged(verified, past.picture.take(verified, Viewpoint.at(past.time)));
    }

    /** Lets go of the pictures whose backlogs have ended. */
    public void onTime(Moment now) {
        pasts.removeIf(past -> now.since(past.used).compareTo(TrafficPicture.EXPIRY) > 0);
    }
}
