package org.adsl4j.station;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.locate.Locator;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.node.traffic.Situation;

/** Runs a hub's {@link Locator} as a feed. It gives way as soon as the hub falls behind, so that the picture gets the CPU. */
final class Checking implements Feed {
    /** Even a station that delivers once a second is quicker. A little later, a packet is too late for the picture. */
    private static final Duration LONGEST_DELAY = Duration.ofSeconds(3);

    private final Locator locator = new Locator();
    private final Station station;
    private long skipped;
    private volatile Map<String, Long> outcomes = Map.of();

    Checking(Station station) {
        this.station = station;
    }

    @Override
    public boolean takesSimulated() {
        return true;
    }

    @Override
    public void onReport(Report report) {
        Moment now = station.timeOfDay();
        if (report.reception()
                .time()
                .filter(now.utc().minus(LONGEST_DELAY)::isAfter)
                .isPresent()) {
            skipped++;
        } else {
            locator.onReport(report, now);
        }
    }

    @Override
    public void onSecond(Situation situation) {
        locator.poll(station.timeOfDay()).forEach(station::accept);
        station.hub().setMisplaced(locator.misplacedStations());
        Map<String, Long> counts = new LinkedHashMap<>(locator.outcomes());
        counts.put("skipped", skipped);
        outcomes = counts;
    }

    Map<String, Long> outcomes() {
        return outcomes;
    }
}
