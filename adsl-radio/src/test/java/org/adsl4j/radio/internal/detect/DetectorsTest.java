package org.adsl4j.radio.internal.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.internal.Air;
import org.adsl4j.radio.internal.demod.Alignment;
import org.adsl4j.radio.internal.demod.Burst;
import org.adsl4j.radio.internal.demod.Canceller;
import org.adsl4j.radio.internal.demod.MBandBurst;
import org.adsl4j.radio.internal.demod.Neighbour;
import org.adsl4j.radio.internal.demod.Opening;
import org.adsl4j.radio.modulate.Emission;
import org.adsl4j.radio.modulate.Interference;
import org.adsl4j.radio.modulate.Waveform;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class DetectorsTest {
    @ParameterizedTest
    @CsvSource({"M1, -30000", "M1, 0", "M2, 29000", "LDR, -30000", "LDR, 400", "LDR, 28000", "HDR, -30000", "HDR, 17000"
    })
    void aCoherentDetectorFindsTheStartAndTheCarrierOfAWeakBurst(Channel channel, double offsetHz) {
        Air air = Air.with(Air.frame(channel), 10, offsetHz);
        Alignment sent = air.alignment(channel, offsetHz);

        Burst burst = air.burstOn(channel);

        assertThat(burst.opening()).isEqualTo(sent.opening());
        assertThat(burst.start()).isCloseTo(sent.start(), within(0.4 * sent.samplesPerChip()));
        assertThat(burst.frequencyHz()).isCloseTo(sent.frequencyHz(), within(0.01 * channel.bitsPerSecond()));
    }

    @ParameterizedTest
    @EnumSource(names = {"LDR_INVERTED", "HDR_INVERTED"})
    void aCoherentDetectorTellsAnInvertedPreamble(Opening opening) {
        Channel channel = opening.channel();
        byte[] chips = opening.chips(0, Air.frame(channel).toBytes(), new byte[0]);
        Air air = new Air(channel)
                .add(Emission.of(chips, Waveform.of(channel), channel.frequencyHz(), Air.START), channel, 12)
                .arrive(Air.SECONDS);

        assertThat(air.burstOn(channel).opening()).isEqualTo(opening);
    }

    @ParameterizedTest
    @EnumSource(Neighbour.class)
    void theMBandDetectorNamesANeighbour(Neighbour sender) {
        SplittableRandom random = new SplittableRandom(1);
        Emission burst = sender == Neighbour.FLARM
                ? Interference.flarm(Channel.M2, Air.START, random)
                : Interference.ognTracker(Channel.M2, Air.START, random);
        Air air = new Air(Channel.M2).add(burst, Channel.M2, 14).arrive(Air.SECONDS);

        assertThat(((MBandBurst) air.burstOn(Channel.M2)).neighbour()).contains(sender);
    }

    @ParameterizedTest
    @EnumSource(names = {"M1", "LDR"})
    void noiseIsMeasuredAndGivesNoLoudBurst(Channel channel) {
        Air air = new Air(channel).arrive(Air.SECONDS);
        Detectors detectors = air.detectors();

        air.strongest(detectors.coherent());

        assertThat(detectors.noiseDensity()).isCloseTo(air.noiseDensity(), withinPercentage(30));
        assertThat(air.strongest(detectors.adaptive())).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(Channel.class)
    void theLoudDetectorFindsABurstWithAnUnsteadyCarrier(Channel channel) {
        Air air = new Air(channel)
                .add(Emission.of(Air.frame(channel), Air.START).withOffset(6e3).withWander(1, 2), channel, 25)
                .arrive(Air.SECONDS);
        Alignment sent = air.alignment(channel, 6e3);

        List<Burst> readings = air.strongest(air.detectors().adaptive());

        assertThat(readings).first().satisfies(burst -> {
            assertThat(burst.channel()).isEqualTo(channel);
            assertThat(burst.start()).isCloseTo(sent.start(), within(sent.samplesPerChip()));
        });
    }

    @Test
    void theLoudDetectorPassesOverWhatHasBeenRead() {
        Air air = Air.with(Air.frame(Channel.M1), 25, 0);
        Footprints footprints = new Footprints(air.band);
        double start = air.band.samplesIn(Air.START);
        footprints.add(new Canceller.Measurement(Channel.M1, start, start + air.band.samplesIn(4.6e-3), -1e5, 1));

        assertThat(air.strongest(new Detectors(air.band, air.channels, footprints, air.budget).adaptive()))
                .isEmpty();
    }
}
