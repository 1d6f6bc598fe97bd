package org.adsl4j.radio.receive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.radio.modulate.Echo;
import org.adsl4j.radio.modulate.Emission;
import org.adsl4j.radio.modulate.Interference;
import org.adsl4j.radio.modulate.Lora;
import org.adsl4j.radio.modulate.Mixer;
import org.adsl4j.radio.modulate.Waveform;
import org.adsl4j.radio.survey.Interferer;
import org.adsl4j.radio.survey.Intrusion;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each packet here lies under an interferer that is 10 to 25 dB louder. */
class CleaningTest {
    private static final Tuning WIDE = Tuning.ALL_CHANNELS;
    private static final double PACKET_DB = 13;

    private final SplittableRandom random = new SplittableRandom(11);
    private final List<Emission> air = new ArrayList<>();
    private final List<Packet> sent = new ArrayList<>();
    private final List<Intrusion> found = new ArrayList<>();

    @ParameterizedTest
    @CsvSource({"M1, 0", "M1, 50000", "M2, -49700", "M2, 21000", "LDR, 3000", "LDR, -12500", "HDR, 8000"})
    void hearsUnderASpurEvenOnThePacketsOwnLines(Channel channel, double offsetHz) {
        add(spur(channel.frequencyHz() + offsetHz, 0, 0.5), 30);
        sendStream(channel, 0.1, 20);

        assertThat(hear(0.5)).hasSizeGreaterThanOrEqualTo(19);
        // The one packet that may be lost may be taken for another sender.
        assertThat(kinds()).filteredOn(kind -> kind != Interferer.SPUR).hasSizeLessThanOrEqualTo(1);
        assertThat(found)
                .filteredOn(any -> any.kind() == Interferer.SPUR)
                .isNotEmpty()
                .allSatisfy(spur -> {
                    assertThat(spur.frequencyHz()).isCloseTo(channel.frequencyHz() + offsetHz, within(200.0));
                    assertThat(spur.levelDbfs()).isCloseTo(20 * Math.log10(amplitude(30)), within(1.0));
                });
    }

    /** LDR's preamble is mostly carrier, so the notch takes a part of it. */
    @Test
    void hearsMostLdrPacketsUnderASpurOnTheirVeryCarrier() {
        add(spur(Channel.LDR.frequencyHz(), 0, 0.5), 30);
        sendStream(Channel.LDR, 0.1, 20);

        assertThat(hear(0.5)).hasSizeGreaterThanOrEqualTo(15);
    }

    @ParameterizedTest
    @ValueSource(doubles = {150, 500, 1200, 4900, 19531})
    void twoSpursDoNotMisleadEachOther(double apartHz) {
        add(spur(868.22e6, 0, 0.5), 32);
        add(spur(868.22e6 + apartHz, 0, 0.5), 27);
        sendStream(Channel.M1, 0.15, 20);

        assertThat(hear(0.5)).hasSizeGreaterThanOrEqualTo(18);
    }

    @Test
    void hearsUnderASpurThatDriftsAndFlutters() {
        add(spur(868.38e6, 0, 0.5).withDrift(20e3).withFlutter(6, 100, 0), 30);
        sendStream(Channel.M2, 0.1, 20);

        assertThat(hear(0.5)).hasSizeGreaterThanOrEqualTo(19);
    }

    @Test
    void hearsThroughACombOfSpurs() {
        for (int tooth = 0; tooth < 24; tooth++) {
            add(spur(868.06e6 + 20.3e3 * tooth, 0, 0.6), random.nextDouble(8, 24));
        }
        sendStream(Channel.M1, 0.25, 20);

        assertThat(hear(0.6)).hasSizeGreaterThanOrEqualTo(18);
    }

    @Test
    void leavesNoCarrierOfItsOwnWhenASpurStops() {
        add(spur(868.25e6, 0, 0.3), 35);
        send(Channel.M1, 0.3003);

        assertThat(hear(0.7)).hasSize(1);
        assertThat(found).isNotEmpty().allMatch(spur -> spur.endSeconds() < 0.31);
    }

    @Test
    void blanksClicks() {
        for (double time = 0; time < 0.4; time += random.nextDouble(0.1e-3, 0.7e-3)) {
            add(Interference.click(WIDE, time, random.nextDouble(1e-6, 8e-6), random), 52);
        }
        for (int i = 0; i < 24; i++) {
            send(List.of(Channel.values()).get(i % 4), 0.05 + 0.013 * i);
        }

        assertThat(hear(0.4)).hasSize(24);
        assertThat(kinds()).containsOnly(Interferer.IMPULSES);
    }

