package org.adsl4j.station.feed;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.adsl4j.station.Supervisor;
import org.adsl4j.station.Worker;
import org.adsl4j.station.io.Endpoint;
import org.adsl4j.station.io.Stop;
import org.jspecify.annotations.Nullable;

/** Sends text to every client that connects, each from an outbox of its own, and takes none from them. */
final class TcpServer<O extends Outbox> implements Closeable {
    static final int MOST_CLIENTS = 32;

    /** A client that has closed only its own half still listens, so it is dropped only if it gets nothing for so long. */
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final ServerSocket server = new ServerSocket();
    final Supervisor supervisor = new Supervisor();
    private final String name;
    private final Supplier<O> outboxes;
    private final Set<Client> clients = ConcurrentHashMap.newKeySet();

    TcpServer(Endpoint endpoint, Supplier<O> outboxes) throws IOException {
        this.outboxes = outboxes;
        try {
            server.setReuseAddress(true);
            server.bind(endpoint.resolve());
        } catch (IOException e) {
            server.close();
            throw new IOException("cannot listen on " + endpoint + ": " + e.getMessage(), e);
        }
        name = "port " + port();
        supervisor.start(name, Worker.OnFailure.RESTART, this::accept);
    }

    int port() {
        return server.getLocalPort();
    }

    boolean hasClients() {
        return !clients.isEmpty();
    }

    /** Fills each client's outbox. Where that returns false, the client is cut off. */
    void fill(Predicate<O> filler) {
        for (Client client : clients) {
            if (!filler.test(client.outbox)) {
                client.end();
            }
        }
    }

    /** Gives the clients a moment to take what waits for them. */
    @Override
    public void close() throws IOException {
        server.close();
        for (int wait = 0;
                wait < 50 && (wait == 0 || clients.stream().anyMatch(client -> !client.outbox.isEmpty()));
                wait++) {
            LockSupport.parkNanos(10_000_000);
        }
        clients.forEach(Client::end);
    }

    private boolean accept() {
        try {
            Socket socket = server.accept();
            if (clients.size() >= MOST_CLIENTS) {
                socket.close();
            } else {
                new Client(socket).serve();
            }
        } catch (IOException closedOrOutOfFiles) {
            LockSupport.parkNanos(100_000_000);
        }
        return !server.isClosed();
    }

    private final class Client {
        final Socket socket;
        final O outbox = outboxes.get();
        volatile @Nullable Worker writer;
        volatile boolean hasHungUp;

        Client(Socket socket) {
            this.socket = socket;
        }

        /** However its threads end, the client is cut off, and so knows to connect again. */
        void serve() throws IOException {
            try {
                socket.setKeepAlive(true);
                outbox.prepare(socket);
            } catch (IOException gone) {
                socket.close();
                throw gone;
            }
            clients.add(this);
            Worker writing = supervisor.start(name + " writer", Worker.OnFailure.END_ALONE, this::write);
            writer = writing;
            var unusedWriting = writing.ended().whenComplete((done, failure) -> end());
            var unusedReading = supervisor
                    .start(name + " reader", Worker.OnFailure.END_ALONE, this::discardInput)
                    .ended()
                    .whenComplete((done, failure) -> {
                        if (!hasHungUp) {
                            end();
                        }
                    });
        }

        boolean write() throws InterruptedException {
            Optional<String> text = outbox.take(PATIENCE);
            try {
                if (text.isPresent()) {
                    socket.getOutputStream().write(text.get().getBytes(US_ASCII));
                    outbox.written(text.get());
                }
                return !socket.isClosed() && (text.isPresent() || !hasHungUp);
            } catch (IOException gone) {
                return false;
            }
        }

        boolean discardInput() {
            try {
                socket.getInputStream().transferTo(OutputStream.nullOutputStream());
                hasHungUp = true;
            } catch (IOException gone) {
                hasHungUp = false;
            }
            return false;
        }

        void end() {
            clients.remove(this);
            Stop.closeQuietly(socket);
            Optional.ofNullable(writer).ifPresent(Worker::stop);
        }
    }
}
