package org.adsl4j.radio.internal.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.internal.Air;
import org.adsl4j.radio.internal.demod.FskBurst;
import org.adsl4j.radio.internal.demod.Opening;
import org.adsl4j.radio.modulate.Emission;
import org.adsl4j.radio.modulate.Interference;
import org.adsl4j.radio.modulate.Waveform;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SyncSearchTest {
    private static final Channel HDR = Channel.HDR;

    private final Air air = new Air(HDR);
    private final double carrierHz = HDR.frequencyHz() - air.band.centerHz();
    private final long start = air.band.samplesIn(Air.START);
    private final SyncSearch search =
            SyncSearch.ofSteady(HDR, FskBurst.resampler(air.band, HDR), 32, Detector.MAX_OFFSET_HZ);

    @ParameterizedTest
    @EnumSource(names = {"HDR", "HDR_INVERTED"})
    void theOpeningThatWasSentFitsBestAndGivesTimeAndFrequency(Opening opening) {
        send(opening, 0);

        SyncSearch.Match best =
                search.search(start - 200.0, start + 200.0, carrierHz, 0.23).get(0);

        assertThat(best.opening()).isEqualTo(opening);
        assertThat(best.start()).isCloseTo((double) start, within(0.5));
        assertThat(best.frequencyHz()).isCloseTo(carrierHz + 21e3, within(1e3));
        assertThat(best.share()).isBetween(0.7, 1.0);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 20, 100, 340})
    void theSearchAfterAnOnsetFollowsALongPreambleToItsEnd(int morePairs) {
        send(Opening.HDR, morePairs);

        assertThat(search.searchAfter(start, carrierHz, 0.45).get(0).start())
                .isCloseTo(start + 2.0 * morePairs * air.band.sampleRateHz() / HDR.chipsPerSecond(), within(0.5));
    }

    @Test
    void aCarrierThatNeverEndsIsNoMatch() {
        air.add(Interference.carrier(HDR.frequencyHz(), Air.START, 0.05), HDR, 20)
                .arrive(Air.SECONDS);

        assertThat(search.searchAfter(start, carrierHz, 0.45)).isEmpty();
    }

    @Test
    void silenceIsNoMatch() {
        assertThat(search.search(-2000, -1000, carrierHz, 0.1)).isEmpty();
    }

    private void send(Opening opening, int morePairs) {
        byte[] chips = opening.chips(morePairs, Air.frame(HDR).toBytes(), new byte[0]);
        air.add(Emission.of(chips, Waveform.of(HDR), HDR.frequencyHz() + 21e3, Air.START), HDR, 18)
                .arrive(Air.SECONDS);
    }
}
