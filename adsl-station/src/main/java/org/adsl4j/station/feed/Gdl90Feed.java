package org.adsl4j.station.feed;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.adsl4j.formats.gdl90.Gdl90;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.node.traffic.Situation;
import org.adsl4j.protocol.fisb.Apdu;
import org.adsl4j.protocol.payload.FisbUplink;
import org.adsl4j.station.Feed;
import org.adsl4j.station.Supervisor;
import org.adsl4j.station.io.Endpoint;
import org.adsl4j.station.io.Notices;

/** GDL 90 over UDP. Each message has a datagram of its own, and a report that has not changed is also sent beside the heartbeat. */
public final class Gdl90Feed implements Feed {
    private final Addressees addressees;
    private final Repeats repeats = new Repeats();
    private Optional<Fix> lastOwn = Optional.empty();
    private int uplinks;
    private int others;
    private int files;

    public Gdl90Feed(Endpoint endpoint) throws IOException {
        this(new UdpSender(endpoint));
    }

    private Gdl90Feed(Addressees addressees) {
        this.addressees = addressees;
    }

    /** Sends to the apps on this machine's private networks that announce themselves to that UDP port. */
    public static Gdl90Feed toAnnouncedApps(Endpoint listener, Notices notices) throws IOException {
        return new Gdl90Feed(new AppFinder(listener, notices));
    }

    @Override
    public void onReport(Report report) throws IOException {
        Optional<FisbUplink> fisb = report.packet().payload(FisbUplink.class);
        if (fisb.isEmpty()) {
            others++;
            return;
        }
        List<byte[]> messages =
                Gdl90.uplinks(fisb.get(), report.products(), () -> Math.floorMod(files++, Apdu.FILE_IDS));
        uplinks += messages.size();
        addressees.send(messages);
    }

    @Override
    public void onSecond(Situation situation) throws IOException {
        List<byte[]> messages = Gdl90.eachSecond(situation, lastOwn, uplinks, others);
        lastOwn = situation.own().or(() -> lastOwn);
        uplinks = 0;
        others = 0;
        addressees.send(repeats.datagramsOf(messages));
    }

    @Override
    public Optional<Supervisor> supervisor() {
        return addressees.supervisor();
    }

    @Override
    public void close() {
        addressees.close();
    }
}
