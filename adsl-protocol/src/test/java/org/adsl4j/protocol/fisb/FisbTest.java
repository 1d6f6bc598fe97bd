package org.adsl4j.protocol.fisb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.payload.Position;
import org.junit.jupiter.api.Test;

class FisbTest {
    private static final HexFormat HEX = HexFormat.of();
    private static final Instant NOW = Instant.EPOCH;

    @Test
    void matchesThePublishedVectors() {
        RadarBlock block =
                RadarBlock.decode(HEX.parseHex("84a570f8f8f8f8")).orElseThrow().get(0);

        assertThat(HEX.formatHex(Dlac.encode("TAF "))).isEqualTo("5011a0");
        assertThat(HEX.formatHex(
                        Apdu.of(413, ProductTime.of(16, 25), new byte[0]).toBytes()))
                .isEqualTo("06744190");
        assertThat(block.northDegrees() - block.heightDegrees()).isCloseTo(45 + 4 / 60.0, within(1e-9));
        assertThat(block.westDegrees()).isCloseTo(-123.2, within(1e-9));
        assertThat(RadarBlock.at(new Position(45.1, -123)).number()).isEqualTo(block.number());
    }

    @Test
    void aTabStandsForSpacesAndTheAlphabetRefusesWhatItLacks() {
        assertThat(Dlac.decode(new BitWriter()
                        .write(6, 1)
                        .write(6, 28)
                        .write(6, 3)
                        .write(6, 2)
                        .toBytes()))
                .isEqualTo("A   B");
        assertThatThrownBy(() -> Dlac.encode("a")).hasMessageContaining("U+0061");
    }

    @Test
    void aBitmapListsTheClearBlocksThatFollowInItsRow() {
        assertThat(RadarBlock.decode(HEX.parseHex("0001c0" + "31" + "02")).orElseThrow())
                .extracting(RadarBlock::number)
                .containsExactly(448, 449, 0, 4);
    }

    @Test
    void aCylinderSurvivesEncoding() {
        Graphic.Vertex foot = new Graphic.Vertex(new Position(-45, 90), 500);
        Notice notice = new Notice(
                "LSZH",
                0,
                List.of(),
                List.of(new Graphic(
                        7,
                        26,
                        0,
                        2,
                        "R1",
                        Graphic.Subject.AIRSPACE_IN_FORCE,
                        Optional.empty(),
                        Optional.of(ProductTime.of(9, 30)),
                        8,
                        0,
                        List.of(),
                        List.of(new Graphic.Cylinder(foot, foot, 2.4, 3, 10)))));

        assertThat(Notice.decode(notice.toBytes()).orElseThrow()).isEqualTo(notice);
    }

    /** The same product number and time throughout, and file numbers that come round several times. */
    @Property(tries = 15, seed = "1")
    void lostRepeatedAndSwappedSegmentsNeverYieldAWrongProduct(@ForAll long seed) {
        Random random = new Random(seed);
        Reassembler reassembler = new Reassembler();
        int whole = 0;
        for (int file = 0; file < 2500; file++) {
            byte[] data = new byte[450];
            random.nextBytes(data);
            Apdu product = Apdu.of(70, ProductTime.of(1, 2), data);
            List<Apdu> segments = product.split(Apdu.MAX_BYTES, file % Apdu.FILE_IDS);
            for (int i = 0; i < 5; i++) {
                Optional<Apdu> joined =
                        reassembler.accept("station", segments.get(random.nextInt(segments.size())), NOW);
                assertThat(joined.orElse(product)).isEqualTo(product);
                whole += joined.isPresent() ? 1 : 0;
            }
        }
        assertThat(whole).isGreaterThan(1000);
    }

    @Test
    void segmentsOfOtherSendersTimesOrContentAreNotJoined() {
        List<Apdu> first = Apdu.of(70, ProductTime.of(1, 2), new byte[300]).split(Apdu.MAX_BYTES, 5);
        Reassembler reassembler = new Reassembler();
        reassembler.accept("a", first.get(0), NOW);

        assertThat(reassembler.accept("b", first.get(1), NOW)).isEmpty();
        assertThat(reassembler.accept(
                        "a",
                        Apdu.of(70, ProductTime.of(1, 3), new byte[300])
                                .split(Apdu.MAX_BYTES, 5)
                                .get(1),
                        NOW))
                .isEmpty();
        assertThat(reassembler.accept("b", first.get(0), NOW.plusSeconds(700))).isEmpty();
    }

    @Property(tries = 3000, seed = "2")
    void arbitraryBytesGiveAValueOrAFault(@ForAll byte[] bytes) {
        assertThatCode(() -> {
                    Apdu.readAll(bytes).forEach(apdu -> apdu.map(Apdu::toBytes));
                    TextReport.decode(bytes);
                    RadarBlock.decode(bytes);
                    Notice.decode(Bits.join(new byte[] {(byte) 0x82, 0x10}, bytes));
                    Notice.decode(Bits.join(new byte[] {0x22, 0x10}, bytes));
                })
                .doesNotThrowAnyException();
    }
}
