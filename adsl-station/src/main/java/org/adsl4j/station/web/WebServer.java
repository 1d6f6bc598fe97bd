package org.adsl4j.station.web;

import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.sse.SseClient;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.zip.GZIPInputStream;
import org.adsl4j.formats.json.JsonOut;
import org.adsl4j.formats.readsb.AircraftJson;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.node.traffic.Situation;
import org.adsl4j.node.traffic.WeatherPicture;
import org.adsl4j.station.Feed;
import org.adsl4j.station.Station;
import org.adsl4j.station.io.Endpoint;

/** Serves the page and its routes. Each viewer gets the newest state when it is ready for one, so none waits for another. */
public final class WebServer implements Feed {
    public static final int MOST_VIEWERS = 32;

    /** Tells a browser to ask again two seconds after its stream ends. */
    private static final String ASK_AGAIN_SOON = "retry: 2000\n\n";

    /** The libraries' folders, by what their files' names begin with. */
    private static final Map<String, String> LIBRARIES = Map.of(
            "leaflet", "/META-INF/resources/webjars/leaflet/1.9.4/dist/",
            "uPlot", "/META-INF/resources/webjars/uplot/1.6.30/dist/");

    private static final Map<String, String> TYPES = Map.of(
            "html",
            "text/html; charset=utf-8",
            "css",
            "text/css",
            "js",
            "text/javascript",
            "svg",
            "image/svg+xml",
            "json",
            "application/json");

    private final Station station;
    private final PageSettings settings;
    private final Audience audience;
    private final Metrics metrics;
    private final WeatherPicture weather = new WeatherPicture();
    private final Semaphore viewers = new Semaphore(MOST_VIEWERS);
    private final Doorkeeper doorkeeper;
    private final Javalin server;
    private volatile Snapshot snapshot;

    /** What the page is given. */
    enum Showing {
        THE_PRESENT,
        END_OF_REPLAY
    }

    /** A second's state. Its texts are made when first asked for, and then shared. */
    private final class Snapshot {
        final Situation situation;

        /** With what a hub's stations simulate, which only the page gets. */
        final Situation drawn;

        final Showing showing;

        /** It differs from that of every other state, also across a restart. */
        final String tag = UUID.randomUUID().toString();

        final CompletableFuture<Boolean> hasSuccessor = new CompletableFuture<>();
        private final Map<String, String> texts = new ConcurrentHashMap<>();

        Snapshot(Situation situation, Showing showing) {
            this.showing = showing;
            this.situation = situation;
            drawn = station.withSimulated(situation, audience);
        }

        /** A cockpit's is never kept, or a station whose seconds had stopped would go on saying that it sends. */
        String page() {
            return settings.transmitter().isPresent() ? newPage() : texts.computeIfAbsent("page", key -> newPage());
        }

        private String newPage() {
            return PageState.of(drawn, showing, audience, station, settings);
        }

        String tar1090() {
            return texts.computeIfAbsent("tar1090", key -> AircraftJson.aircraft(situation));
        }
    }

    public WebServer(Station station, Endpoint listener, PageSettings settings) throws IOException {
        this(station, listener, settings, new Doorkeeper(Doorkeeper.TIME_TO_ASK));
    }

    WebServer(Station station, Endpoint listener, PageSettings settings, Doorkeeper doorkeeper) throws IOException {
        this.doorkeeper = doorkeeper;
        this.station = station;
        this.settings = settings;
        audience = audienceOf(settings, listener);
        snapshot = new Snapshot(station.situationFor(audience), Showing.THE_PRESENT);
        metrics = new Metrics(station, settings, doorkeeper);
        server = Javalin.create(config -> configure(config, listener));
        try {
            server.start();
        } catch (RuntimeException e) {
            throw new IOException(
                    "cannot serve the page on " + listener + "; is the port in use? Choose another with --web", e);
        }
    }

    public int port() {
        return server.port();
    }

    @Override
    public Audience audience() {
        return audience;
    }

    @Override
    public void onReport(Report report) {
        report.products()
                .forEach(product ->
                        weather.add(product, report.reception().time().orElseGet(station::now)));
    }

    @Override
    public synchronized void onSecond(Situation situation) {
        show(snapshot.showing == Showing.END_OF_REPLAY ? snapshot.situation : situation, snapshot.showing);
    }

    /** Keeps the picture as it is now, marked as the end of a replay. The station's other feeds let it age. */
    public synchronized void holdEndOfReplay() {
        show(station.situationFor(audience), Showing.END_OF_REPLAY);
    }

    @Override
    public void close() {
        snapshot.hasSuccessor.complete(false);
        server.stop();
    }

    /** A cockpit's network is the aircraft's own, and its pilot must see all traffic. */
    static Audience audienceOf(PageSettings settings, Endpoint listener) throws IOException {
        boolean staysHere = listener.resolve().getAddress().isLoopbackAddress()
                || settings.transmitter().isPresent();
        return staysHere && !settings.isPublic() ? Audience.PRIVATE : Audience.PUBLIC;
    }

    private void show(Situation situation, Showing showing) {
        Snapshot last = snapshot;
        snapshot = new Snapshot(situation, showing);
        last.hasSuccessor.complete(true);
    }

