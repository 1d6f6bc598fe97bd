package org.adsl4j.radio.receive;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.link.Framing;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.radio.internal.budget.Step;
import org.adsl4j.radio.internal.dsp.Channelizer;
import org.adsl4j.radio.internal.dsp.Signal;
import org.adsl4j.radio.internal.dsp.Subband;
import org.adsl4j.radio.internal.survey.BandWatch;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.radio.modulate.Emission;
import org.adsl4j.radio.modulate.Interference;
import org.adsl4j.radio.modulate.Lora;
import org.adsl4j.radio.modulate.Mixer;
import org.adsl4j.radio.modulate.Waveform;
import org.adsl4j.radio.survey.Region;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** More than the receiver has time for. The effort is set, so no clock has a say. */
class OverloadTest {
    private static final Tuning TUNING = new Tuning(1e6, 868.3e6);
    private static final List<Channel> CHANNELS = List.of(Channel.M1, Channel.M2);
    private static final double LEAST_EFFORT = 1.0 / 16;

    private final List<Emission> air = new ArrayList<>();
    private final Map<Packet, Double> levelsDb = new HashMap<>();
    private SplittableRandom random = new SplittableRandom(1);
    private long skippedReads;

    /** Each second has four FLARM bursts for each of its 60 packets, and one more from an aircraft that may be very near. */
    @ParameterizedTest
    @CsvSource({"1, 30", "2, 62"})
    void atACompetitionTheLoudPacketsAreTheLastToGo(long seed, double nearestDb) {
        random = new SplittableRandom(seed);
        for (int second = 0; second < 12; second++) {
            add(Interference.flarm(Channel.M1, second + 0.3, random), nearestDb);
            for (int i = 0; i < 300; i++) {
                Channel channel = CHANNELS.get(random.nextInt(2));
                double seconds = second + random.nextDouble(0.4, 1.2);
                if (i % 5 == 0) {
                    send(channel, seconds, random.nextDouble(8, 30));
                } else {
                    add(Interference.flarm(channel, seconds, random), random.nextDouble(8, 30));
                }
            }
        }
        float[] iq = render(12.5);

        List<Packet> unhurried = hear(iq, () -> 1);
        List<Packet> hurried = hear(iq, () -> LEAST_EFFORT);

        assertThat(shareKept(unhurried, hurried, 20, 30)).isGreaterThan(0.9);
        assertThat(shareKept(unhurried, hurried, 8, 14))
                .as("an overload indeed")
                .isLessThan(0.7);
        assertThat(skippedReads).isPositive();
    }

    @Test
    void burstsThatOnlyBeginLikePacketsDoNotStarveTheOtherChannel() {
        for (double seconds = 0; seconds < 3; seconds += 0.0055) {
            byte[] nonsense = new byte[24];
            random.nextBytes(nonsense);
            nonsense[0] = 0;
            byte[] wrapped = Framing.wrap(Channel.M1, nonsense);
            byte[] chips = Framing.chips(Channel.M1, Channel.M1.preamblePairs(), wrapped, new byte[0]);
            add(Emission.of(chips, Waveform.of(Channel.M1), Channel.M1.frequencyHz(), seconds), 28);
            add(Interference.flarm(Channel.M1, seconds + random.nextDouble(0.005), random), random.nextDouble(18, 26));
        }
        IntStream.range(0, 40).forEach(i -> send(Channel.M2, 2 + 0.023 * i, 18));

        assertThat(hear(render(3), () -> 1)).hasSizeGreaterThanOrEqualTo(39);
    }

    /** The cleaners then stall for longer than the samples are kept. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void longLoraFramesOnTopOfEachOtherCostNoLoudPacketAtAnyEffort(long seed) {
        random = new SplittableRandom(seed);
        for (int i = 0; i < 4; i++) {
            Lora lora = Lora.of(12 - i % 2, 125e3);
            int symbols = (int) (random.nextDouble(1, 1.8) / lora.symbolSeconds());
            add(lora.frame(868.1e6 + i % 3 * 200e3, 0.3 + 0.1 * i, symbols, random), random.nextDouble(15, 25));
        }
        IntStream.range(0, 20).forEach(i -> send(Channel.M2, 0.5 + 0.1 * i, 38));

        assertThat(hear(render(2.6), () -> random.nextInt(50) == 0 ? 1 : LEAST_EFFORT))
                .hasSize(20);
    }

    private double shareKept(List<Packet> unhurried, List<Packet> hurried, double fromDb, double toDb) {
        return unhurried.stream()
                .filter(packet -> levelsDb.get(packet) >= fromDb && levelsDb.get(packet) < toDb)
                .mapToInt(packet -> hurried.contains(packet) ? 1 : 0)
                .average()
                .orElseThrow();
    }

    private void send(Channel channel, double seconds, double levelDb) {
        Frame frame = Frame.of(channel, Captures.traffic(0x3E0000 + levelsDb.size()));
        levelsDb.put(frame.packet(), levelDb);
        add(Emission.of(frame, seconds), levelDb);
    }

    private void add(Emission burst, double levelDb) {
        air.add(burst.withOffset(random.nextDouble(-1e4, 1e4))
                .withAmplitude(Mixer.amplitudeFor(levelDb, Channel.M1, Captures.NOISE_RMS, TUNING)));
    }

    private float[] render(double seconds) {
        air.sort(Comparator.comparingDouble(Emission::startSeconds));
        return Captures.render(TUNING, seconds, air);
    }

    private List<Packet> hear(float[] iq, DoubleSupplier effort) {
        Channelizer channelizer = new Channelizer(TUNING.sampleRateHz());
        Subband band = new Subband(channelizer, 0, 270e3, 600e3);
        Lane lane = new Lane(
                Lane.bandOf(band, TUNING),
                CHANNELS,
                Optional.empty(),
                Timebase.UNKNOWN,
                false,
                new BandWatch(Region.M_BAND));
        Signal block = new Signal(band.blockSamples());
        List<Reception> heard = new ArrayList<>();
        for (int taken = 0; taken < iq.length / 2; ) {
            taken += channelizer.offer(iq, taken, iq.length / 2 - taken);
            if (channelizer.isFull()) {
                channelizer.transform();
                band.extract(block);
                heard.addAll(lane.process(block, effort.getAsDouble()));
            }
        }
        skippedReads = lane.skipped(Step.READ);
        List<Packet> packets = heard.stream().map(Reception::packet).toList();
        assertThat(levelsDb.keySet()).containsAll(packets);
        return packets;
    }
}
