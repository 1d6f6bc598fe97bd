package org.adsl4j.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.adsl4j.app.tx.TxTest;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Traffic;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The command as a process of its own, with a heap of 128 MB. */
@Timeout(180)
@Tag("slow")
class ProcessTest {
    private static final String PACKET = "008e16bec50353f1adc14404eb66e8ebe8c8b511709359d7\n";
    private static final String TX = "tx --address random --category glider ";
    private static final String UPLINK = "uplink --address ogn:000001 --station 47,8 ";

    @TempDir
    Path folder;

    /** The file is its start, and then one piece again and again, until it is larger than the heap. */
    @ParameterizedTest(name = "{0} {1}{2}")
    @CsvSource(
            delimiter = '|',
            value = {
                "decode FILE||0|limit is 131072",
                "rx FILE.jsonl|{\"raw\":|[|limit is 131072",
                "encode FILE||0|limit is 131072",
                "decode --keys FILE -||0|limit is 131072",
                "rx --config FILE|a=|1|limit of 1048576",
                TX + "--gnss FILE|$GPGGA|,|limit is 131072",
                UPLINK + "--weather FILE|LSZH 011150Z|' X'|limit of 16777216",
                UPLINK + "--fisb FILE|+|0|limit is 131072",
                UPLINK + "--traffic FILE|{\"now\":1,\"aircraft\":[|{},|limit of 2097152",
                "rx FILE.sigmf-meta|{\"global\":|[|nesting depth",
                "rx FILE.sigmf-meta|{\"annotations\":[|{},|exceeds the maximum"
            })
    void anInputPastItsLimitIsRefused(String command, String start, String piece, String cause) throws Exception {
        Path file = folder.resolve("x" + command.replaceFirst(".*FILE(\\S*).*", "$1"));
        byte[] block = piece.repeat((1 << 20) / piece.length()).getBytes(UTF_8);
        try (OutputStream out = Files.newOutputStream(file)) {
            out.write(Objects.requireNonNullElse(start, "").getBytes(UTF_8));
            for (int megabyte = 0; megabyte < 140; megabyte++) {
                out.write(block);
            }
        }

        Run run = run(List.of(), (Object[])
                command.replaceFirst("FILE\\S*", file.toString()).split(" ", -1));

        assertThat(run.errors()).contains(cause).doesNotContain("\tat ", "memory");
        assertThat(run.status()).isNotZero();
    }

    @Test
    void deepNestingIsRefusedInJsonAndToml() throws Exception {
        Path json = Files.writeString(folder.resolve("x"), "{\"a\":" + "[".repeat(100_000) + "\n" + PACKET);
        Path toml = Files.writeString(folder.resolve("y"), "a = " + "[".repeat(100_000));

        Run run = run(List.of(), "decode", json);
        assertThat(run.errors()).contains("line 1", "nesting depth");
        assertThat(run.out()).contains("3D1234");
        assertThat(run(List.of(), "rx", "--config", toml).errors()).contains("nesting depth");
    }

    @ParameterizedTest
    @CsvSource({"rx --quiet, 200000 packets", "check, packets that were left out"})
    void aLogWithMoreAircraftThanFitStaysWithinTheHeap(String command, String said) throws Exception {
        Traffic traffic = Traffic.builder().position(47, 8).timestampSeconds(0).build();
        Path log = folder.resolve("x.jsonl");
        try (Writer out = Files.newBufferedWriter(log)) {
            for (int i = 0; i < 200_000; i++) {
                out.write("{\"time\":\"2026-07-01T12:00:00.5Z\",\"channel\":\"M1\",\"raw\":\""
                        + Packet.of(Message.of(Address.icao(i % 2 == 0 ? i : i % 400), traffic))
                                .toHex() + "\"}\n");
            }
        }

        Run run = run(List.of(), (Object[]) (command + " " + log).split(" ", -1));

        assertThat(run.out() + run.errors()).contains(said).doesNotContain("memory");
    }

    @ParameterizedTest
    @ValueSource(strings = {"decode", "rx"})
    void aClosedPipeEndsQuietly(String command) throws Exception {
        Process process = start(List.of(), command, Files.writeString(folder.resolve("x.hex"), PACKET.repeat(50_000)))
                .start();
        assertThat(process.inputReader().readLine()).contains("3D1234");
        process.getInputStream().close();

        assertThat(process.waitFor()).isZero();
        assertThat(folder.resolve("errors")).isEmptyFile();
    }

    @Test
    void sigtermFlushesTheLogAndExits() throws Exception {
        Process process =
                start(List.of(), "rx", "-", "--log", folder.resolve("logs")).start();
        try {
            process.getOutputStream().write(PACKET.repeat(3).getBytes(UTF_8));
            process.getOutputStream().flush();
            for (int line = 0; line < 3; line++) {
                assertThat(process.inputReader().readLine()).contains("3D1234");
            }
            process.toHandle().destroy();

            assertThat(process.waitFor()).isZero();
            try (Stream<Path> logs = Files.list(folder.resolve("logs"))) {
                assertThat(Files.readAllLines(logs.findAny().orElseThrow())).hasSize(3);
            }
        } finally {
            Programs.end(process);
        }
    }

    @Test
    void sigtermWithAnOutputThatNobodyReadsSaysWhatIsLost() throws Exception {
        Process process = start(List.of(), "rx", Files.writeString(folder.resolve("x.hex"), PACKET.repeat(50_000)))
                .start();
        try {
            // Once the pipe is nearly full, what the command still holds cannot be written.
            while (process.isAlive() && process.getInputStream().available() < 60_000) {
                Thread.sleep(20);
            }
            process.toHandle().destroy();

            assertThat(process.waitFor()).isEqualTo(1);
            assertThat(folder.resolve("errors")).content().contains("the last output may be lost");
        } finally {
            Programs.end(process);
        }
    }

    @ParameterizedTest
    @CsvSource({"tr, TR, Asia/Kathmandu", "ar, EG, America/St_Johns"})
    void outputIsTheSameInEveryLocaleAndTimeZone(String language, String country, String zone) throws Exception {
        Path flight = Files.writeString(folder.resolve("F.IGC"), TxTest.flight(15));
        String send = "tx --address ICAO:3D1234 --category GLIDER --seed 1 --gnss " + flight;
        Path log = Files.writeString(
                folder.resolve("x.jsonl"),
                Run.of((Object[]) send.split(" ", -1)).out());
        List<String> locale = List.of(
                "-Duser.language=" + language,
                "-Duser.country=" + country,
                "-Duser.timezone=" + zone,
                "-Dfile.encoding=ISO-8859-1");

        for (String command :
                List.of(send, "rx " + log, "decode --explain " + log, "check " + log, "sim -n 5 --duration 5")) {
            Object[] args = command.split(" ", -1);
            assertThat(run(locale, args)).isEqualTo(Run.of(args));
        }
    }

    private Run run(List<String> options, Object... args) throws Exception {
        Process process = start(options, args).start();
        process.getOutputStream().close();
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Run(process.waitFor(), out, Files.readString(folder.resolve("errors")));
    }

    private ProcessBuilder start(List<String> options, Object... args) {
        List<String> command = new ArrayList<>(
                List.of(System.getProperty("java.home") + "/bin/java", "-Xmx128m", "-XX:TieredStopAtLevel=1"));
        command.addAll(options);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Adsl.class.getName()));
        Arrays.stream(args).map(String::valueOf).forEach(command::add);
        return new ProcessBuilder(command)
                .redirectError(folder.resolve("errors").toFile());
    }
}
