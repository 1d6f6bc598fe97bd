package org.adsl4j.app.station;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.adsl4j.app.io.Stop;
import org.adsl4j.app.record.Recorder;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.traffic.Aircraft;
import org.adsl4j.node.traffic.ProductCollector;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.node.traffic.SignatureChecker;
import org.adsl4j.node.traffic.Situation;
import org.adsl4j.node.traffic.TrafficPicture;
import org.jspecify.annotations.Nullable;

/** Takes reports from any thread, keeps the picture, and hands both to the feeds. */
public final class Station implements AutoCloseable {
    private static final Duration CLOSING_PATIENCE = Duration.ofSeconds(2);
    private static final double OWN_FIX_LASTS_SECONDS = 3;

    private final SignatureChecker signatures;
    private final TrafficPicture picture;
    private final Consumer<String> tell;
    private final ProductCollector products = new ProductCollector();
    private final Statistics statistics = new Statistics();
    private final List<Outlet> outlets = new CopyOnWriteArrayList<>();
    private final List<Consumer<Report>> inline = new CopyOnWriteArrayList<>();
    private final List<SourceMonitor> sources = new CopyOnWriteArrayList<>();
    private final Stop ticking = new Stop();
    private volatile Optional<Fix> fixed = Optional.empty();
    private volatile Optional<Fix> moving = Optional.empty();
    private volatile Optional<Recorder> recorder = Optional.empty();
    private volatile long movedAtNanos;
    private @Nullable Instant replayTime;
    private long replayNanos;
    private long tickedSecond;
    private boolean isLive;
    private boolean isPaused;

    public Station(SignatureChecker signatures, TrafficPicture picture, Consumer<String> tell) {
        this.signatures = signatures;
        this.picture = picture;
        this.tell = tell;
    }

    /** A local feed is a file or standard output. */
    public void addFeed(String name, Feed feed, boolean isLocal) {
        if (outlets.isEmpty()) {
            Stop.background("seconds", () -> {
                while (ticking.sleep(Duration.ofNanos(1_005_000_000L - now().get(ChronoField.NANO_OF_SECOND)))) {
                    tick();
                }
            });
        }
        outlets.add(new Outlet(name, feed, isLocal, tell));
    }

    /** Is called in the source's own thread, so it must not block unless all sources are recordings. */
    public void addListener(Consumer<Report> listener) {
        inline.add(listener);
    }

    public SourceMonitor addSource(String name) {
        SourceMonitor monitor = new SourceMonitor(name);
        sources.add(monitor);
        return monitor;
    }

    /** Every source of samples that is opened from now on gives it excerpts. The station closes it. */
    public void recordWith(Recorder excerpts) {
        recorder = Optional.of(excerpts);
    }

    public Optional<Recorder> recorder() {
        return recorder;
    }

    public void standsAt(Fix site) {
        fixed = Optional.of(site);
    }

    /** From a position source; empty when it has lost its fix. */
    public void movesTo(Optional<Fix> fix) {
        movedAtNanos = System.nanoTime();
        moving = fix;
    }

    /** {@code mayWait} says that the source is not bound to real time. */
    public void accept(Report heard, boolean mayWait) {
        Report report = products.collect(signatures.check(heard));
        List<Aircraft> moved = merge(report);
        inline.forEach(listener -> listener.accept(report));
        for (Outlet outlet : outlets) {
            outlet.offer(report, moved, mayWait);
        }
    }

    /** The time of day; while only replays have been heard, their own time. */
    public synchronized Instant now() {
        return replayTime == null || isLive
                ? Instant.now()
                : replayTime.plusNanos(isPaused ? 0 : System.nanoTime() - replayNanos);
    }

    /** Stops a replay's clock, so that its last picture stays. */
    public synchronized void pause() {
        isPaused = true;
    }

    public synchronized Situation situation() {
        Instant now = now();
        Optional<Fix> own = moving.filter(fix -> (System.nanoTime() - movedAtNanos) / 1e9 < OWN_FIX_LASTS_SECONDS)
                .map(fix -> Math.abs(Moment.secondsBetween(fix.time(), now)) < OWN_FIX_LASTS_SECONDS
                        ? fix
                        : fix.movedTo(now, fix.position()).build())
                .or(() -> fixed.map(site -> site.movedTo(now, site.position()).build()));
        return new Situation(now, picture.snapshot(now), own, statistics.packets());
    }

    public Statistics statistics() {
        return statistics;
    }

    public List<SourceMonitor> sources() {
        return List.copyOf(sources);
    }

    public List<Outlet> outlets() {
        return List.copyOf(outlets);
    }

    /** Gives the feeds the last picture, and a moment to send what they hold. */
    @Override
    public void close() {
        ticking.request();
        tick();
        outlets.forEach(Outlet::beginClosing);
        long deadline = System.nanoTime() + CLOSING_PATIENCE.toNanos();
        try {
            for (Outlet outlet : outlets) {
                outlet.awaitClosed(deadline);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        recorder.ifPresent(Recorder::close);
    }

    private synchronized List<Aircraft> merge(Report report) {
        statistics.add(report);
        if (outlets.isEmpty()) {
            return List.of();
        }
        Optional<Instant> time = report.reception().time();
        isLive |= !report.isReplay() && time.isPresent();
        if (time.isPresent()
                && (replayTime == null
                        || time.get().isAfter(replayTime)
                        || time.get().isBefore(replayTime.minus(TrafficPicture.EXPIRY)))) {
            replayTime = time.get();
            replayNanos = System.nanoTime();
        }
        List<Aircraft> moved = picture.update(report, now());
        Optional<Fix> own = moving.or(() -> fixed);
        if (own.isPresent() && report.station().isEmpty()) {
            moved.forEach(aircraft -> statistics.addRange(
                    own.get().position(), aircraft.sighting().orElseThrow()));
        }
        return moved;
    }

    private void tick() {
        Situation situation = situation();
        synchronized (this) {
            if (situation.now().getEpochSecond() == tickedSecond && !isPaused && !ticking.isRequested()) {
                return;
            }
            tickedSecond = situation.now().getEpochSecond();
        }
        outlets.forEach(outlet -> outlet.offer(situation));
    }
}
