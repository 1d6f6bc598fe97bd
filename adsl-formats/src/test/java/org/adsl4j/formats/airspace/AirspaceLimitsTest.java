package org.adsl4j.formats.airspace;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Collections;
import java.util.List;
import org.adsl4j.formats.Repeated;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AirspaceLimitsTest {
    private static final String TRIANGLE = "[8,47],[9,47],[9,48]";

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "''|/|2000000 lines",
                "''|x|131072 characters",
                "''|AC D/|50000 airspaces",
                "[{},|0,|50000 airspaces",
                "{\"name\":\"|x|1048576 characters",
                "{\"a\":|[|1000 levels",
                "{\"features\":[|' '|32 MB"
            })
    void whatPassesALimitIsRefusedWithThatLimit(String start, String piece, String limit) {
        assertThatThrownBy(() -> AirspaceFile.read(
                        Repeated.forEver(start, piece.replace('/', '\n')), List.of(), (line, cause) -> {}))
                .hasMessageContainingAll("limit", limit);
    }

    @Test
    void aFeatureThatIsTooLargeCostsOnlyItself() {
        String huge = feature("huge", "[8,47,0],".repeat(2 * Ring.MOST_POINTS) + TRIANGLE);

        Reading reading = new Reading("{\"features\":[" + huge + "," + feature("small", TRIANGLE) + "]}");

        assertThat(reading.names()).containsExactly("small");
        assertThat(reading.faults).singleElement().asString().contains("'huge'", "200000 points");
    }

    @Test
    void theLimitsHoldForAllFilesTogether() throws IOException {
        byte[] file = feature("one", TRIANGLE).getBytes(UTF_8);
        List<Airspace> earlier = Collections.nCopies(
                Harvest.MOST_AIRSPACES - 1, read(file, List.of()).get(0));

        List<Airspace> all = read(file, earlier);

        assertThat(all).hasSize(Harvest.MOST_AIRSPACES);
        assertThatThrownBy(() -> read(file, all)).hasMessageContaining("with the files before it");
    }

    @Test
    void aNameIsReadHoweverItWasSavedAndWhereverABlockEnds() throws IOException {
        for (Charset charset : List.of(UTF_8, UTF_16, Charset.forName("windows-1252"))) {
            String file = (feature("Z\u00FCrich \u2013 \u20AC\u20AC\u20AC\u20AC", TRIANGLE) + "\r\n").repeat(2000);

            assertThat(read(file.getBytes(charset), List.of()))
                    .hasSize(2000)
                    .extracting(Airspace::name)
                    .containsOnly("Z\u00FCrich \u2013 \u20AC\u20AC\u20AC\u20AC");
        }
    }

    private static List<Airspace> read(byte[] file, List<Airspace> earlier) throws IOException {
        return AirspaceFile.read(new ByteArrayInputStream(file), earlier, (line, cause) -> {
            throw new AssertionError(cause);
        });
    }

    private static String feature(String name, String points) {
        return "{\"properties\":{\"name\":\"" + name + "\",\"lower\":\"GND\",\"upper\":\"FL65\"},"
                + "\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[[" + points + "]]}}";
    }
}
