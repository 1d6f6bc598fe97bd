package org.adsl4j.radio.receive;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.coding.Crc24;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Framing;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.radio.modulate.Emission;
import org.adsl4j.radio.modulate.Mixer;
import org.adsl4j.radio.modulate.Waveform;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What radio chips and their firmware send, and the specification does not promise. */
class RealDevicesTest {
    private static final int BURSTS = 12;
    private static final double SLOT_SECONDS = 0.0213;

    private final SplittableRandom random = new SplittableRandom(7);

    /** One kind of transmitter, and the radio that listens to it. */
    private static final class Device {
        final Channel channel;
        Tuning tuning;
        int preambleBits;
        int pairsInSyncRegister;
        double carrierBeforeSeconds;
        double rampSeconds;
        int trailingBits;
        double carrierAfterSeconds;
        boolean endsAbruptly;
        boolean reversesHeader;
        int bursts = BURSTS;
        double weakestDb = 12;
        double loudestDb = 30;

        Device(Channel channel) {
            this.channel = channel;
            tuning = new Tuning(1e6, channel.frequencyHz() + 110e3);
            preambleBits = channel == Channel.LDR ? 40 : 16;
            pairsInSyncRegister = channel.isMBand() ? 4 : 0;
        }
    }

    private record Sent(String hex, double preambleSeconds, double syncSeconds) {}

    @ParameterizedTest
    @CsvSource({"M1, 8", "M1, 16", "LDR, 32", "LDR, 40", "LDR, 80", "LDR, 134", "HDR, 8", "HDR, 16", "HDR, 40"})
    void hearsAndTimesAPreambleOfEitherPolarity(Channel channel, int bits) {
        Device device = new Device(channel);
        device.preambleBits = bits;

        assertAllHeardOnTime(device);
    }

    @ParameterizedTest
    @CsvSource({"M1, 0", "M1, 64", "M1, 200", "M1, 350", "LDR, 24", "HDR, 64", "HDR, 128", "HDR, 300", "HDR, 700"})
    void hearsAPreambleFarFromItsSpecifiedLength(Channel channel, int bits) {
        Device device = new Device(channel);
        device.preambleBits = bits;

        assertAllHeard(device);
    }

    @Test
    void hearsALoudMBandBurstWhoseWholePreambleIsInverted() {
        Device device = new Device(Channel.M1);
        device.pairsInSyncRegister = 0;

        assertAllHeard(device);
    }

    @ParameterizedTest
    @CsvSource({"M1, 0.2", "M1, 3.4", "LDR, 0.2", "LDR, 3.4", "HDR, 0.08", "HDR, 0.2", "HDR, 0.8", "HDR, 3.4"})
    void hearsABurstThatBeginsWithABareCarrier(Channel channel, double milliseconds) {
        Device device = new Device(channel);
        device.carrierBeforeSeconds = milliseconds / 1e3;

        assertAllHeard(device);
    }

    @ParameterizedTest
    @CsvSource({"M1, 0.8", "M1, 3.4", "LDR, 0.8", "LDR, 3.4", "HDR, 0.2", "HDR, 0.8", "HDR, 1.7", "HDR, 3.4"})
    void hearsABurstWhoseAmplifierRampsUpSlowly(Channel channel, double milliseconds) {
        Device device = new Device(channel);
        device.carrierBeforeSeconds = milliseconds / 1e3;
        device.rampSeconds = milliseconds / 1e3;

        assertAllHeard(device);
    }

    @ParameterizedTest
    @CsvSource({"M1, 3", "M1, 160", "LDR, 3", "LDR, 32", "HDR, 3", "HDR, 200"})
    void bitsAfterThePacketChangeNothing(Channel channel, int bits) {
        Device device = new Device(channel);
        device.trailingBits = bits;

        assertAllHeardOnTime(device);
    }

