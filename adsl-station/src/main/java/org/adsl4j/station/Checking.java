package org.adsl4j.station;

import java.util.Map;
import org.adsl4j.node.locate.Locator;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.node.traffic.Situation;

/** Runs a hub's {@link Locator} as a feed. If it falls behind, its own queue overflows, and the picture loses nothing. */
final class Checking implements Feed {
    private final Locator locator = new Locator();
    private final Station station;
    private volatile Map<String, Long> outcomes = locator.outcomes();

    Checking(Station station) {
        this.station = station;
    }

    @Override
    public boolean takesSimulated() {
        return true;
    }

    @Override
    public void onReport(Report report) {
        locator.onReport(report, station.timeOfDay());
    }

    @Override
    public void onSecond(Situation situation) {
        locator.poll(station.timeOfDay()).forEach(station::accept);
        station.hub().setMisplaced(locator.misplacedStations());
        outcomes = locator.outcomes();
    }

    Map<String, Long> outcomes() {
        return outcomes;
    }
}
