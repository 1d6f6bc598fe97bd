package org.adsl4j.app.feed;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.adsl4j.app.io.Endpoint;
import org.adsl4j.app.io.Stop;

/** Sends the same bytes to every client that connects, and takes none from them. A client that falls behind is cut off. */
public final class TcpServer implements Closeable {
    public static final int MOST_CLIENTS = 32;
    public static final int BACKLOG_BYTES = 2 << 20;

    private static final byte[] END = new byte[0];

    private final ServerSocket server = new ServerSocket();
    private final Set<Client> clients = ConcurrentHashMap.newKeySet();

    public TcpServer(Endpoint endpoint) throws IOException {
        try {
            server.setReuseAddress(true);
            server.bind(endpoint.resolve());
        } catch (IOException e) {
            server.close();
            throw new IOException("cannot listen on " + endpoint + ": " + e.getMessage(), e);
        }
        Stop.background("accept " + endpoint, this::accept);
    }

    public int port() {
        return server.getLocalPort();
    }

    public boolean hasClients() {
        return !clients.isEmpty();
    }

    public void send(String text) {
        byte[] bytes = text.getBytes(US_ASCII);
        for (Client client : clients) {
            if (client.waitingBytes.addAndGet(bytes.length) > BACKLOG_BYTES) {
                client.end();
            } else {
                client.queue.add(bytes);
            }
        }
    }

    /** Gives the clients a moment to take what waits for them. */
    @Override
    public void close() throws IOException {
        server.close();
        for (int wait = 0; wait < 50 && clients.stream().anyMatch(client -> client.waitingBytes.get() > 0); wait++) {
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
                Stop.background("client writer", client::write);
                Stop.background("client reader", client::discardInput);
            } catch (IOException closedOrOutOfFiles) {
                LockSupport.parkNanos(100_000_000);
            }
        }
    }

    private final class Client {
        final Socket socket;
        final BlockingQueue<byte[]> queue = new LinkedBlockingQueue<>();
        final AtomicLong waitingBytes = new AtomicLong();
        volatile boolean hasHungUp;

        Client(Socket socket) {
            this.socket = socket;
        }

        void write() {
            try {
                socket.setKeepAlive(true);
                while (!socket.isClosed()) {
                    // One that has closed only its own half still listens, so it is dropped only if it gets nothing.
                    byte[] bytes = queue.poll(30, TimeUnit.SECONDS);
                    if (bytes != null) {
                        socket.getOutputStream().write(bytes);
                        waitingBytes.addAndGet(-bytes.length);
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
            queue.clear();
            queue.add(END);
        }
    }
}
