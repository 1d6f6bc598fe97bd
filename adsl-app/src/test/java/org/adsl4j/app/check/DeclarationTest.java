package org.adsl4j.app.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.adsl4j.app.cli.Run;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeclarationTest {
    private static final String FORM = "id=declaration";
    private static final String FLIGHT = flight("icao:3D1234");

    @TempDir
    Path folder;

    private String example;

    @BeforeEach
    void readExample() throws IOException {
        example = Files.readString(Run.ROOT.resolve("examples/declaration.toml"));
    }

    @Test
    void theExampleGivesEveryPartOfTheTemplate() throws IOException {
        Run run = check(FLIGHT, changed("# date", "date"));

        assertThat(run.status()).as(run.errors()).isZero();
        assertThat(written("html"))
                .containsSubsequence(
                        FORM,
                        "2022/024/R",
                        "[Name of the manufacturer]",
                        "[Street and number]<br>[Postcode and town]",
                        "[Name of the product]",
                        "[Part number]",
                        "[Firmware version]",
                        "Issue 2",
                        "14 dBm ERP (25 mW)",
                        "heard in",
                        "vertical rate",
                        "M band: not received",
                        "affirmed>Design",
                        "affirmed>The product",
                        "icao:3D1234",
                        "both Traffic and Status",
                        "2026-12-31",
                        "[Name of the authorised representative]",
                        "[Position in the company]",
                        "Signature and company stamp",
                        "certifies nothing",
                        "What was not checked",
                        "radiated power",
                        "continuity",
                        "approval of the address range");
    }

    @Test
    void withoutAFileTheFormHasOnlyWhatWasMeasured() throws IOException {
        Run run = Run.withInput(FLIGHT, "check", "-", "--html", folder.resolve("html"));

        assertThat(run.status()).isZero();
        assertThat(written("html"))
                .containsSubsequence(FORM, "Manufacturer<td></td>", "____ dBm ERP", "vertical rate", "not received")
                .doesNotContain("<li class=affirmed>");
    }

    @Test
    void whatIsLeftOutIsFilledInFromTheRun() throws IOException {
        String toml = example.replaceAll("(?m)^(optional_parameters.*|\\[receives]|\\w+ = \"none\")$", "");

        assertThat(check(flight("ogn:000001", "--receives-m", "partial"), toml).status())
                .isZero();
        assertThat(written("html")).containsSubsequence(FORM, "vertical rate", "M band: partial, over 40 %");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            m = 14            | hdr = 27               | declared band: M band
            m = 14            | m = 14.1               | declared power: M band
            m = 14            | m = 14\\nldr = 27.5    | declared power: O band LDR
            , "vertical_rate" | ''                     | declared: vertical_rate
            "vertical_rate"   | "vertical_rate", "navigation_integrity" | declared: navigation_integrity
            hdr = "none"      | hdr = "full"           | declared reception: O band HDR
            """)
    void aContradictedStatementFailsInEveryForm(String from, String to, String check) throws IOException {
        String toml = changed(from, to);
        Run run = check(FLIGHT, toml);

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).containsPattern("FAIL +A.4 +" + check);
        assertThat(written("xml")).contains(check + "\"><failure");
        assertThat(written("html"))
                .contains(check, "because 1 statement cannot stand")
                .doesNotContain(FORM);
        assertThat(check(FLIGHT, toml, "--json").out()).contains(check + "\",\"verdict\":\"fail\"");
    }

    @Test
    void aLowPowerAndABandThatWasNotHeardAreListedAndDoNotFail() throws IOException {
        assertThat(check(FLIGHT, changed("m = 14", "m = 10\nhdr = 27")).status())
                .isZero();
        assertThat(written("html"))
                .containsSubsequence(
                        FORM,
                        "27 dBm ERP (500 mW)",
                        "not heard",
                        "Warnings",
                        "10 dBm ERP (10 mW)",
                        "What was not checked",
                        "declared band: O band HDR");
    }

    @Test
    void aFailureLeavesNoDeclaration() throws IOException {
        assertNone(check(flight("icao:3D1234", "--airtime", "8"), example), "of the device failed");
    }

    @Test
    void aRunThatShowsTooLittleLeavesNone() throws IOException {
        assertNone(
                check(FLIGHT.lines().limit(12).collect(Collectors.joining("\n")), example), "too little was checked");
        assertNone(check(FLIGHT + "{\"packet\": broken\n", example), "a part of the input was not judged");
        assertNone(check("", example), "no device could be judged");
    }

    @Test
    void aDeclarationThatTheMakerDoesNotMakeLeavesNone() throws IOException {
        Run run = check(FLIGHT, changed("ce_mark = true", "ce_mark = false"));

        assertNone(run, "does not affirm eu_rules_and_ce_mark");
        assertThat(run.out()).startsWith("No check failed, but there are no grounds for a Declaration.");
    }

    @Test
    void ofSeveralDevicesOnlyTheOneThatIsNamedGetsIt() throws IOException {
        String both = FLIGHT + flight("ogn:000002", "--airtime", "8");

        assertNone(check(both, example), "2 devices were heard");
        assertNone(check(both, example, "--address", "ogn:000002"), "of the device failed");
        assertThat(check(both, example, "--address", "icao:3D1234").status()).isZero();
        assertThat(written("html")).containsOnlyOnce(FORM).doesNotContain("ogn:000002");
    }

    @Test
    void everyTextStaysText() throws IOException {
        check(FLIGHT, example.replaceAll("\"\\[[^]]*]\"", "\"<img src=x> & Söhne\""));

        assertThat(written("html"))
                .contains(FORM, "&lt;img src=x&gt; &amp; Söhne")
                .doesNotContain("<img");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            part_number =        | partnumber =     | is unknown; the keys of [product] are name, part_number
            [signatory]          | [signer]         | is unknown; the file
            part_number =        | # =              | product.part_number is missing
            quality_control =    | # =              | declares.quality_control is missing
            "[Firmware version]" | 1.10             | product.firmware must be a text in quotes
            "[Part number]"      | " "              | product.part_number is empty
            "[Part number]"      | "a\\u001b[2J"    | product.part_number has a control character
            m = 14               | m = "25 mW"      | erp_dbm.m must be a number of dBm
            m = 14               | m = nan          | erp_dbm.m must be a number of dBm
            m = 14               | m = 13,5         | write a number with a point
            m = 14               | m = 14\\nM = 13  | erp_dbm.m is set twice
            m = 14               | ''               | at least one of m, ldr and hdr
            m = "none"           | m = "half"       | is not one of none, occasional, partial, full
            "vertical_rate"      | "climb"          | is not one of emergency_status
            ce_mark = true       | ce_mark = "yes"  | must be true or false
            ' date = 2026-12-31' | \\ndate = "1/2/2026" | signatory.date must be a day
            """)
    void aBadFileIsRefusedBeforeAnythingIsChecked(String from, String to, String cause) throws IOException {
        Run run = check(FLIGHT, changed(from, to));

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.errors()).contains("maker.toml", cause);
        assertThat(run.out()).isEmpty();
        assertThat(folder.resolve("html")).doesNotExist();
    }

    private void assertNone(Run run, String reason) throws IOException {
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).contains(reason);
        assertThat(written("xml")).contains(reason, "<failure");
        assertThat(written("html"))
                .containsSubsequence("No Declaration of Conformity", reason)
                .doesNotContain(FORM);
    }

    private String changed(String from, String to) {
        assertThat(example).contains(from);
        return example.replace(from, to.replace("\\n", "\n"));
    }

    private Run check(String packets, String toml, Object... more) throws IOException {
        Path file = Files.writeString(folder.resolve("maker.toml"), toml);
        return Run.withInput(
                packets,
                Stream.concat(
                                Stream.of(
                                        "check",
                                        "-",
                                        "--declaration",
                                        file,
                                        "--force",
                                        "--html",
                                        folder.resolve("html"),
                                        "--junit",
                                        folder.resolve("xml")),
                                Stream.of(more))
                        .toArray());
    }

    private String written(String name) throws IOException {
        return Files.readString(folder.resolve(name));
    }

    private static String flight(String address, Object... more) {
        return Run.of(Stream.concat(
                                Stream.of(
                                        "tx",
                                        "--gnss",
                                        Run.ROOT.resolve("examples/flight.igc"),
                                        "--address",
                                        address,
                                        "--category",
                                        "glider",
                                        "--seed",
                                        "1"),
                                Stream.of(more))
                        .toArray())
                .out();
    }
}
