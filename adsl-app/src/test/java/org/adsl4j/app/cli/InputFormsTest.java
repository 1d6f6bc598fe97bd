package org.adsl4j.app.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.adsl4j.app.console.Console;
import org.adsl4j.app.options.GnssOptions;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.protocol.fisb.ProductTime;
import org.adsl4j.protocol.fisb.TextReport;
import org.adsl4j.protocol.network.SigningKey;
import org.adsl4j.station.io.Input;
import org.adsl4j.station.mqtt.Broker;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

/** Every option that reads a file takes it in the same forms. */
@Tag("slow")
class InputFormsTest {
    private static final String UPLINK =
            "uplink --address ogn:000001 --station 46.2,7.3 --start 2026-07-01T12:00:00Z --seed 1 ";
    private static final String TX = "tx --address icao:3D1234 --category glider --seed 1 ";
    private static final Set<String> OUTPUTS = Set.of("--out", "--html", "--junit", "--plot", "--export", "--history");

    @TempDir
    static Path folder;

    private static final Map<String, String> TEXTS = new HashMap<>();

    /** In the command, {} stands for the input that is tried, and @NAME for a plain file of that text. */
    record Use(String option, String text, String command) {
        Run run(String name, byte[] standardInput) {
            Run run = Run.withInput(
                    standardInput,
                    Stream.of(command.split(" "))
                            .map(word -> word.equals("{}")
                                    ? name
                                    : word.startsWith("@") ? folder.resolve(word.substring(1)) : word)
                            .toArray());
            return new Run(
                    run.status(),
                    run.out().replace(Input.nameOf(name), "INPUT"),
                    run.errors().replace(Input.nameOf(name), "INPUT"));
        }

        Run onFile(byte[] bytes) throws IOException {
            return run(
                    Files.write(Files.createTempFile(folder, "tried", ""), bytes)
                            .toString(),
                    new byte[0]);
        }

