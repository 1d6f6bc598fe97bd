package org.adsl4j.radio.internal.survey;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.adsl4j.radio.survey.Interferer;
import org.adsl4j.radio.survey.Intrusion;

/** Finds loud bursts in the parts of the input that no band's cleaners see. */
final class OutsideSenders {
    /** A sender stands this far above both the other slices, which a click does not, and its own slice's past. */
    private static final float LOUD = 10;

    /** What lies further under the strongest signal may be its mirror image or its skirt. */
    private static final float IMAGE = 0.01f;

    /** A signal that stays becomes part of the floor within a few seconds. */
    private static final double FLOOR_DOUBLING_SECONDS = 0.3;

    private static final float FLOOR_FALLING = 0.25f;

    /** Reaches from one tone of an FSK sender to the other, and from a chirp's end to the next one's start. */
    private static final double SAME_SENDER_HZ = 150e3;

    /** A band's cleaners still see what lies this far beyond its edge. */
    private static final double BAND_SKIRT_HZ = 15e3;

    private static final double LONGEST_GAP_SECONDS = 0.004;
    private static final double SHORTEST_SECONDS = 0.0025;
    private static final double LONGEST_PIECE_SECONDS = 1;

    private final Collection<Span> bands;
    private final Consumer<Intrusion> listener;
    private final List<Track> tracks = new ArrayList<>();
    private float[] floors = new float[0];

    private static final class Track {
        final double startSeconds;
        final boolean isContinuation;
        double endSeconds;
        double seenSeconds;
        double energy;
        double moment;
        int glimpses;

        Track(double startSeconds, boolean isContinuation) {
            this.startSeconds = startSeconds;
            this.isContinuation = isContinuation;
        }

        void add(Glimpse glimpse, double power, double frequencyHz) {
            if (glimpse.endSeconds() > endSeconds) {
                endSeconds = glimpse.endSeconds();
                seenSeconds += glimpse.seconds();
                glimpses++;
            }
            energy += power * glimpse.seconds();
            moment += power * glimpse.seconds() * frequencyHz;
        }

        double frequencyHz() {
            return moment / energy;
        }
    }

    OutsideSenders(Collection<Span> bands, Consumer<Intrusion> listener) {
        this.bands = bands;
        this.listener = listener;
    }

    void add(Glimpse glimpse, Slices slices, boolean isClipped) {
        float[] powers = slices.powers;
        if (floors.length == 0) {
            floors = powers.clone();
        }
        float strongest = 0;
        for (float power : powers) {
            strongest = power > strongest ? power : strongest;
        }
        // Clipping makes products that are nearly as strong as their cause.
        float weakest = isClipped ? strongest : IMAGE * strongest;
        for (int from = 0; from < powers.length; ) {
            int to = from;
            while (to < powers.length && isLoud(slices, to) && powers[to] > IMAGE * IMAGE * strongest) {
                to++;
            }
            if (to > from) {
                follow(glimpse, slices, from, to, weakest);
            }
            from = to + 1;
        }
        followFloors(slices, glimpse.seconds());
        endBefore(glimpse.endSeconds() - LONGEST_GAP_SECONDS);
    }

    void finish() {
        endBefore(Double.POSITIVE_INFINITY);
    }

    private boolean isLoud(Slices slices, int slice) {
        return slices.powers[slice] > LOUD * slices.median() && slices.powers[slice] > LOUD * floors[slice];
    }

    private void follow(Glimpse glimpse, Slices slices, int from, int to, float weakest) {
        int peak = from;
        double power = 0;
        for (int slice = from; slice < to; slice++) {
            power += slices.powers[slice];
            peak = slices.powers[slice] > slices.powers[peak] ? slice : peak;
        }
        if (slices.powers[peak] >= weakest && isOutside(slices.centroidHz(peak, peak + 1))) {
            double frequencyHz = slices.centroidHz(from, to);
            trackAt(frequencyHz, glimpse.startSeconds()).add(glimpse, power, frequencyHz);
        }
    }

    private boolean isOutside(double frequencyHz) {
        for (Span band : bands) {
            if (frequencyHz > band.lowHz() - BAND_SKIRT_HZ && frequencyHz < band.highHz() + BAND_SKIRT_HZ) {
                return false;
            }
        }
        return true;
    }

    private Track trackAt(double frequencyHz, double seconds) {
        for (int i = 0; i < tracks.size(); i++) {
            Track track = tracks.get(i);
            if (Math.abs(track.frequencyHz() - frequencyHz) < SAME_SENDER_HZ) {
                if (seconds - track.startSeconds > LONGEST_PIECE_SECONDS) {
                    report(track);
                    tracks.set(i, new Track(track.endSeconds, true));
                }
                return tracks.get(i);
            }
        }
        Track track = new Track(seconds, false);
        tracks.add(track);
        return track;
    }

    private void followFloors(Slices slices, double seconds) {
        float rise = (float) (1 + Math.log(2) * seconds / FLOOR_DOUBLING_SECONDS);
        // After silence, a floor of nothing could never rise.
        float least = slices.median() / LOUD;
        for (int slice = 0; slice < floors.length; slice++) {
            float power = slices.powers[slice];
            float floor = floors[slice] < least ? least : floors[slice];
            floors[slice] = power < floor ? floor + FLOOR_FALLING * (power - floor) : rise * floor;
        }
    }

    private void endBefore(double seconds) {
        for (Iterator<Track> each = tracks.iterator(); each.hasNext(); ) {
            Track track = each.next();
            if (track.endSeconds < seconds) {
                each.remove();
                report(track);
            }
        }
    }

    private void report(Track track) {
        if (track.isContinuation || (track.glimpses > 1 && track.seenSeconds > SHORTEST_SECONDS)) {
            listener.accept(new Intrusion(
                    Interferer.UNKNOWN,
                    track.startSeconds,
                    track.endSeconds,
                    track.frequencyHz(),
                    Powers.decibels(track.energy / track.seenSeconds),
                    track.isContinuation));
        }
    }
}
