package org.adsl4j.radio.internal.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.coding.Xxtea;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.radio.internal.demod.Alignment;
import org.adsl4j.radio.internal.demod.ChipEdges;
import org.adsl4j.radio.internal.demod.Opening;
import org.adsl4j.radio.internal.dsp.Signal;
import org.adsl4j.radio.modulate.Waveform;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The facts on which the bound on false packets rests. */
class BoundTest {
    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void aBatchIsScrambledAsEachPacketIs() {
        Guesses batch = new Guesses();
        batch.count = 37;
        Arrays.stream(batch.words).forEach(word -> Arrays.setAll(word, i -> random.nextInt()));
        List<byte[]> expected =
                IntStream.range(0, batch.count).mapToObj(batch::bytes).toList();
        expected.forEach(Xxtea.SCRAMBLER::encrypt);

        batch.scramble();

        assertThat(IntStream.range(0, batch.count).mapToObj(batch::bytes)).containsExactlyElementsOf(expected);
    }

    @ParameterizedTest
    @CsvSource({"47.5, 179.99995, 30, 1500, 2", "-89.9, 0, 0, -300, 0", "0, 0, 230, 12000, -40"})
    void aForecastListsEachPayloadOnceAndItsProbabilitiesSumToAtMostOne(
            double lat, double lon, double speed, double height, double climb) {
        Traffic traffic = Traffic.builder()
                .timestampSeconds(14.75)
                .position(lat, lon)
                .altitudeHaeMetres(height)
                .speedMetresPerSecond(speed)
                .climbMetresPerSecond(climb)
                .trackDegrees(89)
                .build();
        Track track = new Track(Packet.of(Message.of(Address.ogn(7), traffic)), 0, 0, 1);
        Forecast forecast = new Forecast(track, 4);
        double leastCost = track.motion().leastCostAfter(1);
        Set<String> listed = new HashSet<>();
        double[] total = {0};

        for (float to = 9, from = 0; to < 22; from = to, to += 1.25f) {
            forecast.list(from, to, new Guesses(), batch -> {
                for (int i = 0; i < batch.count; i++) {
                    assertThat(listed.add(HexFormat.of().formatHex(batch.bytes(i))))
                            .isTrue();
                    assertThat((double) batch.costs[i]).isGreaterThan(leastCost);
                    total[0] += Math.pow(2, -batch.costs[i]);
                }
                return true;
            });
        }

        assertThat(total[0]).isBetween(0.7, 1.0);
        assertThat(listed.stream()
                        .limit(500)
                        .map(data ->
                                Message.decode(HexFormat.of().parseHex(data), 1).orElseThrow()))
                .allSatisfy(message -> {
                    assertThat(message.sender()).isEqualTo(Address.ogn(7));
                    assertThat(message.payload(Traffic.class).orElseThrow().timestampSeconds())
                            .hasValue(0.75);
                });
    }

    @ParameterizedTest
    @EnumSource(names = {"LDR", "HDR"})
    void theEvidenceOfGfskHasAMeanOfOneOverAllChipsWhateverTheSamples(Channel channel) {
        int chips = 10;
        Signal samples = new Signal(2 * (chips + 2));
        for (int i = 0; i < samples.length(); i++) {
            samples.re[i] = (float) (3 * random.nextGaussian());
            samples.im[i] = (float) random.nextGaussian();
        }
        FskModel model = new FskModel(
                new ChipEdges(samples, Waveform.of(channel)),
                1.5,
                0.4,
                0.01,
                Waveform.of(channel).radiansPerChip());

        double mean = IntStream.range(0, 1 << chips)
                .mapToObj(value ->
                        Arrays.copyOf(Bits.unpack(new byte[] {(byte) value, (byte) (value >> 8 << 6)}), chips))
                .mapToDouble(word -> Math.pow(2, model.evidenceBits(1, 0, word)))
                .average()
                .orElseThrow();

        assertThat(mean).isCloseTo(1, within(1e-9));
    }

    @Test
    void theEvidenceOfAnMBandByteHasAMeanOfOneWhateverItsOdds() {
        float[] odds = new float[WeakManchester.WORD_BITS];
        for (int i = 0; i < odds.length; i++) {
            odds[i] = (float) random.nextDouble(-7, 7);
        }
        WeakBurst burst = new WeakManchester(new Alignment(Opening.M1, 0, 6, 0, 1), odds);

        assertThat(IntStream.range(0, 256)
                        .mapToDouble(value -> Math.pow(2, burst.evidenceBits(new byte[] {(byte) value})))
                        .average()
                        .orElseThrow())
                .isCloseTo(1, within(1e-4));
    }
}
