package org.adsl4j.app.browser;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import org.adsl4j.app.cli.Run;
import org.adsl4j.formats.json.ReportWriter;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Traffic;

/** What the tests feed to {@code adsl rx}. */
final class Inputs {
    private Inputs() {}

    static String line(Address sender, Traffic.Builder traffic, Instant time) {
        return ReportWriter.line(Report.of(Reception.builder(Packet.of(
                                Message.of(sender, traffic.fixTime(time).build())))
                        .time(time)
                        .channel(Channel.M1)
                        .build()))
                + "\n";
    }

    static Run.Background listen(byte[] samples, boolean repeats, int port) {
        return new Run.Background(
                pipeOf(samples, repeats),
                "rx",
                "-",
                "--rate",
                "2M",
                "--center",
                "868.85M",
                "--realtime",
                "--web",
                port);
    }

    /** It gives these bytes over and over, or once and then falls silent. */
    static InputStream pipeOf(byte[] content, boolean repeats) {
        CompletableFuture<Integer> end = new CompletableFuture<>();
        return new ByteArrayInputStream(content) {
            @Override
            public synchronized int read(byte[] bytes, int from, int length) {
                pos = repeats ? pos % count : pos;
                return pos < count ? super.read(bytes, from, length) : end.join();
            }

            @Override
            public void close() {
                end.complete(-1);
            }
        };
    }
}
