package org.adsl4j.node.locate;

import java.util.ArrayList;
import java.util.List;

/** How much further one burst had to go to a baseline's first antenna than to its second, as measured. */
record Gap(PairClock clock, double metres, double variance) {
    Baseline baseline() {
        return clock.baseline;
    }

    double missAt(Place sender) {
        return metres - baseline().differenceAt(sender);
    }

    static List<Antenna> antennasOf(List<Gap> gaps) {
        List<Antenna> antennas = new ArrayList<>();
        for (Gap gap : gaps) {
            for (Antenna antenna :
                    List.of(gap.baseline().first(), gap.baseline().second())) {
                if (!antennas.contains(antenna)) {
                    antennas.add(antenna);
                }
            }
        }
        return antennas;
    }

    /** The gaps that remain if any one antenna is left out. */
    static List<List<Gap>> withoutEachAntenna(List<Gap> gaps) {
        return antennasOf(gaps).stream()
                .map(antenna -> gaps.stream()
                        .filter(gap -> !gap.baseline().has(antenna))
                        .toList())
                .toList();
    }
}
