package org.adsl4j.app.feed;

import java.io.IOException;
import org.adsl4j.app.io.Endpoint;
import org.adsl4j.app.station.Feed;
import org.adsl4j.formats.asterix.Cat021;
import org.adsl4j.formats.flarm.FlarmSentences;
import org.adsl4j.formats.sbs.SbsWriter;
import org.adsl4j.node.traffic.Aircraft;
import org.adsl4j.node.traffic.Situation;

/** The feeds that keep no state of their own. */
public final class Feeds {
    private Feeds() {}

    public static Feed flarm(TcpServer server) {
        return new Feed() {
            @Override
            public void onSecond(Situation situation) {
                if (server.hasClients()) {
                    server.send(FlarmSentences.eachSecond(situation));
                }
            }

            @Override
            public void close() throws IOException {
                server.close();
            }
        };
    }

    public static Feed sbs(TcpServer server, boolean marksNonIcao) {
        return new Feed() {
            @Override
            public void onPosition(Aircraft aircraft) {
                if (server.hasClients()) {
                    server.send(SbsWriter.lines(aircraft, marksNonIcao));
                }
            }

            @Override
            public void close() throws IOException {
                server.close();
            }
        };
    }

    public static Feed asterix(Endpoint endpoint, int areaCode, int stationCode) throws IOException {
        UdpSender sender = new UdpSender(endpoint);
        return new Feed() {
            @Override
            public void onPosition(Aircraft aircraft) throws IOException {
                sender.send(Cat021.block(aircraft, areaCode, stationCode));
            }

            @Override
            public void close() {
                sender.close();
            }
        };
    }
}
