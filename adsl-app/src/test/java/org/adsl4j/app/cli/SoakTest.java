package org.adsl4j.app.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.adsl4j.formats.json.JsonObject;
import org.adsl4j.lab.sim.Sky;
import org.adsl4j.lab.sim.SkySamples;
import org.adsl4j.node.access.Band;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.radio.iq.SampleFormat;
import org.adsl4j.radio.iq.SampleSource;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.station.io.Stop;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** An hour of signal, as fast as it goes, with clients that come, go and stall. */
@Tag("external")
@Timeout(1500)
class SoakTest {
    private static final Tuning M_BAND = new Tuning(500e3, 868.3e6);
    private static final int SECONDS = 3600;

    private final Set<String> mustBeHeard = new HashSet<>();
    private final List<Socket> stalled = new ArrayList<>();
    private final List<Long> heapBytes = new ArrayList<>();
    private final CompletableFuture<Boolean> hasClient = new CompletableFuture<>();

    @Test
    void losesNoPacketAndDoesNotGrow(@TempDir Path folder) throws Exception {
        int sbs = Programs.freePort();
        int web = Programs.freePort();
        Path expected = folder.resolve("expected.txt");
        try (BufferedWriter sent = Files.newBufferedWriter(expected);
                Run.Background rx = new Run.Background(
                        signal(sent, sbs, web),
                        "rx",
                        "-",
                        "--rate",
                        "500k",
                        "--center",
                        "868.3M",
                        "--start",
                        "2026-07-01T12:00:00Z",
                        "--station",
                        "47.5,8.5,450",
                        "--quiet",
                        "--log",
                        folder,
                        "--sbs",
                        sbs,
                        "--web",
                        web)) {
            Programs.awaitPort(web);
            AtomicLong positions = new AtomicLong();
            Socket faithful = new Socket(InetAddress.getLoopbackAddress(), sbs);
            hasClient.completeOnTimeout(true, 1, TimeUnit.SECONDS);
            Thread reader = Aside.start(
                    "faithful client",
                    () -> Stop.closeQuietly(() ->
                            positions.set(new BufferedReader(new InputStreamReader(faithful.getInputStream(), US_ASCII))
                                    .lines()
                                    .count())));
            while (!rx.errors.toString(UTF_8).contains("The input has ended") && !rx.status.isDone()) {
                Thread.sleep(200);
            }
            rx.stop();
            reader.join();
            sent.flush();

            List<String> logged = Files.readAllLines(folder.resolve("adsl-2026-07-01.jsonl"));
            mustBeHeard.addAll(Files.readAllLines(expected));
            assertThat(mustBeHeard).hasSizeGreaterThan(30_000);
            logged.forEach(line ->
                    mustBeHeard.remove(JsonObject.parse(line).text("raw").orElseThrow()));
            assertThat(mustBeHeard).isEmpty();
            assertThat(positions)
                    .hasValue(logged.stream()
                            .filter(line -> line.contains("\"lat\""))
                            .count());
            assertThat(rx.errors.toString(UTF_8)).doesNotContain("dropp");
            System.out.println("Soak: " + logged.size() + " packets; heap at each ten minutes: " + heapBytes);
            // The simulated transmitters' airtime ledgers share this heap, and take some 3 MB of the allowance.
            assertThat(heapBytes.get(heapBytes.size() - 1)).isLessThan(heapBytes.get(1) + 6_000_000);
        } finally {
            stalled.forEach(Stop::closeQuietly);
        }
    }

    /** Every packet that even a receiver without cancellation would hear is noted as one that must not be lost. */
    @SuppressWarnings("JdkObsolete")
    private InputStream signal(Writer sent, int sbs, int web) {
        Sky.Settings settings = new Sky.Settings(
                10,
                SECONDS,
                8000,
                new Position(47.5, 8.5),
                450,
                Instant.parse("2026-07-01T12:00:00Z"),
                List.of(Band.M),
                1);
        PrintWriter notes = new PrintWriter(sent);
        SampleSource samples = SkySamples.of(
                new Sky(settings),
                settings,
                M_BAND,
                burst -> notes.print(
                        burst.isHeard() ? burst.transmission().frame().packet() + "\n" : ""));
        float[] iq = new float[(int) (2 * M_BAND.sampleRateHz())];
        Iterator<InputStream> seconds = IntStream.range(-1, SECONDS)
                .<InputStream>mapToObj(second -> {
                    // A sequence takes its first part as it is made, which is before the station and its client exist.
                    if (second < 0) {
                        return InputStream.nullInputStream();
                    }
                    try {
                        hasClient.join();
                        visit(second, sbs, web);
                        return new ByteArrayInputStream(SampleFormat.CU8.encode(iq, samples.read(iq)));
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                })
                .iterator();
        return new SequenceInputStream(new java.util.Enumeration<>() {
            @Override
            public boolean hasMoreElements() {
                return seconds.hasNext();
            }

            @Override
            public InputStream nextElement() {
                return seconds.next();
            }
        });
    }

    private void visit(int second, int sbs, int web) throws IOException {
        if (second % 600 == 599) {
            System.gc();
            // As the collection left it: the station's threads go on allocating at once.
            heapBytes.add(java.lang.management.ManagementFactory.getMemoryPoolMXBeans().stream()
                    .filter(pool -> pool.getType() == java.lang.management.MemoryType.HEAP)
                    .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                    .sum());
        }
        if (second % 20 == 10) {
            Socket client = new Socket(InetAddress.getLoopbackAddress(), second % 40 == 10 ? sbs : web);
            client.getOutputStream()
                    .write("GET /api/events HTTP/1.1\r\nHost: x\r\nAccept: text/event-stream\r\n\r\n"
                            .getBytes(US_ASCII));
            stalled.add(client);
            if (stalled.size() > 8) {
                stalled.remove(1 + second / 20 % 7).close();
            }
        }
    }
}
