package org.adsl4j.radio.internal.demod;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Framing;
import org.adsl4j.radio.internal.Air;
import org.adsl4j.radio.internal.dsp.Resampler;
import org.adsl4j.radio.modulate.Echo;
import org.adsl4j.radio.modulate.Emission;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The three demodulators, each told where its burst lies. */
class BurstsTest {
    private static final double OFFSET_HZ = 7e3;

    @ParameterizedTest
    @EnumSource(Channel.class)
    void aCoherentBurstIsReadSurelyAndEndsWhereItWasSent(Channel channel) {
        Air air = Air.with(Air.frame(channel), 13, OFFSET_HZ);
        Burst burst = coherent(air, channel);
        byte[] word = wordOf(channel);

        SoftWord read = burst.read(Prefix.NONE, word.length);

        assertThat(read.bytes()).isEqualTo(word);
        assertThat(read.log2Probability(word, 8 * word.length)).isGreaterThan(-1);
        assertThat(burst.end(word.length, false) / air.band.sampleRateHz())
                .isCloseTo(Emission.of(Air.frame(channel), Air.START).endSeconds(), within(1e-4));
        assertThat(burst.alignment().frequencyHz())
                .isCloseTo(air.alignment(channel, OFFSET_HZ).frequencyHz(), within(300.0));
    }

    @ParameterizedTest
    @EnumSource(names = {"M1", "LDR", "HDR"})
    void aBurstTooWeakToReadAdmitsItsDoubt(Channel channel) {
        Air air = Air.with(Air.frame(channel), 3, OFFSET_HZ);
        byte[] word = wordOf(channel);

        SoftWord read = coherent(air, channel).read(Prefix.NONE, word.length);

        assertThat(Bits.distance(read.bytes(), word)).isBetween(1, 40);
        assertThat(read.log2Probability(read.bytes(), 8 * word.length)).isLessThan(-3);
        assertThat(read.log2Probability(word, 8 * word.length)).isGreaterThan(-120);
    }

    @ParameterizedTest
    @EnumSource(names = {"M1", "HDR"})
    void aSupposedPrefixOverridesTheSamples(Channel channel) {
        Air air = Air.with(Air.frame(channel), 10, OFFSET_HZ);

        assertThat(coherent(air, channel).read(new Prefix(27, 8), 25).bytes()).startsWith(27);
    }

    @ParameterizedTest
    @EnumSource(names = {"M1", "HDR"})
    void aSignatureThatWasNotSentIsNotMadeOfNoise(Channel channel) {
        Burst burst = coherent(Air.with(Air.frame(channel), 16, OFFSET_HZ), channel);

        assertThat(burst.readSignature(burst.read(Prefix.NONE, 25).bytes())).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(names = {"M1", "LDR", "HDR"})
    void aLoudBurstIsReadThroughAnEchoAndAWanderingCarrier(Channel channel) {
        Emission distorted = Emission.of(Air.frame(channel), Air.START)
                .withOffset(OFFSET_HZ)
                .withEcho(new Echo(6e-6, -4, 0, 1))
                .withWander(0.5, 3);
        Air air = new Air(channel).add(distorted, channel, 26).arrive(Air.SECONDS);
        byte[] word = wordOf(channel);

        assertThat(loud(air, channel).get(0).read(Prefix.NONE, word.length).bytes())
                .isEqualTo(word);
    }

    @ParameterizedTest
    @EnumSource(names = {"M1", "LDR", "HDR"})
    void noiseIsNotWorthReadingAsALoudBurst(Channel channel) {
        assertThat(loud(new Air(channel).arrive(Air.SECONDS), channel)).isEmpty();
    }

    private static byte[] wordOf(Channel channel) {
        byte[] wrapped = Air.frame(channel).toBytes();
        return Arrays.copyOfRange(wrapped, channel == Channel.LDR ? Framing.ldrHeader().length : 0, wrapped.length);
    }

    private static Burst coherent(Air air, Channel channel) {
        Alignment sent = air.alignment(channel, OFFSET_HZ);
        Resampler chips = FskBurst.resampler(air.band, channel);
        return channel.isMBand()
                ? new MBandBurst(
                        sent.opening(),
                        new MBandBurst.Sync(Optional.empty(), 16),
                        ManchesterBits.resampler(air.band),
                        chips,
                        sent.start(),
                        sent.frequencyHz())
                : new FskBurst(sent.opening(), chips, sent.start(), sent.frequencyHz(), 2);
    }

    private static List<Burst> loud(Air air, Channel channel) {
        Alignment sent = air.alignment(channel, OFFSET_HZ);
        return LoudBurst.worthReading(LoudBurst.readings(
                sent.opening(), FskBurst.resampler(air.band, channel), sent.start(), sent.frequencyHz(), air.budget));
    }
}
