package org.adsl4j.station.feed;

import java.io.IOException;
import org.adsl4j.formats.asterix.Cat021;
import org.adsl4j.node.traffic.Aircraft;
import org.adsl4j.station.Feed;
import org.adsl4j.station.io.Endpoint;

/** Sends ASTERIX CAT021 over UDP, one report in each datagram. */
public final class AsterixFeed implements Feed {
    private final UdpSender sender;
    private final int areaCode;
    private final int stationCode;

    public AsterixFeed(Endpoint endpoint, int areaCode, int stationCode) throws IOException {
        sender = new UdpSender(endpoint);
        this.areaCode = areaCode;
        this.stationCode = stationCode;
    }

    @Override
    public void onPosition(Aircraft aircraft) throws IOException {
        sender.send(Cat021.block(aircraft, areaCode, stationCode));
    }

    @Override
    public void onEmergency(Aircraft aircraft) throws IOException {
        sender.send(Cat021.emergencyBlock(aircraft, areaCode, stationCode));
    }

    @Override
    public void close() {
        sender.close();
    }
}
