package org.adsl4j.radio.internal.demod;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.radio.internal.Air;
import org.adsl4j.radio.internal.dsp.Signal;
import org.adsl4j.radio.modulate.Emission;
import org.adsl4j.radio.modulate.Waveform;
import org.adsl4j.radio.receive.Captures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CancellerTest {
    @ParameterizedTest
    @EnumSource(Channel.class)
    void aBurstIsMeasuredAndTakenOutDownToTheNoiseFromARoughAlignment(Channel channel) {
        Frame frame = Air.frame(channel);
        Air air = Air.with(frame, 30, 4e3);
        Alignment exact = air.alignment(channel, 4e3);
        Alignment rough = new Alignment(
                exact.opening(),
                exact.start() + 0.1 * exact.samplesPerChip(),
                exact.samplesPerChip(),
                exact.frequencyHz() + 60,
                0.99);
        double end = Emission.of(frame, Air.START).endSeconds();

        Canceller.Measurement measured = new Canceller(air.band, air.budget)
                .cancel(rough, frame.toBytes(), new byte[0], 0)
                .measured();

        assertThat(air.overNoise(Air.START, end)).isBetween(0.8, 1.4);
        assertThat(measured.start() / air.band.sampleRateHz()).isCloseTo(Air.START, within(2e-6));
        assertThat(measured.frequencyHz()).isCloseTo(exact.frequencyHz(), within(30.0));
        assertThat(measured.power()).isCloseTo(air.powerOf(channel, 30), withinPercentage(5));
    }

    @Test
    void noiseBeforeAPreambleThatIsShorterThanItsKnownPartIsNotTakenForMoreOfIt() {
        Frame frame = Air.frame(Channel.LDR);
        for (int kilohertz = 0; kilohertz < 12; kilohertz++) {
            Air air = new Air(Channel.LDR);
            double start = Air.START + 64.0 / Channel.LDR.chipsPerSecond();
            Emission burst = Emission.of(frame.chips(8), Waveform.of(Channel.LDR), Channel.LDR.frequencyHz(), start);
            air.add(burst.withOffset(1e3 * kilohertz), Channel.LDR, 25).arrive(0.08);
            Alignment known = air.alignment(Channel.LDR, 1e3 * kilohertz);

            Canceller.Measurement measured = new Canceller(air.band, air.budget)
                    .cancel(known, frame.toBytes(), new byte[0], 0)
                    .measured();

            assertThat(measured.start()).isCloseTo(known.start(), within(known.samplesPerChip()));
        }
    }

    @Test
    void aWeakBurstBeneathIsLeftWhole() {
        Frame loud = Air.frame(Channel.M1);
        Frame weak = Frame.of(Channel.M1, Captures.traffic(0x3E4321));
        Air air = new Air(Channel.M1)
                .add(Emission.of(loud, Air.START), Channel.M1, 35)
                .add(Emission.of(weak, Air.START + 1e-3).withOffset(5e3), Channel.M1, 14)
                .arrive(Air.SECONDS);

        new Canceller(air.band, air.budget).cancel(air.alignment(Channel.M1, 0), loud.toBytes(), new byte[0], 0);

        assertThat(air.burstOn(Channel.M1).read(Prefix.NONE, 25).bytes()).isEqualTo(weak.toBytes());
    }

    @ParameterizedTest
    @EnumSource(names = {"M1", "LDR", "HDR"})
    void aWrongWordIsPutBackAndTheRightOneIsNot(Channel channel) {
        Frame frame = Air.frame(channel);
        Air air = Air.with(frame, 25, 0);
        Canceller canceller = new Canceller(air.band, air.budget);
        Signal before = air.band.samples().copy(0, air.band.samples().length());
        byte[] wrong = Frame.of(channel, Captures.traffic(0x3E4321)).toBytes();

        assertThat(canceller.cancelIfExplained(air.alignment(channel, 0), wrong, air.noiseDensity()))
                .isEmpty();
        assertThat(Arrays.mismatch(air.band.samples().re, before.re)).isNegative();
        assertThat(Arrays.mismatch(air.band.samples().im, before.im)).isNegative();

        assertThat(canceller.cancelIfExplained(air.alignment(channel, 0), frame.toBytes(), air.noiseDensity()))
                .isPresent();
        assertThat(air.overNoise(Air.START, Air.START + 1e-3)).isLessThan(1.3);
    }
}
