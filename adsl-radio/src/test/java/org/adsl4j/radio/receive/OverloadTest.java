package org.adsl4j.radio.receive;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.radio.internal.dsp.Channelizer;
import org.adsl4j.radio.internal.dsp.Signal;
import org.adsl4j.radio.internal.dsp.Subband;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.radio.modulate.Emission;
import org.adsl4j.radio.modulate.Interference;
import org.adsl4j.radio.modulate.Mixer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A gliding competition, heard at the effort to which a very slow machine falls. The effort is set, so no clock has a say. */
class OverloadTest {
    private static final Tuning TUNING = new Tuning(1e6, 868.3e6);
    private static final List<Channel> CHANNELS = List.of(Channel.M1, Channel.M2);
    private static final int SECONDS = 8;
    private static final double LEAST_EFFORT = 1.0 / 16;

    private final Map<Packet, Double> levelsDb = new HashMap<>();

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void theLoudPacketsAreTheLastToGo(long seed) {
        float[] iq = Captures.render(TUNING, SECONDS + 0.5, competition(new SplittableRandom(seed)));

        List<Packet> unhurried = hear(iq, 1);
        List<Packet> hurried = hear(iq, LEAST_EFFORT);

        assertThat(levelsDb.keySet()).containsAll(hurried);
        assertThat(shareKept(unhurried, hurried, 20, 30)).isGreaterThan(0.93);
        assertThat(shareKept(unhurried, hurried, 8, 14))
                .as("an overload indeed")
                .isLessThan(0.7);
    }

    private double shareKept(List<Packet> unhurried, List<Packet> hurried, double fromDb, double toDb) {
        return unhurried.stream()
                .filter(packet -> levelsDb.get(packet) >= fromDb && levelsDb.get(packet) < toDb)
                .mapToInt(packet -> hurried.contains(packet) ? 1 : 0)
                .average()
                .orElseThrow();
    }

    /** Each second has four FLARM bursts for each of its 60 packets. */
    private List<Emission> competition(SplittableRandom random) {
        List<Emission> air = new ArrayList<>();
        for (int i = 0; i < 300 * SECONDS; i++) {
            Channel channel = CHANNELS.get(random.nextInt(2));
            double seconds = Math.floorDiv(i, 300) + random.nextDouble(0.4, 1.2);
            double levelDb = random.nextDouble(8, 30);
            Emission burst = Interference.flarm(channel, seconds, random);
            if (i % 5 == 0) {
                Frame frame = Frame.of(channel, Captures.traffic(0x3E0000 + i));
                levelsDb.put(frame.packet(), levelDb);
                burst = Emission.of(frame, seconds);
            }
            air.add(burst.withOffset(random.nextDouble(-1e4, 1e4))
                    .withAmplitude(Mixer.amplitudeFor(levelDb, channel, Captures.NOISE_RMS, TUNING)));
        }
        air.sort(Comparator.comparingDouble(Emission::startSeconds));
        return air;
    }

    private static List<Packet> hear(float[] iq, double effort) {
        Channelizer channelizer = new Channelizer(TUNING.sampleRateHz());
        Subband band = new Subband(channelizer, 0, 270e3, 600e3);
        Lane lane = new Lane(
                band,
                TUNING,
                CHANNELS,
                Optional.empty(),
                Timebase.UNKNOWN,
                new BandObserver() {},
                OptionalDouble.empty());
        Signal block = new Signal(band.blockSamples());
        List<Reception> heard = new ArrayList<>();
        for (int taken = 0; taken < iq.length / 2; ) {
            taken += channelizer.offer(iq, taken, iq.length / 2 - taken);
            if (channelizer.isFull()) {
                channelizer.transform();
                band.extract(block);
                heard.addAll(lane.process(block, effort));
            }
        }
        return heard.stream().map(Reception::packet).toList();
    }
}
