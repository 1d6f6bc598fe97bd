package org.adsl4j.radio.survey;

import java.util.List;
import java.util.Optional;

/**
 * What a receiver has found on the band beside packets, and whether it can hear. It never changes.
 *
 * @param seconds how much of the stream it covers
 * @param clippedShare the part of the last two seconds' values that were at full scale, from 0 to 1
 * @param totalClippedShare the same for the whole stream
 * @param channels every channel, whether the tuning covers it or not
 * @param spurs those that are there and the latest that have gone, by frequency
 * @param occupancies one for each region and kind that has been met, but for spurs
 * @param unknownSenders the latest few bursts of no known kind, by time
 * @param meanSpectra the mean of the last two seconds
 * @param waterfall the strongest that each frequency has been in each eighth of those seconds
 */
public record Survey(
        double seconds,
        double clippedShare,
        double totalClippedShare,
        List<Hearing> channels,
        List<Spur> spurs,
        List<Occupancy> occupancies,
        List<Intrusion> unknownSenders,
        Optional<Spectra> meanSpectra,
        List<Spectra> waterfall) {
    /** How far back a recent share reaches. */
    public static final double RECENT_SECONDS = 10;

    /** A near aircraft's own packets clip less than this, and are heard all the same. */
    public static final double HARMFUL_CLIPPED_SHARE = 0.005;

    public Survey {
        channels = List.copyOf(channels);
        spurs = List.copyOf(spurs);
        occupancies = List.copyOf(occupancies);
        unknownSenders = List.copyOf(unknownSenders);
        waterfall = List.copyOf(waterfall);
    }

    /** In all regions, since the stream began. A click is in every band, and counts once for each. */
    public long bursts(Interferer kind) {
        return occupancies.stream()
                .filter(occupancy -> occupancy.kind() == kind)
                .mapToLong(Occupancy::bursts)
                .sum();
    }

    public boolean isClipping() {
        return clippedShare > HARMFUL_CLIPPED_SHARE;
    }
}
