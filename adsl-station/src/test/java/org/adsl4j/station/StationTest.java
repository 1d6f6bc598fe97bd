package org.adsl4j.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.adsl4j.formats.json.PacketLine;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.node.traffic.Situation;
import org.adsl4j.node.traffic.TrafficPicture;
import org.adsl4j.station.io.Stop;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class StationTest {
    private static final Report REPORT = PacketLine.parse("008e16bec50353f1adc14404eb66e8ebe8c8b511709359d7");

    private final List<String> told = new CopyOnWriteArrayList<>();
    private volatile Moment now = Moment.of(Instant.parse("2026-07-01T12:00:00Z"));
    private final Station station =
            Station.builder().clocks(() -> now).notices(told::add).build();

    @Test
    void aFeedThatHangsHoldsUpNeitherTheSourceNorAnotherFeed() {
        CompletableFuture<Void> never = new CompletableFuture<>();
        AtomicLong delivered = new AtomicLong();
        station.addFeed("hung", new Feed() {
            @Override
            public void onReport(Report any) {
                never.join();
            }
        });
        station.addFeed("good", new Feed() {
            @Override
            public Delivery delivery() {
                return Delivery.COMPLETE;
            }

            @Override
            public void onReport(Report any) {
                delivered.incrementAndGet();
            }
        });

        IntStream.range(0, 2 * Outlet.QUEUE_LENGTH).forEach(i -> station.accept(REPORT, Pace.PATIENT));
        station.close();
        never.complete(null);

        assertThat(delivered).hasValue(2L * Outlet.QUEUE_LENGTH);
        assertThat(station.outlets().get(0).dropped()).isGreaterThanOrEqualTo(Outlet.QUEUE_LENGTH);
    }

    @Test
    void aBusyFeedIsGivenTheNewestSituationEvenWhenItsQueueIsFull() throws InterruptedException {
        CompletableFuture<Void> busy = new CompletableFuture<>();
        CompletableFuture<Void> free = new CompletableFuture<>();
        List<Long> given = new CopyOnWriteArrayList<>();
        Feed feed = new Feed() {
            @Override
            public void onSecond(Situation situation) {
                given.add(situation.packets());
                busy.complete(null);
                free.join();
            }
        };
        Outlet outlet = new Outlet("slow", feed, told::add, new Supervisor());

        outlet.offer(situationNumber(1));
        busy.join();
        IntStream.range(0, Outlet.QUEUE_LENGTH)
                .forEach(i -> outlet.offer(REPORT, TrafficPicture.Changes.NONE, Pace.REAL_TIME));
        IntStream.rangeClosed(2, 5).forEach(number -> outlet.offer(situationNumber(number)));
        free.complete(null);
        outlet.beginClosing();
        outlet.awaitClosed(System.nanoTime() + Duration.ofSeconds(30).toNanos());

        assertThat(given).containsExactly(1L, 5L);
    }

    @Test
    void aSourceIsDownWhileItsSamplesDoNotCome() {
        SourceMonitor monitor = new SourceMonitor("pipe", () -> now);
        monitor.setState(SourceMonitor.State.RUNNING);
        monitor.awaitsSamples();

        now = now.plus(Duration.ofSeconds(3));
        assertThat(monitor.state()).isEqualTo(SourceMonitor.State.RUNNING);
        now = now.plus(Duration.ofSeconds(2));
        assertThat(monitor.state()).isEqualTo(SourceMonitor.State.DOWN);
        monitor.setState(SourceMonitor.State.RUNNING);
        assertThat(monitor.state()).isEqualTo(SourceMonitor.State.RUNNING);
    }

    @Test
    void devicesThatAllFailToOpenAreGivenUp() {
        station.sources().start(absent("one"), absent("other")).join();

        assertThat(told).contains("one: not there", "other: not there");
        assertThat(station.sources().monitors()).allMatch(source -> source.state() == SourceMonitor.State.DOWN);
    }

    @Test
    void closingEndsTheSourcesButNotTheProgramsOwnStop() {
        Stop program = new Stop();
        Station inner = Station.builder().stoppedBy(program).build();
        CompletableFuture<Void> running = inner.sources()
                .start(Source.of("waiting", intake -> intake.stop().sleep(Duration.ofDays(1))));

        inner.close();

        running.join();
        assertThat(program.isRequested()).isFalse();
    }

    private Situation situationNumber(long number) {
        return new Situation(now.utc(), List.of(), Optional.empty(), number);
    }

    private static Source absent(String name) {
        return Source.of(
                name,
                intake -> intake.keepDeviceOpen(opened -> {
                    throw new IOException("not there");
                }));
    }
}