    @ParameterizedTest
    @CsvSource({
        "M1, 868.2e6, 7, 250e3, false",
        "M2, 868.3e6, 7, 125e3, false",
        "M1, 868.3e6, 8, 500e3, true",
        "LDR, 869.525e6, 9, 125e3, true",
        "HDR, 869.525e6, 11, 250e3, false",
        "LDR, 869.525e6, 12, 125e3, false",
        "HDR, 869.55e6, 8, 62.5e3, false"
    })
    void hearsUnderLora(Channel channel, double hertz, int factor, double bandwidthHz, boolean isDownlink) {
        Lora radio = new Lora(factor, bandwidthHz, 6, 0x2B, isDownlink);
        Emission frame = radio.frame(hertz + 7e3, 0.0317, (int) Math.ceil(0.15 / radio.symbolSeconds()), random);
        add(frame.withWander(0.05, 1), 32);
        sendStream(channel, 0.03, 12);

        assertThat(hear(frame.endSeconds() + 0.05)).hasSizeGreaterThanOrEqualTo(10);
        assertThat(secondsOf(Interferer.LORA)).isCloseTo(frame.endSeconds() - 0.0317, within(0.01));
    }

    @Test
    void joinsALoraFrameWhosePreambleItMissed() {
        add(Lora.of(10, 125e3).frame(868.2e6, -0.2, 40, random), 30);
        sendStream(Channel.M1, 0.01, 12);

        assertThat(hear(0.3)).hasSize(12);
    }

    @ParameterizedTest
    @EnumSource(names = {"FLARM", "OGN_TRACKER"})
    void hearsUnderATrackerAndCountsIt(Interferer kind) {
        for (int i = 0; i < 20; i++) {
            double time = 0.02 + 0.0137 * i;
            Emission tracker = kind == Interferer.FLARM
                    ? Interference.flarm(Channel.M2, time, random)
                    : Interference.ognTracker(Channel.M2, time, random);
            add(tracker.withOffset(random.nextDouble(3e3, 15e3)), 28);
            send(Channel.M2, time + random.nextDouble(-3e-3, 3e-3));
        }

        assertThat(hear(0.35)).hasSizeGreaterThanOrEqualTo(19);
        assertThat(kinds()).containsOnly(kind).hasSize(20);
    }

    @ParameterizedTest
    @CsvSource({"32768, 50e3", "4800, 30e3", "100e3, 45e3"})
    void hearsBesideAMeterAndTakesItForNothingElse(double chipRate, double deviationHz) {
        for (int i = 0; i < 20; i++) {
            double time = 0.02 + 0.021 * i;
            add(Interference.fsk(new Waveform(chipRate, deviationHz, 1), 868.27e6, time, 0.012, random), 33);
            send(Channel.M1, time + 0.003);
        }

        assertThat(hear(0.5)).hasSizeGreaterThanOrEqualTo(17);
        assertThat(kinds()).containsOnly(Interferer.UNKNOWN);
        assertThat(secondsOf(Interferer.UNKNOWN)).isCloseTo(20 * 0.012, within(0.02));
    }

    @Test
    void namesALoudPacketThatBreaksOffAsUnread() {
        send(Channel.M1, 0.05, burst -> burst.withAmplitude(amplitude(25)));
        float[] iq = Captures.render(WIDE, 0.2, air);
        float[] noise = Captures.render(WIDE, 0.2, List.of());
        int cut = 2 * (int) (0.0528 * WIDE.sampleRateHz());
        System.arraycopy(noise, cut, iq, cut, iq.length - cut);

        assertThat(hear(iq)).isEmpty();
        assertThat(kinds()).containsExactly(Interferer.UNREAD);
    }

    @Test
    void findsNothingOnABandThatHoldsOnlyPackets() {
        for (int i = 0; i < 60; i++) {
            Channel channel = List.of(Channel.values()).get(i % 4);
            double level = Mixer.amplitudeFor(random.nextDouble(8, 36), channel, Captures.NOISE_RMS, WIDE);
            send(channel, 0.02 + 0.0111 * i, burst -> burst.withAmplitude(level));
        }

        assertThat(hear(0.75)).hasSize(60);
        assertThat(found).isEmpty();
    }

