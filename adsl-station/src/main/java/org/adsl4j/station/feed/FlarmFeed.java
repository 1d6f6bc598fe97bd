package org.adsl4j.station.feed;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.adsl4j.formats.flarm.FlarmSentences;
import org.adsl4j.node.traffic.Situation;
import org.adsl4j.station.Feed;
import org.adsl4j.station.Supervisor;
import org.adsl4j.station.io.Endpoint;

/** Serves FLARM sentences over TCP, for glide computers. A slow client gets the newest second and the nearest targets. */
public final class FlarmFeed implements Feed {
    private final FlarmSettings settings;
    private final TcpServer<NewestSnapshot> server;

    public FlarmFeed(Endpoint listener) throws IOException {
        this(listener, Integer.MAX_VALUE);
    }

    /** Never sends more than a serial line of this speed carries. */
    public FlarmFeed(Endpoint listener, int baud) throws IOException {
        this(listener, new FlarmSettings(FlarmSentences.USUAL_TARGETS, baud, () -> false));
    }

    public FlarmFeed(Endpoint listener, FlarmSettings settings) throws IOException {
        this.settings = settings;
        server = new TcpServer<>(listener, () -> new NewestSnapshot(settings.bytesPerSecond()));
    }

    public int port() {
        return server.port();
    }

    @Override
    public void onSecond(Situation situation) {
        Map<Integer, String> byLength = new HashMap<>();
        server.fill(client -> {
            client.replace(most -> byLength.computeIfAbsent(most, bytes -> settings.sentences(situation, bytes)));
            return true;
        });
    }

    @Override
    public Optional<Supervisor> supervisor() {
        return Optional.of(server.supervisor);
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}
