package org.adsl4j.app.options;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.adsl4j.app.console.Console;
import org.adsl4j.app.console.UsageException;
import org.adsl4j.formats.airspace.Airspace;
import org.adsl4j.formats.airspace.AirspaceFile;
import org.adsl4j.formats.aprs.AprsWriter;
import org.adsl4j.formats.flarm.FlarmSentences;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.node.network.Network;
import org.adsl4j.node.traffic.TrafficPicture;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.station.Station;
import org.adsl4j.station.feed.AprsFeed;
import org.adsl4j.station.feed.AsterixFeed;
import org.adsl4j.station.feed.DailyLog;
import org.adsl4j.station.feed.FlarmFeed;
import org.adsl4j.station.feed.FlarmSettings;
import org.adsl4j.station.feed.Gdl90Feed;
import org.adsl4j.station.feed.SbsFeed;
import org.adsl4j.station.feed.SerialFlarmFeed;
import org.adsl4j.station.io.Causes;
import org.adsl4j.station.io.Endpoint;
import org.adsl4j.station.io.Input;
import org.adsl4j.station.mqtt.Broker;
import org.adsl4j.station.mqtt.MqttFeed;
import org.adsl4j.station.source.Sources;
import org.adsl4j.station.web.PageSettings;
import org.adsl4j.station.web.WebServer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where the station's picture goes. Each can be given more than once. */
public final class FeedOptions {
    private static final int USUAL_PORT = 8080;
    private static final String PASSCODE_VARIABLE = "ADSL_APRS_PASSCODE";

    @Option(
            names = "--web",
            paramLabel = "[HOST:]PORT",
            description =
                    "Serve the map. Without HOST, listeners are for this machine only; 0.0.0.0 opens them to the network.")
    @Nullable
    public Endpoint web;

    @Option(
            names = "--public-page",
            description = "Honour owners' refusals on a page that a proxy opens to the network.")
    public boolean isPagePublic;

    @Option(
            names = "--tiles",
            paramLabel = "URL",
            description = "Map tiles for the page: osm, or a URL with {z}, {x} and {y}. Default: a built-in map.")
    @Nullable
    String tiles;

    @Option(
            names = "--airspace",
            paramLabel = "FILE",
            description = "Draw the airspace of this OpenAir or GeoJSON file on the page.")
    List<String> airspaceFiles = new ArrayList<>();

    @Option(
            names = "--gdl90",
            paramLabel = "HOST:PORT|auto|off",
            description =
                    "Send GDL 90 over UDP; apps listen on port 4000. auto finds the apps that announce themselves.")
    List<Gdl90Output> gdl90 = new ArrayList<>();

    /** Where to listen for apps if {@code --gdl90} is not given. */
    Optional<Endpoint> appsByDefault = Optional.empty();

    @Option(
            names = "--flarm",
            paramLabel = "[HOST:]PORT|DEVICE",
            description = "Serve FLARM NMEA over TCP, or write it to a serial port such as /dev/ttyUSB0@19200.")
    List<FlarmOutput> flarm = new ArrayList<>();

    @Option(
            names = "--flarm-targets",
            paramLabel = "N",
            description = "Send only so many of the nearest targets. Default: ${DEFAULT-VALUE}.")
    int flarmTargets = FlarmSentences.USUAL_TARGETS;

    @Option(
            names = "--flarm-baud",
            paramLabel = "N",
            description = "Send only the nearest targets that a serial line of this speed carries.")
    int flarmBaud = Integer.MAX_VALUE;

    @Option(names = "--sbs", paramLabel = "[HOST:]PORT", description = "Serve SBS (BaseStation) over TCP.")
    public List<Endpoint> sbs = new ArrayList<>();

    @Option(names = "--sbs-tilde", description = "Put ~ before addresses that are not ICAO's.")
    boolean sbsTilde;

    @Option(names = "--asterix", paramLabel = "HOST:PORT", description = "Send ASTERIX CAT021 over UDP.")
    List<Endpoint> asterix = new ArrayList<>();

    @Option(names = "--sac", paramLabel = "N", description = "ASTERIX area code. Default: 0.")
    int areaCode;

    @Option(names = "--sic", paramLabel = "N", description = "ASTERIX station code. Default: 1.")
    int stationCode = 1;

    @Option(names = "--aprs", paramLabel = "HOST:PORT", description = "Feed an OGN server, as --name.")
    public List<Endpoint> aprs = new ArrayList<>();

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
    public List<String> mqtt = new ArrayList<>();

    @Option(names = "--log", paramLabel = "DIR", description = "Keep a packet log for each day.")
    List<Path> logs = new ArrayList<>();

    @Option(names = "--name", paramLabel = "NAME", description = "This station's name, for the page, MQTT and APRS.")
    public @Nullable String name;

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

    @Option(
            names = "--max-stations",
            paramLabel = "N",
            description = "The most stations that a hub takes packets from. Default: ${DEFAULT-VALUE}.")
    int mostStations = Network.USUAL_CAPACITY;

