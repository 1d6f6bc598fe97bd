package org.adsl4j.radio.internal.predict;

import java.util.List;
import org.adsl4j.radio.internal.detect.FaintSearch;

/** Takes a closer look at a trace of one modulation, and says which senders may have made it. */
interface Finder {
    /** A sender's carrier lies within so many of its standard deviations. */
    double OFFSET_DEVIATIONS = 3.5;

    /**
     * A sender that may have made the burst.
     *
     * @param readings the ways in which the burst may lie in the band, the likeliest first
     * @param weight how well the sender suits the burst, from 0 to 1
     */
    record Suspect(Track track, List<WeakBurst> readings, double weight) {}

    List<Suspect> suspects(FaintSearch.Trace trace, List<Track> due);

    /** For a carrier that was measured this far above the channel's, and this well. It is 0 for one that is far off. */
    static double weightOf(Track track, double offsetHz, double spreadHz) {
        double deviations = (offsetHz - track.offsetHz()) / Math.hypot(track.offsetSpreadHz(), spreadHz);
        return Math.abs(deviations) < OFFSET_DEVIATIONS ? 1 / (1 + Math.pow(deviations / 2, 4)) : 0;
    }
}
