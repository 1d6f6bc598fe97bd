package org.adsl4j.station;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.adsl4j.formats.json.PacketLine;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.radio.modulate.Mixer;
import org.adsl4j.station.feed.AprsFeed;
import org.adsl4j.station.feed.SbsFeed;
import org.adsl4j.station.history.HistoryFeed;
import org.adsl4j.station.history.HistoryFile;
import org.adsl4j.station.history.Retention;
import org.adsl4j.station.io.Endpoint;
import org.adsl4j.station.io.Input;
import org.adsl4j.station.record.ByteSize;
import org.adsl4j.station.record.Recorder;
import org.adsl4j.station.source.Devices;
import org.adsl4j.station.source.Sources;
import org.adsl4j.station.web.PageSettings;
import org.adsl4j.station.web.WebServer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Throws into each thread of a station that has one of every kind. It either recovers, or ends with a fault. */
@Timeout(120)
@Execution(ExecutionMode.CONCURRENT)
class WorkerFailuresTest {
    private static final Report REPORT = PacketLine.parse("008e16bec50353f1adc14404eb66e8ebe8c8b511709359d7");
    private static final Endpoint ANY_PORT = new Endpoint(Endpoint.LOOPBACK, 0);

    /** With their numbers left out. */
    private static final List<String> WORKERS = List.of(
            "live",
            "samples",
            "samples packets",
            "ogn-rf://...:",
            "ogn-rf://...: socket",
            "seconds",
            "counter",
            "page",
            "history",
            "history writer",
            "sbs",
            "port ",
            "port  writer",
            "port  reader",
            "aprs",
            "APRS ...: connection",
            "record",
            "devices");

    private final Watching notices = new Watching();
    private final AtomicLong delivered = new AtomicLong();

    @TempDir
    Path folder;

    @AfterEach
    void removeTheProbe() {
        Supervisor.PROBE.remove();
    }

    static Stream<Arguments> cases() {
        Random random = new Random(1);
        return WORKERS.stream()
                .flatMap(worker -> Stream.of(1 + random.nextInt(2), Integer.MAX_VALUE)
                        .map(times -> Arguments.of(worker, times, random.nextInt(3))));
    }

    @Test
    void theListHasEveryWorker() throws IOException {
        Set<String> seen = ConcurrentHashMap.newKeySet();

        run(
                name -> seen.add(plain(name)),
                (station, page) -> Watching.until("all have begun: " + WORKERS, () -> seen.containsAll(WORKERS)));

        assertThat(seen).containsExactlyInAnyOrderElementsOf(WORKERS);
        assertThat(notices.faults).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aThrowableEndsInRecoveryOrInAFault(String victim, int times, int kind) throws IOException {
        AtomicInteger thrown = new AtomicInteger();
        Consumer<String> probe = name -> {
            if (plain(name).equals(victim) && thrown.getAndIncrement() < times) {
                switch (kind) {
                    case 0 -> throw new IllegalStateException("thrown in");
                    case 1 -> throw new OutOfMemoryError("thrown in");
                    default -> throw new NoClassDefFoundError("thrown in");
                }
            }
        };

        run(probe, (station, page) -> {
            Supervisor supervisor = station.supervisor();
            Watching.until(
                    "it is counted",
                    () -> supervisor.workers().stream()
                            .anyMatch(worker -> plain(worker.name()).equals(victim) && worker.failures() > 0));
            // Of a client's threads, the client itself starts new ones.
            boolean canRecover = times < Worker.MOST_FAILURES_IN_A_ROW || victim.startsWith("port  ");
            long before = delivered.get();
            Watching.until(
                    "it has recovered or stopped",
                    () -> station.stop().isRequested()
                            || (canRecover
                                    && delivered.get() > before + 20
                                    && (thrown.get() > times || victim.startsWith("port  "))
                                    && supervisor.workers().stream().allMatch(Supervisor.Status::isWell)));

            if (station.stop().isRequested()) {
                assertThat(notices.faults).anyMatch(fault -> fault.endsWith("stopping"));
                assertThat(health(page)).startsWith("503").contains("\"state\":\"failed\"");
            } else {
                assertThat(notices.faults).isEmpty();
                assertThat(health(page)).containsPattern("\"failures\":[12]");
            }
        });
    }

    private interface Check {
        void run(Station station, WebServer page) throws IOException;
    }

    private void run(Consumer<String> probe, Check check) throws IOException {
        Path listings = Files.writeString(folder.resolve("devices.csv"), "'F','DD1234','LS-4','D-1234','AB','Y','Y'\n");
        Supervisor.PROBE.set(probe);
        try (ServerSocket silent = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
                Recorder recorder = new Recorder(folder.resolve("excerpts"), ByteSize.parse("10M"), notices::tell);
                Station station = Station.builder().notices(notices).build()) {
            Endpoint server = new Endpoint(Endpoint.LOOPBACK, silent.getLocalPort());
            WebServer page = new WebServer(station, ANY_PORT, new PageSettings());
            SbsFeed sbs = new SbsFeed(ANY_PORT, SbsFeed.OtherAddresses.PLAIN);
            station.supervisor().adopt(recorder.supervisor());
            station.addFeed("page", page);
            station.addFeed("sbs", sbs);
            station.addFeed("aprs", new AprsFeed(new AprsFeed.Login(server, "TEST", 1), notices));
            station.addFeed("history", new HistoryFeed(HistoryFile.inMemory(), Retention.USUAL, station));
            station.addFeed("counter", new Feed() {
                @Override
                public void onReport(Report any) {
                    delivered.incrementAndGet();
                }
            });
            new Devices(
                            Input.named(listings.toString(), InputStream.nullInputStream()),
                            folder,
                            station.register(),
                            notices,
                            Clocks.SYSTEM)
                    .start(station.stop(), station.supervisor());
            Mixer noise = new Mixer(new Tuning(250e3, 868.2e6), Collections.emptyIterator(), 600).withNoise(0.02, 1);
            var unused = station.sources()
                    .start(live(), new Sources().playing("samples", noise), new Sources().named("ogn-rf://" + server));
            Socket client = new Socket(InetAddress.getLoopbackAddress(), sbs.port());
            try (client) {
                check.run(station, page);
            }
        }
    }

    private static Source live() {
        return Source.of(
                "live",
                intake -> intake.keepOpen(opened -> {
                    opened.run();
                    while (intake.stop().sleep(Duration.ofMillis(5))) {
                        intake.accept(REPORT, Pace.REAL_TIME);
                    }
                }));
    }

    private static String health(WebServer page) throws IOException {
        HttpURLConnection http = (HttpURLConnection) URI.create("http://127.0.0.1:" + page.port() + "/health")
                .toURL()
                .openConnection();
        int status = http.getResponseCode();
        try (InputStream body = status == 200 ? http.getInputStream() : http.getErrorStream()) {
            return status + new String(body.readAllBytes(), UTF_8);
        }
    }

    private static String plain(String name) {
        return name.replaceAll("\\d", "");
    }
}
