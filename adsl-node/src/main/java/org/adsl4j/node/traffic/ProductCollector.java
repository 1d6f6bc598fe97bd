package org.adsl4j.node.traffic;

import java.time.Instant;
import java.util.Optional;
import org.adsl4j.protocol.fisb.Reassembler;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.payload.FisbUplink;

/** Attaches to each FIS-B packet the products that it completes. */
public final class ProductCollector {
    private final Reassembler reassembler = new Reassembler();

    public Report collect(Report report) {
        Optional<FisbUplink> uplink = report.packet().payload(FisbUplink.class);
        if (uplink.isEmpty()) {
            return report;
        }
        Reception reception = report.reception();
        Instant time = reception.time().orElse(Instant.ofEpochSecond((int)
                reception.offsetSeconds().orElse(0)));
        synchronized (this) {
            return report.withProducts(
                    reassembler.accept(report.packet().message().orElseThrow().sender(), uplink.get(), time));
        }
    }
}
