package org.adsl4j.radio.receive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.link.Framing;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.link.SampleTime;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.SigningKey;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.radio.modulate.Echo;
import org.adsl4j.radio.modulate.Emission;
import org.adsl4j.radio.modulate.Mixer;
import org.adsl4j.radio.modulate.Waveform;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SampleTimeTest {
    private static final Tuning WIDE = Tuning.ALL_CHANNELS;
    private static final Frame FRAME = Frame.of(Channel.M1, Captures.traffic(1));

    @ParameterizedTest
    @CsvSource({
        "250e3, 868.2e6, M1, 15",
        "1.024e6, 868.5e6, M2, 15",
        "2.4e6, 868.7e6, M1, 15",
        "1.075e6, 869.2e6, HDR, 15",
        "3.2e6, 868.9e6, HDR, 15",
        "250e3, 869.525e6, LDR, 40",
        "2.048e6, 868.8e6, LDR, 40"
    })
    void isTheSamePointAtAnyTuning(double rate, double center, Channel channel, double withinNanos) {
        Tuning tuning = new Tuning(rate, center);
        Frame frame = Frame.of(channel, Captures.traffic(1));
        Sent sent = new Sent(frame, channel.preamblePairs(), 50, 0.03123456);

        SampleTime time = onlyTime(tuning, sent.at(38, tuning).withOffset(-7000));

        assertThat((double) time.nanos()).isCloseTo(sent.middleNanos(), within(withinNanos));
    }

    @ParameterizedTest
    @EnumSource(Channel.class)
    void errsAsMuchAsItSaysWhateverThePreambleAndTheChipClock(Channel channel) {
        SplittableRandom random = new SplittableRandom(channel.frequencyHz());
        List<Sent> sent = new ArrayList<>();
        List<Emission> bursts = new ArrayList<>();
        for (int i = 0; i < 60; i++) {
            int pairs = random.nextInt(channel.preamblePairs(), 3 * channel.preamblePairs());
            double seconds = 0.02 * (i + 1) + random.nextDouble(1e-4);
            sent.add(new Sent(Frame.of(channel, Captures.traffic(i)), pairs, random.nextDouble(-100, 100), seconds));
            bursts.add(sent.get(i).at(random.nextDouble(18, 26), WIDE).withOffset(random.nextDouble(-1e4, 1e4)));
        }

        List<Reception> heard = Captures.receive(WIDE, Captures.render(WIDE, 1.24, bursts));

        assertThat(heard).hasSameSizeAs(sent);
        double squares = 0;
        for (int i = 0; i < sent.size(); i++) {
            SampleTime time = heard.get(i).sampleTime().orElseThrow();
            double deviations = ((double) time.nanos() - sent.get(i).middleNanos()) / time.errorNanos();
            assertThat(deviations).isBetween(-5.0, 5.0);
            squares += deviations * deviations;
        }
        assertThat(Math.sqrt(squares / sent.size())).isBetween(0.55, 1.35);
    }

    @Test
    void aSignatureDoesNotMoveThePoint() {
        Frame signed = Frame.of(
                Channel.M1,
                Packet.builder(Captures.traffic(1))
                        .signed(SigningKey.of(new byte[32]), Instant.EPOCH)
                        .build());

        SampleTime time = onlyTime(WIDE, Captures.burst(signed, 0.02, 35, WIDE));

        assertThat((double) time.nanos())
                .isCloseTo(new Sent(signed, Channel.M1.preamblePairs(), 0, 0.02).middleNanos(), within(20.0));
    }

    @Test
    void anEchoThatShowsWidensTheError() {
        Emission burst = Captures.burst(FRAME, 0.02, 30, WIDE);

        assertThat(onlyTime(WIDE, burst).errorNanos()).isLessThan(20);
        assertThat(onlyTime(WIDE, burst.withEcho(new Echo(1e-6, -15, 0, Math.PI / 2)))
                        .errorNanos())
                .isBetween(100.0, 300.0);
    }

    @Test
    void aPacketUnderAStrongLateEchoIsHeardButNotTimed() {
        Emission burst = Captures.burst(FRAME, 0.02, 30, WIDE).withEcho(new Echo(25e-6, -3, 0, 1));

        assertThat(Captures.receive(WIDE, Captures.render(WIDE, 0.05, List.of(burst))))
                .singleElement()
                .satisfies(heard -> assertThat(heard.sampleTime()).isEmpty());
    }

    @Test
    void aGapBeginsANewStreamWithItsOwnCount() {
        float[] iq = Captures.render(
                WIDE,
                0.04,
                List.of(
                        Captures.burst(FRAME, 0.01, 30, WIDE),
                        Captures.burst(Frame.of(Channel.HDR, Captures.traffic(2)), 0.03, 30, WIDE)));
        List<SampleTime> times = new ArrayList<>();
        try (Receiver receiver = Receiver.builder(WIDE)
                .build(heard -> times.add(heard.sampleTime().orElseThrow()))) {
            receiver.accept(iq, iq.length / 2);
            receiver.markGap();
            receiver.accept(iq, iq.length / 2);
        }

        assertThat(times).hasSize(4);
        assertThat(times.get(0).stream()).isEqualTo(times.get(1).stream()).isNotEqualTo(times.get(2).stream());
        assertThat(times.get(2).stream()).isEqualTo(times.get(3).stream());
        assertThat(times.get(2).nanos()).isCloseTo(times.get(0).nanos(), within(20L));
    }

    private static SampleTime onlyTime(Tuning tuning, Emission burst) {
        List<Reception> heard = Captures.receive(tuning, Captures.render(tuning, 0.06, List.of(burst)));
        assertThat(heard).hasSize(1);
        return heard.get(0).sampleTime().orElseThrow();
    }

    private record Sent(Frame frame, int preamblePairs, double clockPpm, double seconds) {
        Emission at(double snrDb, Tuning tuning) {
            Channel channel = frame.channel();
            return Emission.of(frame.chips(preamblePairs), waveform(), channel.frequencyHz(), seconds)
                    .withAmplitude(Mixer.amplitudeFor(snrDb, channel, Captures.NOISE_RMS, tuning));
        }

        double middleNanos() {
            byte[] wrapped = Framing.wrap(frame.channel(), frame.packet().toBytes());
            int chips = Framing.chips(frame.channel(), 0, wrapped, new byte[0]).length;
            return 1e9
                    * (seconds + (2 * preamblePairs + chips / 2.0) / waveform().chipsPerSecond());
        }

        private Waveform waveform() {
            return Waveform.of(frame.channel()).withClockError(clockPpm);
        }
    }
}
