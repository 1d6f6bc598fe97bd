package org.adsl4j.station;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.adsl4j.station.io.Causes;
import org.adsl4j.station.io.Notices;
import org.adsl4j.station.io.Stop;

/** Runs sources into one destination, and watches each. A source that fails is reported, and the others go on. */
public final class SourceGroup {
    final Destination destination;
    final Stop stop;
    final Notices notices;
    private final List<SourceMonitor> monitors = new CopyOnWriteArrayList<>();
    private final Set<SourceMonitor> unfinished = ConcurrentHashMap.newKeySet();

    public SourceGroup(Destination destination, Stop stop, Notices notices) {
        this.destination = destination;
        this.stop = stop;
        this.notices = notices;
    }

    /** Starts each source in a thread of its own. The result is complete when all have ended. */
    public CompletableFuture<Void> start(Source... sources) {
        return start(List.of(sources), List.of());
    }

    /** The same, with further sources that share one thread and run in their order, as the parts of a recording should. */
    public CompletableFuture<Void> start(List<Source> sideBySide, List<Source> inTurn) {
        List<Runnable> threads = new ArrayList<>();
        sideBySide.forEach(source -> threads.add(enrol(source)));
        List<Runnable> turns = inTurn.stream().map(this::enrol).toList();
        threads.add(() -> turns.forEach(Runnable::run));
        return CompletableFuture.allOf(threads.stream()
                .map(work -> CompletableFuture.runAsync(work, task -> Stop.background("source", task)))
                .toArray(CompletableFuture<?>[]::new));
    }

    public List<SourceMonitor> monitors() {
        return List.copyOf(monitors);
    }

    /** One that is being reopened counts, if it has worked before. */
    boolean hasWorkingSourceBesides(SourceMonitor asking) {
        return unfinished.stream()
                .anyMatch(other ->
                        !other.equals(asking) && (other.hasRun() || other.state() != SourceMonitor.State.DOWN));
    }

    private Runnable enrol(Source source) {
        SourceMonitor monitor = new SourceMonitor(source.name(), destination::timeOfDay);
        monitors.add(monitor);
        unfinished.add(monitor);
        return () -> run(source, monitor);
    }

    private void run(Source source, SourceMonitor monitor) {
        try {
            source.run(new Intake(this, monitor));
            monitor.finish();
        } catch (IOException | IllegalArgumentException e) {
            monitor.setState(SourceMonitor.State.DOWN);
            notices.fault(Causes.of(source.name(), e));
        } finally {
            unfinished.remove(monitor);
        }
    }
}
