package org.adsl4j.station.feed;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.adsl4j.station.io.Endpoint;
import org.adsl4j.station.io.Stop;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class TcpServerTest {
    @Test
    void aClientThatReadsNothingIsCutOffAndTheNumberOfClientsIsLimited() throws Exception {
        List<Socket> clients = new ArrayList<>();
        try (TcpServer<Backlog> server = new TcpServer<>(new Endpoint(Endpoint.LOOPBACK, 0), Backlog::new)) {
            for (int i = 0; i <= TcpServer.MOST_CLIENTS; i++) {
                clients.add(new Socket(InetAddress.getLoopbackAddress(), server.port()));
            }
            assertThat(clients.get(TcpServer.MOST_CLIENTS).getInputStream().read())
                    .isEqualTo(-1);

            String text = "x".repeat(1 << 20);
            while (server.hasClients()) {
                server.fill(client -> client.add(text));
                Thread.sleep(10);
            }
        } finally {
            clients.forEach(Stop::closeQuietly);
        }
    }

    @Test
    void aSlowClientSkipsToTheNewestSnapshotAndOneOutageShortensItOnce() throws InterruptedException {
        NewestSnapshot outbox = new NewestSnapshot(Integer.MAX_VALUE);
        outbox.replace(most -> "1".repeat(Math.min(most, 6000)));
        String first = outbox.take(Duration.ZERO).orElseThrow();

        for (String second : List.of("2", "3", "4")) {
            outbox.replace(most -> second.repeat(Math.min(most, 6000)));
        }
        outbox.written(first);

        assertThat(first).hasSize(6000);
        assertThat(outbox.take(Duration.ZERO)).contains("4".repeat(2000));
        assertThat(outbox.take(Duration.ZERO)).isEmpty();
    }
}
