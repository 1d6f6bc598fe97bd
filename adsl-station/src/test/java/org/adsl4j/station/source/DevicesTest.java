package org.adsl4j.station.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.traffic.Disclosure;
import org.adsl4j.node.traffic.Register;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.station.io.Input;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DevicesTest {
    private static final Address FIRST = Address.flarm(1);
    private static final Address SECOND = Address.icao(2);

    @TempDir
    Path cache;

    private final List<String> told = new ArrayList<>();
    private final AtomicInteger downloads = new AtomicInteger();
    private com.sun.net.httpserver.HttpServer server;
    private volatile String content = "'F','000001','','','','N','N'\r\n";
    private volatile int missingBytes;
    private Moment now = Moment.of(Instant.parse("2026-07-01T12:00:00Z"));

    @org.junit.jupiter.api.BeforeEach
    void serve() throws IOException {
        server =
                com.sun.net.httpserver.HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            downloads.incrementAndGet();
            exchange.getResponseHeaders().add("Connection", "close");
            exchange.sendResponseHeaders(200, content.length() + (long) missingBytes);
            exchange.getResponseBody().write(content.getBytes(UTF_8));
            exchange.getResponseBody().flush();
            exchange.close();
        });
        server.start();
    }

    @org.junit.jupiter.api.AfterEach
    void end() {
        server.stop(0);
    }

    @Test
    void itIsFetchedOnceADayAlsoAcrossARestart() {
        Register register = Register.awaitingListings(Disclosure.OPEN);
        devices(Register.awaitingListings(Disclosure.OPEN)).refresh();
        now = now.plus(Duration.ofHours(23));
        Devices restarted = devices(register);
        restarted.refresh();
        assertThat(downloads).hasValue(1);
        assertThat(register.disclosureOf(FIRST)).isEqualTo(Disclosure.WITHHELD);

        content =
                "{\"devices\":[{\"device_type\":\"O\",\"device_id\":\"000002\",\"cn\":\"}\\\"\",\"tracked\":\"Y\",\"identified\":\"N\"}]}";
        now = now.plus(Duration.ofHours(2));
        restarted.refresh();

        assertThat(downloads).hasValue(2);
        assertThat(register.disclosureOf(FIRST)).isEqualTo(Disclosure.OPEN);
        assertThat(register.disclosureOf(SECOND)).isEqualTo(Disclosure.ANONYMOUS);
        assertThat(told).isEmpty();
    }

    @Test
    void nobodyIsPublicBeforeTheFirstDownloadAndABadOneLiftsNoRefusal() {
        Register register = Register.awaitingListings(Disclosure.OPEN);
        Devices devices = devices(register);
        String good = content;
        content = "<html>Down for maintenance</html>";
        devices.refresh();
        assertThat(register.disclosureOf(SECOND)).isEqualTo(Disclosure.WITHHELD);
        assertThat(told).singleElement().asString().contains("holds no device", "no aircraft is made public");

        content = good;
        devices.refresh();
        content = "'F','000009','','','','Y','Y'\r\n";
        missingBytes = 100;
        now = now.plus(Duration.ofDays(2));
        devices.refresh();

        assertThat(register.disclosureOf(FIRST)).isEqualTo(Disclosure.WITHHELD);
        assertThat(register.disclosureOf(SECOND)).isEqualTo(Disclosure.OPEN);
        assertThat(told.get(1)).contains("The last copy stays in force");
    }

    @Test
    void aDownloadPastALimitLeavesTheLastListingsAndTheirCopy() {
        Register register = Register.awaitingListings(Disclosure.OPEN);
        Devices devices = devices(register);
        devices.refresh();
        String good = content;
        content = "'F','000001','','','','Y','Y'" + "\n".repeat(2_000_000);
        now = now.plus(Duration.ofDays(2));

        devices.refresh();

        assertThat(told).singleElement().asString().contains("limit", "The last copy stays in force");
        assertThat(register.disclosureOf(FIRST)).isEqualTo(Disclosure.WITHHELD);
        assertThat(cache.toFile().listFiles())
                .singleElement()
                .satisfies(copy -> assertThat(copy).hasContent(good));
    }

    @Test
    void aDownloadIsUsedEvenIfNoCopyCanBeKept() throws IOException {
        cache = Files.createFile(cache.resolve("not a folder"));
        Register register = Register.awaitingListings(Disclosure.OPEN);

        devices(register).refresh();

        assertThat(register.isAwaitingListings()).isFalse();
        assertThat(told).singleElement().asString().contains("no copy can be kept");
    }

    private Devices devices(Register register) {
        Input url =
                Input.named("http://127.0.0.1:" + server.getAddress().getPort() + "/", InputStream.nullInputStream());
        return new Devices(url, cache, register, told::add, () -> now);
    }
}
