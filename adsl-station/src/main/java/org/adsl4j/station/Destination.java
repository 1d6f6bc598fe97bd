package org.adsl4j.station;

import org.adsl4j.node.access.Moment;
import org.adsl4j.node.network.Arrival;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.node.uplink.ForeignReport;
import org.adsl4j.protocol.payload.Address;

/** What sources deliver to: a {@link Station}, or a program that wants only the packets. It is called from any thread. */
public interface Destination {
    /** How another receiver came by a target. */
    enum Hearing {
        /** With its own antenna, just now. */
        BY_ITSELF,
        /** Just now, but perhaps from a network. */
        PASSED_ON,
        /** It is from a file or a pipe. */
        RECORDED
    }

    void accept(Report report, Pace pace);

    /** Takes a packet from a station of the {@link Hub}. By default a late one is passed over, as it would be taken for news. */
    default void accept(Arrival arrival) {
        if (!arrival.isLate()) {
            accept(arrival.report(), Pace.REAL_TIME);
        }
    }

    /** Takes a target from the source of that name. It is no packet. */
    default void accept(ForeignReport target, String source, Hearing hearing) {}

    /** The aircraft has been heard with the no-track or the stealth flag. */
    default void flag(Address aircraft) {}

    /** The time by which to date what an antenna hears. */
    default Moment timeOfDay() {
        return Clocks.SYSTEM.now();
    }
}
