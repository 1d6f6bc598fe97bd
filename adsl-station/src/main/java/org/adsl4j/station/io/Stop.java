package org.adsl4j.station.io;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** The request to stop, from a signal or from a test. Whatever waits or blocks listens for it. */
public final class Stop {
    private static final int GRACE_MILLIS = 700;

    private final CompletableFuture<Boolean> afterGrace = new CompletableFuture<>();
    private final CountDownLatch requested = new CountDownLatch(1);
    private final Set<Closeable> blocking = ConcurrentHashMap.newKeySet();

    /** Something that may block on a stream or a socket. */
    public interface Work {
        void run() throws IOException;
    }

    public void request() {
        requested.countDown();
        afterGrace.completeOnTimeout(true, GRACE_MILLIS, TimeUnit.MILLISECONDS);
        blocking.forEach(Stop::closeQuietly);
    }

    /** A stop that is requested with this one, and can also be requested alone. */
    public Stop newChild() {
        Stop child = new Stop();
        Closeable link = child::request;
        blocking.add(link);
        child.blocking.add(() -> blocking.remove(link));
        if (isRequested()) {
            child.request();
        }
        return child;
    }

    public boolean isRequested() {
        return requested.getCount() == 0;
    }

    /** Waits, unless the request comes first. Returns whether to go on. */
    public boolean sleep(Duration time) {
        try {
            return !requested.await(time.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    /** Waits for the work, but after a request to stop only briefly: a read from standard input cannot be ended. */
    public void await(CompletableFuture<?> work) {
        try {
            CompletableFuture.anyOf(work, afterGrace).join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    /** Does the work. A request to stop closes the resource, which ends a read that waits on it. */
    public void whileOpen(Closeable resource, Work work) throws IOException {
        blocking.add(resource);
        try {
            if (!isRequested()) {
                work.run();
            }
        } catch (IOException e) {
            if (!isRequested()) {
                throw e;
            }
        } finally {
            blocking.remove(resource);
        }
    }

    /**
     * A thread that does not keep the program alive.
     *
     * @deprecated Nobody learns of its failure. Start it with a {@link org.adsl4j.station.Supervisor}.
     */
    @Deprecated
    public static Thread background(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    public static void closeQuietly(AutoCloseable resource) {
        try {
            resource.close();
        } catch (Exception alreadyBroken) {
            // It was to be got rid of, and is.
        }
    }
}