    private void configure(JavalinConfig config, Endpoint listener) {
        config.startup.showJavalinBanner = false;
        config.startup.showOldJavalinVersionWarning = false;
        config.http.maxRequestSize = 1024;
        config.jetty.addConnector((jetty, http) -> doorkeeper.connector(jetty, http, listener));
        config.routes.before(this::addHeaders);
        if (settings.transmitter().isPresent()) {
            config.routes.before(new OwnHosts(OwnHosts.machineName(), listener.host())::check);
        }
        config.routes.get("/", context -> resource(context, "/web/index.html"));
        config.routes.get(
                "/static/{file}",
                context -> resource(
                        context,
                        LIBRARIES.getOrDefault(context.pathParam("file").replaceFirst("\\..*", ""), "/web/")
                                + context.pathParam("file")));
        config.routes.get("/data/aircraft.json", context -> json(context, snapshot.tar1090()));
        config.routes.get(
                "/data/receiver.json",
                context -> json(
                        context,
                        AircraftJson.receiver(
                                "adsl4j " + Station.version(),
                                snapshot.situation.own().map(Fix::position))));
        config.routes.get("/api/state", this::state);
        config.routes.get("/api/coverage", context -> json(context, StationsState.coverage(station)));
        config.routes.get("/api/aircraft/{address}", this::detail);
        config.routes.get(
                "/api/weather", context -> json(context, PageState.weather(weather, snapshot.situation.now())));
        config.routes.sse("/api/events", this::stream);
        config.routes.get(
                "/metrics",
                context -> context.contentType(Metrics.CONTENT_TYPE).result(metrics.scrape(snapshot.situation)));
        config.routes.get("/health", this::health);
        EmergencyRoute emergency = new EmergencyRoute(settings, station.notices());
        config.routes.post("/api/emergency", context -> json(context, emergency.declare(context)));
        OfflineMap map = new OfflineMap();
        AirspaceLayer airspaces = settings.airspaces().orElseGet(() -> new AirspaceLayer(List.of()));
        config.routes.get("/api/map", context -> json(context, map.json(Query.view(context))));
        config.routes.get("/api/airspace", context -> json(context, airspaces.json(Query.view(context))));
        settings.history().map(HistoryRoutes::new).ifPresent(history -> {
            config.routes.get("/api/history/tracks", context -> json(context, history.tracks(context)));
            config.routes.get("/api/history/tracks/{address}", context -> json(context, history.track(context)));
            config.routes.get("/api/history/search", context -> json(context, history.search(context)));
            config.routes.get("/api/history/emergencies", context -> json(context, history.emergencies(context)));
            config.routes.get("/api/history/ranges", context -> json(context, history.ranges(context)));
            config.routes.get("/api/history/figures", context -> json(context, history.figures(context)));
            config.routes.get("/api/history/log", context -> json(context, history.log(context)));
            config.routes.get("/api/history/log.csv", history::logAsCsv);
        });
        config.routes.exception(IllegalArgumentException.class, (e, context) -> error(context.status(400), e));
        config.routes.exception(RefusedException.class, (e, context) -> {
            doorkeeper.count(e.reason());
            error(context.status(403), e);
        });
    }

    private void addHeaders(Context context) {
        String policy =
                "default-src 'self'; img-src 'self' data:" + (settings.tiles().isPresent() ? " http: https:" : "");
        if (settings.hasEmergencyControl()) {
            // In a frame, another site could lead the pilot's finger onto the control.
            policy += "; frame-ancestors 'none'";
            context.header("X-Frame-Options", "DENY");
        }
        context.header("X-Content-Type-Options", "nosniff")
                .header("Cache-Control", "no-cache")
                .header("Content-Security-Policy", policy);
    }

    /** The page asks for each state in turn, as a browser has only six connections for all its tabs, and a stream would hold one. */
    private void state(Context context) {
        Snapshot latest = snapshot;
        if (latest.tag.equals(context.queryParam("after"))) {
            context.status(204);
        } else {
            json(context.header("Adsl-State", latest.tag), latest.page());
        }
    }

    private void stream(SseClient client) {
        if (!viewers.tryAcquire()) {
            doorkeeper.count(Doorkeeper.Refusal.TOO_MANY_STREAMS);
            sendOneState(client);
            return;
        }
        try {
            while (!client.terminated()) {
                Snapshot sent = snapshot;
                client.sendEvent("state", sent.page());
                if (!sent.hasSuccessor.join()) {
                    return;
                }
            }
        } finally {
            viewers.release();
        }
    }

    /** A viewer for whom there is no stream still gets the states, only less often. */
    private void sendOneState(SseClient client) {
        try {
            client.ctx().res().getOutputStream().print(ASK_AGAIN_SOON);
            client.sendEvent("state", snapshot.page());
        } catch (IOException hasLeft) {
            client.close();
        }
    }

    private void detail(Context context) {
        snapshot.drawn.aircraft().stream()
                .filter(aircraft -> aircraft.id().toString().equalsIgnoreCase(context.pathParam("address")))
                .findAny()
                .ifPresentOrElse(
                        aircraft -> json(context, PageState.detail(aircraft)), () -> json(context.status(404), "{}"));
    }

    private void health(Context context) {
        Health health = new Health(station, settings);
        json(context.status(health.isUp() ? 200 : 503), health.json());
    }

    private static void error(Context context, RuntimeException cause) {
        json(context, JsonOut.object(out -> out.text("error", cause.getMessage())));
    }

    private static void json(Context context, String text) {
        context.contentType("application/json").result(text);
    }

    /** The map's outlines are stored compressed. */
    private static void resource(Context context, String path) throws IOException {
        String type = TYPES.get(path.substring(path.lastIndexOf('.') + 1));
        boolean isPacked = path.endsWith(".json");
        InputStream in = type == null || path.contains("..")
                ? null
                : WebServer.class.getResourceAsStream(path + (isPacked ? ".gz" : ""));
        if (in == null || type == null) {
            context.status(404);
        } else if (isPacked) {
            context.header("Cache-Control", "max-age=604800").contentType(type).result(new GZIPInputStream(in));
        } else {
            context.contentType(type).result(in);
        }
    }
}
