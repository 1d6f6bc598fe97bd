package org.adsl4j.station.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.adsl4j.station.Supervisor;
import org.adsl4j.station.Worker;

/** As much of MQTT 3.1.1 as one publisher needs, on the loopback address. */
final class StandInBroker implements AutoCloseable {
    private static final int CONNECT = 1;
    private static final int PUBLISH = 3;
    private static final int PING = 12;
    private static final byte NOT_AUTHORISED = 5;

    final List<String> topics = new CopyOnWriteArrayList<>();
    final List<String> lines = new CopyOnWriteArrayList<>();
    final List<String> heartbeats = new CopyOnWriteArrayList<>();
    final AtomicInteger loginsToRefuse = new AtomicInteger();
    final AtomicInteger messagesToHangUpOn = new AtomicInteger();
    volatile int mostBytes = Integer.MAX_VALUE;

    private final ServerSocket server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());

    StandInBroker() throws IOException {
        new Supervisor().start("broker", Worker.OnFailure.END_ALONE, () -> {
            try (Socket client = server.accept()) {
                serve(new DataInputStream(client.getInputStream()), client.getOutputStream());
            } catch (IOException clientHasLeft) {
                // The next one is served.
            }
            return !server.isClosed();
        });
    }

    int port() {
        return server.getLocalPort();
    }

    private void serve(DataInputStream in, OutputStream out) throws IOException {
        while (true) {
            int type = in.readUnsignedByte() >> 4;
            byte[] body = in.readNBytes(lengthIn(in));
            if (type == CONNECT) {
                out.write(new byte[] {0x20, 2, 0, loginsToRefuse.getAndDecrement() > 0 ? NOT_AUTHORISED : 0});
            } else if (type == PING) {
                out.write(new byte[] {(byte) 0xD0, 0});
            } else if (type == PUBLISH && body.length <= mostBytes) {
                int id = 2 + body[1];
                String text = new String(body, id + 2, body.length - id - 2, UTF_8);
                if (text.startsWith("#")) {
                    heartbeats.add(text);
                } else if (messagesToHangUpOn.getAndDecrement() > 0) {
                    return;
                } else {
                    topics.add(new String(body, 2, body[1], UTF_8));
                    lines.addAll(text.lines().toList());
                }
                out.write(new byte[] {0x40, 2, body[id], body[id + 1]});
            } else {
                return;
            }
        }
    }

    private static int lengthIn(DataInputStream in) throws IOException {
        int digit = in.readUnsignedByte();
        return digit < 128 ? digit : digit - 128 + 128 * lengthIn(in);
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}
