package org.adsl4j.app.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.adsl4j.formats.json.ReportWriter;
import org.adsl4j.node.traffic.Aircraft;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.node.traffic.Situation;
import org.adsl4j.protocol.coding.Crc24;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.OgnDiagnostics;
import org.adsl4j.protocol.payload.OgnDiagnostics.Item;
import org.adsl4j.protocol.payload.Payload;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.station.Feed;
import org.adsl4j.station.Pace;
import org.adsl4j.station.Station;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The texts in which a tracker names a person reach the operator, and no public output in any form. */
@Timeout(90)
class PersonalTextTest {
    private static final Address GLIDER = Address.ogn(0x123456);
    private static final Address NAMES_ONLY = Address.ogn(0x654321);
    private static final String HERE = "47.5,8.5,500";
    private static final String NAME = "Private";
    private static final List<Item> PERSONAL = List.of(Item.PILOT, Item.EMERGENCY_CONTACT, Item.PILOT_ID, Item.CREW);
    private static final List<Packet> NAMING = Stream.concat(
                    PERSONAL.stream().map(item -> packet(GLIDER, OgnDiagnostics.ofText(item, NAME))),
                    Stream.of(
                            inVersion2(packet(GLIDER, OgnDiagnostics.ofText(Item.PILOT, NAME))),
                            packet(NAMES_ONLY, OgnDiagnostics.ofText(Item.PILOT, NAME))))
            .toList();
    private static final List<String> GIVEAWAYS = Stream.concat(
                    Stream.of(NAME, HexFormat.of().formatHex(NAME.getBytes(UTF_8))),
                    NAMING.stream().map(packet -> packet.toHex().substring(2, 42)))
            .toList();

    @TempDir
    Path folder;

    private final Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
    private final Packet position = packet(
            GLIDER,
            Traffic.builder()
                    .fixTime(now)
                    .position(47.55, 8.5)
                    .altitudeHaeMetres(1000)
                    .build());
    private final Packet registration = packet(GLIDER, OgnDiagnostics.ofText(Item.REGISTRATION, "D-1234"));

    /** The names come last, so that one of them is the aircraft's last packet. */
    private final String log = Stream.concat(Stream.of(registration, position), NAMING.stream())
            .map(packet -> ReportWriter.line(heard(packet)) + "\n")
            .collect(Collectors.joining());

    /** Puts into words all that a feed can get at. */
    private static final class Eavesdropper implements Feed {
        final List<String> told = new CopyOnWriteArrayList<>();
        private final Audience audience;

        Eavesdropper(Audience audience) {
            this.audience = audience;
        }

        @Override
        public Audience audience() {
            return audience;
        }

        @Override
        public void onReport(Report report) {
            told.add("report " + ReportWriter.line(report));
        }

        @Override
        public void onPosition(Aircraft aircraft) {
            note("position", aircraft);
        }

        @Override
        public void onEmergency(Aircraft aircraft) {
            note("emergency", aircraft);
        }

        @Override
        public void onSecond(Situation situation) {
            situation.aircraft().forEach(aircraft -> note("second", aircraft));
        }

        private void note(String occasion, Aircraft aircraft) {
            told.add(occasion + " "
                    + Arrays.stream(Item.values()).map(aircraft::text).toList()
                    + ReportWriter.line(aircraft.lastObservation().report().orElseThrow()));
        }
    }

    @Test
    void aPublicFeedGetsThemByNoMethodAndAPrivateOneByEach() {
        Eavesdropper anybody = new Eavesdropper(Feed.Audience.PUBLIC);
        Eavesdropper operator = new Eavesdropper(Feed.Audience.PRIVATE);
        Packet distress = packet(
                GLIDER,
                Traffic.builder().fixTime(now).emergency(Emergency.GENERAL).build());
        try (Station station = Station.builder().build()) {
            station.addFeed("public", anybody);
            station.addFeed("private", operator);
            Stream.of(NAMING, List.of(registration, distress, position), NAMING)
                    .flatMap(List::stream)
                    .forEach(packet -> station.accept(heard(packet), Pace.PATIENT));
        }

        for (String occasion : List.of("report", "position", "emergency", "second")) {
            assertThat(anybody.told).anyMatch(line -> line.startsWith(occasion) && line.contains("D-1234"));
            assertThat(operator.told).anyMatch(line -> line.startsWith(occasion) && line.contains(NAME));
        }
        assertKeptSecret(String.join("\n", anybody.told));
    }

