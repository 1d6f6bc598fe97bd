package org.adsl4j.station.send;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.adsl4j.node.access.AccessLimits;
import org.adsl4j.node.access.Band;
import org.adsl4j.node.access.HalfDuplex;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.access.Transmission;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Status;
import org.adsl4j.radio.device.PacketRadio;
import org.adsl4j.radio.device.PacketRadio.Outcome;
import org.adsl4j.station.Clocks;
import org.adsl4j.station.Destination;
import org.adsl4j.station.Pace;
import org.adsl4j.station.SourceGroup;
import org.adsl4j.station.SourceMonitor;
import org.adsl4j.station.io.Stop;
import org.adsl4j.station.source.ChipSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The two halves that share a radio chip. */
@Timeout(60)
class ChipTest {
    private static final Frame FRAME =
            Frame.of(Channel.M1, Message.of(Address.ogn(1), Status.builder().build()));
    private static final Duration CLOCK_ERROR = Duration.ofHours(3);
    private static final Duration MINUTE = Duration.ofMinutes(1);

    private final Chip chip = new Chip();
    private final Stop stop = new Stop();
    private final List<Report> heard = new CopyOnWriteArrayList<>();
    private final List<String> told = new CopyOnWriteArrayList<>();
    private final AtomicBoolean isRelieved = new AtomicBoolean();
    private final ChipTarget target =
            new ChipTarget(chip, new AccessLimits(Duration.ofMillis(1), MINUTE, MINUTE, MINUTE, MINUTE, MINUTE));

    @AfterEach
    void end() {
        stop.request();
    }

    @Test
    void aBurstThatIsPastItsTimeOrAheadOfItNeverReachesTheChip() {
        assertThat(target.offer(due(MINUTE.multipliedBy(-2)))).isEqualTo(Outcome.LATE);
        assertThat(target.offer(due(MINUTE))).isEqualTo(Outcome.LATE);
        assertThat(chip.sent).hasValue(0);

        assertThat(target.offer(due(Duration.ofSeconds(-20)))).isEqualTo(Outcome.SENT);
        assertThat(Duration.ofNanos(chip.latestNanos - System.nanoTime()))
                .isBetween(Duration.ZERO, Duration.ofSeconds(40));
    }

    @Test
    void aDeadChipIsNamedUntilItSendsAgainAndIsNeverCalledBusy() {
        chip.isDead = true;
        assertThat(target.isBusy(Channel.M1, Duration.ZERO)).isFalse();
        assertThat(target.offer(due(Duration.ZERO))).isEqualTo(Outcome.FAILED);
        assertThat(target.failure()).contains("BUSY stays high");

        chip.isDead = false;
        assertThat(target.offer(due(Duration.ZERO))).isEqualTo(Outcome.SENT);
        assertThat(target.failure()).isEmpty();
    }

    @Test
    void packetsAreDatedByTheStationAndADeadChipIsDownUntilItAnswers() {
        SourceMonitor monitor = listen();
        await(() -> !heard.isEmpty());
        assertThat(Duration.between(
                        Instant.now(), heard.get(0).reception().time().orElseThrow()))
                .isCloseTo(CLOCK_ERROR, MINUTE);

        chip.isDead = true;
        await(() -> monitor.state() == SourceMonitor.State.DOWN);
        chip.restarts = 1;
        chip.isDead = false;
        await(() -> monitor.state() == SourceMonitor.State.RUNNING);

        assertThat(told).anyMatch(line -> line.contains("started again (1 time"));
    }

    @Test
    void theChipListensOnlyOnceItsReliefHasFailed() {
        isRelieved.set(true);
        SourceMonitor monitor = listen();
        await(() -> monitor.state() == SourceMonitor.State.RUNNING);
        assertThat(heard).isEmpty();
        assertThat(chip.isResting).isTrue();

        isRelieved.set(false);
        await(() -> !heard.isEmpty());
    }

    private SourceMonitor listen() {
        SourceGroup group = new SourceGroup(
                new Destination() {
                    @Override
                    public void accept(Report report, Pace pace) {
                        heard.add(report);
                    }

                    @Override
                    public Moment timeOfDay() {
                        Moment computer = Clocks.SYSTEM.now();
                        return new Moment(computer.utc().plus(CLOCK_ERROR), computer.steady());
                    }
                },
                stop,
                told::add);
        var unused = group.start(new ChipSource("chip", chip, new HalfDuplex(Band.M, new Random(1)), isRelieved::get));
        return group.monitors().get(0);
    }

    private static Transmission due(Duration fromNow) {
        return new Transmission(Instant.now().plus(fromNow), FRAME, false);
    }

    private static void await(BooleanSupplier condition) {
        while (!condition.getAsBoolean() && !Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(1_000_000);
        }
    }

    private static final class Chip implements PacketRadio {
        final AtomicInteger sent = new AtomicInteger();
        volatile boolean isDead;
        volatile boolean isResting;
        volatile long restarts;
        long latestNanos;

        @Override
        public Optional<Reception> receive(Channel channel, Duration patience) throws IOException {
            answer();
            LockSupport.parkNanos(patience.toNanos());
            return Optional.of(
                    Reception.builder(FRAME.packet()).time(Instant.now()).build());
        }

        @Override
        public void rest() throws IOException {
            answer();
            isResting = true;
        }

        @Override
        public boolean isBusy(Channel channel, Duration listening) throws IOException {
            answer();
            return true;
        }

        @Override
        public Outcome send(Frame frame, Duration listening, boolean isForced, long latest) throws IOException {
            answer();
            sent.incrementAndGet();
            latestNanos = latest;
            return Outcome.SENT;
        }

        @Override
        public long restarts() {
            return restarts;
        }

        @Override
        public long unread() {
            return 0;
        }

        @Override
        public void close() {}

        private void answer() throws IOException {
            if (isDead) {
                throw new IOException("BUSY stays high");
            }
        }
    }
}
