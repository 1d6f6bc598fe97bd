package org.adsl4j.station.feed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicLong;
import org.adsl4j.formats.json.ReportWriter;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Traffic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DailyLogTest {
    @TempDir
    Path folder;

    @Test
    void halfALineFromAPowerCutSpoilsNoOtherAndEachDayHasItsFile() throws IOException {
        Path first = Files.writeString(folder.resolve("adsl-2026-07-01.jsonl"), "{\"raw\":\"00");
        try (DailyLog log = new DailyLog(folder)) {
            log.onReport(at("2026-07-01T23:59:59Z"));
            log.onReport(at("2026-07-02T00:00:00Z"));

            assertThat(Files.readAllLines(first))
                    .containsExactly("{\"raw\":\"00", ReportWriter.line(at("2026-07-01T23:59:59Z")));
            assertThat(Files.readAllLines(folder.resolve("adsl-2026-07-02.jsonl")))
                    .hasSize(1);
        }
    }

    @Test
    void aFullDiskLeavesWholeLinesAndLoggingGoesOnWhenThereIsRoom() throws IOException {
        AtomicLong room = new AtomicLong(1000);
        DailyLog.Opener small = path -> {
            FileChannel file = FileChannel.open(
                    path, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
            return (SeekableByteChannel) java.lang.reflect.Proxy.newProxyInstance(
                    getClass().getClassLoader(), new Class<?>[] {SeekableByteChannel.class}, (proxy, method, args) -> {
                        if (method.getName().equals("write")
                                && file.size() + ((ByteBuffer) args[0]).remaining() > room.get()) {
                            file.write(((ByteBuffer) args[0]).limit(10));
                            throw new IOException("No space left on device");
                        }
                        return method.invoke(file, args);
                    });
        };
        Report report = at("2026-07-01T12:00:00Z");
        try (DailyLog log = new DailyLog(folder, small)) {
            log.onReport(report);
            assertThatThrownBy(() -> log.onReport(report)).hasMessageContaining("No space");
            room.set(5000);
            log.onReport(report);
        }

        assertThat(Files.readAllLines(folder.resolve("adsl-2026-07-01.jsonl")))
                .containsExactly(ReportWriter.line(report), ReportWriter.line(report));
    }

    private static Report at(String time) {
        return Report.of(Reception.builder(
                        Packet.of(Message.of(Address.icao(1), Traffic.builder().build())))
                .time(Instant.parse(time))
                .build());
    }
}
