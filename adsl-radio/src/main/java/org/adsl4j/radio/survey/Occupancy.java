package org.adsl4j.radio.survey;

/**
 * How much of one region's time one kind of interferer takes. Bursts that overlap count once in a share.
 *
 * @param bursts how many there have been since the stream began
 * @param recentShare of the last {@link Survey#RECENT_SECONDS}, from 0 to 1
 * @param totalShare of the whole stream, from 0 to 1
 * @param totalSeconds the same as a time, which never falls
 * @param lastSeconds when the latest burst ended, from the stream's first sample
 */
public record Occupancy(
        Region region,
        Interferer kind,
        long bursts,
        double recentShare,
        double totalShare,
        double totalSeconds,
        double lastSeconds) {}
