package org.adsl4j.formats.airspace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.formats.text.TextLines;
import org.adsl4j.protocol.payload.Position;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OpenAirTest {
    private static final String TRIANGLE =
            "DP 47:36:00 N 8:30:00 E\nDP 47:37:00 N 8:31:00 E\nDP 47:36:00 N 8:32:00 E\n";

    private static String head(String name) {
        return "AC D\nAN " + name + "\nAL GND\nAH FL 95\n";
    }

    @Test
    void theExampleIsReadWithoutARemark() throws IOException {
        Reading reading =
                new Reading(Files.readString(Path.of(System.getProperty("adsl.root"), "examples/airspace.txt")));
        assertThat(reading.airspaces)
                .extracting(Airspace::name, Airspace::airspaceClass, Airspace::lower, Airspace::upper)
                .containsExactly(
                        tuple("Fictional CTR", "D CTR", "GND", "4500 ft AMSL"),
                        tuple("Fictional TMA", "C TMA", "4500 ft AMSL", "FL 195"),
                        tuple("Fictional restricted area", "R", "GND", "2000 ft AGL"),
                        tuple("Fictional glider sector", "W", "4500 ft AMSL", "FL 100"));
        assertThat(reading.faults).isEmpty();
        assertThat(reading.notes).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "DP 47:37:12 N 008:33:00 E",
                "DP 47:37:12N 8:33:00E",
                "DP 47:37:12N008:33:00E",
                "DP47:37:12 N, 008:33:00 E",
                "dp\t47:37:12.00 n\t008:33:00. e",
                "DP 47:37:12 N 008:32:60 E",
                "DP 47:37.2 N 008:33.000 E",
                "DP 47:37,2 N 008:33,0 E",
                "DP 47.62 N 8.55 E",
                "DP 47 37 12 N 008 33 00 E",
                "DP 47\u00B037'12\"N 8\u00B033\u203200\u2033E",
                "DP N47:37:12 E008:33:00",
                "DP N 47:37.2, E 8:33",
                "DP 473712N 0083300E",
                "DP 4737.20N/00833.00E",
                "DP 47:37:12 N 008:33:00 E   p1",
                "DP 47:37:12 N 008:33:00 E 12",
                "DP 47:37:12 N 008:33:00 E, West end of runway 09",
                "DP 47:37:12 N 008:33:00 E(Z\u00FCrich)",
                "DP N47:37:12 E008:33:00 North end",
                "DP N47:37:12 E008:33:00 p1",
                "DP 47:37:12 N 008:33:00 E*North end",
                "DP 47:37:12 N 008:33:00 E ; North end"
            })
    void aPositionMayBeWrittenInManyWays(String record) {
        Position first =
                new Reading(head("A") + record + "\n" + TRIANGLE).ring().get(0);
        assertThat(first.latitudeDegrees()).isCloseTo(47.62, within(1e-9));
        assertThat(first.longitudeDegrees()).isCloseTo(8.55, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"'AC ', ''", "AC~AY CTR, CTR"})
    void theClassMayBeEmpty(String records, String airspaceClass) {
        Reading reading = new Reading(head("A").replace("AC D", records.replace('~', '\n')) + TRIANGLE);

        assertThat(reading.airspaces).extracting(Airspace::airspaceClass).containsExactly(airspaceClass);
        assertThat(reading.faults).isEmpty();
    }

    @Test
    void southAndWestAreNegativeAndTheOutlineIsClosed() {
        assertThat(new Reading(head("A") + "DP 0.5S 70.5W\nDP 0.53125S 70.5W\nDP 0.5S 70.53125W").ring())
                .containsExactly(
                        new Position(-0.5, -70.5),
                        new Position(-0.53125, -70.5),
                        new Position(-0.5, -70.53125),
                        new Position(-0.5, -70.5));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            DP 47:37:12 N                         | 15 | lacks a longitude
            DP 008:33:00 E 47:37:12 N             | 15 | lacks a latitude
            DP 47.62, 8.55                        | 15 | lacks a latitude
            DP -47.62 N 8.55 E                    | 15 | lacks a latitude
            DP 47:37:500 N 008:33:00 E            | 15 | is not degrees, minutes and seconds
            DP 47.5:37:12 N 008:33:00 E           | 15 | is not degrees, minutes and seconds
            DP 47:61:00 N 008:33:00 E             | 15 | more than 60
            DP 47:36:72 N 008:33:00 E             | 15 | more than 60
            DP 97:37:12 N 008:33:00 E             | 15 | more than 90 degrees
            DP 47.6N 8.5E 47.7N 8.6E              | 15 | follows the position
            DP 47.6N 8.5E 47.7N                   | 15 | follows the position
            DP N47.6 E8.5 N47.7 E8.6              | 15 | follows the position
            DP 47.6N 8.5E p1 DP 47N 8E            | 15 | follows the position
            V X=47.6N 8.5E V D=-                  | 15 | follows the position
            DP 47:37:12 N 008:33:00 Wood          | 15 | follows the position
            DP N47:37:12 E008:33:O5               | 15 | follows the position
            SP 47:37:12 N 008:33:00 E             | 15 | is DP meant?
            along the border                      | 15 | 'along the border' is no OpenAir record
            TO THE BORDER~DP 47.6N 8.6E           | 15 | is no OpenAir record
            DE 1, 2, 3                            | 15 | is no OpenAir record
            DY 47:37:12 N 008:33:00 E             | 15 | airway
            DA 5, 10, 20                          | 15 | before its centre
            V X=47.6N 8.5E~DC 2                   | 16 | a circle (DC) and a further outline
            V X=47.6N 8.5E~DA 5, 10               | 16 | a radius and two bearings
            V X=47.6N 8.5E~DA 0, 10, 20           | 16 | the radius is '0'
            V X=47.6N 8.5E~DA 5000, 10, 20        | 16 | nautical miles
            V X=47.6N 8.5E~DA 5, 10, 400          | 16 | more than 360
            V X=47.6N 8.5E~DB 47.7N 8.5E,47.4N 8.5E | 16 | from its centre
            V D=left                              | 15 | must be + or -
            V Y=47.6N 8.5E                        | 15 | V must set
            AH FL 100                             | 15 | a second AH
            AN Other~DP 47.6N 8.6E                | 15 | a second AN
            """)
    void aBadRecordCostsItsAirspaceAndNoOther(String records, int line, String cause) {
        Reading reading = new Reading(head("Before") + TRIANGLE + head("Bad") + TRIANGLE + records.replace('~', '\n')
                + "\n" + head("After") + TRIANGLE);
        assertThat(reading.names()).containsExactly("Before", "After");
        assertThat(reading.faults)
                .singleElement()
                .asString()
                .startsWith(line + ": 'Bad' is left out: ")
                .contains(cause);
        assertThat(reading.notes).contains("airspaces left out: 1 of 3");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            AC D~AN Bad~AH FL 95~V X=47N 8E~DC 1                      | no lower limit (AL)
            AC D~AN Bad~AL GND~AH~V X=47N 8E~DC 1                     | no upper limit (AH)
            AN Bad~AL GND~AH FL 95~V X=47N 8E~DC 1                    | no class (AC)
            AC D~AN Bad~AL GND~AH FL 95                               | no outline
            AC D~AN Bad~AL GND~AH FL 95~DP 47N 8E~DP 48N 9E           | fewer than three points
            AC D~AN Bad~AL GND~AH FL 95~DP 47N 8E~DP 48N 9E~DP 47N 8E | fewer than three points
            AC D~AN Bad~AL GND~AH FL 95~DP 47N 8E~DP 47N 9E~DP 47N 7E | encloses no area
            AC D~AN Bad~AL GND~AH FL 95~V X=89.9S 8E~DC 50            | round a pole
            """)
    void anIncompleteAirspaceIsReportedAtItsStart(String records, String cause) {
        Reading reading = new Reading(head("Before") + TRIANGLE + records.replace('~', '\n'));
        assertThat(reading.names()).containsExactly("Before");
        assertThat(reading.faults)
                .singleElement()
                .asString()
                .startsWith("8: 'Bad'")
                .contains(cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "DP nowhere\n"})
    void aCentreHoldsUntilTheNextButADirectionDoesNot(String fault) {
        Reading reading = new Reading(head("A") + "V X=46N 7E\nDC 1\n" + head("B") + fault + "V X=47N 8E\nV D=-\nDC 1\n"
                + head("C") + "DA 5,10,80\n");
        assertThat(reading.airspaces).last().isEqualTo(new Reading(head("C") + "V X=47N 8E\nDA 5,10,80\n").only());
    }

    @ParameterizedTest
    @ValueSource(strings = {"V X=47N", "V Y=47N 8E", "X=47N 8E"})
    void aCentreThatCannotBeReadDoesNotLeaveAnOlderOneInForce(String record) {
        Reading reading =
                new Reading(head("A") + "V X=46N 7E\nDC 1\n" + head("B") + record + "\nDC 1\n" + head("C") + "DC 2\n");
        assertThat(reading.names()).containsExactly("A");
        assertThat(reading.faults).last().asString().contains("'C'", "before its centre");
    }

    @ParameterizedTest
    @ValueSource(strings = {"AP! 24.12.2026.00:00L-26.12.2026.23:59L", "AW! SUN.00:00L-23:59L", "aw!SUN", "AP!"})
    void excludedHoursDoNotCostTheAirspace(String record) {
        Reading reading = new Reading(head("A") + record + "\n" + TRIANGLE);
        assertThat(reading.only()).isEqualTo(new Reading(head("A") + TRIANGLE).only());
        assertThat(reading.notes).singleElement().asString().contains("at all hours");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "DB 47.5N 8.5E, 47.5N 8.5E",
                "V D=-\nDB 47.5N 8.5E p4, 47.5N 8.5E p5",
                "DP 47.5N 8.5E\nDB 47:30N 8:30E, 47.5N 8.5E"
            })
    void amongOtherPointsAnArcThatEndsWhereItBeginsIsAPoint(String arc) {
        assertThat(new Reading(head("A") + TRIANGLE + "V X=47.4N 8.5E\n" + arc).ring())
                .isEqualTo(new Reading(head("A") + TRIANGLE + "DP 47.5N 8.5E").ring());
        assertThat(new Reading(head("A") + "V X=47.4N 8.5E\n" + arc + "\n" + TRIANGLE).ring())
                .isEqualTo(new Reading(head("A") + "DP 47.5N 8.5E\n" + TRIANGLE).ring());
    }

    @Test
    void byItselfSuchAnArcIsACircle() {
        assertThat(new Reading(head("A") + "V X=47N 8E\nDA 5,0,0").ring())
                .hasSameSizeAs(new Reading(head("A") + "V X=47N 8E\nDC 5").ring());
        assertThat(new Reading(head("A") + TRIANGLE + "V X=47.6N 8.5E\nDA 1,200,200").ring())
                .hasSize(5);
    }

    @Test
    void titlesStylesTerrainAndExtensionsAreAccountedFor() {
        Reading reading = new Reading("\uFEFFAn airspace file\r\n* comment\r\nAC C\r\nSP 0,2,255,0,0\r\nSB -1,-1,-1\r\n"
                + "AC UNC\nAY R\nAN  Range   4* * by NOTAM\nAF 123.450\nAA NONE\nAT 47.6N 8.5E\nAL SFC\nAH 900m\nV Z=100\n"
                + TRIANGLE + "TC Lake\nSP 0,1,0,0,255\n" + TRIANGLE.replace("47:", "46:") + "\u001A");
        assertThat(reading.only())
                .isEqualTo(new Airspace(
                        "Range 4*",
                        "R",
                        "SFC",
                        "900m",
                        new Reading(head("A") + TRIANGLE).only().rings()));
        assertThat(reading.titles).containsExactly(1L);
        assertThat(reading.notes).hasSize(2);
        assertThat(reading.notes.get(0)).contains("terrain");
        assertThat(reading.notes.get(1)).endsWith("at all hours: AA, AF, AT");
    }

    @Test
    void theNameMayComeBeforeTheClassAndTheLimitsAfterTheOutline() {
        Reading reading = new Reading(
                "AN One\nAC R\n" + TRIANGLE + "AL GND\nAH 1000\nAN Two\nAC Q\nAL 1000\nAH 2000\n" + TRIANGLE);
        assertThat(reading.airspaces)
                .extracting(Airspace::name, Airspace::airspaceClass, Airspace::upper)
                .containsExactly(tuple("One", "R", "1000"), tuple("Two", "Q", "2000"));
    }

    @Test
    void aLongNameIsCutButALongLimitIsNot() {
        String words = "x".repeat(300);
        Reading reading = new Reading(head(words) + TRIANGLE + head("B").replace("GND", words) + TRIANGLE);
        assertThat(reading.names()).containsExactly("x".repeat(197) + "...");
        assertThat(reading.faults).singleElement().asString().contains("longer than 200");
    }

    @Test
    void aNameInLatin1KeepsItsLetters() throws IOException {
        byte[] bytes = (head("Z\u00FCrich") + TRIANGLE).getBytes(ISO_8859_1);
        assertThat(new Reading(TextLines.readAll(new ByteArrayInputStream(bytes), 1000)).names())
                .containsExactly("Z\u00FCrich");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ` `                           | it is empty
            * only a comment              | neither an OpenAir airspace
            name,lat,lon~Home,47.6,8.5    | neither an OpenAir airspace
            <kml>                         | XML
            AC D~AN X~DP 47:37 N          | line 3: 'X' is left out: '47:37 N' lacks a longitude
            """)
    void aFileWithoutAirspaceIsRefused(String text, String cause) {
        assertThatThrownBy(() -> new Reading(text.replace('~', '\n')))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aSmallFileCannotFillTheMemory() {
        assertThatThrownBy(() -> new Reading((head("A") + "V X=47N 8E\nDC 500\n").repeat(2200)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("more than 2000000 points");
    }
}
