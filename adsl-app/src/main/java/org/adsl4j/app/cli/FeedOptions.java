package org.adsl4j.app.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.adsl4j.app.feed.AprsFeed;
import org.adsl4j.app.feed.DailyLog;
import org.adsl4j.app.feed.Feeds;
import org.adsl4j.app.feed.Gdl90Feed;
import org.adsl4j.app.feed.TcpServer;
import org.adsl4j.app.io.Endpoint;
import org.adsl4j.app.mqtt.Broker;
import org.adsl4j.app.mqtt.MqttFeed;
import org.adsl4j.app.station.Station;
import org.adsl4j.app.web.WebServer;
import org.adsl4j.formats.aprs.AprsWriter;
import org.adsl4j.node.traffic.TrafficPicture;
import org.adsl4j.protocol.payload.Address;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where the station's picture goes. Each can be given more than once. */
final class FeedOptions {
    private static final String PASSCODE_VARIABLE = "ADSL_APRS_PASSCODE";

    @Option(
            names = "--web",
            paramLabel = "[HOST:]PORT",
            description =
                    "Serve the map. Without HOST, listeners are for this machine only; 0.0.0.0 opens them to the network.")
    @Nullable
    Endpoint web;

    @Option(
            names = "--tiles",
            paramLabel = "URL",
            description = "Map tiles for the page: osm, or a URL with {z}, {x} and {y}. Default: built-in outlines.")
    @Nullable
    String tiles;

    @Option(
            names = "--gdl90",
            paramLabel = "HOST:PORT",
            description = "Send GDL 90 over UDP; apps listen on port 4000.")
    List<Endpoint> gdl90 = new ArrayList<>();

    @Option(names = "--flarm", paramLabel = "[HOST:]PORT", description = "Serve FLARM NMEA over TCP.")
    List<Endpoint> flarm = new ArrayList<>();

    @Option(names = "--sbs", paramLabel = "[HOST:]PORT", description = "Serve SBS (BaseStation) over TCP.")
    List<Endpoint> sbs = new ArrayList<>();

    @Option(names = "--sbs-tilde", description = "Put ~ before addresses that are not ICAO's.")
    boolean sbsTilde;

    @Option(names = "--asterix", paramLabel = "HOST:PORT", description = "Send ASTERIX CAT021 over UDP.")
    List<Endpoint> asterix = new ArrayList<>();

    @Option(names = "--sac", paramLabel = "N", description = "ASTERIX area code. Default: 0.")
    int areaCode;

    @Option(names = "--sic", paramLabel = "N", description = "ASTERIX station code. Default: 1.")
    int stationCode = 1;

    @Option(names = "--aprs", paramLabel = "HOST:PORT", description = "Feed an OGN server, as --name.")
    List<Endpoint> aprs = new ArrayList<>();

    @Option(
            names = "--aprs-passcode",
            paramLabel = "N",
            description = "As OGN gives it out; or set " + PASSCODE_VARIABLE + ".")
    @Nullable
    String passcode;

    @Option(
            names = "--mqtt",
            paramLabel = "URL",
            description = "Publish to mqtt[s]://[USER[:PASSWORD]@]HOST[:PORT][/TOPIC]. The password may be in "
                    + Broker.PASSWORD_VARIABLE + ".")
    List<String> mqtt = new ArrayList<>();

    @Option(names = "--log", paramLabel = "DIR", description = "Keep a packet log for each day.")
    List<Path> logs = new ArrayList<>();

    @Option(names = "--name", paramLabel = "NAME", description = "This station's name, for the page, MQTT and APRS.")
    @Nullable
    String name;

    @Option(
            names = "--ignore",
            paramLabel = "ADDRESS",
            split = ",",
            description = "Leave these, such as your own aircraft, out of the picture.")
    List<Address> ignored = new ArrayList<>();

    @Option(
            names = "--max-aircraft",
            paramLabel = "N",
            description = "The most aircraft in the picture. Default: ${DEFAULT-VALUE}.")
    int mostAircraft = TrafficPicture.DEFAULT_CAPACITY;

