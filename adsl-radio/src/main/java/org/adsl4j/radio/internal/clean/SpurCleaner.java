package org.adsl4j.radio.internal.clean;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.adsl4j.radio.internal.dsp.Baseband;
import org.adsl4j.radio.internal.dsp.Signal;
import org.adsl4j.radio.survey.Interferer;

/** Finds steady carriers, and keeps a notch on each for as long as it lasts. */
public final class SpurCleaner {
    /** This bounds the work, so spurs are removed whatever the load. */
    private static final int MOST_SPURS = 32;

    /** One notch takes both of two carriers that are nearer than this. */
    private static final double APART_HZ = 600;

    /** A line so near a spur and so much weaker is that spur's own phase noise. */
    private static final double SKIRT_HZ = 4e3;

    private static final double SKIRT_SHARE = 1e-3;

    /** So many cells are held back, for the notches' hindsight. */
    private static final int LAG_CELLS = 64;

    /** A shorter carrier is removed, but is part of some sender's burst rather than a spur. */
    private static final double SPUR_SECONDS = 0.25;

    private static final double SEARCH_EVERY_SECONDS = 0.2;
    private static final double SEARCH_LOUD_EVERY_SECONDS = 0.015;

    private final Baseband band;
    private final Leftovers leftovers;
    private final Host host;
    private final ToneSearch search;
    private final List<Spur> spurs = new ArrayList<>();
    private final Signal rest = new Signal(Notch.CELL);
    private long searchedAt = Long.MIN_VALUE / 2;
    private long done;

    private static final class Spur {
        final Notch notch;
        long reportedUntil;
        boolean isReported;

        Spur(Notch notch, long from) {
            this.notch = notch;
            reportedUntil = from;
        }
    }

    public SpurCleaner(Baseband band, Leftovers leftovers, Host host) {
        this.band = band;
        this.leftovers = leftovers;
        this.host = host;
        search = new ToneSearch(band);
    }

    /** Removes the spurs that it follows from new samples up to a position. Returns how far it has got. */
    public long cleanAhead(long until) {
        if (spurs.isEmpty()) {
            done = until;
        } else if (until - done > LAG_CELLS * Notch.CELL) {
            int cells = (int) (until - done) / Notch.CELL;
            remove(spurs, done, cells, cells - LAG_CELLS);
            done += (long) (cells - LAG_CELLS) * Notch.CELL;
            spurs.forEach(this::report);
            spurs.removeIf(spur -> spur.notch.isGone());
        }
        return done;
    }

    /** Looks for new spurs. */
    public void search() {
        boolean isLoud = !leftovers.loud().isEmpty();
        long at = isLoud ? leftovers.loud().get(0).from() : leftovers.from();
        if (leftovers.from() == leftovers.to()
                || at < searchedAt + band.samplesIn(isLoud ? SEARCH_LOUD_EVERY_SECONDS : SEARCH_EVERY_SECONDS)) {
            return;
        }
        searchedAt = at;
        int cells = (int) (done - at) / Notch.CELL;
        long from = done - (long) cells * Notch.CELL;
        List<Spur> added = new ArrayList<>();
        for (ToneSearch.Tone tone : search.steadyTones(at)) {
            if (spurs.stream().noneMatch(spur -> takesIn(spur, tone)) && makeRoomFor(tone)) {
                double turn = 2 * Math.PI * tone.frequencyHz() / band.sampleRateHz();
                int first = (int) (from - band.first());
                Spur spur =
                        new Spur(new Notch(band.samples(), first, turn, tone.power(), leftovers.noisePower()), from);
                spurs.add(spur);
                added.add(spur);
            }
        }
        if (!added.isEmpty()) {
            remove(added, from, cells, cells);
            host.changed(Removal.ofAnything(from, done));
        }
    }

    private boolean takesIn(Spur spur, ToneSearch.Tone tone) {
        double apartHz = Math.abs(frequencyHz(spur) - tone.frequencyHz());
        return apartHz < APART_HZ || (apartHz < SKIRT_HZ && tone.power() < SKIRT_SHARE * spur.notch.power());
    }

    private boolean makeRoomFor(ToneSearch.Tone tone) {
        if (spurs.size() < MOST_SPURS) {
            return true;
        }
        spurs.sort(Comparator.comparingDouble(spur -> spur.notch.power()));
        if (spurs.get(0).notch.power() > tone.power() / 2) {
            return false;
        }
        spurs.remove(0);
        return true;
    }

    /** The notches learn from what they leave together, so that none is misled by another's carrier. */
    private void remove(List<Spur> some, long from, int seenCells, int cleanedCells) {
        Signal samples = band.samples();
        int first = (int) (from - band.first());
        Notch[] notches = some.stream().map(spur -> spur.notch).toArray(Notch[]::new);
        for (Notch notch : notches) {
            notch.begin(seenCells);
        }
        for (int c = 0; c < seenCells; c++) {
            System.arraycopy(samples.re, first + c * Notch.CELL, rest.re, 0, Notch.CELL);
            System.arraycopy(samples.im, first + c * Notch.CELL, rest.im, 0, Notch.CELL);
            for (Notch notch : notches) {
                notch.predict(rest);
            }
            for (Notch notch : notches) {
                notch.follow(rest, leftovers.noisePower());
                if (c + 1 == cleanedCells) {
                    notch.keep();
                }
            }
        }
        for (Notch notch : notches) {
            notch.subtract(samples, first, cleanedCells);
        }
    }

    private void report(Spur spur) {
        long seen = done - spur.notch.fadedSamples();
        if (seen - spur.reportedUntil > (spur.isReported ? 0 : band.samplesIn(SPUR_SECONDS))) {
            host.found(new Finding(
                    Interferer.SPUR,
                    (double) spur.reportedUntil,
                    (double) seen,
                    frequencyHz(spur),
                    spur.notch.power(),
                    spur.isReported));
            spur.reportedUntil = seen;
            spur.isReported = true;
        }
    }

    private double frequencyHz(Spur spur) {
        return spur.notch.turn() / (2 * Math.PI) * band.sampleRateHz();
    }
}
