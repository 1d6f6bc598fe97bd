package org.adsl4j.station.feed;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.adsl4j.formats.aprs.AprsPacing;
import org.adsl4j.formats.aprs.AprsWriter;
import org.adsl4j.formats.text.TextLines;
import org.adsl4j.node.traffic.Aircraft;
import org.adsl4j.node.traffic.Situation;
import org.adsl4j.station.Feed;
import org.adsl4j.station.Station;
import org.adsl4j.station.Supervisor;
import org.adsl4j.station.Worker;
import org.adsl4j.station.internal.io.Computer;
import org.adsl4j.station.internal.io.Retry;
import org.adsl4j.station.io.Endpoint;
import org.adsl4j.station.io.Notices;
import org.adsl4j.station.io.Stop;
import org.jspecify.annotations.Nullable;

/** Feeds an OGN server. Positions that come while it is out of reach are dropped, as they would be stale. */
public final class AprsFeed implements Feed {
    private static final Duration BEACON_INTERVAL = Duration.ofMinutes(4);

    /** A server sends a comment every 20 s. */
    private static final Duration PATIENCE = Duration.ofSeconds(90);

    private final Login login;
    private final boolean takesReplays;
    private final AprsPacing pacing = new AprsPacing();
    private final Computer computer = new Computer();
    private final Stop stop = new Stop();
    private final Supervisor supervisor = new Supervisor();
    private final CountDownLatch firstAttempt = new CountDownLatch(1);
    private volatile @Nullable OutputStream out;
    private volatile Instant lastBeacon = Instant.EPOCH;

    /** Who logs in where. */
    public record Login(Endpoint server, String name, int passcode) {
        @Override
        public String toString() {
            return name + "@" + server;
        }
    }

    public AprsFeed(Login login, Notices notices) {
        this.login = login;
        takesReplays = takesReplays(login.server);
        String name = "APRS " + login.server;
        supervisor.start(name + " connection", Worker.OnFailure.RESTART, () -> {
            Retry.forever(name, stop, notices::tell, () -> true, opened -> session(opened, notices));
            return false;
        });
    }

    /** Replayed and simulated traffic may go only to the test port, or to a server of one's own on this machine. */
    public static boolean takesReplays(Endpoint server) {
        return server.port() == AprsWriter.TEST_PORT || server.host().matches("(?i)localhost|127(\\.\\d+){3}|::1");
    }

    /** Uplinked targets are others' data, and a sender whose positions jump or whose address is shared is trusted only where it signs. */
    @Override
    public void onPosition(Aircraft aircraft) throws IOException {
        Aircraft.Sighting seen = aircraft.sighting().orElseThrow();
        if ((takesReplays || !seen.observation().isReplay())
                && seen.path() != Aircraft.Path.UPLINK
                && seen.isDated()
                && (seen.isProven() || !(aircraft.hasJumped() || aircraft.sharesAddress()))
                && isConnected()
                && pacing.isDue(aircraft)) {
            send(AprsWriter.position(aircraft));
        }
    }

    @Override
    public void onSecond(Situation situation) throws IOException {
        if (Duration.between(lastBeacon, situation.now()).abs().compareTo(BEACON_INTERVAL) < 0 || !isConnected()) {
            return;
        }
        lastBeacon = situation.now();
        if (situation.own().isPresent()) {
            send(AprsWriter.station(
                    login.name,
                    situation.own().get().position(),
                    situation.own().get().altitudeHaeMetres(),
                    situation.now()));
        }
        send(AprsWriter.status(
                login.name,
                Station.version(),
                computer.status(),
                pacing.sentInTheHourBefore(situation.now()),
                situation.now()));
    }

    @Override
    public Audience audience() {
        return Audience.PUBLIC;
    }

    @Override
    public Optional<Supervisor> supervisor() {
        return Optional.of(supervisor);
    }

    @Override
    public void close() {
        stop.request();
    }

    private void session(Runnable opened, Notices notices) throws IOException {
        try (Socket socket = login.server.connect(PATIENCE)) {
            socket.getOutputStream()
                    .write((AprsWriter.login(login.name, login.passcode, Station.version()) + "\r\n")
                            .getBytes(US_ASCII));
            lastBeacon = Instant.EPOCH;
            out = socket.getOutputStream();
            firstAttempt.countDown();
            opened.run();
            stop.whileOpen(
                    socket,
                    () -> new TextLines(socket.getInputStream()).forEachRaw(line -> {
                        if (line.matches("# logresp .* unverified.*")) {
                            notices.tell("APRS " + login.server
                                    + ": the server did not accept the passcode, and will ignore what is sent");
                        }
                    }));
        } finally {
            out = null;
            firstAttempt.countDown();
        }
    }

    private boolean isConnected() {
        try {
            return firstAttempt.await(1, TimeUnit.SECONDS) && out != null;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private void send(String line) throws IOException {
        OutputStream connection = out;
        if (connection != null) {
            connection.write((line + "\r\n").getBytes(US_ASCII));
        }
    }
}
