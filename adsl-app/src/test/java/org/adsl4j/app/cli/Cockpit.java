package org.adsl4j.app.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.adsl4j.formats.json.JsonObject;
import org.adsl4j.formats.json.PacketBuilder;
import org.adsl4j.formats.json.ReportWriter;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.network.SigningKey;

/** Runs {@code adsl rx} on a live pipe, and gathers what its FLARM, SBS and GDL 90 feeds and its page say. */
public final class Cockpit implements AutoCloseable {
    final List<String> flarm = new CopyOnWriteArrayList<>();
    final List<String> sbs = new CopyOnWriteArrayList<>();
    final List<byte[]> gdl90 = new CopyOnWriteArrayList<>();
    final PipedOutputStream pipe = new PipedOutputStream();
    final Run.Background rx;
    public final int web = Programs.freePort();
    private final DatagramSocket tablet = new DatagramSocket(0, InetAddress.getLoopbackAddress());

    public Cockpit(Object... options) throws IOException, InterruptedException {
        int flarmPort = Programs.freePort();
        int sbsPort = Programs.freePort();
        Stream<Object> feeds = Stream.of(
                "rx", "-", "--flarm", flarmPort, "--sbs", sbsPort, "--gdl90", tablet.getLocalPort(), "--web", web);
        rx = new Run.Background(
                new PipedInputStream(pipe, 1 << 20),
                Stream.concat(feeds, Stream.of(options)).toArray());
        Programs.awaitPort(web);
        gather(flarmPort, flarm);
        gather(sbsPort, sbs);
        Aside.start("tablet", this::gatherDatagrams);
        Programs.await(() -> !flarm.isEmpty());
    }

    /** A log line of a packet that is heard at that time. The keys are those of {@code adsl encode}. */
    static String line(Instant heard, String keys, Optional<SigningKey> key) {
        String json = "{\"time\":\"" + heard + "\",\"fix_time\":\"" + heard.truncatedTo(ChronoUnit.SECONDS)
                + "\",\"channel\":\"M1\"," + keys.replace('\'', '"') + "}";
        return ReportWriter.line(Report.of(PacketBuilder.build(JsonObject.parse(json), key, heard))) + "\n";
    }

    void hear(String keys) throws IOException {
        send(line(Instant.now(), keys, Optional.empty()));
    }

    void send(String lines) throws IOException {
        pipe.write(lines.getBytes(UTF_8));
        pipe.flush();
    }

    static String packets(String log) throws IOException {
        try (InputStream in = Cockpit.class.getResourceAsStream("/picture/" + log + ".jsonl")) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    /** Plays one of the logs in the folder {@code picture}, and waits until the page shows it. */
    void play(String log) throws IOException, InterruptedException {
        send(packets(log));
        Programs.await(() -> !aircraft().isEmpty());
        awaitSeconds(2);
    }

    void awaitSeconds(int count) throws InterruptedException {
        int until = fields(flarm, "$PFLAU").size() + count;
        Programs.await(() -> fields(flarm, "$PFLAU").size() >= until);
    }

    List<JsonObject> aircraft() throws IOException, InterruptedException {
        return JsonObject.parse(StationTest.get(web, "/api/state").body()).objects("aircraft");
    }

    int health() throws IOException, InterruptedException {
        return StationTest.get(web, "/health").statusCode();
    }

    static List<String[]> fields(List<String> lines, String start) {
        return lines.stream()
                .filter(line -> line.startsWith(start))
                .map(line -> line.split(",", -1))
                .toList();
    }

    /** The GDL 90 messages of one id, without their framing. */
    List<ByteBuffer> messages(int id) {
        List<ByteBuffer> messages = new ArrayList<>();
        for (byte[] frame : gdl90) {
            ByteBuffer message = ByteBuffer.allocate(frame.length);
            for (int i = 1; i < frame.length - 1; i++) {
                message.put(frame[i] == 0x7D ? (byte) (frame[++i] ^ 0x20) : frame[i]);
            }
            messages.add(message);
        }
        return messages.stream().filter(message -> message.get(0) == id).toList();
    }

    @Override
    public void close() throws IOException {
        pipe.close();
        rx.close();
        tablet.close();
    }

    private static void gather(int port, List<String> lines) throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
        Aside.start("client", () -> {
            try (socket) {
                new BufferedReader(new InputStreamReader(socket.getInputStream(), US_ASCII))
                        .lines()
                        .forEach(lines::add);
            } catch (IOException | UncheckedIOException ended) {
                // The station has closed the connection.
            }
        });
    }

    private void gatherDatagrams() {
        try {
            while (!tablet.isClosed()) {
                DatagramPacket datagram = new DatagramPacket(new byte[2048], 2048);
                tablet.receive(datagram);
                gdl90.add(Arrays.copyOf(datagram.getData(), datagram.getLength()));
            }
        } catch (IOException closed) {
            // The test is over.
        }
    }
}