    boolean isEmpty() {
        return web == null
                && Stream.of(gdl90, flarm, sbs, asterix, aprs, mqtt, logs).allMatch(List::isEmpty);
    }

    TrafficPicture newPicture() {
        return new TrafficPicture(mostAircraft, Set.copyOf(ignored));
    }

    /** Refuses, with the option to change, what cannot work or must not be done. */
    void check(boolean hasOwnAltitude, boolean isReplay) {
        require(mostAircraft > 0, "--max-aircraft must be above 0");
        require((areaCode | stationCode) >> 8 == 0, "--sac and --sic are from 0 to 255");
        require(
                name == null || name.matches("[\\w.-]{1,32}"),
                "--name has up to 32 letters from A to Z, digits, dots and dashes");
        require(
                flarm.isEmpty() || hasOwnAltitude,
                "--flarm gives positions relative to yours; give --station LAT,LON,ALT or --gnss");
        require(
                tiles == null || tiles.matches("osm|https?://.*\\{z}.*"),
                "--tiles is osm, or an http or https URL with {z}, {x} and {y}");
        require(
                aprs.isEmpty() || (name != null && name.matches("[A-Za-z0-9-]{3,9}")),
                "--aprs needs a --name of 3 to 9 letters and digits");
        require(
                aprs.isEmpty() || passcode().matches("-1|\\d{1,5}"),
                "--aprs needs --aprs-passcode or " + PASSCODE_VARIABLE + ", a number of up to five digits");
        require(
                !isReplay || aprs.stream().allMatch(AprsFeed::takesReplays),
                "--aprs: replayed or simulated traffic may go only to the test port, " + AprsWriter.TEST_PORT);
    }

    void addTo(Station station, Console console, Optional<Path> authority, boolean simulated) throws IOException {
        String stationName = name != null ? name : "station-" + Long.toString(new SecureRandom().nextInt(1 << 30), 36);
        for (Endpoint endpoint : gdl90) {
            station.addFeed("GDL 90 " + endpoint, new Gdl90Feed(endpoint), false);
        }
        for (Endpoint endpoint : flarm) {
            station.addFeed("FLARM " + endpoint, Feeds.flarm(new TcpServer(endpoint)), false);
        }
        for (Endpoint endpoint : sbs) {
            station.addFeed("SBS " + endpoint, Feeds.sbs(new TcpServer(endpoint), sbsTilde), false);
        }
        for (Endpoint endpoint : asterix) {
            station.addFeed("ASTERIX " + endpoint, Feeds.asterix(endpoint, areaCode, stationCode), false);
        }
        for (Endpoint endpoint : aprs) {
            station.addFeed(
                    "APRS " + endpoint,
                    new AprsFeed(
                            new AprsFeed.Login(
                                    endpoint, stationName, Integer.parseInt(passcode()), Adsl.Version.number()),
                            console::tell),
                    false);
        }
        for (String url : mqtt) {
            Broker broker = new Broker(url, authority);
            station.addFeed(broker.toString(), new MqttFeed(broker, stationName, console::tell), false);
        }
        for (Path folder : logs) {
            station.addFeed("log " + folder, new DailyLog(folder), true);
        }
        if (web != null) {
            boolean isOsm = "osm".equals(tiles);
            WebServer server = new WebServer(
                    station,
                    new WebServer.Settings(
                            web,
                            Objects.requireNonNullElse(name, ""),
                            Adsl.Version.number(),
                            Optional.ofNullable(isOsm ? "https://tile.openstreetmap.org/{z}/{x}/{y}.png" : tiles),
                            isOsm ? "\u00A9 OpenStreetMap contributors" : "",
                            simulated));
            station.addFeed("web", server, false);
            console.tell("The map is at http://"
                    + new Endpoint(web.host().equals("0.0.0.0") ? Endpoint.LOOPBACK : web.host(), server.port()) + "/");
        }
    }

    private String passcode() {
        return Objects.requireNonNullElse(passcode != null ? passcode : System.getenv(PASSCODE_VARIABLE), "")
                .strip();
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new UsageException(otherwise);
        }
    }
}
