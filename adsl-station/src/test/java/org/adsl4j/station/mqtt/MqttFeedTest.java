package org.adsl4j.station.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.adsl4j.formats.json.PacketLine;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.station.Station;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class MqttFeedTest {
    private final List<String> told = new CopyOnWriteArrayList<>();
    private StandInBroker broker;
    private Broker url;
    private @Nullable MqttFeed feed;

    @TempDir
    Path folder;

    @BeforeEach
    void start() throws IOException {
        broker = new StandInBroker();
        url = Broker.at("mqtt://user:secret@127.0.0.1:" + broker.port() + "/club", Optional.empty());
    }

    @AfterEach
    void end() throws IOException {
        if (feed != null) {
            feed.close();
        }
        broker.close();
    }

    @Test
    void ownPacketsGoOutUnderTheStationsNameAndOthersDoNot() throws IOException {
        feed().onReport(report(1).withStation("south"));
        feed().onReport(report(2).asReplay());
        await(() -> !broker.lines.isEmpty());

        assertThat(broker.topics).containsExactly("club/north");
        assertThat(broker.lines).singleElement().asString().contains("\"station\":\"north\"", "\"replay\":true");
        assertArrived(2);
        assertThat(told).isEmpty();
    }

    @Test
    void aBacklogArrivesWholeAndInOrderInSeveralMessages() throws IOException {
        broker.mostBytes = Batch.MOST_BYTES + 100;

        publish(IntStream.range(0, 300).toArray());

        assertArrived(IntStream.range(0, 300).toArray());
        assertThat(broker.topics).hasSizeBetween(2, 100);
        assertThat(told).isEmpty();
    }

    @Test
    void aRefusedLoginIsToldWithoutThePasswordAndLosesNothing() throws IOException {
        broker.loginsToRefuse.set(1);

        publish(1);

        assertArrived(1);
        assertThat(told).hasSize(2).noneMatch(message -> message.contains("secret"));
        assertThat(told.get(0)).contains("refuses the user name or password");
        assertThat(told.get(1)).contains("working again");
    }

    @Test
    void aMessageOnWhichTheBrokerHangsUpIsSentAgain() throws IOException {
        broker.messagesToHangUpOn.set(1);

        publish(1, 2, 3);

        assertArrived(1, 2, 3);
    }

    @Test
    void aPacketThatIsNeverTakenIsGivenUpWithAnErrorAndTheNextGoesOut() throws IOException {
        broker.mostBytes = 10;
        assertThatIOException().isThrownBy(() -> publish(1)).withMessageContaining("size limit");
        assertThat(told).noneMatch(message -> message.contains("working again"));

        broker.mostBytes = Integer.MAX_VALUE;
        publish(2);

        assertArrived(2);
        await(() -> told.get(told.size() - 1).contains("working again"));
        assertThat(told).last().asString().contains("working again");
    }

    @Test
    void aHeartbeatGoesOutBeforeThereIsAPacketAndAFarewellAtTheEnd() throws IOException {
        Fix site = Fix.builder(Instant.EPOCH, new Position(47.5, 8.25)).build();
        try (Station station = Station.builder().site(site).notices(told::add).build()) {
            MqttFeed named = new MqttFeed(url, "north", station, Optional.of(folder));
            await(() -> !broker.heartbeats.isEmpty());
            named.close();
            await(() -> broker.heartbeats.stream().anyMatch(text -> text.contains("offline")));
        }

        assertThat(broker.heartbeats.get(0))
                .contains("\"running\"", "\"lat\":47.5,\"lon\":8.25,\"alt_hae_m\":null", "\"sent\"");
    }

    @Test
    void anAircraftDoesNotTellWhereItIs() throws IOException {
        Fix site = Fix.builder(Instant.EPOCH, new Position(47.5, 8.25)).build();
        try (Station station = Station.builder()
                        .site(site)
                        .aboard(Address.icao(1), Category.GLIDER)
                        .build();
                MqttFeed named = new MqttFeed(url, "north", station, Optional.empty())) {
            await(() -> !broker.heartbeats.isEmpty());
            named.flush();
        }

        assertThat(broker.heartbeats).isNotEmpty().allMatch(text -> text.contains("\"lat\":null"));
    }

    @Test
    void whatWaitsWhenAStationStopsGoesOutAfterItsNextStartAndOnlyThen() throws IOException {
        try (Station station = Station.builder().notices(told::add).build()) {
            broker.loginsToRefuse.set(Integer.MAX_VALUE);
            try (MqttFeed before = new MqttFeed(url, "north", station, Optional.of(folder))) {
                before.onReport(report(1));
                before.onReport(report(2));
            }
            assertThat(told).anyMatch(message -> message.contains("2 packets not sent, and kept"));
            broker.loginsToRefuse.set(0);
            for (int start = 0; start < 2; start++) {
                try (MqttFeed after = new MqttFeed(url, "north", station, Optional.of(folder))) {
                    after.onReport(report(3 + start));
                    int expected = 3 + start;
                    await(() -> broker.lines.size() >= expected);
                }
            }
        }

        assertThat(broker.lines.stream()
                        .map(line -> PacketLine.parse(line).packet())
                        .distinct())
                .hasSize(4);
        assertThat(broker.lines)
                .filteredOn(line -> line.contains(report(1).packet().toHex()))
                .hasSize(1);
    }

    @Test
    void aBacklogThatOverflowsIsAnErrorForEachPacket() throws IOException {
        broker.loginsToRefuse.set(Integer.MAX_VALUE);
        for (int i = 0; i < Batch.MOST_LINES; i++) {
            feed().onReport(report(i));
        }

        assertThatIOException().isThrownBy(() -> feed().onReport(report(1))).withMessageContaining("waiting");
    }

    private void publish(int... senders) throws IOException {
        for (int sender : senders) {
            feed().onReport(report(sender));
        }
        // A station would call it each second. It ends when the last packet is there, or has been given up.
        String last = report(senders[senders.length - 1]).packet().toHex();
        while (broker.lines.stream().noneMatch(line -> line.contains(last))
                && !Thread.currentThread().isInterrupted()) {
            feed().flush();
            LockSupport.parkNanos(10_000_000);
        }
    }

    private MqttFeed feed() {
        feed = feed != null ? feed : new MqttFeed(url, "north", told::add);
        return feed;
    }

    private static void await(BooleanSupplier condition) {
        while (!condition.getAsBoolean() && !Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(10_000_000);
        }
    }

    private void assertArrived(int... senders) {
        assertThat(broker.lines.stream().map(line -> PacketLine.parse(line).packet()))
                .containsExactlyElementsOf(IntStream.of(senders)
                        .mapToObj(sender -> report(sender).packet())
                        .toList());
    }

    private static Report report(int sender) {
        return Report.of(Reception.builder(Packet.of(
                        Message.of(Address.icao(sender), Traffic.builder().build())))
                .build());
    }
}
