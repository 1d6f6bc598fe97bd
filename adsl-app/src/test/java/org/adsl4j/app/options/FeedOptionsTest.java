package org.adsl4j.app.options;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import org.adsl4j.app.cli.Programs;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.station.Station;
import org.adsl4j.station.io.Endpoint;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

@Timeout(value = 90, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FeedOptionsTest {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    private final List<String> told = new CopyOnWriteArrayList<>();
    private final Station station = Station.builder()
            .site(Fix.builder(Instant.EPOCH, new Position(47, 8))
                    .altitudeHaeMetres(500)
                    .build())
            .notices(told::add)
            .build();

    @AfterEach
    void close() {
        station.close();
    }

    @Test
    void appsThatAnnounceThemselvesGetGdl90() throws Exception {
        int port;
        try (DatagramSocket free = new DatagramSocket(0, LOOPBACK)) {
            port = free.getLocalPort();
        }
        parse("--gdl90", "auto@127.0.0.1:" + port).addTo(station, Optional.empty(), () -> false);
        for (String name : List.of("ForeFlight", "Enroute")) {
            try (DatagramSocket app = new DatagramSocket(0, LOOPBACK);
                    DatagramSocket announcer = new DatagramSocket(0, LOOPBACK)) {
                byte[] text = "{\"App\":\"%s\",\"GDL90\":{\"port\":%d}}"
                        .formatted(name, app.getLocalPort())
                        .getBytes(UTF_8);
                announcer.send(new DatagramPacket(text, 5, LOOPBACK, port));
                announcer.send(new DatagramPacket(text, text.length, LOOPBACK, port));
                DatagramPacket heartbeat = new DatagramPacket(new byte[1500], 1500);
                app.receive(heartbeat);

                assertThat(heartbeat.getData()).startsWith(0x7E, 0x00, 0x81);
                assertThat(told).contains("GDL 90: sending to '" + name + "' at 127.0.0.1:" + app.getLocalPort());
            }
        }
        assertThat(told).anyMatch(notice -> notice.contains("is ignored (1 so far)"));
    }

    @Test
    void aPortThatIsTakenFailsOnlyWhenItWasAskedFor() throws IOException {
        try (DatagramSocket taken = new DatagramSocket(0, LOOPBACK)) {
            Endpoint there = new Endpoint(Endpoint.LOOPBACK, taken.getLocalPort());
            for (FeedOptions options : List.of(parse("--gdl90", " OFF"), parse())) {
                assertThat(told).isEmpty();
                options.appsByDefault = Optional.of(there);
                options.addTo(station, Optional.empty(), () -> false);
            }

            assertThat(told).singleElement().asString().contains("cannot listen for flight apps", "--gdl90 HOST:4000");
            assertThatThrownBy(() -> parse("--gdl90", "auto@" + there).addTo(station, Optional.empty(), () -> false))
                    .hasMessageContaining("cannot listen for flight apps");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "--gdl90 automatic, nor auto or off",
        "--gdl90 off --gdl90 auto, no other",
        "--flarm ttyUSB0, nor a serial port",
        "--flarm /dev/ttyUSB0@300, 4800 baud",
        "--flarm /dev/ttyUSB0@19k2, 4800 baud",
        "--flarm-targets 100, from 1 to 99"
    })
    void whatCannotWorkIsRefused(String arguments, String cause) {
        assertThatThrownBy(() -> parse(arguments.split(" ", -1))).hasMessageContaining(cause);
    }

    @Test
    @Tag("external")
    void aSerialPortIsOpenedWheneverItIsPluggedIn(@TempDir Path folder) throws Exception {
        Path link = folder.resolve("display");
        AtomicBoolean isSending = new AtomicBoolean();
        parse("--flarm", "serial:" + link + "@38400").addTo(station, Optional.empty(), isSending::get);
        Programs.await(() -> told.toString().contains("there is no serial port"));
        for (int plugging = 0; plugging < 2; plugging++) {
            told.clear();
            isSending.set(plugging == 1);
            Process display = Programs.start("python3", "-uc", """
                    import os, sys, tty
                    master, slave = os.openpty()
                    tty.setraw(slave)
                    os.symlink(os.ttyname(slave), sys.argv[1])
                    while True:
                        os.write(1, os.read(master, 4096))""", link);
            try (BufferedReader lines = display.inputReader(UTF_8)) {
                assertThat(lines.lines().limit(6).toList())
                        .filteredOn(line -> line.startsWith("$PFLAU,0," + (isSending.get() ? 1 : 0) + ",1,"))
                        .hasSize(2);
                assertThat(told).contains("FLARM " + link + ": sending at 38400 baud");
                Files.delete(link);
            } finally {
                Programs.end(display);
            }
            Programs.await(() -> told.toString().contains("the port is lost"));
        }
        assertThat(station.outlets().get(0).dropped()).isPositive();
    }

    private static FeedOptions parse(String... arguments) {
        FeedOptions options = new FeedOptions();
        CommandLine line = new CommandLine(options);
        Converters.register(line);
        line.parseArgs(arguments);
        options.check();
        return options;
    }
}