    @ParameterizedTest
    @EnumSource(names = {"M1", "LDR", "HDR"})
    void aCarrierAfterThePacketChangesNothing(Channel channel) {
        Device device = new Device(channel);
        device.carrierAfterSeconds = 3.4e-3;

        assertAllHeardOnTime(device);
    }

    @ParameterizedTest
    @EnumSource(names = {"M1", "LDR", "HDR"})
    void hearsABurstThatIsCutOffWithinItsLastChip(Channel channel) {
        Device device = new Device(channel);
        device.endsAbruptly = true;

        assertAllHeardOnTime(device);
    }

    @ParameterizedTest
    @CsvSource({
        "M1, 250e3, 868.2e6",
        "M1, 1.024e6, 868.5137e6",
        "M1, 2.4e6, 868.9e6",
        "LDR, 250e3, 869.525e6",
        "LDR, 0.9001e6, 869.3e6",
        "LDR, 2.048e6, 868.8e6",
        "HDR, 300e3, 869.52e6",
        "HDR, 1.234567e6, 869.9e6",
        "HDR, 2.56e6, 868.7e6"
    })
    void hearsAChipsPreambleAtAnyRateAndCentre(Channel channel, double rateHz, double centerHz) {
        Device device = new Device(channel);
        device.tuning = new Tuning(rateHz, centerHz);

        assertAllHeardOnTime(device);
    }

    @ParameterizedTest
    @EnumSource(names = {"M1", "LDR", "HDR"})
    void deliversAReversedHeaderAsItWasSent(Channel channel) {
        Device device = new Device(channel);
        device.reversesHeader = true;

        assertThat(hear(device, new ArrayList<>()))
                .hasSize(BURSTS)
                .allMatch(heard -> heard.packet().hasReversedHeader());
    }

    @ParameterizedTest
    @CsvSource({"M1, 7", "LDR, 6", "HDR, 6.5"})
    void repairsAWeakPacketWithAReversedHeader(Channel channel, double levelDb) {
        Device device = new Device(channel);
        device.reversesHeader = true;
        device.bursts = 40;
        device.weakestDb = levelDb;
        device.loudestDb = levelDb;

        List<Reception> heard = hear(device, new ArrayList<>());

        assertThat(heard).hasSizeGreaterThanOrEqualTo(34);
        assertThat(heard).filteredOn(each -> each.correctedBits() > 0).hasSizeGreaterThanOrEqualTo(3);
    }

    /** The shortest preambles are taken to be 8 chips longer. On the M band, an inverted one does not count. */
    private void assertAllHeardOnTime(Device device) {
        List<Sent> sent = new ArrayList<>();
        List<Reception> heard = hear(device, sent);

        assertThat(heard).hasSize(device.bursts);
        for (int i = 0; i < sent.size(); i++) {
            boolean isUncounted = device.channel.isMBand() && i % 2 == 1;
            double expected = isUncounted ? sent.get(i).syncSeconds : sent.get(i).preambleSeconds;
            assertThat((heard.get(i).offsetSeconds().orElseThrow() - expected) * device.channel.chipsPerSecond())
                    .isBetween(device.preambleBits < (device.channel == Channel.LDR ? 40 : 16) ? -9.0 : -3.0, 3.0);
        }
    }

    private void assertAllHeard(Device device) {
        assertThat(hear(device, new ArrayList<>())).hasSize(device.bursts);
    }

