package org.adsl4j.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.adsl4j.formats.json.JsonObject;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Stations and hubs with real Mosquittos between them. */
@Tag("external")
@Timeout(300)
class NetworkTest {
    private final List<Child> children = new ArrayList<>();
    private Child.Launcher launcher;

    @TempDir
    Path folder;

    @BeforeEach
    void prepare() {
        launcher = new Child.Launcher(folder);
        launcher.javaOptions.add("-XX:TieredStopAtLevel=1");
        launcher.environment.put("XDG_CACHE_HOME", folder.toString());
    }

    @AfterEach
    void end() {
        children.forEach(Child::close);
    }

    @Test
    void withTheManualsBrokerNoPacketIsLostOrRepeatedThroughRestartsOfAllThree() throws Exception {
        int port = Programs.freePort();
        Path settings = manualsBroker(port);
        Child broker = broker(settings, port);
        Child hub = hub(port);
        Child station = station(port);
        type(station, 0, 10);
        hub.awaitOut("000009");

        // The broker's next start will hand out again all that it holds now.
        hub.stop();
        type(station, 10, 20);
        station.endInput();
        assertThat(station.errors()).doesNotContain("dropped");
        broker.stop();
        byte[] saved = Files.readAllBytes(folder.resolve("mosquitto.db"));
        broker = broker(settings, port);
        hub = hub(port);
        hub.awaitOut("000019");
        broker.stop();
        hub.stop();
        Files.write(folder.resolve("mosquitto.db"), saved);

        station = station(port);
        type(station, 20, 30);
        station.endInput();
        assertThat(station.errors()).contains("kept for the next start");
        broker(settings, port);
        type(station(port), 30, 45);
        hub(port).awaitOut("000044");

        List<String> heard = new ArrayList<>();
        for (Child child : children) {
            child.out()
                    .lines()
                    .forEach(line ->
                            heard.add(JsonObject.parse(line).text("address").orElseThrow()));
        }
        assertThat(heard)
                .isEqualTo(IntStream.range(0, 45).mapToObj("%06d"::formatted).toList());
    }

    @Test
    void twoRegionalHubsAndOneAboveThemKeepEqualNamesApart() throws Exception {
        int top = Programs.freePort();
        broker(settings("top", "listener " + top + " 127.0.0.1\nallow_anonymous true\n"), top);
        int topPage = page("mqtt://127.0.0.1:" + top);
        List<String> regions = List.of("alps", "coast");
        for (String region : regions) {
            int port = Programs.freePort();
            broker(settings(region, """
                    listener %d 127.0.0.1
                    allow_anonymous true
                    connection %s
                    address 127.0.0.1:%d
                    topic # out 1 adsl/ adsl/%s/
                    """.formatted(port, region, top, region)), port);
            int page = page("mqtt://127.0.0.1:" + port);
            Child station = adsl("rx", "-", "-q", "--name", "north", "--mqtt", "mqtt://127.0.0.1:" + port);
            Programs.await(() -> values(page, "stations", "name").equals(List.of("north")));
            int number = regions.indexOf(region);
            Programs.await(() -> {
                type(station, number, number + 1);
                return values(page, "aircraft", "address").equals(List.of("00000" + number))
                        && values(topPage, "aircraft", "station").contains(region + "/north");
            });
        }
        assertThat(values(topPage, "stations", "name")).containsExactly("alps/north", "coast/north");

        children.get(children.size() - 1).close();
        Programs.await(() -> values(topPage, "stations", "health").equals(List.of("ok", "offline")));
    }

    private int page(String url) throws Exception {
        int web = Programs.freePort();
        adsl("rx", url, "-q", "--web", web);
        awaitRunning(web);
        return web;
    }

    private Child hub(int port) throws Exception {
        int web = Programs.freePort();
        Child hub = adsl(
                "rx",
                url("hub", port),
                "--mqtt-ca",
                folder.resolve("broker.pem"),
                "--name",
                "hub",
                "--json",
                "--web",
                web);
        awaitRunning(web);
        return hub;
    }

    private Child station(int port) throws IOException {
        return adsl(
                "rx",
                "-",
                "-q",
                "--name",
                "north",
                "--mqtt",
                url("north", port),
                "--mqtt-ca",
                folder.resolve("broker.pem"));
    }

    private Child adsl(Object... arguments) throws IOException {
        children.add(launcher.adsl(arguments));
        return children.get(children.size() - 1);
    }

    private Child broker(Path settings, int port) throws Exception {
        Child broker = launcher.program("/usr/sbin/mosquitto", "-c", settings);
        children.add(broker);
        Programs.awaitPort(port);
        return broker;
    }

    private Path manualsBroker(int port) throws Exception {
        Programs.certifyLocalhost(folder.resolve("broker.key"), folder.resolve("broker.pem"));
        Programs.run("mosquitto_passwd", "-b", "-c", folder.resolve("users"), "hub", "s3cret");
        Programs.run("mosquitto_passwd", "-b", folder.resolve("users"), "north", "s3cret");
        Files.copy(Run.ROOT.resolve("docs/mosquitto.acl"), folder.resolve("acl"));
        return settings(
                "broker",
                Files.readString(Run.ROOT.resolve("docs/mosquitto.conf"))
                        .replaceAll("/etc/mosquitto(/certs)?|/var/lib/mosquitto", folder.toString())
                        .replace("8883", port + " 127.0.0.1"));
    }

    private Path settings(String name, String text) throws IOException {
        return Files.writeString(
                folder.resolve(name + ".conf"), "user " + System.getProperty("user.name") + "\n" + text);
    }

    private static void awaitRunning(int web) throws InterruptedException {
        Programs.await(() -> values(web, "sources", "state").equals(List.of("running")));
    }

    private static String url(String user, int port) {
        return "mqtts://" + user + ":s3cret@localhost:" + port;
    }

    private static void type(Child station, int from, int to) throws IOException {
        for (int i = from; i < to; i++) {
            station.type(StationTest.glider("icao:%06d".formatted(i), Instant.now(), "X")
                            .lines()
                            .toList()
                            .get(1) + "\n");
        }
    }

    private static List<String> values(int web, String list, String key) throws IOException, InterruptedException {
        return JsonObject.parse(StationTest.get(web, "/api/state").body()).objects(list).stream()
                .map(one -> one.text(key).orElseThrow())
                .toList();
    }
}