        Run onNamedPipe(byte[] bytes) throws Exception {
            Path pipe = Files.createTempDirectory(folder, "pipe").resolve("tried");
            Programs.run("mkfifo", "-m", "600", pipe);
            Aside.start("writer", () -> {
                try {
                    Files.write(pipe, bytes);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
            return run(pipe.toString(), new byte[0]);
        }

        String key() {
            return command.substring(0, command.indexOf(' ')) + " " + option;
        }
    }

    static Stream<Use> uses() {
        return Stream.of(
                new Use("FILE|HEX", "log", "decode {} --json"),
                new Use("--keys", "keys", "decode @log --keys {}"),
                new Use("--config", "toml", "decode @log --config {}"),
                new Use("FILE", "values", "encode {}"),
                new Use("--sign", "secret", "encode @values --sign {}"),
                new Use("SOURCE", "log", "rx {} --json"),
                new Use("--keys", "keys", "rx @log --json --keys {}"),
                new Use("--traffic", "sbs", "rx @log --json --traffic {}"),
                new Use("--devices", "devices", "rx @log --json --devices {}"),
                new Use("--ogn-config", "ogn", "rx @log --json --ogn-config {}"),
                new Use("--devices", "devices", "history @history D-1234 --json --devices {}"),
                new Use("SOURCE", "log", "check {}"),
                new Use("--keys", "keys", "check @log --keys {}"),
                new Use("--reference", "nmea", "check @log --reference {}"),
                new Use("--declaration", "declaration", "check @log --declaration {}"),
                new Use("--gnss", "nmea", TX + "--gnss {}"),
                new Use("--sign", "secret", TX + "--gnss @nmea --sign {}"),
                new Use("--emergency-file", "emergency", TX + "--gnss @nmea --emergency-file {}"),
                new Use("--traffic", "sbs", UPLINK + "--traffic {}"),
                new Use("--traffic", "aircraft", UPLINK + "--traffic {}"),
                new Use("--traffic", "log", UPLINK + "--traffic {}"),
                new Use("--fisb", "uat", UPLINK + "--fisb {}"),
                new Use("--weather", "weather", UPLINK + "--weather {}"),
                new Use("--keys", "keys", UPLINK + "--traffic @log --keys {}"),
                new Use("--devices", "devices", UPLINK + "--traffic @log --devices {}"));
    }

    @BeforeAll
    static void writeTexts() throws IOException {
        String secret = "01".repeat(SigningKey.BYTES);
        write("secret", secret + "\n");
        write(
                "keys",
                "icao:3D1234 "
                        + SigningKey.of(HexFormat.of().parseHex(secret))
                                .verifyingKey()
                                .toHex() + "\n");
        write(
                "nmea",
                IntStream.range(0, 5)
                        .mapToObj(second ->
                                sentence("GPRMC,12000" + second + ".00,A,4612.00,N,00718.00,E,0.0,0.0,010726,,,A")
                                        + sentence("GPGGA,12000" + second
                                                + ".00,4612.00,N,00718.00,E,1,09,0.9,950.0,M,50.0,M,,"))
                        .collect(Collectors.joining()));
        write(
                "log",
                new Use("", "", TX + "--gnss @nmea --sign @secret")
                        .run("none", new byte[0])
                        .out());
        write(
                "values",
                "{\"address\":\"icao:3D1234\",\"lat\":46.2,\"lon\":7.3,\"timestamp_s\":10,\"time\":\"2026-07-01T12:00:10Z\"}\n");
        Run.of("history", folder.resolve("history"), "--import", folder.resolve("log"));
        write("toml", "json\u00A0= true\n");
        write(
                "declaration",
                Files.readString(Run.ROOT.resolve("examples/declaration.toml"))
                        .replaceAll("\"\\[([^]]*)]\"", "\"$1\""));
        write("emergency", "general\n");
        write("sbs", UplinkTest.SBS);
        write(
                "aircraft",
                "{\"now\": 1782907200,\n\"aircraft\": [{\"hex\":\"4b1801\",\"lat\":46,\"lon\":7,\"seen_pos\":0}]}\n");
        write("weather", "TAF LSZH 011125Z 0112/0218 24008KT 2000\n  +TSRA BKN030CB=\n");
        write(
                "devices",
                "#DEVICE_TYPE,DEVICE_ID,AIRCRAFT_MODEL,REGISTRATION,CN,TRACKED,IDENTIFIED\n'I','3D1234','Ka 8','D-1234','K8','Y','Y'\n");
        write("ogn", "Position:\n{ Latitude = 46.2; Longitude = 7.3; Altitude = 500; };\n");
        byte[] apdu = new TextReport("METAR", "LSZH", "011150Z", "CAVOK")
                .toApdu(ProductTime.of(11, 50))
                .toBytes();
        byte[] uplink = ByteBuffer.allocate(432)
                .put(6, (byte) 0x20)
                .putShort(8, (short) (apdu.length << 7))
                .put(10, apdu)
                .array();
        write("uat", "2026-07-01T12:00:05Z +" + HexFormat.of().formatHex(uplink) + ";\n");
    }

    @Test
    void everyOptionThatReadsAFileIsTriedHere() {
        Set<String> tried = uses().map(Use::key).collect(Collectors.toSet());
        Console console = new Console(
                InputStream.nullInputStream(), OutputStream.nullOutputStream(), OutputStream.nullOutputStream(), false);
        List<String> untried = new ArrayList<>();
        Adsl.commandLine(console, name -> true)
                .getSubcommands()
                .forEach((name, command) -> command.getCommandSpec().args().stream()
                        .filter(arg -> arg.paramLabel().matches(".*(FILE|SOURCE).*"))
                        .map(arg -> arg instanceof CommandLine.Model.OptionSpec option
                                ? option.longestName()
                                : arg.paramLabel())
                        .filter(option -> !OUTPUTS.contains(option) && !tried.contains(name + " " + option))
                        .filter(option -> !option.equals("--config") && !option.equals("--mqtt-ca"))
                        // A flight is live, so no two runs are alike. It reads its files as tx and rx do.
                        .filter(option -> !name.equals("fly"))
                        .forEach(option -> untried.add(name + " " + option)));

        assertThat(untried)
                .as("those with a test of their own below")
                .containsExactlyInAnyOrder(
                        "rx --gnss", "rx --airspace", "demo --airspace", "history FILE", "history --keys");
    }

    /** The history itself is a database, and is opened in place. */
    @Test
    void anImportTakesEveryForm() throws IOException {
        for (byte[] form : formsOf(TEXTS.get("log"))) {
            Path history = Files.createTempDirectory(folder, "history").resolve("db");

            assertThat(Run.withInput(form, "history", history, "--import", "-").errors())
                    .contains("12:00:00 to 2026-07-01 12:00:04");
        }
        for (byte[] form : formsOf(TEXTS.get("keys"))) {
            assertThat(Run.withInput(
                                    form,
                                    "history",
                                    folder.resolve("signed"),
                                    "--import",
                                    folder.resolve("log"),
                                    "--keys",
                                    "-")
                            .status())
                    .isZero();
        }
    }

    @Test
    void airspaceTakesEveryForm() throws Exception {
        for (byte[] form : formsOf("AC D\nAN Z\u00FCrich\nAL GND\nAH FL 95\nV X=46:12:00 N 007:18:00 E\nDC 2\n")) {
            int port = Programs.freePort();
            try (Run.Background rx = new Run.Background(
                    new ByteArrayInputStream(form), "rx", folder.resolve("log"), "--web", port, "--airspace", "-")) {
                Programs.awaitPort(port);

                assertThat(StationTest.get(port, "/api/airspace?south=46&west=7&north=47&east=8&zoom=9")
                                .body())
                        .contains("Z\\u00FCrich", "FL 95");
                assertThat(rx.status).isNotDone();
            }
        }
    }

    @ParameterizedTest
    @MethodSource("uses")
    void gzipStandardInputAndEncodingsGiveTheSameResult(Use use) throws IOException {
        Run plain = use.onFile(TEXTS.get(use.text).getBytes(UTF_8));

        assertThat(plain.out()).as(plain.errors()).isNotEmpty();
        assertThat(plain.errors()).doesNotContain("adsl: ");
        for (byte[] form : formsOf(TEXTS.get(use.text))) {
            assertThat(use.onFile(form)).isEqualTo(plain);
            assertThat(use.run("-", form)).isEqualTo(plain);
        }
    }

    /** Whoever opens a pipe twice waits for ever. */
    @ParameterizedTest
    @MethodSource("uses")
    @Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aNamedPipeGivesTheSameResult(Use use) throws Exception {
        byte[] text = TEXTS.get(use.text).getBytes(UTF_8);

        assertThat(use.onNamedPipe(text)).isEqualTo(use.onFile(text));
    }

    @ParameterizedTest
    @MethodSource("uses")
    void whatIsEmptyOrPackedOtherwiseIsNamedAsThat(Use use) throws IOException {
        assertThat(use.onFile("PK\3\4 and so on".getBytes(UTF_8)).errors()).containsOnlyOnce("other than gzip");
        if (!use.text.matches("emergency")) {
            assertThat(use.onFile(new byte[0]).errors()).containsOnlyOnce("is empty");
        }
    }

    @ParameterizedTest
    @MethodSource("uses")
    void aCutThroughGzipIsNamedWithItsFile(Use use) throws IOException {
        byte[] packed = Samples.gzip(TEXTS.get(use.text).getBytes(UTF_8));

        assertThat(use.onFile(Arrays.copyOf(packed, packed.length - 12)).errors())
                .containsOnlyOnce("INPUT: it is cut off");
    }

    @Test
    void theOwnPositionOfAReceiverTakesEveryForm() throws IOException {
        for (byte[] form : formsOf(TEXTS.get("nmea"))) {
            List<Fix> fixes = new ArrayList<>();
            Console console = new Console(
                    new ByteArrayInputStream(form),
                    OutputStream.nullOutputStream(),
                    OutputStream.nullOutputStream(),
                    false);
            new GnssOptions().read("-", console, fixes::add, () -> {});

            assertThat(fixes).hasSize(5);
        }
    }

    @Test
    void certificatesTakeEveryFormAndServeSeveralBrokers() throws Exception {
        Path pem = folder.resolve("authority.pem");
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        Programs.run(
                keytool,
                "-genkeypair",
                "-keyalg",
                "EC",
                "-dname",
                "CN=test",
                "-keystore",
                folder.resolve("store"),
                "-storepass",
                "testing");
        Programs.run(
                keytool,
                "-exportcert",
                "-rfc",
                "-file",
                pem,
                "-keystore",
                folder.resolve("store"),
                "-storepass",
                "testing");
        for (byte[] form : formsOf(Files.readString(pem).replace("\r", ""))) {
            Optional<Input> input = Optional.of(Input.named("-", new ByteArrayInputStream(form)));

            assertThat(Broker.at("mqtts://127.0.0.1", input)).isNotSameAs(Broker.at("mqtts://127.0.0.1", input));
        }
        assertThatThrownBy(() ->
                        Broker.at("mqtts://127.0.0.1", Optional.of(Input.named("-", InputStream.nullInputStream()))))
                .hasMessage("standard input is empty");
    }

    @ParameterizedTest
    @ValueSource(strings = {"x_868.85M_2000k.s16", "x_868M85_2M0.f32.gz", "x.sigmf.gz"})
    void aRecordingIsOneForEveryCommand(String name) throws IOException {
        Path file = folder.resolve(name);
        Path plain = folder.resolve(name.replace(".gz", ""));
        Run.of("encode", folder.resolve("log"), "--out", plain);
        Files.write(file, name.endsWith(".gz") ? Samples.gzip(Files.readAllBytes(plain)) : Files.readAllBytes(plain));

        assertThat(Run.of("rx", file).out()).contains("3D1234");
        assertThat(Run.of("check", file).out()).contains("3D1234");
        assertThat(Run.of((Object[]) (UPLINK + "--traffic " + file).split(" ")).out())
                .contains("3D1234");
        assertThat(Run.of("decode", file).errors()).containsOnlyOnce("is a recording");
        assertThat(Run.of("encode", file).errors()).containsOnlyOnce("is a recording");
        for (String command : List.of(TX + "--gnss ", UPLINK + "--weather ", UPLINK + "--fisb ")) {
            assertThat(Run.of((Object[]) (command + file).split(" ")).errors()).containsOnlyOnce("is a recording");
        }
    }

    @Test
    void standardInputServesOnlyOneInput() {
        assertThat(Run.withInput(TEXTS.get("keys"), "decode", "--keys", "-").errors())
                .contains("only one");
    }

    @Test
    void aJsonDocumentIsReadLikeItsLines() {
        for (String command : List.of("encode", "decode", "rx")) {
            String lines = TEXTS.get("log");
            String document = "[\n"
                    + lines.strip().replace("\n", ",\n").replace("{", "{\n  ").replace(",\"", ",\n  \"") + "\n]\n";

            assertThat(Run.withInput(document, command, "-")).isEqualTo(Run.withInput(lines, command, "-"));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "start = 2026-07-01T14:00:00+0200|Sent",
                "start = '2026-07-01 14:00:00 +0200'|Sent",
                "address = ogn:000001|line 2: this is not valid TOML: the text of 'address' needs quotes",
                "address = \u201Cogn:000001\u201D|curly quotes",
                "cycle = 60|line 2: this is not valid TOML: 'cycle' is set twice",
                "keys = \"C:\\Users\"|backslash",
                "backlog: 5|name = value"
            })
    void aConfigurationIsReadOrRefusedForItsTrueCause(String line, String said) {
        Run run = UplinkTest.uplink(
                "cycle = 30\n" + line + "\nforce = true\n", "--config", "-", "--weather", folder.resolve("weather"));

        assertThat(run.errors()).contains(said);
        assertThat(run.out().contains("2026-07-01T12:00:00")).isEqualTo(said.equals("Sent"));
    }

    private static List<byte[]> formsOf(String text) throws IOException {
        String windows = "\uFEFF" + text.replace("\n", "\r\n");
        return List.of(
                windows.getBytes(UTF_8),
                Samples.gzip(windows.getBytes(UTF_16LE)),
                text.strip().getBytes(ISO_8859_1));
    }

    private static String sentence(String body) {
        return String.format(Locale.ROOT, "$%s*%02X\n", body, body.chars().reduce(0, (sum, next) -> sum ^ next));
    }

    private static void write(String name, String text) throws IOException {
        TEXTS.put(name, text);
        Files.move(Files.writeString(Files.createTempFile(folder, name, ""), text), folder.resolve(name));
    }
}
