package org.adsl4j.radio.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Random;
import org.adsl4j.protocol.coding.Crc24;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.Parity;
import org.adsl4j.protocol.network.SignatureBlock;
import org.adsl4j.protocol.network.SigningKey;
import org.adsl4j.radio.device.PacketRadio.Outcome;
import org.adsl4j.radio.internal.sx1262.Boards;
import org.adsl4j.radio.internal.sx1262.Recipe;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected frames follow the encodings of Semtech's own driver. */
class Sx1262RadioTest {
    private static final Packet EXAMPLE = Packet.decode(
                    HexFormat.of().parseHex("008e16bec50353f1adc14404eb66e8ebe8c8b511709359d7"))
            .orElseThrow();
    private static final String EXAMPLE_ON_M =
            "A9 6A AA AA 6A 56 A9 96 65 56 5A 99 AA A5 99 A5 55 A9 66 59 5A A9 9A 9A AA"
                    + " 9A 56 65 96 96 56 6A 56 65 56 6A 5A 6A 65 99 A9 A9 95 AA 69 A5 99 69 59 95";
    private static final Duration LISTENING = Duration.ofNanos(160_000);
    private static final Duration PATIENCE = Duration.ofMillis(100);
    private static final long MILLI = 1_000_000;

    private final FakeBus bus = new FakeBus();
    private PacketRadio radio;

    @BeforeEach
    void open() throws IOException {
        radio = Sx1262Radio.open(bus, Boards.parse("meshadv-mini"), 0);
    }

    @AfterEach
    void close() {
        radio.close();
    }

