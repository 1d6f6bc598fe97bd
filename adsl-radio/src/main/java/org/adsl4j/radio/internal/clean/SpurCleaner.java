package org.adsl4j.radio.internal.clean;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.adsl4j.radio.internal.dsp.Baseband;

/** Finds steady carriers, and keeps a narrow notch on each for as long as it lasts. */
final class SpurCleaner implements Cleaner {
    /** This bounds the work, so spurs are removed even when the budget is spent. */
    private static final int MOST_SPURS = 16;

    /** One notch takes both of two carriers that are nearer than this. */
    private static final double APART_HZ = 900;

    private static final double SEARCH_EVERY_SECONDS = 0.2;
    private static final double SEARCH_LOUD_EVERY_SECONDS = 0.015;
    private static final double SECONDS_PER_SEARCH = 80e-6;
    private static final double SECONDS_PER_SAMPLE = 4e-9;

    private final Baseband band;
    private final Leftovers leftovers;
    private final Host host;
    private final ToneSearch search;
    private final List<Notch> notches = new ArrayList<>();
    private long searchedAt = Long.MIN_VALUE / 2;
    private long until;

    SpurCleaner(Baseband band, Leftovers leftovers, Host host) {
        this.band = band;
        this.leftovers = leftovers;
        this.host = host;
        search = new ToneSearch(band);
    }

    @Override
    public long cleanAhead(long received) {
        until = received;
        notches.removeIf(Notch::hasFaded);
        return advance(notches);
    }

    @Override
    public void cleanBehind(Leftovers left) {
        boolean isLoud = !left.loud().isEmpty();
        long at = isLoud ? left.loud().get(0).from() : left.from();
        if (left.from() == left.to()
                || at < searchedAt + band.samplesIn(isLoud ? SEARCH_LOUD_EVERY_SECONDS : SEARCH_EVERY_SECONDS)) {
            return;
        }
        searchedAt = at;
        host.spend(SECONDS_PER_SEARCH);
        List<Notch> added = new ArrayList<>();
        for (ToneSearch.Tone tone : search.steadyTones(at)) {
            if (notches.stream().allMatch(notch -> Math.abs(notch.frequencyHz() - tone.frequencyHz()) > APART_HZ)
                    && makeRoomFor(tone)) {
                Notch notch = new Notch(band, left.from(), tone.frequencyHz(), tone.power());
                notches.add(notch);
                added.add(notch);
            }
        }
        advance(added);
    }

    private boolean makeRoomFor(ToneSearch.Tone tone) {
        if (notches.size() < MOST_SPURS) {
            return true;
        }
        notches.sort(Comparator.comparingDouble(Notch::power));
        if (notches.get(0).power() > tone.power() / 2) {
            return false;
        }
        notches.remove(0);
        return true;
    }

    private long advance(List<Notch> some) {
        long from = until;
        long done = until;
        // All measure before any subtracts, or each would have to wait for the one before.
        for (Notch notch : some) {
            from = Math.min(from, notch.done());
            host.spend((double) (until - notch.done()) * SECONDS_PER_SAMPLE);
            notch.measure(until);
        }
        for (Notch notch : some) {
            notch.subtract(leftovers.noisePower()).ifPresent(host::found);
            done = Math.min(done, notch.done());
        }
        if (from < band.end()) {
            host.changed(from, done);
        }
        return done;
    }
}
