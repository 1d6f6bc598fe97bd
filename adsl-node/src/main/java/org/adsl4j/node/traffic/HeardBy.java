package org.adsl4j.node.traffic;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** The stations that have lately heard an aircraft itself. One keeps its place for as long as it goes on hearing it. */
record HeardBy(List<Hearing> hearings) {
    static final HeardBy NONE = new HeardBy(List.of());

    private static final int MOST = 12;

    /** An aircraft on the ground reports every ten seconds, and two reports may be lost. */
    private static final long LATELY_SECONDS = 30;

    record Hearing(String station, long second) {}

    HeardBy with(String station, Instant heard) {
        List<Hearing> kept = new ArrayList<>(hearings.size() + 1);
        for (Hearing hearing : hearings) {
            if (!hearing.station.equals(station) && isLately(hearing, heard)) {
                kept.add(hearing);
            }
        }
        if (kept.size() < MOST) {
            kept.add(new Hearing(station, heard.getEpochSecond()));
        }
        return new HeardBy(kept);
    }

    List<String> names(Instant lastHeard) {
        return hearings.stream()
                .filter(hearing -> isLately(hearing, lastHeard))
                .map(Hearing::station)
                .sorted()
                .toList();
    }

    HeardBy shifted(Duration step) {
        return new HeardBy(hearings.stream()
                .map(hearing -> new Hearing(hearing.station, hearing.second + step.toSeconds()))
                .toList());
    }

    private static boolean isLately(Hearing hearing, Instant time) {
        return Math.abs(time.getEpochSecond() - hearing.second) <= LATELY_SECONDS;
    }
}
