package org.adsl4j.station.source;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.adsl4j.formats.ogn.RfSamples;
import org.adsl4j.formats.ogn.RfSlot;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;

/** Lets the senders, who are right on average, say whether ogn-rf's tuner is on its raster or where its header says. */
final class CenterVote {
    private static final int VOTERS = 9;

    /** Less is lost among the senders' own errors, and does no harm. */
    private static final double LEAST_DIFFERENCE_HZ = 4000;

    private final Map<Address, Double> offsetsHz = new HashMap<>();
    private RfSamples.Center choice = RfSamples.Center.ON_THE_RASTER;
    private boolean isSettled;

    synchronized RfSamples.Center choice() {
        return choice;
    }

    /** Takes a packet that was heard under the present choice, in a slot with this header. */
    synchronized void add(Reception reception, RfSlot slot) {
        Optional<Address> sender = reception.packet().message().toOptional().map(Message::sender);
        if (isSettled || sender.isEmpty()) {
            return;
        }
        reception.frequencyOffsetHz().ifPresent(offset -> offsetsHz.put(sender.get(), offset));
        if (offsetsHz.size() == VOTERS) {
            isSettled = true;
            double median = offsetsHz.values().stream().sorted().toList().get(VOTERS / 2);
            double ifHeaderIsRight =
                    RfSamples.Center.ON_THE_RASTER.hertz(slot) - slot.tuning().centerHz();
            if (Math.abs(ifHeaderIsRight) > LEAST_DIFFERENCE_HZ
                    && Math.abs(median - ifHeaderIsRight) < Math.abs(median)) {
                choice = RfSamples.Center.AS_THE_HEADER_SAYS;
            }
        }
    }
}
