package org.adsl4j.station;

import org.adsl4j.node.access.Moment;
import org.adsl4j.node.traffic.Report;

/** What sources deliver to: a {@link Station}, or a program that wants only the packets. It is called from any thread. */
public interface Destination {
    void accept(Report report, Pace pace);

    /** The time by which to date what an antenna hears. */
    default Moment timeOfDay() {
        return Clocks.SYSTEM.now();
    }
}
