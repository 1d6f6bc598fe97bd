package org.adsl4j.station;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.node.network.Coverage;
import org.adsl4j.protocol.payload.Address;

/** Compares the receivers that feed a station: how many ADS-L aircraft each has heard, and how far. Any thread may read it. */
public final class Receivers {
    /** What this program's own radios are listed as. */
    public static final String OWN = "adsl4j";

    private static final int MOST_RECEIVERS = 20;
    private static final int MOST_AIRCRAFT = 100_000;

    private final Map<String, Heard> byName = new TreeMap<>();

    /**
     * One receiver's figures since the start.
     *
     * @param alone how many of its aircraft no other receiver has heard
     * @param furthestMetres empty if the station does not know where it is
     */
    public record Tally(String name, int aircraft, int alone, OptionalDouble furthestMetres) {}

    private static final class Heard {
        /** By their 24 bits, as OGN's lines do not give every table. */
        final Set<Integer> aircraft = new HashSet<>();

        OptionalDouble furthestMetres = OptionalDouble.empty();
    }

    Receivers() {}

    public synchronized List<Tally> tallies() {
        List<Tally> tallies = new ArrayList<>();
        byName.forEach((name, heard) -> {
            long alone = heard.aircraft.stream()
                    .filter(one -> byName.values().stream()
                            .noneMatch(other -> !other.equals(heard) && other.aircraft.contains(one)))
                    .count();
            tallies.add(new Tally(name, heard.aircraft.size(), (int) alone, heard.furthestMetres));
        });
        return tallies;
    }

    /** Lists a receiver, even if it never hears ADS-L. */
    synchronized void enrol(String name) {
        if (byName.size() < MOST_RECEIVERS) {
            byName.computeIfAbsent(name, absent -> new Heard());
        }
    }

    synchronized void add(String name, Address aircraft, Optional<Offset> way) {
        enrol(name);
        Heard heard = byName.get(name);
        double range = way.map(Offset::length).orElse(Double.NaN);
        if (heard == null || range > Coverage.FURTHEST_METRES) {
            return;
        }
        if (heard.aircraft.size() < MOST_AIRCRAFT) {
            heard.aircraft.add(aircraft.value());
        }
        if (range > heard.furthestMetres.orElse(-1)) {
            heard.furthestMetres = OptionalDouble.of(range);
        }
    }
}
