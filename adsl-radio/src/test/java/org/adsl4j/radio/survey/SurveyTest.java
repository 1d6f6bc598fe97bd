package org.adsl4j.radio.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.radio.iq.SampleFormat;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.radio.modulate.Emission;
import org.adsl4j.radio.modulate.Interference;
import org.adsl4j.radio.modulate.Lora;
import org.adsl4j.radio.modulate.Mixer;
import org.adsl4j.radio.modulate.Waveform;
import org.adsl4j.radio.receive.Receiver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a receiver says of bands whose contents are known, as an 8-bit dongle delivers them. */
class SurveyTest {
    private static final Tuning TUNING = Tuning.ALL_CHANNELS;
    private static final double NOISE_RMS = 0.03;
    private static final Waveform METER = new Waveform(32_768, 50e3, 1);

    private final SplittableRandom random = new SplittableRandom(1);
    private final List<Emission> band = new ArrayList<>();

    @Test
    void loudPacketsAreNoInterference() {
        for (int i = 0; i < 12; i++) {
            Message message = Message.of(
                    Address.icao(0x100 + i),
                    Traffic.builder().position(47.5, 8.5).timestampSeconds(1).build());
            band.add(Emission.of(Frame.of(List.of(Channel.values()).get(i % 4), message), 0.05 + 0.03 * i)
                    .withAmplitude(0.05 + 0.06 * i));
        }

        Survey survey = survey(render(0.5, NOISE_RMS));

        assertThat(survey.seconds()).isCloseTo(0.5, within(1e-6));
        assertThat(survey.spurs()).isEmpty();
        assertThat(survey.occupancies()).isEmpty();
        assertThat(survey.isClipping()).isFalse();
        assertThat(deafness(survey)).containsOnly(Optional.empty());
    }

    @Test
    void eachSpurHasItsFrequencyAndLevelAndDeafensNothing() {
        band.add(Interference.carrier(868.2137e6, 0, 1).withAmplitude(0.1));
        band.add(Interference.carrier(869.49e6, 0, 1).withAmplitude(0.02));

        Survey survey = survey(render(0.6, NOISE_RMS));

        assertThat(survey.spurs()).hasSize(2).allMatch(Spur::isPresent);
        assertThat(survey.spurs().get(0).frequencyHz()).isCloseTo(868.2137e6, within(50.0));
        assertThat(survey.spurs().get(0).levelDbfs()).isCloseTo(-20, within(1.0));
        assertThat(survey.spurs().get(1).frequencyHz()).isCloseTo(869.49e6, within(50.0));
        assertThat(survey.spurs().get(1).levelDbfs()).isCloseTo(-34, within(1.0));
        assertThat(deafness(survey)).containsOnly(Optional.empty());
    }

    @Test
    void loraAndFlarmHaveTheirSharesInTheirBands() {
        Lora lora = Lora.of(8, 125e3);
        band.add(lora.frame(869.525e6, 0.1, 60, random).withAmplitude(0.1));
        for (int i = 0; i < 10; i++) {
            band.add(Interference.flarm(List.of(Channel.values()).get(i % 2), 0.1 + 0.03 * i, random)
                    .withAmplitude(0.1));
        }

        List<Occupancy> found = survey(render(0.5, NOISE_RMS)).occupancies();

        assertThat(found)
                .extracting(Occupancy::region, Occupancy::kind, Occupancy::bursts)
                .containsExactly(
                        tuple(Region.M_BAND, Interferer.FLARM, 10L), tuple(Region.O_BAND, Interferer.LORA, 1L));
        assertThat(found.get(0).totalShare()).isCloseTo(10 * 0.0049 / 0.5, withinPercentage(10));
        assertThat(found.get(1).totalShare()).isCloseTo(lora.frameSeconds(60) / 0.5, withinPercentage(10));
    }

    @Test
    void clicksAreCountedInEachBand() {
        for (int i = 0; i < 400; i++) {
            band.add(Interference.click(TUNING, 0.001 * (i + random.nextDouble(0.5)), 5e-6, random)
                    .withAmplitude(0.4));
        }

        assertThat(survey(render(0.4, NOISE_RMS)).occupancies()).hasSize(2).allSatisfy(clicks -> {
            assertThat(clicks.kind()).isEqualTo(Interferer.IMPULSES);
            assertThat(clicks.bursts()).isBetween(350L, 410L);
            assertThat(clicks.totalShare()).isCloseTo(0.005, withinPercentage(30));
        });
    }

