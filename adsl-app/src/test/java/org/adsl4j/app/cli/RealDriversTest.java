package org.adsl4j.app.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.adsl4j.app.tx.TxTest;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The system's librtlsdr, rtl_tcp and SoapyRTLSDR, on a model of the dongle that takes the place of libusb. */
@Tag("external")
@Timeout(180)
class RealDriversTest {
    private static final String SOAPY = "soapy:driver=rtlsdr";
    private static final String HEARD = "\"lat\"";

    @TempDir
    static Path folder;

    private final Child.Launcher launcher = new Child.Launcher(folder);

    @BeforeAll
    static void buildTheModelAndItsSky() throws Exception {
        Programs.run("gcc", "-shared", "-fPIC", "-o", model(), Run.SHARED.resolve("testbench/usb-dongle.c"));
        assertThat(Run.of("sim", "-n", 5, "--duration", 1.2, "--out", folder.resolve("sky.cu8"))
                        .status())
                .isZero();
    }

    @BeforeEach
    void plugTheModelIn() {
        launcher.environment.put("LD_PRELOAD", model().toString());
        launcher.environment.put("FAKE_IQ", folder.resolve("sky.cu8").toString());
        launcher.environment.put("FAKE_LOG", "1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"rtlsdr:00000001", "rtlsdr:0", SOAPY})
    void aDongleIsHeardWithoutItsOwnGainControlAndLeftWithItsBiasTeeOff(String source) throws Exception {
        try (Child rx = launcher.adsl("rx", source, "--json", "--bias-tee")) {
            rx.awaitOut(HEARD);

            assertThat(rx.errors().lines().filter(line -> line.contains("LNA")).toList())
                    .last()
                    .asString()
                    .contains("manual");
            assertThat(rx.stop()).isZero();
            assertThat(rx.errors()).contains("bias tee ON", "released; bias tee off");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"rtlsdr", SOAPY})
    void aBlogV4IsRefusedWithALibraryThatWouldLeaveItDeaf(String source) throws Exception {
        Path library =
                Path.of(Programs.run("gcc", "-print-file-name=librtlsdr.so").strip());
        assumeTrue(!Files.readString(library, ISO_8859_1).contains("Blog V4"), "this librtlsdr knows the Blog V4");
        launcher.environment.put("FAKE_V4", "1");

        assertThat(launcher.refusalOf("rx", source)).contains("Blog V4, which this librtlsdr", "install librtlsdr 2");
    }

    @Test
    void aBlogV4IsHeardWithLibrtlsdr2() throws Exception {
        String library = System.getenv("ADSL_TEST_LIBRTLSDR_2");
        assumeTrue(library != null, "ADSL_TEST_LIBRTLSDR_2 names no librtlsdr 2");
        launcher.javaOptions.add("-Dadsl.library.rtlsdr=" + library);
        launcher.environment.put("FAKE_V4", "1");

        try (Child rx = launcher.adsl("rx", "--json")) {
            rx.awaitOut(HEARD);

            assertThat(rx.errors()).contains("Blog V4 Detected").doesNotContain("NOT locked");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"rtlsdr", "rtlsdr:00000001", "rtlsdr:0"})
    void aLackOfPermissionIsNamedHoweverTheDongleIsChosen(String source) throws Exception {
        launcher.environment.put("FAKE_EACCES", "1");

        assertThat(launcher.refusalOf("rx", source))
                .contains("you may not open the dongle", "plugdev")
                .doesNotContain("no dongle has");
    }

    @Test
    void aWrongChoiceListsTheDongles() throws Exception {
        assertThat(launcher.refusalOf("rx", "rtlsdr:1"))
                .contains("serial number or index 1", "rtlsdr:0 (RTL2838UHIDIR, serial 00000001)");
    }

    @Test
    void soapyGivesTheDonglesRatesAndSaysThatItCannotSend() throws Exception {
        assertThat(launcher.refusalOf("rx", SOAPY, "--rate", "500k", "--center", "868.3M"))
                .contains("cannot run at 500 kS/s", "to 300k", "to 3.2M");
        Path flight = Files.writeString(folder.resolve("f.igc"), TxTest.flight(6));
        String send = "tx --address random --category glider --radiate --radiate-replay --gnss " + flight;
        assertThat(launcher.refusalOf((Object[]) (send + " --out " + SOAPY).split(" ", -1)))
                .contains("it is only a receiver");
    }

    @Test
    void rtlTcpIsTunedFirstKeepsItsCorrectionAndIsLeftWithItsBiasTeeOff() throws Exception {
        int port = Programs.freePort();
        try (Child server = rtlTcp(port);
                Child rx = launcher.adsl("rx", "rtl_tcp://127.0.0.1:" + port, "--json", "--bias-tee")) {
            rx.awaitOut(HEARD);

            assertThat(rx.stop()).isZero();
            server.awaitErrors(log -> log.matches("(?s).*bias tee ON.*bias tee off.*"));
            assertThat(server.out())
                    .containsSubsequence("set freq 868850000", "set sample rate 2000000")
                    .doesNotContain("set freq correction");
            assertThat(rx.errors()).doesNotContain("Blog V4");
        }
    }

    @Test
    void anUnpluggedDongleBehindRtlTcpIsNotSaidToWork() throws Exception {
        int port = Programs.freePort();
        Path unplugged = folder.resolve("unplugged");
        launcher.environment.put("FAKE_UNPLUG", unplugged.toString());
        try (Child server = rtlTcp(port);
                Child rx = launcher.adsl("rx", "rtl_tcp://127.0.0.1:" + port, "--json")) {
            rx.awaitOut(HEARD);
            Files.createFile(unplugged);

            Programs.await(() -> Pattern.compile("client accepted")
                            .matcher(server.out())
                            .results()
                            .count()
                    >= 3);

            assertThat(rx.errors()).contains("unplugged; trying again").doesNotContain("working again");
        }
    }

    @Test
    void aBlogV4BehindRtlTcpIsPointedOut() throws Exception {
        int port = Programs.freePort();
        launcher.environment.put("FAKE_V4", "1");
        try (Child server = rtlTcp(port);
                Child rx = launcher.adsl("rx", "rtl_tcp://127.0.0.1:" + port)) {
            rx.awaitErrors(said -> said.contains("may be an RTL-SDR Blog V4"));

            assertThat(server.errors()).contains("R828D");
        }
    }

    private Child rtlTcp(int port) throws Exception {
        Child server = launcher.program("stdbuf", "-oL", "rtl_tcp", "-a", "127.0.0.1", "-p", port, "-P", 30);
        server.awaitOut("listening");
        return server;
    }

    private static Path model() {
        return folder.resolve("usb-dongle.so");
    }
}