    @Test
    void startsWithoutRadiatingAndWithoutStandbyRc() {
        assertThat(bus.log)
                .containsSubsequence("reset", "97 02 00 01 40", "07 00 00", "89 7F", "98 D7 DB", "80 01", "9D 01")
                .contains("8A 00", "93 30", "95 04 07 00 01", "0D 08 D8 DE", "0D 08 89 04")
                .doesNotContain("80 00", "antenna sends");
        assertThat(bus.bursts).isZero();
        assertThat(radio.restarts() + radio.unread()).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "M1, 36 43 33 33, 00 28 00 09 0A 00 CC CD, 0E, 00 08 07 38 00 00 32, 55 55 99 95 A6 9A 65 00",
        "M2, 36 46 66 66, 00 28 00 09 0A 00 CC CD, 0E, 00 08 07 38 00 00 32, 55 55 99 95 A6 9A 65 00",
        "LDR, 36 58 66 66, 00 68 2B 0B 0B 00 33 33, 16, 00 20 07 40 00 00 1F, AA AA AA AA AA AA B4 2B",
        "HDR, 36 58 66 66, 00 14 00 09 19 00 CC CD, 16, 00 08 07 28 00 00 19, AA AA AA 2D D4 00 00 00"
    })
    void preparesEverythingBeforeItListens(
            Channel channel, String frequency, String modulation, String power, String packet, String sync)
            throws IOException {
        bus.log.clear();
        Frame frame = Frame.of(channel, EXAMPLE);

        assertThat(radio.send(frame, LISTENING, false, bus.nanos() + 15 * MILLI))
                .isEqualTo(Outcome.SENT);

        assertThat(bus.log)
                .containsSubsequence(
                        "86 " + frequency,
                        "8B " + modulation,
                        "8E " + power + " 04",
                        "8C " + packet + " 01 00",
                        "0D 06 C0 " + sync,
                        "0E 00 " + (channel.isMBand() ? EXAMPLE_ON_M : FakeBus.HEX.formatHex(frame.toBytes())),
                        "82 FF FF FF")
                .containsSequence("15 00 00", "antenna sends");
        String command = bus.log.get(bus.log.indexOf("antenna sends") + 1);
        assertThat(command).startsWith("83");
        assertThat(Long.parseLong(command.substring(3).replace(" ", ""), 16) * 15_625)
                .isBetween(frame.airtime().toNanos(), frame.airtime().toNanos() + 5 * MILLI);
        assertThat(bus.isAntennaSending).isFalse();
    }

    @Test
    void correctsAFastCrystalDownwards() throws IOException {
        FakeBus other = new FakeBus();
        Sx1262Radio.open(other, Boards.parse("waveshare"), 10).close();

        // 10 ppm of 868.2 MHz are 9104 steps.
        assertThat(other.log).contains("86 36 43 0F A4").noneMatch(entry -> entry.startsWith("97"));
    }

    @Test
    void sendsOnABusyChannelOnlyIfForced() throws IOException {
        bus.levelDbm = -78.5;
        assertThat(radio.isBusy(Channel.M1, LISTENING)).isFalse();
        bus.levelDbm = -78;
        assertThat(radio.isBusy(Channel.M1, LISTENING)).isTrue();
        assertThat(send()).isEqualTo(Outcome.BUSY);
        assertThat(bus.bursts).isZero();
        assertThat(radio.send(Frame.of(Channel.M1, EXAMPLE), LISTENING, true, bus.nanos() + 15 * MILLI))
                .isEqualTo(Outcome.SENT);
    }

    @Test
    void listensAgainAfterAPause() throws IOException {
        bus.once("antenna sends", () -> {
            bus.pause(6 * MILLI);
            bus.levelDbm = -60;
        });

        assertThat(send()).isEqualTo(Outcome.BUSY);
        assertThat(bus.isAntennaSending).isFalse();
    }

    @Test
    void stiflesACommandThatAPauseHasDelayed() throws IOException {
        bus.once("83", () -> bus.pause(6 * MILLI));

        assertThat(send()).isEqualTo(Outcome.LATE);
        assertThat(bus.bursts).isZero();
        assertThat(send()).isEqualTo(Outcome.SENT);
        assertThat(radio.restarts()).isZero();
    }

    @Test
    void noBurstIsLateAmongRandomPauses() throws IOException {
        Random random = new Random(1);
        // Nothing can help against a second pause, between a late command and the reset that stifles it.
        bus.before =
                entry -> bus.pause(!entry.equals("reset") && random.nextInt(12) == 0 ? random.nextInt(8_000_000) : 0);
        int sent = 0;
        for (int i = 0; i < 2000; i++) {
            long latest = bus.nanos() + 15 * MILLI;
            if (radio.send(Frame.of(Channel.M1, EXAMPLE), LISTENING, false, latest) == Outcome.SENT) {
                sent++;
                assertThat(bus.burstAtNanos).isLessThanOrEqualTo(Math.min(latest, bus.levelAtNanos + 5 * MILLI));
            }
            assertThat(bus.bursts).isEqualTo(sent);
            assertThat(bus.isAntennaSending).isFalse();
        }
        assertThat(sent).isBetween(200, 1800);
    }

    @Test
    void datesAPacketBackFromTheEdgeAndMeasuresItAgainstTheNoise() throws IOException {
        radio.receive(Channel.M1, Duration.ofMillis(300));
        bus.deliver(FakeBus.HEX.parseHex(EXAMPLE_ON_M));
        Instant edge = bus.now();
        bus.pause(30 * MILLI);

        Reception reception = radio.receive(Channel.M1, PATIENCE).orElseThrow();

        assertThat(reception.packet()).isEqualTo(EXAMPLE);
        assertThat(reception.time()).contains(edge.minusNanos((56 + 8 * 118) * 10_000));
        assertThat(reception.snrDb().orElseThrow()).isCloseTo(-90 + 114 + 6.7, within(0.1));
        assertThat(reception.levelDbfs()).isEmpty();
    }

    @Test
    void keepsAWaitingPacketThroughASendAndARetune() throws IOException {
        listen(Channel.M2);
        deliver(EXAMPLE);
        assertThat(send()).isEqualTo(Outcome.SENT);
        deliver(EXAMPLE);

        assertThat(listen(Channel.HDR).flatMap(Reception::channel)).contains(Channel.M2);
        assertThat(listen(Channel.HDR).flatMap(Reception::channel)).contains(Channel.M2);
        assertThat(listen(Channel.HDR)).isEmpty();
    }

    @Test
    void keepsNoPacketThroughARestAndDoesNotListenAgainAfterSending() throws IOException {
        listen(Channel.M2);
        deliver(EXAMPLE);

        radio.rest();
        assertThat(send()).isEqualTo(Outcome.SENT);

        assertThat(bus.log.lastIndexOf("82 FF FF FF")).isLessThan(bus.log.lastIndexOf("antenna sends"));
        assertThat(listen(Channel.M2)).isEmpty();
        assertThat(radio.unread()).isEqualTo(1);
    }

    @Test
    void readsBothOfTwoPacketsThatCameDuringAPause() throws IOException {
        listen(Channel.M1);
        deliver(EXAMPLE);
        deliver(signed(Parity.CRC));

        assertThat(listen(Channel.M1).map(Reception::packet)).contains(EXAMPLE);
        assertThat(listen(Channel.M1).map(Reception::packet)).contains(signed(Parity.CRC));
    }

    @Test
    void letsAPacketInProgressFinish() throws IOException {
        listen(Channel.M1);
        bus.syncWordPasses();
        bus.levelDbm = -70;
        bus.log.clear();

        assertThat(radio.isBusy(Channel.M1, LISTENING)).isTrue();
        assertThat(send()).isEqualTo(Outcome.BUSY);
        assertThat(bus.log).doesNotContain("80 01");
        bus.once("wait", () -> deliver(EXAMPLE));
        assertThat(listen(Channel.M2).flatMap(Reception::channel)).contains(Channel.M1);
    }

    @Test
    void readsThroughBrokenManchesterPairsAndCountsRubbish() throws IOException {
        listen(Channel.M1);
        byte[] bytes = FakeBus.HEX.parseHex(EXAMPLE_ON_M);
        bytes[0] ^= 0x10;
        bytes[9] ^= 0x02;
        bytes[30] ^= 0x01;
        bus.deliver(bytes);
        Reception reception = listen(Channel.M1).orElseThrow();
        assertThat(reception.packet()).isEqualTo(EXAMPLE);
        assertThat(reception.correctedBits()).isEqualTo(1);

        Random random = new Random(2);
        for (Channel channel : Channel.values()) {
            listen(channel);
            for (int i = 0; i < 100; i++) {
                byte[] noise = new byte[255];
                random.nextBytes(noise);
                bus.deliver(noise);
                assertThat(listen(channel)).isEmpty();
            }
        }
        assertThat(radio.unread()).isEqualTo(400);
    }

    @Test
    void readsFurtherForAMinuteAfterALongPacket() throws IOException {
        Packet packet = signed(Parity.FEC);
        listen(Channel.M1);
        deliver(packet);
        Packet cut = listen(Channel.M1).orElseThrow().packet();
        assertThat(cut.toBytes()).isEqualTo(packet.toBytes());
        assertThat(cut.signature()).isEmpty();

        listen(Channel.M2);
        deliver(packet);
        assertThat(listen(Channel.M2).map(Reception::packet)).contains(packet);

        bus.pause(61_000 * MILLI);
        bus.log.clear();
        listen(Channel.M2);
        assertThat(bus.log).contains("8C 00 08 00 28 00 00 76 01 00");
    }

    @Test
    void restartsAChipThatHangsOrHasResetBeforeItSendsIntoIt() throws IOException {
        bus.isHung = true;
        assertThat(send()).isEqualTo(Outcome.FAILED);
        bus.brownOut();
        assertThat(send()).isEqualTo(Outcome.FAILED);
        bus.once("8C", bus::brownOut);
        assertThat(send()).isEqualTo(Outcome.FAILED);
        bus.once("15", bus::brownOut);
        assertThat(send()).isEqualTo(Outcome.FAILED);
        assertThat(bus.bursts).isZero();

        bus.once("wait", bus::brownOut);
        assertThat(radio.receive(Channel.M1, PATIENCE)).isEmpty();
        assertThat(radio.restarts()).isEqualTo(5);
        assertThat(send()).isEqualTo(Outcome.SENT);
    }

    @Test
    void throwsWhileTheChipCannotBeStartedAndThenGoesOn() throws IOException {
        bus.once("83", () -> bus.isUnplugged = true);
        assertThatIOException().isThrownBy(this::send);
        assertThat(bus.isAntennaSending).isFalse();
        assertThatIOException().isThrownBy(() -> listen(Channel.M1));

        bus.isUnplugged = false;
        assertThat(send()).isEqualTo(Outcome.SENT);
        assertThat(radio.restarts()).isEqualTo(1);
    }

    @Test
    void switchesOffOnAnyErrorAndOnClose() {
        bus.once("12", () -> {
            throw new IllegalStateException();
        });
        assertThatIllegalStateException().isThrownBy(this::send);
        assertThat(bus.log).endsWith("reset", "antenna receives");

        bus.log.clear();
        radio.close();
        assertThat(bus.log).containsExactly("reset", "antenna receives");
        assertThat(bus.isClosed).isTrue();
        assertThatIOException().isThrownBy(this::send).withMessageContaining("closed");
    }

    @ParameterizedTest
    @CsvSource({"M1, false, 126", "M2, true, 92", "HDR, false, 254", "HDR, true, 186"})
    void refusesWhatDoesNotFit(Channel channel, boolean isSigned, int longest) {
        Recipe.buffer(Frame.of(channel, packetOf(longest, isSigned)));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Recipe.buffer(Frame.of(channel, packetOf(longest + 1, isSigned))))
                .withMessageEndingWith("the longest has " + longest);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void namesAMissingDevice(@TempDir Path folder) {
        String board = "waveshare,spi=" + folder.resolve("spidev");

        assertThatIOException().isThrownBy(() -> RadioChips.sx1262(board, 0)).withMessageContaining("dtparam=spi=on");
        assertThatIllegalArgumentException().isThrownBy(() -> RadioChips.sx1262(board, 300));
    }

    private Outcome send() throws IOException {
        return radio.send(Frame.of(Channel.M1, EXAMPLE), LISTENING, false, bus.nanos() + 15 * MILLI);
    }

    private Optional<Reception> listen(Channel channel) throws IOException {
        return radio.receive(channel, Duration.ZERO);
    }

    private void deliver(Packet packet) {
        bus.deliver(Recipe.buffer(Frame.of(Channel.M1, packet)));
    }

    private static Packet signed(Parity parity) {
        return Packet.builder(EXAMPLE.message().orElseThrow())
                .parity(parity)
                .signed(SigningKey.of(new byte[SigningKey.BYTES]), Instant.ofEpochSecond(1_800_000_000))
                .build();
    }

    private static Packet packetOf(int length, boolean isSigned) {
        byte[] bytes = new byte[length];
        Arrays.fill(bytes, (byte) (isSigned ? 0x31 : 0x21));
        Crc24.append(bytes);
        Packet packet = Packet.decode(bytes).orElseThrow();
        return isSigned
                ? packet.withSignature(
                        SignatureBlock.decode(new byte[SignatureBlock.BYTES]).orElseThrow())
                : packet;
    }
}
