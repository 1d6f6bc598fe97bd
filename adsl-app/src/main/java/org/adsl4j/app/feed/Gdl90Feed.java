package org.adsl4j.app.feed;

import java.io.IOException;
import java.util.List;
import org.adsl4j.app.io.Endpoint;
import org.adsl4j.app.station.Feed;
import org.adsl4j.formats.gdl90.Gdl90;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.node.traffic.Situation;
import org.adsl4j.protocol.payload.FisbUplink;

/** GDL 90 over UDP, one message in each datagram. */
public final class Gdl90Feed implements Feed {
    private final UdpSender sender;
    private int uplinks;
    private int others;

    public Gdl90Feed(Endpoint endpoint) throws IOException {
        sender = new UdpSender(endpoint);
    }

    @Override
    public void onReport(Report report) throws IOException {
        if (report.packet().payload(FisbUplink.class).isPresent()) {
            uplinks++;
        } else {
            others++;
        }
    }

    @Override
    public void onSecond(Situation situation) throws IOException {
        List<byte[]> messages = Gdl90.eachSecond(situation, uplinks, others);
        uplinks = 0;
        others = 0;
        for (byte[] message : messages) {
            sender.send(message);
        }
    }

    @Override
    public void close() {
        sender.close();
    }
}
