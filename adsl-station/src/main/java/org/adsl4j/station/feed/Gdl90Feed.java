package org.adsl4j.station.feed;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.adsl4j.formats.gdl90.Gdl90;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.node.traffic.Situation;
import org.adsl4j.protocol.fisb.Apdu;
import org.adsl4j.protocol.payload.FisbUplink;
import org.adsl4j.station.Feed;
import org.adsl4j.station.io.Endpoint;

/** GDL 90 over UDP, one message in each datagram. */
public final class Gdl90Feed implements Feed {
    private final UdpSender sender;
    private int uplinks;
    private int others;
    private int files;

    public Gdl90Feed(Endpoint endpoint) throws IOException {
        sender = new UdpSender(endpoint);
    }

    @Override
    public void onReport(Report report) throws IOException {
        Optional<FisbUplink> fisb = report.packet().payload(FisbUplink.class);
        if (fisb.isEmpty()) {
            others++;
            return;
        }
        for (byte[] message :
                Gdl90.uplinks(fisb.get(), report.products(), () -> Math.floorMod(files++, Apdu.FILE_IDS))) {
            uplinks++;
            sender.send(message);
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
