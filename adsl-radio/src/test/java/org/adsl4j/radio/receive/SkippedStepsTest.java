package org.adsl4j.radio.receive;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.radio.modulate.Emission;
import org.adsl4j.radio.modulate.Interference;
import org.adsl4j.radio.modulate.Mixer;
import org.junit.jupiter.api.Test;

class SkippedStepsTest {
    private static final Tuning M_BAND = new Tuning(1e6, 868.3e6);

    private final SplittableRandom random = new SplittableRandom(3);
    private final List<Reception> heard = new ArrayList<>();

    @Test
    void nothingIsSkippedOnACalmBand() {
        List<Emission> air = IntStream.range(0, 24)
                .mapToObj(i -> Captures.burst(
                        Frame.of(List.of(Channel.values()).get(i % 4), Captures.traffic(0x3E0000 + i)),
                        0.02 + 0.04 * i,
                        10 + i,
                        Tuning.ALL_CHANNELS))
                .toList();

        Map<String, Long> skipped = skipped(Tuning.ALL_CHANNELS, Captures.render(Tuning.ALL_CHANNELS, 1, air));

        assertThat(heard).hasSize(24);
        assertThat(skipped.keySet()).containsExactly("read", "clean", "equalise", "refine", "repair", "predict");
        assertThat(skipped.values()).containsOnly(0L);
    }

    @Test
    void nothingIsSkippedInACaptureWithoutNoise() {
        List<Emission> air = IntStream.range(0, 8)
                .mapToObj(i -> Emission.of(
                        Frame.of(List.of(Channel.values()).get(i % 4), Captures.traffic(i + 1)), 0.05 + 0.05 * i))
                .toList();
        float[] iq = new float[2_000_000];
        new Mixer(Tuning.ALL_CHANNELS, air.iterator(), 0.5).read(iq);

        assertThat(skipped(Tuning.ALL_CHANNELS, iq).values()).containsOnly(0L);
        assertThat(heard).hasSize(8);
    }

    @Test
    void aFloodOfTrackersCostsTheLesserStepsFirstAndIsCounted() {
        List<Emission> air = new ArrayList<>();
        for (double seconds = 0; seconds < 1.2; seconds += 0.0008) {
            Channel channel = random.nextBoolean() ? Channel.M1 : Channel.M2;
            air.add(Interference.flarm(channel, seconds, random)
                    .withOffset(random.nextDouble(-2e4, 2e4))
                    .withAmplitude(Mixer.amplitudeFor(random.nextDouble(10, 35), channel, Captures.NOISE_RMS, M_BAND)));
        }

        Map<String, Long> skipped = skipped(M_BAND, Captures.render(M_BAND, 1.2, air));

        assertThat(skipped.get("repair")).isPositive();
        assertThat(skipped.get("refine")).isPositive();
        assertThat(skipped.get("read")).isZero();
        assertThat(heard).isEmpty();
    }

    private Map<String, Long> skipped(Tuning tuning, float[] iq) {
        Receiver receiver = Receiver.builder(tuning).withoutThreads().build(heard::add);
        try (receiver) {
            receiver.accept(iq, iq.length / 2);
        }
        return receiver.skippedSteps();
    }
}