    @ParameterizedTest
    @CsvSource({"868.3e6, M_BAND", "868.95e6, ELSEWHERE"})
    void aMeterIsNamedWhereverItSends(double hertz, Region region) {
        band.add(Interference.fsk(METER, hertz, 0.3, 0.015, random).withAmplitude(0.2));

        Survey survey = survey(render(0.5, NOISE_RMS));

        assertThat(survey.occupancies())
                .extracting(Occupancy::region, Occupancy::kind, Occupancy::bursts)
                .containsExactly(tuple(region, Interferer.UNKNOWN, 1L));
        assertThat(survey.unknownSenders()).singleElement().satisfies(meter -> {
            assertThat(meter.startSeconds()).isCloseTo(0.3, within(0.002));
            assertThat(meter.frequencyHz()).isCloseTo(hertz, within(25e3));
            assertThat(meter.levelDbfs()).isCloseTo(-14, within(3.0));
        });
    }

    @ParameterizedTest
    @CsvSource({"0, NO_SIGNAL, false", "0.002, GAIN_TOO_LOW, false", "0.8, GAIN_TOO_HIGH, true"})
    void aWrongGainDeafensEveryChannel(double noiseRms, Deafness cause, boolean isClipping) {
        Survey survey = survey(render(0.4, noiseRms));

        assertThat(deafness(survey)).containsOnly(Optional.of(cause));
        assertThat(survey.isClipping()).isEqualTo(isClipping);
        assertThat(survey.channels())
                .allMatch(hearing -> hearing.noiseDbfs().isEmpty() == (cause == Deafness.NO_SIGNAL));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.37, 1})
    void deadSamplesAtFullScaleAreNoClipping(double deadShare) {
        float[] iq = render(1.2, NOISE_RMS);
        Arrays.fill(iq, 0, 2 * (int) (deadShare * iq.length / 2), -1f);

        Survey survey = survey(iq);

        assertThat(survey.isClipping()).isFalse();
        assertThat(survey.totalClippedShare()).isLessThan(Survey.HARMFUL_CLIPPED_SHARE);
        assertThat(survey.channels()).allMatch(hearing -> hearing.deafShare() > 0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.06, 0.1, 0.2})
    void aSenderThatNeverPausesDeafensOnlyItsChannel(double amplitude) {
        band.add(Interference.fsk(new Waveform(100e3, 30e3, 0.5), 868.18e6, 0, 1, random)
                .withAmplitude(amplitude));

        assertThat(survey(render(0.6, NOISE_RMS)).channels())
                .filteredOn(hearing -> hearing.deafness().isPresent())
                .extracting(Hearing::channel)
                .containsExactly(Channel.M1);
    }

    @Test
    void noiseThatRisesDeafensUntilItFallsAgain() {
        float[] quiet = render(2.5, NOISE_RMS);
        try (Receiver receiver = Receiver.builder(TUNING).withoutThreads().build(heard -> {})) {
            feed(receiver, quiet);
            feed(receiver, render(2.5, 6 * NOISE_RMS));
            assertThat(receiver.survey().channels()).allSatisfy(hearing -> {
                assertThat(hearing.deafness()).contains(Deafness.NOISE_RISEN);
                assertThat(hearing.excessDb()).isCloseTo(15.6, within(2.0));
            });

            feed(receiver, quiet);
            assertThat(deafness(receiver.survey())).containsOnly(Optional.empty());
            assertThat(receiver.survey().channels()).allMatch(hearing -> hearing.deafShare() > 0.2);
        }
    }

    @Test
    void theSurveyDependsOnNeitherThreadsNorTheSizeOfTheCalls() {
        band.add(Interference.carrier(868.21e6, 0, 1).withAmplitude(0.05));
        band.add(Interference.fsk(METER, 868.95e6, 0.2, 0.015, random).withAmplitude(0.2));
        band.add(Interference.flarm(Channel.M2, 0.25, random).withAmplitude(0.1));
        float[] iq = render(0.4, NOISE_RMS);
        Receiver threaded = Receiver.builder(TUNING).build(heard -> {});
        try (threaded) {
            for (int from = 0; from < iq.length; from += 2 * 777) {
                feed(threaded, Arrays.copyOfRange(iq, from, Math.min(iq.length, from + 2 * 777)));
            }
        }

        assertThat(threaded.survey().occupancies()).hasSize(2);
        assertThat(threaded.survey()).isEqualTo(survey(iq));
    }

    private float[] render(double seconds, double noiseRms) {
        int samples = (int) Math.round(seconds * TUNING.sampleRateHz());
        float[] iq = new float[2 * samples];
        band.sort(Comparator.comparingDouble(Emission::startSeconds));
        new Mixer(TUNING, band.iterator(), seconds).withNoise(noiseRms, 5).read(iq);
        SampleFormat.CU8.decode(SampleFormat.CU8.encode(iq, samples), iq, samples);
        return iq;
    }

    private static Survey survey(float[] iq) {
        Receiver receiver = Receiver.builder(TUNING).withoutThreads().build(heard -> {});
        try (receiver) {
            feed(receiver, iq);
        }
        return receiver.survey();
    }

    private static void feed(Receiver receiver, float[] iq) {
        receiver.accept(iq, iq.length / 2);
    }

    private static List<Optional<Deafness>> deafness(Survey survey) {
        return survey.channels().stream().map(Hearing::deafness).toList();
    }
}