    /** Whatever is delivered must have been sent, and then, and only once. */
    private List<Reception> hear(Device device, List<Sent> sent) {
        float[] iq = Captures.render(device.tuning, 0.03 + SLOT_SECONDS * device.bursts, List.of());
        for (int i = 0; i < device.bursts; i++) {
            sent.add(send(device, i, iq));
        }
        List<Reception> heard = Captures.receive(Receiver.builder(device.tuning).withoutThreads(), iq, iq.length);
        double knownSeconds = (device.channel == Channel.LDR ? 41.0 : 17.0) / device.channel.chipsPerSecond();
        assertThat(heard).extracting(Reception::packet).doesNotHaveDuplicates();
        assertThat(heard).allSatisfy(each -> {
            double seconds = each.offsetSeconds().orElseThrow();
            Sent match = sent.get((int) Math.round((seconds - 0.03) / SLOT_SECONDS));
            assertThat(each.packet().toHex()).isEqualTo(match.hex);
            assertThat(each.channel()).contains(device.channel);
            assertThat(seconds)
                    .isBetween(match.preambleSeconds - device.carrierBeforeSeconds - knownSeconds, match.syncSeconds);
        });
        return heard;
    }

    /** Every other burst has its preamble inverted, and the levels rise evenly. */
    private Sent send(Device device, int index, float[] iq) {
        Channel channel = device.channel;
        byte[] packet = packet(0x3E0000 + index, device.reversesHeader);
        double start = 0.03 + SLOT_SECONDS * index + random.nextDouble(1e-3);
        double levelDb = device.weakestDb + (device.loudestDb - device.weakestDb) * index / (device.bursts - 1);
        Emission burst = Emission.of(
                        chips(device, packet, index % 2),
                        Waveform.of(channel),
                        channel.frequencyHz() + random.nextDouble(-12e3, 12e3),
                        start)
                .withAmplitude(Mixer.amplitudeFor(levelDb, channel, Captures.NOISE_RMS, device.tuning))
                .withPhase(random.nextDouble(6));
        add(device, burst, iq);
        return new Sent(
                HexFormat.of().formatHex(packet),
                start,
                start + (double) device.preambleBits / channel.chipsPerSecond());
    }

    private static byte[] packet(int address, boolean isReversed) {
        byte[] packet =
                Packet.builder(Captures.traffic(address)).version(1).build().toBytes();
        if (isReversed) {
            packet[0] = (byte) 0x80;
            Crc24.append(packet);
        }
        return packet;
    }

    private byte[] chips(Device device, byte[] packet, int polarity) {
        byte[] preamble = new byte[device.preambleBits];
        for (int i = 0; i < preamble.length; i++) {
            preamble[i] = (byte) ((i + polarity) % 2);
        }
        byte[] trailer = new byte[device.trailingBits];
        for (int i = 0; i < trailer.length; i++) {
            trailer[i] = (byte) random.nextInt(2);
        }
        byte[] frame = Framing.chips(
                device.channel, device.pairsInSyncRegister, Framing.wrap(device.channel, packet), new byte[0]);
        return Bits.join(preamble, frame, trailer);
    }

    /** The bare carrier goes on from the burst's first and last sample without a step in phase. */
    private static void add(Device device, Emission burst, float[] iq) {
        double rate = device.tuning.sampleRateHz();
        double cutSeconds = device.endsAbruptly ? 0.25 / device.channel.chipsPerSecond() : 0;
        int first = (int) Math.ceil(burst.startSeconds() * rate);
        int count = (int) ((burst.endSeconds() - cutSeconds) * rate) - first;
        float[] own = new float[2 * count];
        burst.addTo(own, count, first, device.tuning);
        double turn = 2 * Math.PI * (burst.carrierHz() - device.tuning.centerHz()) / rate;
        int before = (int) (device.carrierBeforeSeconds * rate);
        for (int n = -before; n < count + (int) (device.carrierAfterSeconds * rate); n++) {
            int nearest = Math.max(0, Math.min(count - 1, n));
            double level = Math.min(1, (n + before + 1) / (device.rampSeconds * rate + 1));
            double cos = level * Math.cos(turn * (n - nearest));
            double sin = level * Math.sin(turn * (n - nearest));
            iq[2 * (first + n)] += (float) (own[2 * nearest] * cos - own[2 * nearest + 1] * sin);
            iq[2 * (first + n) + 1] += (float) (own[2 * nearest] * sin + own[2 * nearest + 1] * cos);
        }
    }
}
