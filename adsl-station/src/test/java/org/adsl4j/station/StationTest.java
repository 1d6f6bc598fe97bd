package org.adsl4j.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.adsl4j.formats.json.PacketLine;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.node.traffic.SignatureState;
import org.adsl4j.node.traffic.Situation;
import org.adsl4j.node.traffic.TrafficPicture;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.SigningKey;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.radio.iq.SampleSource;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.radio.modulate.Emission;
import org.adsl4j.radio.modulate.Mixer;
import org.adsl4j.station.io.Stop;
import org.adsl4j.station.source.Sources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

    @Test
    void aConnectionThatThrowsIsShownAsDownAndOpenedAgain() {
        AtomicLong openings = new AtomicLong();
        List<SourceMonitor.State> onOpening = new CopyOnWriteArrayList<>();

        station.sources()
                .start(Source.of(
                        "flaky",
                        intake -> intake.keepOpen(opened -> {
                            onOpening.add(intake.monitor().state());
                            opened.run();
                            switch ((int) openings.incrementAndGet()) {
                                case 1 -> throw new IllegalStateException("a bug");
                                case 2 -> throw new NumberFormatException("another");
                                default -> intake.stop().request();
                            }
                        })))
                .join();

        assertThat(onOpening)
                .containsExactly(SourceMonitor.State.STARTING, SourceMonitor.State.DOWN, SourceMonitor.State.DOWN);
        assertThat(station.supervisor().workers())
                .containsExactly(new Supervisor.Status("flaky", Worker.State.ENDED, 2));
    }

    @Test
    void aFileThatThrowsIsNotReadTwiceAndEndsTheStation() {
        CompletableFuture<Void> running = station.sources()
                .start(
                        Source.of("log", intake -> {
                            intake.accept(REPORT, Pace.PATIENT);
                            throw new IllegalStateException("a bug");
                        }),
                        Source.of("waiting", intake -> intake.stop().sleep(Duration.ofDays(1))));

        assertThatThrownBy(running::join).hasRootCauseMessage("a bug");
        assertThat(station.statistics().packets()).isEqualTo(1);
        assertThat(station.sources().monitors().get(0).state()).isEqualTo(SourceMonitor.State.DOWN);
        assertThat(station.supervisor().hasGivenUp()).isTrue();
    }

    @Test
    void closingDeliversThePacketThatAReceiverStillHolds() {
        List<Report> fed = new CopyOnWriteArrayList<>();
        station.addFeed("log", complete(fed::add));
        CountDownLatch hasRead = new CountDownLatch(1);
        // The burst ends with the first samples, and the next come only after the stop.
        SampleSource samples = burstThen(() -> {
            hasRead.countDown();
            station.stop().sleep(Duration.ofDays(1));
        });
        var unused = station.sources().start(new Sources().playing("radio", samples));
        Watching.until("the burst is in the receiver", () -> hasRead.getCount() == 0);
        assertThat(fed).isEmpty();

        station.close();

        assertThat(fed).extracting(Report::packet).containsExactly(REPORT.packet());
    }

    @Test
    void samplesDoNotWaitForTheStationsLock() {
        AtomicLong reads = new AtomicLong();
        List<Report> taken = new CopyOnWriteArrayList<>();
        station.addListener(taken::add);
        CompletableFuture<Void> running;

        synchronized (station) {
            running = station.sources().start(new Sources().playing("radio", burstThen(reads::incrementAndGet)));
            Watching.until(
                    "the receiver is well past the packet",
                    () -> station.sources()
                            .monitors()
                            .get(0)
                            .survey()
                            .filter(survey -> survey.seconds() > 0.5)
                            .isPresent());
            assertThat(taken).isEmpty();
        }
        station.close();
        running.join();

        assertThat(taken).hasSize(1);
    }

    @Test
    void theTimeOfDayNeedsNoLock() {
        synchronized (station) {
            assertThat(CompletableFuture.supplyAsync(station::timeOfDay).join()).isEqualTo(now);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, Integer.MAX_VALUE})
    void anErrorInAFeedThatMustBeCompleteDoesNotHangAReplay(int errors) {
        AtomicLong calls = new AtomicLong();
        station.addFeed("log", complete(report -> {
            if (calls.incrementAndGet() <= errors) {
                throw new AssertionError("a bug");
            }
        }));

        IntStream.range(0, 2 * Outlet.QUEUE_LENGTH).forEach(i -> station.accept(REPORT, Pace.PATIENT));
        station.close();

        assertThat(station.outlets().get(0).dropped()).isEqualTo(Math.min(errors, 2 * Outlet.QUEUE_LENGTH));
        assertThat(station.supervisor().hasGivenUp()).isEqualTo(errors > 1);
    }

    @Test
    void eachLocalReceiverMayHearASignedPacketOnce() {
        SigningKey key = SigningKey.of(new byte[32]);
        Message message = REPORT.packet().message().orElseThrow();
        Report signed = Report.of(
                Reception.builder(Packet.builder(message).signed(key, now.utc()).build())
                        .time(now.utc())
                        .build());
        List<SignatureState> judged = new CopyOnWriteArrayList<>();
        Station checking = Station.builder()
                .keys(Map.of(message.sender(), key.verifyingKey()))
                .build();
        checking.addListener(report -> judged.add(report.signature()));

        checking.sources()
                .start(
                        List.of(),
                        Stream.of("rtlsdr:0", "rtlsdr:1", "rtlsdr:0")
                                .map(name -> Source.of(name, intake -> intake.accept(signed, Pace.REAL_TIME)))
                                .toList())
                .join();

        assertThat(judged).containsExactly(SignatureState.VALID, SignatureState.VALID, SignatureState.STALE);
    }

    /** One packet, then noise for as long as it is read. The action is run before each read after the packet. */
    private static SampleSource burstThen(Runnable action) {
        Tuning tuning = new Tuning(1e6, 868.3e6);
        Mixer air = new Mixer(
                        tuning,
                        List.of(Emission.of(Frame.of(Channel.M1, REPORT.packet()), 0.008)
                                        .withAmplitude(0.3))
                                .iterator(),
                        600)
                .withNoise(0.01, 1);
        return new SampleSource() {
            private boolean hasBegun;

            @Override
            public Tuning tuning() {
                return tuning;
            }

            @Override
            public int read(float[] iq) {
                if (hasBegun) {
                    action.run();
                }
                hasBegun = true;
                return air.read(iq);
            }
        };
    }

    private static Feed complete(Consumer<Report> action) {
        return new Feed() {
            @Override
            public Delivery delivery() {
                return Delivery.COMPLETE;
            }

            @Override
            public void onReport(Report report) {
                action.accept(report);
            }
        };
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
