package org.adsl4j.formats.recording;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalLong;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.radio.iq.SampleFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WavTest {
    private static final byte[] SAMPLES = {1, 2, 3, 4, 5, 6, 7, 8};
    private static final byte[] FORMAT = chunk("fmt ", format(1, 2, 16));
    private static final byte[] DATA = chunk("data", SAMPLES);

    @ParameterizedTest
    @CsvSource({"1,8,CU8", "1,16,CS16", "1,32,CS32", "3,32,CF32"})
    void theCodingIsReadFromAPlainAndAnExtensibleHeader(int coding, int bits, SampleFormat expected)
            throws IOException {
        byte[] extensible = little(40)
                .put(format(0xFFFE, 2, bits))
                .putShort(24, (short) coding)
                .array();

        for (byte[] format : new byte[][] {format(coding, 2, bits), extensible}) {
            RecordingInfo info = open(wav(chunk("fmt ", format), DATA)).info();
            assertThat(info.format()).contains(expected);
            assertThat(info.rateHz()).contains(2e6);
        }
    }

    @Test
    void chunksOfOddOrGreatLengthAroundTheSamplesAreNoSamples() throws IOException {
        Contents contents = open(wav(
                chunk("LIST", new byte[3]),
                FORMAT,
                chunk("JUNK", new byte[(1 << 20) + 1]),
                DATA,
                chunk("LIST", new byte[6])));

        assertThat(contents.bytes()).hasValue(SAMPLES.length);
        assertThat(contents.samples().readNBytes(SAMPLES.length)).isEqualTo(SAMPLES);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, -1, Integer.MAX_VALUE})
    void aLengthThatWasNeverFilledInMeansAllThatFollows(int length) throws IOException {
        byte[] file = wav(FORMAT, header("data", length), SAMPLES);

        assertThat(open(file).bytes()).hasValue(SAMPLES.length);
        assertThat(open(file, OptionalLong.empty()).bytes()).isEmpty();
    }

    @Test
    void rf64GivesALengthBeyondFourGigabytes() throws IOException {
        byte[] lengths = little(28).putLong(6L << 30).putLong(5L << 30).array();

        assertThat(open(wav(chunk("ds64", lengths), FORMAT, header("data", -1)), OptionalLong.empty())
                        .bytes())
                .hasValue(5L << 30);
    }

    @ParameterizedTest
    @CsvSource({"1,1,16,two channels", "3,2,64,64 bits", "1,2,12,12 bits", "85,2,16,coding 85"})
    void whatIsNotIqIsRefusedWithItsCause(int coding, int channels, int bits, String cause) {
        assertThatThrownBy(() -> open(wav(chunk("fmt ", format(coding, channels, bits)), DATA)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void samplesWithoutAFormatAreNotCalledCutOff() {
        for (byte[] file : new byte[][] {wav(DATA), wav(DATA, FORMAT), wav(chunk("fmt ", new byte[4]), DATA)}) {
            assertThatThrownBy(() -> open(file)).hasMessageContaining("no format");
        }
    }

    @Test
    void aHeaderThatIsCutAnywhereOrNeverEndsIsRefused() {
        byte[] file = wav(FORMAT, DATA);
        for (int length = 0; length < file.length - SAMPLES.length; length++) {
            byte[] cut = Arrays.copyOf(file, length);
            assertThatThrownBy(() -> open(cut)).isInstanceOf(EOFException.class);
        }
        assertThatThrownBy(() -> open(wav(FORMAT, new byte[10_000]))).hasMessageContaining("1000 chunks");
    }

    private static Contents open(byte[] file) throws IOException {
        return open(file, OptionalLong.of(file.length));
    }

    private static Contents open(byte[] file, OptionalLong size) throws IOException {
        return Wav.open(
                new ByteArrayInputStream(file),
                size,
                size.isPresent() ? Optional.of(() -> new ByteArrayInputStream(file)) : Optional.empty(),
                RecordingInfo.NOTHING,
                Optional.empty());
    }

    private static byte[] wav(byte[]... chunks) {
        return chunk("RIFF", Bits.join("WAVE".getBytes(ISO_8859_1), Bits.join(chunks)));
    }

    private static byte[] chunk(String id, byte[] content) {
        return Bits.join(header(id, content.length), content, new byte[content.length % 2]);
    }

    private static byte[] header(String id, int length) {
        return little(8).put(id.getBytes(ISO_8859_1)).putInt(length).array();
    }

    private static byte[] format(int coding, int channels, int bits) {
        return little(16)
                .putShort((short) coding)
                .putShort((short) channels)
                .putInt(2_000_000)
                .putShort(14, (short) bits)
                .array();
    }

    private static ByteBuffer little(int length) {
        return ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
    }
}
