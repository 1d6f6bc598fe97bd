package org.adsl4j.station;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Traffic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class ExampleTest {
    private static final Path EXAMPLE =
            Path.of(System.getProperty("adsl.root"), "examples/station/src/main/java/org/adsl4j/example/OwnFeed.java");

    @TempDir
    Path folder;

    @Test
    @Timeout(90)
    void theExampleCompilesRunsAndEnds() throws Exception {
        Traffic traffic = Traffic.builder().position(47.5, 8.5).build();
        Path log = Files.writeString(
                folder.resolve("x.hex"),
                Packet.of(Message.of(Address.icao(0x3D1234), traffic)).toHex());

        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        EXAMPLE.toString(),
                        log.toString())
                .redirectErrorStream(true)
                .start();

        assertThat(new String(java.getInputStream().readAllBytes(), UTF_8)).contains("icao:3D1234 is at", "47.5");
        assertThat(java.waitFor()).isZero();
    }
}
