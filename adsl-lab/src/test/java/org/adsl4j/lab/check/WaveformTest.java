package org.adsl4j.lab.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.coding.Crc24;
import org.adsl4j.protocol.coding.Field;
import org.adsl4j.protocol.coding.ReedSolomon;
import org.adsl4j.protocol.coding.Xxtea;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.link.Framing;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.Parity;
import org.adsl4j.protocol.network.SigningKey;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.FlightState;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Payload;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.radio.modulate.Emission;
import org.adsl4j.radio.modulate.Mixer;
import org.adsl4j.radio.modulate.Waveform;
import org.adsl4j.radio.receive.Receiver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class WaveformTest {
    private static final Tuning TUNING = Tuning.ALL_CHANNELS;
    private static final Message MESSAGE = Message.of(
            Address.icao(0x3D1234),
            Traffic.builder()
                    .timestampSeconds(1)
                    .position(47.5, 8.5)
                    .altitudeHaeMetres(900)
                    .speedMetresPerSecond(30)
                    .climbMetresPerSecond(1)
                    .category(Category.GLIDER)
                    .flightState(FlightState.AIRBORNE)
                    .emergency(Emergency.NONE)
                    .horizontalAccuracyMetres(8)
                    .verticalAccuracyMetres(20)
                    .build());
    private static final byte[] PACKET = Packet.of(MESSAGE).toBytes();

    @ParameterizedTest
    @CsvSource({
        "M1, 0, 1, 0, 0.5, 8, ''",
        "LDR, 0, 1, 0, 1, 40, ''",
        "HDR, 0, 1, 0, 0.5, 12, ''",
        "M1, 26000, 1, 0, 0.5, 8, carrier offset",
        "M2, 0, 0.85, 0, 0.5, 8, deviation",
        "HDR, 0, 1.14, 0, 0.5, 12, deviation",
        "LDR, 0, 1, 400, 1, 40, chip rate",
        "LDR, 0, 1, 0, 0.5, 40, Gaussian BT",
        "LDR, 0, 1, 0, 1, 20, preamble",
        "M1, 0, 1, 0, 0.5, 14, preamble",
        "M1, 0, 1.3, 0, 2, 8, deviation; Gaussian BT; occupied bandwidth"
    })
    void measuresEachParameter(
            Channel channel, double offsetHz, double deviation, double ppm, double bt, int pairs, String failing)
            throws IOException {
        Waveform waveform =
                new Waveform(channel.chipsPerSecond() * (1 + ppm / 1e6), deviation * channel.deviationHz(), bt);

        List<Finding> findings = check(channel, Frame.of(channel, MESSAGE).chips(pairs), waveform, offsetHz).stream()
                .filter(finding -> finding.clause().matches("C\\.[234](\\.[23])?"))
                .toList();

        assertThat(findings)
                .hasSize(7)
                .filteredOn(finding -> finding.verdict() != Finding.Verdict.PASS)
                .allMatch(finding -> finding.verdict() == Finding.Verdict.FAIL)
                .extracting(Finding::check)
                .containsExactlyElementsOf(failing.isEmpty() ? List.of() : List.of(failing.split("; ", -1)));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void c21ASignatureMustNotBeManchesterCoded(boolean isCoded) throws IOException {
        Packet signed = Packet.builder(MESSAGE)
                .signed(SigningKey.of(new byte[32]), Instant.EPOCH)
                .build();
        byte[] chips = isCoded
                ? Framing.chips(Channel.M1, 8, Frame.of(Channel.M1, signed).toBytes(), new byte[0])
                : Frame.of(Channel.M1, signed).chips();

        assertThat(check(Channel.M1, chips, Waveform.of(Channel.M1), 0))
                .filteredOn(finding -> finding.clause().equals("C.2.1"))
                .extracting(Finding::verdict)
                .containsExactly(isCoded ? Finding.Verdict.FAIL : Finding.Verdict.PASS);
    }

    @Test
    void aCarrierThatIsOffOnOneMChannelOnlyFails() {
        assertThat(WaveformTrial.check(0, 30, burst -> burst.offsetHz = burst.channel == Channel.M2 ? -26e3 : 0, 1))
                .filteredOn(finding -> finding.verdict() == Finding.Verdict.FAIL)
                .singleElement()
                .satisfies(finding -> assertThat(finding.check() + finding.measured())
                        .contains("carrier offset", "10 clearly outside"));
    }

    @Test
    void burstsThatANeighbourOverlapsAreNotHeldAgainstTheSender() throws IOException {
        byte[] other = Frame.of(Channel.M2, Message.of(Address.ogn(2), MESSAGE.payload()))
                .chips();
        Stream<Emission> neighbour =
                IntStream.range(0, 4).mapToObj(i -> emit(Channel.M2, other, Waveform.of(Channel.M2), 0, i));
        byte[] own = Frame.of(Channel.M1, MESSAGE).chips();

        List<Finding> findings = check(Stream.concat(
                neighbour, IntStream.range(0, 5).mapToObj(i -> emit(Channel.M1, own, Waveform.of(Channel.M1), 0, i))));

        assertThat(findings)
                .filteredOn(finding -> finding.clause().matches("C\\.2(\\.3)?"))
                .noneMatch(Finding::needsAttention)
                .anyMatch(finding -> finding.check().equals("deviation")
                        && finding.measured().endsWith("from 1 burst"))
                .anyMatch(finding -> finding.measured().equals("other transmitters overlap each burst"));
    }

    static Stream<Arguments> mistakes() {
        byte[] good = Frame.of(Channel.M1, MESSAGE).chips();
        byte[] lowFirst = PACKET.clone();
        lowFirst[21] = PACKET[23];
        lowFirst[23] = PACKET[21];
        byte[] withLength = Framing.wrap(Channel.M1, PACKET);
        Crc24.append(withLength);
        byte[] older = Packet.builder(MESSAGE).parity(Parity.FEC).build().toBytes();
        new ReedSolomon(0x187, 120, 1).append(older);
        byte[] rounds = MESSAGE.toBytes();
        Xxtea.SCRAMBLER.withRounds(16).encrypt(rounds);
        byte[] topFirst = new byte[Traffic.BYTES];
        MESSAGE.payload()
                .explain()
                .forEach(field -> Field.fromTopAt(field.offset(), field.width(), "", "")
                        .write(topFirst, MESSAGE.payload().code(Field.at(field.offset(), field.width(), "", ""))));
        return Stream.of(
                Arguments.of("Manchester coding is inverted", inverted(good, 24)),
                Arguments.of("spectrum is inverted", inverted(good, 0)),
                Arguments.of("sync word is 0x8DB4, not 0x724B", inverted(inverted(good, 24), 56)),
                Arguments.of("low byte first", chips(Framing.wrap(Channel.M1, lowFirst))),
                Arguments.of("covers the length byte", chips(withLength)),
                Arguments.of("length byte is missing", chips(PACKET)),
                Arguments.of("older Reed-Solomon", chips(Framing.wrap(Channel.M1, older))),
                Arguments.of("not scrambled", chips(framed(MESSAGE.toBytes()))),
                Arguments.of("16 rounds", chips(framed(rounds))),
                Arguments.of(
                        "from the top bit",
                        chips(Framing.wrap(
                                Channel.M1,
                                Packet.of(Message.of(
                                                MESSAGE.sender(),
                                                Payload.decode(Traffic.TYPE, topFirst, 1)
                                                        .orElseThrow()))
                                        .toBytes()))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("mistakes")
    void namesTheMistakeOfADeviceThatDoesNotDecode(String cause, byte[] chips) throws IOException {
        assertThat(check(Channel.M1, chips, Waveform.of(Channel.M1), 3000))
                .filteredOn(finding ->
                        finding.address().isEmpty() || finding.clause().equals("B.3"))
                // The adaptive path can take an inverted spectrum for an echo, and read the packet all the same.
                .filteredOn(Finding::needsAttention)
                .singleElement()
                .satisfies(finding -> {
                    assertThat(finding.expected() + finding.measured()).contains(cause);
                    assertThat(finding.verdict()).isEqualTo(Finding.Verdict.FAIL);
                });
    }

    @ParameterizedTest
    @CsvSource({
        "M1, 0.3",
        "M2, -0.8",
        "M1, 4",
        "M1, -50",
        "M2, 25",
        "LDR, 0.3",
        "LDR, -2",
        "LDR, 30.2",
        "LDR, 100",
        "HDR, -0.3",
        "HDR, 1.5",
        "HDR, 25",
        "HDR, -50"
    })
    void namesAWrongChipRateWhetherOrNotThePacketIsReceived(Channel channel, double percent) throws IOException {
        Waveform waveform = new Waveform(
                channel.chipsPerSecond() * (1 + percent / 100), channel.deviationHz(), channel.gaussianBt());

        List<Finding> failures =
                failuresOfWaveform(channel, Frame.of(channel, MESSAGE).chips(), waveform);

        assertThat(failures).singleElement().satisfies(failure -> {
            assertThat(failure.check() + failure.measured()).contains("chip rate");
            if (failure.address().isPresent()) {
                assertThat(firstNumberIn(failure)).isCloseTo(1e4 * percent, within(150.0));
            } else {
                assertThat(1e3 * firstNumberIn(failure)).isCloseTo(waveform.chipsPerSecond(), withinPercentage(0.05));
            }
        });
    }

    @ParameterizedTest
    @CsvSource({"M1, 2", "M2, 0.5", "M1, 1.45", "LDR, 2", "LDR, 0.5", "HDR, 2", "HDR, 0.5"})
    void namesAWrongDeviationWhetherOrNotThePacketIsReceived(Channel channel, double times) throws IOException {
        Waveform waveform = Waveform.of(channel).withDeviationTimes(times);

        assertThat(failuresOfWaveform(channel, Frame.of(channel, MESSAGE).chips(), waveform))
                .filteredOn(failure -> !failure.check().equals("occupied bandwidth"))
                .singleElement()
                .satisfies(failure -> {
                    assertThat(failure.check() + failure.measured()).contains("deviation");
                    assertThat(firstNumberIn(failure) * (failure.address().isPresent() ? 1 : 1e3))
                            .isCloseTo(times * channel.deviationHz(), withinPercentage(5));
                });
    }

    @ParameterizedTest
    @CsvSource({
        "LDR, 0, the spectrum is",
        "LDR, 80, the sync word and all that follows it are",
        "LDR, 96, the bits after the sync word are",
        "LDR, 144, the bits after the fixed header are",
        "HDR, 0, the spectrum is",
        "HDR, 24, the sync word and all that follows it are",
        "HDR, 40, the bits after the sync word are",
        "M1, 56, the bits after the sync word are"
    })
    void namesWhatIsInverted(Channel channel, int firstChip, String what) throws IOException {
        byte[] chips = inverted(Frame.of(channel, MESSAGE).chips(), firstChip);

        assertThat(failuresOfWaveform(channel, chips, Waveform.of(channel)))
                .filteredOn(failure -> failure.address().isEmpty())
                .singleElement()
                .satisfies(failure -> assertThat(failure.measured()).startsWith(what + " inverted"));
    }

    /** On the M band, the closing pattern alone has eight chips. */
    @ParameterizedTest
    @CsvSource({"M1, 0", "M2, 4", "LDR, 4", "LDR, 5", "HDR, 4", "HDR, 6"})
    void namesTheMistakeBehindAPreambleOfEightBits(Channel channel, int pairs) {
        byte[] good = Frame.of(channel, MESSAGE).chips(pairs);
        int syncStart = 2 * pairs + (channel.isMBand() ? 8 : 0);
        int syncEnd = syncStart + (channel.isMBand() ? 32 : 16);
        Waveform nominal = Waveform.of(channel);

        assertThat(mistakesIn(channel, good, nominal)).isEmpty();
        assertThat(mistakesIn(channel, inverted(good, 0), nominal))
                .singleElement()
                .asString()
                .contains("spectrum is inverted");
        assertThat(mistakesIn(channel, inverted(good, syncStart), nominal))
                .singleElement()
                .asString()
                .contains(channel.isMBand() ? "Manchester coding is inverted" : "the sync word and all that follows");
        assertThat(mistakesIn(channel, inverted(good, syncEnd), nominal))
                .singleElement()
                .asString()
                .contains("bits after the sync word");
        assertThat(mistakesIn(channel, inverted(inverted(good, syncEnd - 8), syncEnd), nominal))
                .singleElement()
                .asString()
                .contains("the sync word is 0x");
        assertThat(mistakesIn(channel, good, nominal.withClockError(250_000)))
                .singleElement()
                .asString()
                .contains("chip rate");
    }

    /** No receiver takes part, so what it can hear makes no difference. */
    private static List<String> mistakesIn(Channel channel, byte[] chips, Waveform waveform) {
        return checkerOf(samplesOf(IntStream.range(0, 4).mapToObj(i -> emit(channel, chips, waveform, -7000, i))))
                .finish()
                .findings()
                .stream()
                .map(Finding::measured)
                .toList();
    }

    private static List<Finding> failuresOfWaveform(Channel channel, byte[] chips, Waveform waveform)
            throws IOException {
        return check(channel, chips, waveform, -7000).stream()
                .filter(finding -> finding.verdict() == Finding.Verdict.FAIL
                        && finding.clause().startsWith("C")
                        && !finding.clause().startsWith("C.5"))
                .toList();
    }

    private static double firstNumberIn(Finding finding) {
        Matcher number = Pattern.compile("-?[0-9.]+").matcher(finding.measured());
        assertThat(number.find()).isTrue();
        return Double.parseDouble(number.group());
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 18, 20, 22})
    void c23APreambleWithoutItsClosingPatternFails(int wrongPair) throws IOException {
        byte[] chips = inverted(inverted(Frame.of(Channel.M1, MESSAGE).chips(), wrongPair), wrongPair + 2);

        assertThat(check(Channel.M1, chips, Waveform.of(Channel.M1), 0))
                .anyMatch(finding -> finding.check().equals("preamble") && finding.verdict() == Finding.Verdict.FAIL);
    }

    @Test
    void aGoodPacketBehindADamagedLdrHeaderIsNoMistake() {
        assertThat(Mistakes.inFrame(PACKET, false)).isEmpty();
    }

    @Test
    void oneWrongBitInTheSyncWordFailsThoughThePacketIsReceived() throws IOException {
        byte[] chips = inverted(inverted(Frame.of(Channel.M1, MESSAGE).chips(), 54), 56);

        assertThat(check(Channel.M1, chips, Waveform.of(Channel.M1), 0))
                .filteredOn(finding -> finding.check().equals("sync word"))
                .extracting(Finding::verdict, Finding::measured)
                .containsExactly(org.assertj.core.api.Assertions.tuple(Finding.Verdict.FAIL, "0x724A in 4 bursts"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void d12AWrongCrc8IsFound(boolean isWrong) throws IOException {
        byte[] frame = Framing.wrap(Channel.LDR, PACKET);
        frame[frame.length - 1] ^= (byte) (isWrong ? 1 : 0);

        assertThat(check(Channel.LDR, Framing.chips(Channel.LDR, 40, frame, new byte[0]), Waveform.of(Channel.LDR), 0))
                .filteredOn(finding -> finding.measured().contains("CRC-8 is wrong"))
                .hasSize(isWrong ? 1 : 0);
    }

    /** A wrong length leaves the CRC right, and a wrong header looks like a CRC that leaves the header out. */
    @ParameterizedTest
    @CsvSource({
        "2, 0, the length byte is 26",
        "1, 0, it counts itself",
        "13, 0, it leaves out the parity",
        "0, 1, leaves out the network header",
        "2, 1, the length byte is 26"
    })
    void whatNoiseCanDoToOneBurstFailsOnlyIfItRecurs(int inLength, int inHeader, String mistake) throws IOException {
        byte[] right = Framing.wrap(Channel.M1, PACKET);
        byte[] wrong = right.clone();
        wrong[0] ^= (byte) inLength;
        wrong[1] ^= (byte) inHeader;
        byte[] neighbour = Frame.of(Channel.M1, Message.of(Address.ogn(2), MESSAGE.payload()))
                .toBytes();

        assertThat(verdictsOn(mistake, wrong)).containsExactly(Finding.Verdict.WARN);
        assertThat(verdictsOn(mistake, wrong, right, right, right)).containsExactly(Finding.Verdict.WARN);
        assertThat(verdictsOn(mistake, wrong, wrong, right)).containsExactly(Finding.Verdict.WARN);
        assertThat(verdictsOn(mistake, wrong, wrong, wrong, right)).containsExactly(Finding.Verdict.FAIL);
        assertThat(verdictsOn(mistake, wrong, wrong, neighbour, neighbour)).containsExactly(Finding.Verdict.FAIL);
    }

    @Test
    void aMistakeThatNoiseCannotMakeFailsInOneBurst() throws IOException {
        byte[] right = Framing.wrap(Channel.M1, PACKET);
        byte[] wrong = right.clone();
        Crc24.append(wrong);

        assertThat(verdictsOn("covers the length byte", wrong, right, right, right))
                .containsExactly(Finding.Verdict.FAIL);
    }

    private static List<Finding.Verdict> verdictsOn(String mistake, byte[]... frames) throws IOException {
        return check(IntStream.range(0, frames.length)
                        .mapToObj(i -> emit(Channel.M1, chips(frames[i]), Waveform.of(Channel.M1), 0, i)))
                .stream()
                .filter(finding -> finding.measured().contains(mistake))
                .map(Finding::verdict)
                .toList();
    }

    private static byte[] framed(byte[] data) {
        byte[] packet = Bits.join(new byte[1], data, new byte[3]);
        Crc24.append(packet);
        return Framing.wrap(Channel.M1, packet);
    }

    private static byte[] chips(byte[] frame) {
        return Framing.chips(Channel.M1, 8, frame, new byte[0]);
    }

    private static byte[] inverted(byte[] chips, int from) {
        byte[] changed = chips.clone();
        IntStream.range(from, chips.length).forEach(i -> changed[i] ^= 1);
        return changed;
    }

    private static List<Finding> check(Channel channel, byte[] chips, Waveform waveform, double offsetHz)
            throws IOException {
        return check(IntStream.range(0, 4).mapToObj(i -> emit(channel, chips, waveform, offsetHz, i)));
    }

    private static Emission emit(Channel channel, byte[] chips, Waveform waveform, double offsetHz, int turn) {
        return Emission.of(chips, waveform, channel.frequencyHz() + offsetHz, 0.01 + 0.0301 * turn)
                .withAmplitude(Mixer.amplitudeFor(30, channel, 0.01, TUNING));
    }

    private static float[] samplesOf(Stream<Emission> bursts) {
        float[] iq = new float[600_000];
        new Mixer(
                        TUNING,
                        bursts.sorted(Comparator.comparingDouble(Emission::startSeconds))
                                .iterator(),
                        0.15)
                .withNoise(0.01, 1)
                .read(iq);
        return iq;
    }

    private static Checker checkerOf(float[] iq) {
        Checker checker = new Checker(Tolerances.DEFAULT, Optional.empty());
        checker.begin(TUNING);
        checker.samples(iq, iq.length / 2);
        return checker;
    }

    private static List<Finding> check(Stream<Emission> bursts) throws IOException {
        float[] iq = samplesOf(bursts);
        Checker checker = checkerOf(iq);
        try (Receiver receiver = Receiver.builder(TUNING).build(heard -> checker.add(Report.of(heard)))) {
            receiver.accept(iq, iq.length / 2);
        }
        return checker.finish().findings();
    }
}
