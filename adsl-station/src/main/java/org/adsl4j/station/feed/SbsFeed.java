package org.adsl4j.station.feed;

import java.io.IOException;
import java.util.Optional;
import java.util.function.Supplier;
import org.adsl4j.formats.sbs.SbsWriter;
import org.adsl4j.node.traffic.Aircraft;
import org.adsl4j.station.Feed;
import org.adsl4j.station.Supervisor;
import org.adsl4j.station.io.Endpoint;

/** Serves SBS (BaseStation) lines over TCP. A client that falls far behind is cut off. */
public final class SbsFeed implements Feed {
    private final TcpServer<Backlog> server;
    private final boolean marksNonIcao;

    /** How an address that is not ICAO's is written. */
    public enum OtherAddresses {
        PLAIN,
        /** Newer readsb takes this, and Virtual Radar Server does not. */
        WITH_TILDE
    }

    public SbsFeed(Endpoint listener, OtherAddresses style) throws IOException {
        server = new TcpServer<>(listener, Backlog::new);
        marksNonIcao = style == OtherAddresses.WITH_TILDE;
    }

    public int port() {
        return server.port();
    }

    @Override
    public void onPosition(Aircraft aircraft) {
        send(() -> SbsWriter.lines(aircraft, marksNonIcao));
    }

    @Override
    public void onEmergency(Aircraft aircraft) {
        send(() -> SbsWriter.emergencyLine(aircraft, marksNonIcao));
    }

    @Override
    public Optional<Supervisor> supervisor() {
        return Optional.of(server.supervisor);
    }

    @Override
    public void close() throws IOException {
        server.close();
    }

    private void send(Supplier<String> lines) {
        if (server.hasClients()) {
            String text = lines.get();
            server.fill(client -> client.add(text));
        }
    }
}
