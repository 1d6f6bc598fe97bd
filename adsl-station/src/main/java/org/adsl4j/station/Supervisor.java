package org.adsl4j.station;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.adsl4j.station.io.Causes;
import org.adsl4j.station.io.Notices;
import org.adsl4j.station.io.Stop;
import org.jspecify.annotations.Nullable;

/**
 * Starts threads and answers for them, so that none dies unnoticed. A part that is made before its station, such as a feed, has
 * a supervisor of its own, which the station's adopts.
 */
public final class Supervisor {
    /** Is given a worker's name before each of its steps. A test sets it, to throw into the workers that it goes on to start. */
    static final InheritableThreadLocal<Consumer<String>> PROBE = new InheritableThreadLocal<>();

    private final Stop stop;
    private final Notices notices;
    private final Set<Worker> workers = ConcurrentHashMap.newKeySet();
    private final Set<Supervisor> parts = ConcurrentHashMap.newKeySet();
    private final Map<String, Long> failures = new ConcurrentHashMap<>();
    private volatile @Nullable Supervisor parent;

    /** The workers of one name: the worst of their states, and how often they have thrown. */
    public record Status(String name, Worker.State state, long failures) {
        public boolean isWell() {
            return state == Worker.State.RUNNING || state == Worker.State.ENDED;
        }

        private Status and(Status other) {
            return new Status(name, Collections.max(List.of(state, other.state)), failures + other.failures);
        }
    }

    /** Until it is adopted, it tells of failures on standard error. */
    public Supervisor() {
        this(new Stop(), System.err::println);
    }

    /** When a worker is given up, that is a fault for the notices, and the stop is requested. */
    public Supervisor(Stop stop, Notices notices) {
        this.stop = stop;
        this.notices = notices;
    }

    /** Starts a thread. Its name is shown to users, so it holds no password. */
    public Worker start(String name, Worker.OnFailure onFailure, Worker.Step step) {
        return start(name, () -> onFailure, step);
    }

    /** From now on the part's workers are listed here, and their failures are this supervisor's. */
    public void adopt(Supervisor part) {
        part.parent = this;
        parts.add(part);
        for (Status worker : part.workers()) {
            if (worker.state == Worker.State.FAILED) {
                root().notices.fault(worker.name + " has failed; stopping");
                stopAll();
            }
        }
    }

    /** By name. Those that have ended and never failed are left out. */
    public List<Status> workers() {
        Map<String, Status> byName = new TreeMap<>();
        List<Status> all = new ArrayList<>();
        workers.forEach(worker -> all.add(new Status(worker.name(), worker.state(), 0)));
        failures.forEach((name, count) -> all.add(new Status(name, Worker.State.ENDED, count)));
        parts.forEach(part -> all.addAll(part.workers()));
        all.forEach(status -> byName.merge(status.name, status, Status::and));
        return List.copyOf(byName.values());
    }

    /** Whether a worker has failed for good. A program should then end with status 1. */
    public boolean hasGivenUp() {
        return workers().stream().anyMatch(status -> status.state == Worker.State.FAILED);
    }

    /** For a worker that learns only as it runs whether it can be started again. */
    Worker start(String name, Supplier<Worker.OnFailure> policy, Worker.Step step) {
        Worker worker = new Worker(name, policy, step, this);
        workers.add(worker);
        worker.start();
        return worker;
    }

    void forget(Worker worker) {
        workers.remove(worker);
    }

    void failed(String name, Throwable failure, String consequence) {
        failures.merge(name, 1L, Long::sum);
        root().notices.trace(failure);
        root().notices.tell(Causes.of(name, failure) + consequence);
    }

    /** The stop comes even if there is no memory left for the words. */
    void giveUp(String name, Throwable failure) {
        try {
            failures.merge(name, 1L, Long::sum);
            root().notices.trace(failure);
            root().notices.fault(Causes.of(name, failure) + "; stopping");
        } finally {
            stopAll();
        }
    }

    private void stopAll() {
        for (Supervisor each = this; each != null; each = each.parent) {
            each.stop.request();
        }
    }

    private Supervisor root() {
        Supervisor above = parent;
        return above == null ? this : above.root();
    }
}
