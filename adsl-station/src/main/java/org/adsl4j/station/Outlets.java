package org.adsl4j.station;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.adsl4j.node.network.Arrival;
import org.adsl4j.node.traffic.PublicView;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.node.traffic.Situation;
import org.adsl4j.node.traffic.TrafficPicture;
import org.adsl4j.station.io.Stop;

/** Hands what a station hears and sees to all of its feeds, and its picture once a second. */
final class Outlets {
    private static final Duration CLOSING_PATIENCE = Duration.ofSeconds(2);

    /** Just after the full second, so that no second is met twice. */
    private static final long TICK_NANOS = 1_005_000_000L;

    private final List<Outlet> outlets = new CopyOnWriteArrayList<>();
    private final Stop ticking = new Stop();
    private final Supplier<Instant> time;
    private final Supplier<Situation> picture;
    private final PublicView publicView;

    private final Supervisor supervisor;
    private long tickedSecond = Long.MIN_VALUE;

    Outlets(Supplier<Instant> time, Supplier<Situation> picture, PublicView publicView, Supervisor supervisor) {
        this.supervisor = supervisor;
        this.publicView = publicView;
        this.time = time;
        this.picture = picture;
    }

    synchronized void add(Outlet outlet) {
        if (outlets.isEmpty()) {
            supervisor.start("seconds", Worker.OnFailure.RESTART, this::tick);
        }
        outlets.add(outlet);
    }

    List<Outlet> all() {
        return List.copyOf(outlets);
    }

    void offer(Report report, TrafficPicture.Changes changes, Pace pace) {
        forEachAudience(report, changes, (outlet, shown) -> outlet.offer(report, shown, pace));
    }

    void offerLate(Report report, TrafficPicture.Changes changes) {
        forEachAudience(report, changes, (outlet, shown) -> outlet.offerLate(report, shown));
    }

    /** What a hub's station has replayed or simulated. */
    void offerSimulated(Arrival arrival) {
        forEachAudience(arrival.report(), TrafficPicture.Changes.NONE, (outlet, none) -> {
            if (outlet.takesSimulated() && arrival.isLate()) {
                outlet.offerLate(arrival.report(), none);
            } else if (outlet.takesSimulated()) {
                outlet.offer(arrival.report(), none, Pace.REAL_TIME);
            }
        });
    }

    private void forEachAudience(
            Report report, TrafficPicture.Changes changes, BiConsumer<Outlet, TrafficPicture.Changes> offer) {
        for (Outlet outlet : outlets) {
            if (!outlet.isPublic()) {
                offer.accept(outlet, changes);
            } else if (publicView.allows(report)) {
                offer.accept(outlet, publicView.of(changes));
            }
        }
    }

    /** Gives the feeds the last picture, and a moment to send what they hold. */
    void close() {
        ticking.request();
        if (!outlets.isEmpty()) {
            offer(picture.get());
        }
        outlets.forEach(Outlet::beginClosing);
        long deadline = System.nanoTime() + CLOSING_PATIENCE.toNanos();
        outlets.forEach(outlet -> outlet.awaitClosed(deadline));
    }

    private boolean tick() {
        if (!ticking.sleep(Duration.ofNanos(TICK_NANOS - time.get().get(ChronoField.NANO_OF_SECOND)))) {
            return false;
        }
        Situation situation = picture.get();
        if (situation.now().getEpochSecond() != tickedSecond) {
            tickedSecond = situation.now().getEpochSecond();
            offer(situation);
        }
        return true;
    }

    private void offer(Situation situation) {
        Situation published = outlets.stream().anyMatch(Outlet::isPublic) ? publicView.of(situation) : situation;
        outlets.forEach(outlet -> outlet.offer(outlet.isPublic() ? published : situation));
    }
}
