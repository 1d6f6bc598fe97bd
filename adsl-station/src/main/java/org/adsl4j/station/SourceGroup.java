package org.adsl4j.station;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.adsl4j.node.network.Network;
import org.adsl4j.station.io.Causes;
import org.adsl4j.station.io.Notices;
import org.adsl4j.station.io.Stop;

/** Runs sources into one destination, and watches each. A source whose input is bad or missing is reported, and the
 * others go on. One that throws anything else is opened again if it can be, and otherwise ends them all. */
public final class SourceGroup {
    final Destination destination;
    final Stop stop;
    final Notices notices;
    final Hub hub;
    private final Supervisor supervisor;
    private final Set<Worker> running = ConcurrentHashMap.newKeySet();
    private final List<SourceMonitor> monitors = new CopyOnWriteArrayList<>();
    private final Set<SourceMonitor> unfinished = ConcurrentHashMap.newKeySet();

    public SourceGroup(Destination destination, Stop stop, Notices notices) {
        this(destination, stop, notices, new Network(Network.USUAL_CAPACITY, aircraft -> true));
    }

    SourceGroup(Destination destination, Stop stop, Notices notices, Network network) {
        hub = new Hub(network, destination, notices);
        this.destination = destination;
        this.stop = stop;
        this.notices = notices;
        supervisor = new Supervisor(stop, notices);
    }

    /** That of the sources' threads. */
    public Supervisor supervisor() {
        return supervisor;
    }

    /** Starts each source in a thread of its own. The result is complete when all have ended. */
    public CompletableFuture<Void> start(Source... sources) {
        return start(List.of(sources), List.of());
    }

    /** The same, with further sources that run in their order, as the parts of a recording should. */
    public CompletableFuture<Void> start(List<Source> sideBySide, List<Source> inTurn) {
        List<Supplier<CompletableFuture<Void>>> atOnce =
                sideBySide.stream().map(this::enrol).toList();
        List<Supplier<CompletableFuture<Void>>> turns =
                inTurn.stream().map(this::enrol).toList();
        CompletableFuture<Void> last = CompletableFuture.completedFuture(null);
        for (Supplier<CompletableFuture<Void>> turn : turns) {
            last = last.thenCompose(before -> turn.get());
        }
        return CompletableFuture.allOf(Stream.concat(atOnce.stream().map(Supplier::get), Stream.of(last))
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

    /** Gives the sources time to deliver what their receivers hold. A read from standard input cannot be ended. */
    void awaitEnd(Duration patience) {
        long deadline = System.nanoTime() + patience.toNanos();
        running.forEach(worker -> worker.awaitEnd(Duration.ofNanos(deadline - System.nanoTime())));
    }

    private Supplier<CompletableFuture<Void>> enrol(Source source) {
        SourceMonitor monitor = new SourceMonitor(source.name(), destination::timeOfDay);
        monitors.add(monitor);
        unfinished.add(monitor);
        Intake intake = new Intake(this, monitor);
        return () -> {
            Worker worker = supervisor.start(source.name(), intake::onFailure, () -> run(source, intake));
            running.add(worker);
            return worker.ended().whenComplete((done, failure) -> {
                running.remove(worker);
                unfinished.remove(monitor);
                if (failure != null) {
                    monitor.setState(SourceMonitor.State.DOWN);
                }
            });
        };
    }

    private boolean run(Source source, Intake intake) {
        try {
            source.run(intake);
            intake.monitor().finish();
        } catch (IOException | IllegalArgumentException e) {
            if (e instanceof IllegalArgumentException fault && intake.isOwnFault(fault)) {
                throw fault;
            }
            intake.monitor().setState(SourceMonitor.State.DOWN);
            notices.fault(Causes.of(source.name(), e));
        }
        return false;
    }
}
