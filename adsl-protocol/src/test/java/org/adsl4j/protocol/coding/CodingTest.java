package org.adsl4j.protocol.coding;

import static org.adsl4j.protocol.Examples.bytes;
import static org.adsl4j.protocol.Examples.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.adsl4j.protocol.Examples;
import org.adsl4j.protocol.Fault;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CodingTest {
    @Test
    void b3Example1SendsTheLowByteFirstAndEachByteFromItsTopBit() {
        byte[] block = new byte[3];
        Field.at(0, 24, "integer", "B.3").write(block, 1328922);
        assertThat(hex(block)).isEqualTo("1a4714");
        assertThat(digits(Bits.unpack(block))).isEqualTo("000110100100011100010100");
    }

    @Test
    void b3Example2PacksFieldsFromTheLowBit() {
        byte[] block = new byte[3];
        Field.at(0, 14, "A", "B.3").write(block, 0x12AA);
        Field.at(14, 10, "B", "B.3").write(block, 0x355);
        assertThat(hex(block)).isEqualTo("aa52d5");
        assertThat(digits(Bits.unpack(block))).isEqualTo("101010100101001011010101");
    }

    @Property(seed = "1")
    void aFieldChangesOnlyItsOwnBits(
            @ForAll @Size(12) byte[] block,
            @ForAll @IntRange(max = 64) int offset,
            @ForAll @IntRange(min = 1, max = 31) int width,
            @ForAll int value,
            @ForAll boolean fromTop) {
        Field field = fromTop ? Field.fromTopAt(offset, width, "x", "B.3") : Field.at(offset, width, "x", "B.3");
        byte[] changed = block.clone();
        int code = value & field.maxCode();
        field.write(changed, code);
        assertThat(field.read(changed)).isEqualTo(code);
        assertThat(Bits.distance(block, changed)).isEqualTo(Integer.bitCount(code ^ field.read(block)));
    }

    @Test
    void aCodeThatDoesNotFitIsRefusedByName() {
        assertThatThrownBy(() -> Field.at(0, 2, "flight state", "G.1.2").write(new byte[1], 4))
                .hasMessage("flight state is 4, but must be 0 to 3 (G.1.2)");
    }

    @Test
    void e31CrcIsThatOfModeS() {
        assertThat(Crc24.of(bytes("8D4840D6202CC371C32CE0"), 11)).isEqualTo(0x576098);
    }

    @Test
    void d12Crc8OfTheWorkedExample() {
        assertThat(Crc8.of(bytes(Examples.PACKET), 24)).isEqualTo(0x72);
    }

    @Property(seed = "2")
    void xxteaUndoesItselfWithAnyKey(@ForAll @IntRange(min = 2, max = 62) int words, @ForAll long seed) {
        Random random = new Random(seed);
        byte[] clear = new byte[4 * words];
        random.nextBytes(clear);
        Xxtea cipher = new Xxtea(random.nextInt(), random.nextInt(), random.nextInt(), random.nextInt());
        byte[] data = clear.clone();
        cipher.encrypt(data);
        assertThat(data).isNotEqualTo(clear);
        cipher.decrypt(data);
        assertThat(data).isEqualTo(clear);
    }

    @Test
    void c21ManchesterSendsOneAsZeroOne() {
        byte[] chips = Manchester.encode(bytes("72"));
        assertThat(digits(chips)).isEqualTo("1001010110100110");
        assertThat(Manchester.decode(chips).orElseThrow()).containsExactly(0x72);
        chips[4] = 1;
        assertThat(Manchester.decode(chips).fault())
                .contains(new Fault("C.2.1", "the chips of bit 2 are neither 01 nor 10"));
    }

    @ParameterizedTest
    @ValueSource(ints = {6, 12})
    void g16EveryCodeCoversTheValuesUpToTheNext(int baseBits) {
        ExponentialCode coding = new ExponentialCode(baseBits);
        int codes = 4 << baseBits;
        int value = 0;
        for (int code = 0; code < codes; code++) {
            assertThat(coding.decode(code)).isEqualTo(value);
            for (int i = 0; i < 1 << (code >> baseBits); i++) {
                assertThat(coding.encode(value++)).isEqualTo(code);
            }
        }
        assertThat(coding.encode(Long.MAX_VALUE)).isEqualTo(codes - 1);
        assertThat(coding.encode(Long.MIN_VALUE)).isZero();
    }

    private static String digits(byte[] bits) {
        return Arrays.toString(bits).replaceAll("[^01]", "");
    }
}
