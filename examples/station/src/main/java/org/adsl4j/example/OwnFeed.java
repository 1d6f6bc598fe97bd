package org.adsl4j.example;

import org.adsl4j.node.traffic.Aircraft;
import org.adsl4j.station.Feed;
import org.adsl4j.station.Station;
import org.adsl4j.station.source.Sources;

/** Prints each position that a station believes. Its argument is a source, such as rtlsdr or a recording. */
public final class OwnFeed implements Feed {
    @Override
    public void onPosition(Aircraft aircraft) {
        aircraft.sighting().ifPresent(seen -> System.out.println(aircraft.address() + " is at " + seen.position()));
    }

    public static void main(String[] args) {
        try (Station station = Station.builder().build()) {
            station.addFeed("my feed", new OwnFeed());
            station.sources().start(new Sources().named(args[0])).join();
        }
    }
}