    @Test
    void noRouteOfAPublicPageHasThemNorAprsNorTheHistory() throws Exception {
        Path history = folder.resolve("history.db");
        String period = "from=" + (now.getEpochSecond() - 60) + "&to=" + (now.getEpochSecond() + 60);
        List<String> answers = new ArrayList<>();
        try (ServerSocket ogn = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Cockpit cockpit = new Cockpit(
                    "--public-page",
                    "--station",
                    HERE,
                    "--history",
                    history,
                    "--aprs",
                    "127.0.0.1:" + ogn.getLocalPort(),
                    "--name",
                    "Test",
                    "--aprs-passcode",
                    1);
            try (Socket network = ogn.accept()) {
                try (cockpit) {
                    cockpit.send(log);
                    Programs.await(
                            () -> body(cockpit, "/api/history/search?q=D-12").contains("123456"));
                    cockpit.awaitSeconds(2);

                    assertThat(body(cockpit, "/api/aircraft/" + GLIDER)).contains(position.toHex());
                    assertThat(body(cockpit, "/api/history/search?q=" + NAME)).doesNotContain("123456");
                    for (String route : List.of(
                            "/api/state",
                            "/api/aircraft/" + GLIDER,
                            "/api/aircraft/" + NAMES_ONLY,
                            "/api/weather",
                            "/api/history/tracks?lat=47.5&lon=8.5&" + period,
                            "/api/history/tracks/" + GLIDER + "?" + period,
                            "/api/history/search?q=123456",
                            "/api/history/figures?" + period,
                            "/data/aircraft.json",
                            "/data/receiver.json",
                            "/metrics",
                            "/health")) {
                        answers.add(body(cockpit, route));
                    }
                    answers.add(firstEvent(cockpit));
                }
                answers.add(new String(network.getInputStream().readAllBytes(), ISO_8859_1));
            }
        }

        assertThat(answers).noneMatch(answer -> answer.contains("\"error\""));
        assertThat(answers.subList(answers.size() - 2, answers.size())).allMatch(answer -> answer.contains("123456"));
        assertKeptSecret(String.join("\n", answers) + Files.readString(history, ISO_8859_1));
    }

    @Test
    void thePageForThisMachineAloneShowsThem() throws Exception {
        try (Cockpit cockpit = new Cockpit("--station", HERE)) {
            cockpit.send(log);
            Programs.await(() -> cockpit.aircraft().size() == 2);

            assertThat(body(cockpit, "/api/aircraft/" + GLIDER)).contains(NAME);
        }
    }

    @Test
    void theUplinkSendsThePositionAlone() {
        Run run = Run.withInput(log, "uplink", "--address", "ogn:000001", "--station", HERE, "--traffic", "-");

        assertThat(run.out()).contains("123456");
        assertThat(run.errors()).doesNotContain("may not be made public");
        assertKeptSecret(run.out());
    }

    @Test
    @Tag("external")
    void mosquittoIsNotSentThem() throws Exception {
        int port = Programs.freePort();
        Path settings = Files.writeString(
                folder.resolve("broker.conf"), "listener " + port + " 127.0.0.1\nallow_anonymous true\n");
        String url = "mqtt://127.0.0.1:" + port;
        Packet last = packet(GLIDER, OgnDiagnostics.ofText(Item.BASE, "The end"));
        Process broker = Programs.start("/usr/sbin/mosquitto", "-c", settings);
        try {
            Programs.awaitPort(port);
            try (Run.Background hub = Run.start("rx", url, "--json");
                    Cockpit field = new Cockpit("--station", HERE, "--mqtt", url, "--name", "field")) {
                // What is published before the hub has subscribed is lost.
                Programs.await(() -> {
                    field.send(ReportWriter.line(heard(registration)) + "\n");
                    return hub.out.toString(UTF_8).contains("D-1234");
                });
                field.send(log + ReportWriter.line(heard(last)) + "\n");
                Programs.await(() -> hub.out.toString(UTF_8).contains("The end"));

                assertKeptSecret(hub.out.toString(UTF_8));
            }
        } finally {
            Programs.end(broker);
        }
    }

    private static void assertKeptSecret(String output) {
        assertThat(output).doesNotContainIgnoringCase(GIVEAWAYS.toArray(String[]::new));
    }

    private static String body(Cockpit cockpit, String route) throws IOException, InterruptedException {
        return StationTest.get(cockpit.web, route).body();
    }

    private static String firstEvent(Cockpit cockpit) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + cockpit.web + "/api/events"))
                .header("Accept", "text/event-stream")
                .build();
        try (Stream<String> lines = HttpClient.newHttpClient()
                .send(request, HttpResponse.BodyHandlers.ofLines())
                .body()) {
            return lines.filter(line -> line.startsWith("data:")).findFirst().orElseThrow();
        }
    }

    private Report heard(Packet packet) {
        return Report.of(Reception.builder(packet).time(now).channel(Channel.M1).build());
    }

    private static Packet packet(Address sender, Payload payload) {
        return Packet.of(Message.of(sender, payload));
    }

    private static Packet inVersion2(Packet packet) {
        byte[] bytes = packet.toBytes();
        bytes[0] = 2;
        Crc24.append(bytes);
        return Packet.decode(bytes).orElseThrow();
    }
}
