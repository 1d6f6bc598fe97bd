package org.adsl4j.station.send;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.adsl4j.node.access.Moment;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.iq.SampleSource;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.radio.modulate.Mixer;
import org.adsl4j.station.Supervisor;
import org.adsl4j.station.Watching;
import org.adsl4j.station.io.Stop;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(60)
class RadioTargetTest {
    private static final Tuning TUNING = new Tuning(1e6, 868.3e6);
    private static final Duration LISTENING = Duration.ofNanos(160_000);

    private final Watching notices = new Watching();
    private final Stop stop = new Stop();

    private final AtomicInteger emptyReads = new AtomicInteger();
    private volatile Moment now = Moment.of(Instant.parse("2026-07-01T12:00:00Z"));
    private volatile Air air = Air.QUIET;
    private final RadioTarget radio =
            new RadioTarget(new Receiving(), iq -> {}, OptionalDouble.of(-30), heard -> {}, () -> now);

    enum Air {
        QUIET,
        CARRIER_ON_M1,
        NO_SAMPLES,
        UNPLUGGED,
        BUG
    }

    @AfterEach
    void close() {
        radio.close();
    }

    @Test
    void aCarrierMakesItsOwnChannelBusyAndNotTheOther() {
        Watching.until("it is clear", () -> !radio.isBusy(Channel.M1, LISTENING));

        air = Air.CARRIER_ON_M1;

        Watching.until("it is busy", () -> radio.isBusy(Channel.M1, LISTENING));
        assertThat(radio.isBusy(Channel.M2, LISTENING)).isFalse();
    }

    @ParameterizedTest
    @EnumSource(names = {"UNPLUGGED", "BUG"})
    void aReceiverThatFailsEndsTheProgramAndIsNotTakenForABusyChannel(Air failure) {
        new Supervisor(stop, notices).adopt(radio.supervisor());

        air = failure;

        Watching.until("the stop is requested", stop::isRequested);
        assertThat(notices.faults).singleElement().asString().contains("listening", "gone");
        assertThatThrownBy(() -> radio.isBusy(Channel.M1, LISTENING)).isInstanceOf(UncheckedIOException.class);
    }

    @Test
    void aRadioThatFallsSilentIsBusyForAMomentAndThenHasFailed() {
        Watching.until("it is clear", () -> !radio.isBusy(Channel.M1, LISTENING));
        air = Air.NO_SAMPLES;
        Watching.until("no samples come", () -> emptyReads.get() > 0);

        now = now.plus(Duration.ofSeconds(1));
        assertThat(radio.isBusy(Channel.M1, LISTENING)).isTrue();
        now = now.plus(Duration.ofSeconds(5));
        assertThatThrownBy(() -> radio.isBusy(Channel.M1, LISTENING)).hasMessageContaining("no samples");
    }

    private final class Receiving implements SampleSource {
        private final Mixer noise = new Mixer(TUNING, Collections.emptyIterator(), 3600).withNoise(0.005, 1);

        @Override
        public Tuning tuning() {
            return TUNING;
        }

        @Override
        public int read(float[] iq) throws IOException {
            LockSupport.parkNanos(4_000_000);
            Air state = air;
            return switch (state) {
                case UNPLUGGED -> throw new IOException("the radio is gone");
                case BUG -> throw new IllegalStateException("a buffer is gone");
                case NO_SAMPLES -> {
                    emptyReads.incrementAndGet();
                    yield 0;
                }
                case QUIET -> noise.read(iq);
                case CARRIER_ON_M1 -> {
                    int samples = noise.read(iq);
                    for (int i = 0; i < samples; i++) {
                        iq[2 * i] += (float) (0.3 * Math.cos(-0.2 * Math.PI * i));
                        iq[2 * i + 1] += (float) (0.3 * Math.sin(-0.2 * Math.PI * i));
                    }
                    yield samples;
                }
            };
        }
    }
}
