package org.adsl4j.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.adsl4j.formats.json.ReportWriter;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.station.Feed;
import org.adsl4j.station.Pace;
import org.adsl4j.station.Station;
import org.adsl4j.station.mqtt.MqttSource;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The merging process: lines from four stations about 20,000 aircraft, through parsing and the picture to a feed. */
@State(Scope.Thread)
@Fork(
        value = 1,
        jvmArgsAppend = {"-XX:+UseSerialGC", "-Xmn32m"})
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 3, time = 2)
@BenchmarkMode(Mode.Throughput)
public class MergeBenchmark {
    private static final int AIRCRAFT = 20_000;
    private static final int SECONDS = 4;
    private static final int LINES_A_MESSAGE = 10;
    private static final int RECEPTIONS_A_SECOND = 50_000;

    private final List<byte[]> messages = new ArrayList<>();

    @Setup
    public void write() {
        StringBuilder message = new StringBuilder();
        for (int i = 0; i < SECONDS * RECEPTIONS_A_SECOND; i++) {
            Instant time = Scene.START.plusNanos(i * (1_000_000_000L / RECEPTIONS_A_SECOND));
            int aircraft = (int) ((long) i * AIRCRAFT / RECEPTIONS_A_SECOND % AIRCRAFT);
            Traffic traffic = Traffic.builder()
                    .fixTime(time.truncatedTo(ChronoUnit.SECONDS))
                    .position(40 + aircraft / 2000.0, 8 + i * 1e-8)
                    .altitudeHaeMetres(900)
                    .build();
            Reception reception = Reception.builder(Packet.of(Message.of(Address.flarm(aircraft), traffic)))
                    .channel(Channel.M1)
                    .time(time)
                    .snrDb(12)
                    .build();
            message.append(ReportWriter.line(
                            Report.of(reception).withStation("station" + i % 4).asReplay()))
                    .append('\n');
            if ((i + 1) % LINES_A_MESSAGE == 0) {
                messages.add(message.toString().getBytes(UTF_8));
                message.setLength(0);
            }
        }
    }

    @Benchmark
    @OperationsPerInvocation(SECONDS * RECEPTIONS_A_SECOND)
    public void receptions() throws IOException {
        try (Station station = Station.builder().build()) {
            station.addFeed("feed", new Feed() {});
            for (byte[] message : messages) {
                MqttSource.accept(
                        message,
                        "",
                        report -> station.accept(report, Pace.REAL_TIME),
                        (line, cause) -> System.err.println(cause));
            }
            if (station.situation().aircraft().size() != AIRCRAFT) {
                throw new IllegalStateException("the picture is not complete");
            }
        }
    }
}