    /** With a name, a hub has a lasting session at its brokers. */
    public Sources named(Sources sources) {
        return name == null ? sources : sources.withHubName(name, stateFolder());
    }

    private static Path stateFolder() {
        return DevicesOption.cacheFolder().resolve("mqtt");
    }

    /** A station with the picture that these options ask for, which speaks and stops with the console. */
    public Station.Builder station(Console console) {
        return Station.builder()
                .mostAircraft(mostAircraft)
                .mostStations(mostStations)
                .ignoring(ignored)
                .notices(console)
                .stoppedBy(console.stop());
    }

    /** Unless {@code --gdl90} is given, apps are found as with {@code auto}, but a port that is taken is only told of. */
    public void findAppsByDefault() {
        appsByDefault = Optional.of(Gdl90Output.ANNOUNCEMENTS);
    }

    public static boolean isName(String text) {
        return text.matches("[\\w.-]{1,32}");
    }

    /** On this machine, and on the usual port if that is free. */
    public void servePageByDefault() {
        web = web != null ? web : new Endpoint(Endpoint.LOOPBACK, isFree(USUAL_PORT) ? USUAL_PORT : 0);
    }

    public boolean feedsOgn() {
        return !aprs.isEmpty();
    }

    /** A port must be left to its owner even while that is not running. */
    public void refuseListeningOn(Set<Integer> ports, String owner) {
        List<Endpoint> flarmListeners = flarm.stream()
                .flatMap(output -> output instanceof FlarmOutput.Tcp tcp ? Stream.of(tcp.listener()) : Stream.empty())
                .toList();
        Map.of("--web", Stream.ofNullable(web).toList(), "--flarm", flarmListeners, "--sbs", sbs)
                .forEach((option, listeners) -> listeners.forEach(listener -> require(
                        !ports.contains(listener.port()),
                        option + ": port " + listener.port() + " belongs to " + owner
                                + "; choose another, such as 8090")));
    }

    public void refuseWithoutOwnAltitude() {
        require(flarm.isEmpty(), "--flarm gives positions relative to yours; give --station LAT,LON,ALT or --gnss");
    }

    public void refuseForReplay() {
        require(
                aprs.stream().allMatch(AprsFeed::takesReplays),
                "--aprs: replayed or simulated traffic may go only to the test port, " + AprsWriter.TEST_PORT
                        + ", or to a server on this machine");
    }

    /** Refuses, with the option to change, what cannot work. */
    public void check() {
        require(flarmBaud >= FlarmOutput.LEAST_BAUD, "--flarm-baud is " + FlarmOutput.LEAST_BAUD + " or more");
        require(
                flarmTargets >= 1 && flarmTargets <= FlarmSentences.MOST_TARGETS,
                "--flarm-targets is from 1 to " + FlarmSentences.MOST_TARGETS);
        require(gdl90.size() == 1 || !gdl90.contains(new Gdl90Output.Off()), "--gdl90 off goes with no other --gdl90");
        require(airspaceFiles.isEmpty() || web != null, "--airspace is drawn on the page, so it needs --web");
        require(mostAircraft > 0, "--max-aircraft must be above 0");
        require(mostStations > 0, "--max-stations must be above 0");
        require((areaCode | stationCode) >> 8 == 0, "--sac and --sic are from 0 to 255");
        require(name == null || isName(name), "--name has up to 32 letters from A to Z, digits, dots and dashes");
        require(
                tiles == null || tiles.matches("osm|https?://.*\\{z}.*"),
                "--tiles is osm, or an http or https URL with {z}, {x} and {y}");
        require(
                aprs.isEmpty() || (name != null && name.matches("[A-Za-z0-9-]{3,9}")),
                "--aprs needs a --name of 3 to 9 letters and digits");
        require(
                aprs.isEmpty() || passcode().matches("-1|\\d{1,5}"),
                "--aprs needs --aprs-passcode or " + PASSCODE_VARIABLE + ", a number of up to five digits");
    }

    public void findUnused(UnusedOptions unused, boolean isHub) {
        unused.without("--web", web != null, "--tiles", "--public-page");
        unused.without("--flarm", !flarm.isEmpty(), "--flarm-targets", "--flarm-baud");
        unused.without("--sbs", !sbs.isEmpty(), "--sbs-tilde");
        unused.without("--asterix", !asterix.isEmpty(), "--sac", "--sic");
        unused.without("--aprs", feedsOgn(), "--aprs-passcode");
        unused.without("a hub's stations", isHub, "--max-stations");
        unused.without("--web, --mqtt or --aprs", web != null || feedsOgn() || !mqtt.isEmpty() || isHub, "--name");
    }

    /** Whether any output could show a name, or must honour a refusal. */
    public boolean showsAircraft() {
        return showsOtherSystems() || Stream.of(sbs, asterix, aprs, mqtt).anyMatch(outputs -> !outputs.isEmpty());
    }

