package org.adsl4j.radio.modulate;

import static org.adsl4j.radio.modulate.Trace.CENTER_HZ;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.iq.Tuning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FaultsTest {
    private static final Emission CARRIER = Interference.carrier(CENTER_HZ, 0, 0.1);
    private static final byte[] CHIPS = {1, 0, 1, 1, 0, 0, 0, 1, 0, 1};

    @Test
    void aSettlingCarrierDecaysOntoItsDrift() {
        Trace trace = new Trace(1e6, 0.005, CARRIER.withSettling(-20e3, 200e-6).withDrift(400e3));

        assertThat(trace.hertzAt(0)).isCloseTo(-20e3, within(100.0));
        assertThat(trace.hertzAt(200e-6)).isCloseTo(-20e3 / Math.E + 80, within(50.0));
        assertThat(trace.hertzAt(4e-3)).isCloseTo(1600, within(5.0));
    }

    @Test
    void aSwayHasTheSidebandsOfFrequencyModulation() {
        Trace trace = new Trace(250e3, 0.1, CARRIER.withSway(240.48, 100));

        assertThat(trace.amplitudeAt(0)).as("the first zero of J0").isLessThan(1e-3);
        assertThat(trace.amplitudeAt(-100)).isCloseTo(0.5 * 0.5191, within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void wanderGrowsWithTheRootOfTime(int milliseconds) {
        double variance = IntStream.range(0, 1000)
                .mapToObj(seed -> Interference.carrier(CENTER_HZ, 0, 0.005).withWander(0.2, seed))
                .mapToDouble(emission -> new Trace(250e3, 0.005, emission).radians(250 * milliseconds))
                .map(radians -> radians * radians / 1000)
                .sum();

        assertThat(Math.sqrt(variance)).isCloseTo(0.2 * Math.sqrt(milliseconds), withinPercentage(7));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 20})
    void jitterTakesItsVarianceFromTheCarrier(double seconds) {
        Emission jittery = Interference.carrier(CENTER_HZ, 0, seconds).withJitter(0.3, 1);

        assertThat(new Trace(777e3, 0.1, jittery).amplitudeAt(0))
                .isCloseTo(0.5 * Math.exp(-0.3 * 0.3 / 2), within(0.002));
    }

    @Test
    void anEchoIsALateAndWeakerCopyWithTheSendersFaults() {
        Emission direct = Emission.of(CHIPS, Waveform.of(Channel.M1), CENTER_HZ, 50e-6)
                .withSettling(9e3, 50e-6)
                .withJitter(0.2, 1);
        float[] alone = new Trace(1e6, 400e-6, direct).iq;
        float[] both = new Trace(1e6, 400e-6, direct.withEcho(new Echo(70e-6, -20, 0, Math.PI))).iq;

        for (int i = 140; i < both.length; i++) {
            assertThat(both[i]).isCloseTo(alone[i] - alone[i - 140] / 10, within(1e-3f));
        }
    }

    @Test
    void anEchoHasItsOwnDopplerShift() {
        Trace trace = new Trace(250e3, 0.1, CARRIER.withOffset(7e3).withEcho(new Echo(0, -6.02, -150, 1)));

        assertThat(trace.amplitudeAt(7000)).isCloseTo(0.5, within(1e-3));
        assertThat(trace.amplitudeAt(6850)).isCloseTo(0.25, within(1e-3));
    }

    @Test
    void flutterDipsAsDeepAndAsOftenAsAsked() {
        Trace trace = new Trace(250e3, 0.1, CARRIER.withFlutter(20, 50, 0));
        DoubleSummaryStatistics levels = IntStream.range(0, trace.samples())
                .mapToDouble(trace::magnitude)
                .summaryStatistics();

        assertThat(levels.getMax()).isCloseTo(0.5, within(1e-6));
        assertThat(List.of(levels.getMin(), trace.magnitude(2500), trace.magnitude(7500)))
                .allSatisfy(level -> assertThat(level).isCloseTo(0.05, within(1e-6)));
    }

    @Test
    void aFaultyWaveformHasItsOwnClockDeviationAndEdges() {
        Waveform faulty = Waveform.of(Channel.M1)
                .withClockError(5000)
                .withDeviationTimes(0.8)
                .withGaussianBt(10);
        Emission burst = Emission.of(CHIPS, faulty, CENTER_HZ, 0);

        assertThat(burst.endSeconds()).isCloseTo(100e-6 / 1.005, within(1e-12));
        assertThat(new Trace(2e6, 100e-6, burst).hertzAt(11e-6)).isCloseTo(-40e3, within(100.0));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 37, 1000})
    void theSamplesDoNotDependOnTheBlockSize(int block) {
        SplittableRandom random = new SplittableRandom(1);
        Tuning tuning = new Tuning(1e6, CENTER_HZ);
        List<Emission> all = List.of(
                Interference.carrier(CENTER_HZ + 3e3, -1, Double.POSITIVE_INFINITY)
                        .withSway(50, 9),
                Lora.FANET.frame(CENTER_HZ, 1e-4, 3, random).withWander(0.1, 1),
                Interference.flarm(Channel.M1, 2e-4, random)
                        .withJitter(0.1, 2)
                        .withEcho(new Echo(900e-6, -3, 80, 1))
                        .withFlutter(5, 90, 2),
                Interference.click(tuning, 3e-3, 20e-6, random),
                Interference.spark(tuning, 4e-3),
                Interference.fsk(new Waveform(500, 5e3, 1), CENTER_HZ, 6e-3, 2e-3, random));
        Mixer mixer = new Mixer(tuning, all.iterator(), 0.01);
        float[] joined = new float[20_000];
        float[] iq = new float[2 * block];
        for (int at = 0, count = mixer.read(iq); count > 0; at += 2 * count, count = mixer.read(iq)) {
            System.arraycopy(iq, 0, joined, at, 2 * count);
        }

        assertThat(joined).isEqualTo(new Trace(1e6, 0.01, all.toArray(Emission[]::new)).iq);
    }

    @Test
    void theQuickSineAndCosineAgreeWithTheLibrarys() {
        for (double radians : new SplittableRandom(1).doubles(2000, -1000, 1000).toArray()) {
            assertThat(Circle.sin(radians)).isCloseTo(Math.sin(radians), within(1e-12));
            assertThat(Circle.cos(radians)).isCloseTo(Math.cos(radians), within(1e-12));
        }
    }

    @Test
    void refusesWhatCannotBeMade() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Echo(-2e-6, 0, 0, 0))
                .withMessage("an echo's delay must be from 0 to 1000 microseconds, not -2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CARRIER.withFlutter(Double.NaN, 1, 0))
                .withMessageEndingWith("not NaN");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Interference.carrier(CENTER_HZ, 0, Double.POSITIVE_INFINITY)
                        .withWander(1, 1))
                .withMessageContaining("60 seconds");
    }
}