    @Test
    void takesTheBeatOfEchoesForNoClick() {
        for (int i = 0; i < 40; i++) {
            Echo echo = new Echo(random.nextDouble(1e-6, 8e-6), -0.5, 0, random.nextDouble(6));
            send(
                    i % 2 == 0 ? Channel.M1 : Channel.HDR,
                    0.01 + 0.0071 * i,
                    burst -> burst.withAmplitude(amplitude(34)).withEcho(echo));
        }

        assertThat(hear(0.32)).hasSizeGreaterThanOrEqualTo(36);
        assertThat(kinds()).doesNotContain(Interferer.IMPULSES);
    }

    @Test
    void aBandFullOfInterferersDoesNotStarveTheOtherChannel() {
        Waveform meter = new Waveform(20e3, 10e3, 1);
        for (double time = 0; time < 1.5; time += 0.004) {
            add(Interference.fsk(meter, 868.16e6, time, 0.003, random), 24);
            add(Interference.flarm(Channel.M1, time, random).withOffset(random.nextDouble(-2e4, 2e4)), 20);
        }
        sendStream(Channel.M2, 1.2, 20);

        assertThat(hear(1.55)).hasSizeGreaterThanOrEqualTo(19);
    }

    @Test
    void cleansAlikeHoweverTheStreamIsCut() {
        add(spur(868.41e6, 0.03, 0.3), 25);
        add(Lora.FANET.frame(868.2e6, 0.11, 60, random), 30);
        add(Interference.flarm(Channel.M2, 0.2, random).withOffset(9e3), 25);
        add(Interference.click(WIDE, 0.001, 4e-6, random), 55);
        IntStream.range(0, 20).forEach(i -> send(List.of(Channel.values()).get(i % 2), 0.1 + 0.0067 * i));
        air.sort(Comparator.comparingDouble(Emission::startSeconds));
        float[] iq = Captures.render(WIDE, 0.35, air);

        List<Reception> whole = Captures.receive(WIDE, iq);

        assertThat(whole).hasSizeGreaterThanOrEqualTo(19);
        assertThat(Captures.receive(Receiver.builder(WIDE).withoutThreads(), iq, 777))
                .isEqualTo(whole);
    }

    private Emission spur(double hertz, double start, double seconds) {
        return Interference.carrier(hertz, start, seconds)
                .withWander(0.05, random.nextLong())
                .withPhase(random.nextDouble(6));
    }

    private static double amplitude(double levelDb) {
        return Mixer.amplitudeFor(levelDb, Channel.M1, Captures.NOISE_RMS, WIDE);
    }

    private void add(Emission interferer, double levelDb) {
        air.add(interferer.withAmplitude(amplitude(levelDb)));
    }

    private void sendStream(Channel channel, double start, int count) {
        IntStream.range(0, count).forEach(i -> send(channel, start + 0.0131 * i));
    }

    private void send(Channel channel, double time) {
        send(channel, time, UnaryOperator.identity());
    }

    private void send(Channel channel, double time, UnaryOperator<Emission> change) {
        Frame frame = Frame.of(channel, Captures.traffic(0x3E0000 + sent.size()));
        sent.add(frame.packet());
        air.add(change.apply(Captures.burst(frame, time, PACKET_DB, WIDE).withPhase(random.nextDouble(6))));
    }

    private List<Packet> hear(double seconds) {
        air.sort(Comparator.comparingDouble(Emission::startSeconds));
        return hear(Captures.render(WIDE, seconds, air));
    }

    private List<Packet> hear(float[] iq) {
        Receiver.Builder settings = Receiver.builder(WIDE).intrusions((region, intrusion) -> found.add(intrusion));
        List<Packet> heard = Captures.receive(settings, iq, iq.length).stream()
                .map(Reception::packet)
                .toList();
        assertThat(heard).doesNotHaveDuplicates().allMatch(sent::contains);
        return heard;
    }

    private List<Interferer> kinds() {
        return found.stream().map(Intrusion::kind).toList();
    }

    private double secondsOf(Interferer kind) {
        return found.stream()
                .filter(intrusion -> intrusion.kind() == kind)
                .mapToDouble(intrusion -> intrusion.endSeconds() - intrusion.startSeconds())
                .sum();
    }
}
