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
import org.adsl4j.station.io.Endpoint;
import org.adsl4j.station.io.Stop;

/** Sends text to every client that connects, each from an outbox of its own, and takes none from them. */
final class TcpServer<O extends Outbox> implements Closeable {
    static final int MOST_CLIENTS = 32;

    /** A client that has closed only its own half still listens, so it is dropped only if it gets nothing for so long. */
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final ServerSocket server = new ServerSocket();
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
        Stop.background("accept " + endpoint, this::accept);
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

    private void accept() {
        while (!server.isClosed()) {
            try {
                Socket socket = server.accept();
                if (clients.size() >= MOST_CLIENTS) {
                    socket.close();
                    continue;
                }
                Client client = new Client(socket);
                clients.add(client);
                client.writer.start();
                Stop.background("client reader", client::discardInput);
            } catch (IOException closedOrOutOfFiles) {
                LockSupport.parkNanos(100_000_000);
            }
        }
    }

    private final class Client {
        final Socket socket;
        final O outbox = outboxes.get();
        final Thread writer = new Thread(this::write, "client writer");
        volatile boolean hasHungUp;

        Client(Socket socket) {
            this.socket = socket;
            writer.setDaemon(true);
        }

        void write() {
            try {
                socket.setKeepAlive(true);
                outbox.prepare(socket);
                while (!socket.isClosed()) {
                    Optional<String> text = outbox.take(PATIENCE);
                    if (text.isPresent()) {
                        socket.getOutputStream().write(text.get().getBytes(US_ASCII));
                        outbox.written(text.get());
                    } else if (hasHungUp) {
                        end();
                    }
                }
            } catch (IOException | InterruptedException gone) {
                end();
            }
        }

        void discardInput() {
            try {
                socket.getInputStream().transferTo(OutputStream.nullOutputStream());
                hasHungUp = true;
            } catch (IOException gone) {
                end();
            }
        }

        void end() {
            clients.remove(this);
            Stop.closeQuietly(socket);
            writer.interrupt();
        }
    }
}
