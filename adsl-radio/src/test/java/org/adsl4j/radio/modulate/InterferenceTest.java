package org.adsl4j.radio.modulate;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.adsl4j.radio.modulate.Trace.CENTER_HZ;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.iq.Tuning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InterferenceTest {
    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void aCarrierHasItsLevelForItsTime() {
        Emission carrier = Interference.carrier(CENTER_HZ - 31e3, 0.01, 0.01).withAmplitude(0.2);
        Trace trace = new Trace(250e3, 0.04, carrier);

        assertThat(trace.amplitudeAt(-31e3)).isCloseTo(0.2 / 4, within(1e-4));
        assertThat(trace.magnitude(2499) + trace.magnitude(5001)).isZero();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e6, 10e6})
    void aClickIsWhiteGaussianNoiseOfItsPower(double rate) {
        Trace trace = new Trace(rate, 0.02, Interference.click(new Tuning(rate, CENTER_HZ), 0, 0.02, random));
        double[] powers = IntStream.range(0, trace.samples())
                .mapToDouble(n -> Math.pow(trace.magnitude(n), 2))
                .toArray();

        assertThat(Arrays.stream(powers).average().orElseThrow()).isCloseTo(0.25, withinPercentage(3));
        assertThat(Arrays.stream(powers).filter(power -> power > 0.5).count() / (double) powers.length)
                .isCloseTo(Math.exp(-2), withinPercentage(6));
        assertThat(List.of(-0.4, 0.0, 0.01, 0.25))
                .allMatch(share -> trace.amplitudeAt(share * rate) < 3 * 0.5 / Math.sqrt(powers.length));
    }

    @Test
    void aSparkIsFlatAcrossTheBandWhereverItFallsBetweenSamples() {
        Trace trace = new Trace(2e6, 50e-6, Interference.spark(new Tuning(2e6, CENTER_HZ), 20.2e-6));

        for (double hertz = -750e3; hertz <= 750e3; hertz += 250e3) {
            assertThat(trace.amplitudeAt(hertz) * trace.samples()).isCloseTo(0.5 / 0.9, withinPercentage(2));
        }
    }

    @Test
    void flarmHasItsSyncChipsAndAGoodCrc() {
        Set<Integer> lengths = new HashSet<>();
        for (int i = 0; i < 12; i++) {
            String chips = chipsOf(Interference.flarm(Channel.M1, 0, random), 100e3);
            lengths.add(chips.length());
            byte[] bits = new byte[8 * 29];
            for (int bit = 0; bit < bits.length; bit++) {
                bits[bit] = (byte) (chips.charAt(chips.length() - 2 * (bits.length - bit) + 1) - '0');
            }

            assertThat(chips).matches("(01)+" + binary("5599A5A955666596") + "(01|10){208}");
            assertThat(Interference.crc16(Bits.pack(bits, 0, 29))).containsExactly(0, 0);
        }
        assertThat(lengths).containsOnly(484, 488, 496);
        assertThat(Interference.crc16("123456789".getBytes(US_ASCII))).containsExactly(0x29, 0xB1);
    }

    @Test
    void anOgnTrackerHasItsSyncChipsAndKeepsToTheMBand() {
        assertThat(chipsOf(Interference.ognTracker(Channel.M1, 0, random), 100e3))
                .matches("(10){4,8}" + binary("AA6655A59699965A") + "(01|10){208}");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Interference.ognTracker(Channel.LDR, 0, random))
                .withMessageContaining("not on LDR");
    }

    @Test
    void anFskSenderHasAPreambleAndThenRunsOfChips() {
        Emission burst = Interference.fsk(new Waveform(19_200, 25e3, 1), CENTER_HZ, 0, 0.01, random);

        assertThat(chipsOf(burst, 19_200)).matches("(01){16}[01]{160}").contains("000", "111");
    }

    @Test
    void schedulesMergeInOrderAndKeepTheirRates() {
        Iterator<Emission> merged = Schedule.merge(List.of(
                Schedule.atRandom(1000, 1, 3, random, at -> Interference.carrier(1, at, 1)),
                Collections.emptyIterator(),
                Schedule.atRandom(300, 0, Double.POSITIVE_INFINITY, random, at -> Interference.carrier(2, at, 1))));
        List<Emission> all = new ArrayList<>();
        for (Emission next = merged.next(); next.startSeconds() < 5; next = merged.next()) {
            all.add(next);
        }

        assertThat(all).extracting(Emission::startSeconds).isSorted();
        assertThat(all)
                .filteredOn(emission -> emission.carrierHz() == 1)
                .hasSizeBetween(1850, 2150)
                .allMatch(emission -> emission.startSeconds() > 1 && emission.startSeconds() < 3);
        assertThat(all).filteredOn(emission -> emission.carrierHz() == 2).hasSizeBetween(1380, 1620);
    }

    private static String chipsOf(Emission burst, double chipsPerSecond) {
        return new Trace(2e6, 0.011, burst).chips(chipsPerSecond, burst.endSeconds());
    }

    private static String binary(String hex) {
        return new BigInteger("1" + hex, 16).toString(2).substring(1);
    }
}