    public boolean showsOtherSystems() {
        return appsByDefault.isPresent() || web != null || !gdl90.isEmpty() || !flarm.isEmpty();
    }

    /** Adds every feed but the page. Each FLARM feed asks every second, from its own thread, whether the station sends. */
    public void addTo(Station station, Optional<Input> authority, BooleanSupplier isSending) throws IOException {
        String stationName = name != null ? name : "station-" + Long.toString(new SecureRandom().nextInt(1 << 30), 36);
        addGdl90To(station);
        addFlarmTo(station, new FlarmSettings(flarmTargets, flarmBaud, isSending));
        for (Endpoint endpoint : sbs) {
            station.addFeed(
                    "SBS " + endpoint,
                    new SbsFeed(endpoint, sbsTilde ? SbsFeed.OtherAddresses.WITH_TILDE : SbsFeed.OtherAddresses.PLAIN));
        }
        for (Endpoint endpoint : asterix) {
            station.addFeed("ASTERIX " + endpoint, new AsterixFeed(endpoint, areaCode, stationCode));
        }
        for (Endpoint endpoint : aprs) {
            AprsFeed.Login login = new AprsFeed.Login(endpoint, stationName, Integer.parseInt(passcode()));
            station.addFeed("APRS " + endpoint, new AprsFeed(login, station.notices()));
        }
        for (String url : mqtt) {
            Broker broker = Broker.at(url, authority);
            station.addFeed(
                    broker.toString(),
                    new MqttFeed(
                            broker,
                            stationName,
                            station,
                            Optional.ofNullable(name).map(lasting -> stateFolder())));
        }
        for (Path folder : logs) {
            station.addFeed("log " + folder, new DailyLog(folder));
        }
    }

    private void addGdl90To(Station station) throws IOException {
        for (Gdl90Output output : gdl90) {
            if (output instanceof Gdl90Output.Typed typed) {
                station.addFeed("GDL 90 " + typed.app(), new Gdl90Feed(typed.app()));
            } else if (output instanceof Gdl90Output.Auto auto) {
                findApps(station, auto.listener());
            }
        }
        if (gdl90.isEmpty() && appsByDefault.isPresent()) {
            try {
                findApps(station, appsByDefault.get());
            } catch (IOException e) {
                station.notices()
                        .tell(e.getMessage() + "; no app gets GDL 90 unless you name it with --gdl90 HOST:4000");
            }
        }
    }

    private static void findApps(Station station, Endpoint listener) throws IOException {
        station.addFeed("GDL 90 auto", Gdl90Feed.toAnnouncedApps(listener, station.notices()));
    }

    private void addFlarmTo(Station station, FlarmSettings settings) throws IOException {
        for (FlarmOutput output : flarm) {
            if (output instanceof FlarmOutput.Tcp tcp) {
                station.addFeed("FLARM " + tcp.listener(), new FlarmFeed(tcp.listener(), settings));
            } else if (output instanceof FlarmOutput.Serial serial) {
                station.addFeed(
                        "FLARM " + serial.port(),
                        new SerialFlarmFeed(serial.port(), settings, station.notices(), station.stop()));
            }
        }
    }

    /** Adds the page, if it was asked for. */
    public Optional<WebServer> addPageTo(Station station, PageSettings settings, Console console) throws IOException {
        if (web == null) {
            return Optional.empty();
        }
        PageSettings named = withTiles(
                settings.withName(Objects.requireNonNullElse(name, "")).withAirspaces(airspaces(console)));
        WebServer server = new WebServer(station, web, isPagePublic ? named.asPublic() : named);
        station.addFeed("web", server);
        station.notices()
                .tell("The map is at http://"
                        + new Endpoint(web.host().equals("0.0.0.0") ? Endpoint.LOOPBACK : web.host(), server.port())
                        + "/");
        return Optional.of(server);
    }

    private List<Airspace> airspaces(Console console) throws IOException {
        List<Airspace> all = List.of();
        for (String file : airspaceFiles) {
            try (InputStream in = console.input(file).open()) {
                all = AirspaceFile.read(in, all, console.complaintsAboutFile(file));
            } catch (IOException | BadInputException e) {
                throw new IOException(Causes.of(Input.nameOf(file), e), e);
            }
        }
        return all;
    }

    private PageSettings withTiles(PageSettings settings) {
        if ("osm".equals(tiles)) {
            return settings.withTiles(
                    "https://tile.openstreetmap.org/{z}/{x}/{y}.png", "\u00A9 OpenStreetMap contributors");
        }
        return tiles == null ? settings : settings.withTiles(tiles, "");
    }

    private static boolean isFree(int port) {
        try {
            new ServerSocket(port, 1, InetAddress.getLoopbackAddress()).close();
            return true;
        } catch (IOException taken) {
            return false;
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
