package org.adsl4j.radio.internal.clean;

import java.util.List;
import java.util.function.LongPredicate;
import org.adsl4j.radio.internal.detect.NeighbourBurst;
import org.adsl4j.radio.internal.dsp.Baseband;

/** The cleaners of one band. They act in the order of their care: the last takes whatever is loud, at a price. */
public final class Cleaning {
    private final Baseband band;
    private final Leftovers leftovers;
    private final List<Cleaner> cleaners;

    /** {@code isRemnant} tells the samples that are loud only with what stayed of a packet. */
    public Cleaning(Baseband band, LongPredicate isRemnant, Cleaner.Host host) {
        this.band = band;
        leftovers = new Leftovers(band, isRemnant, host::passedOverPower);
        cleaners = List.of(
                new SpurCleaner(band, leftovers, host),
                new LoraCleaner(band, host),
                new FlarmCleaner(band, host),
                new UnknownSenderCleaner(band, host));
    }

    /** Cleans the samples that have just come, and shows the detectors as many as are done. */
    public void cleanAhead() {
        long until = band.received();
        for (Cleaner cleaner : cleaners) {
            until = cleaner.cleanAhead(until);
        }
        band.showUntil(until);
    }

    public boolean cleanBurst(NeighbourBurst burst) {
        for (Cleaner cleaner : cleaners) {
            if (cleaner.cleanBurst(burst)) {
                return true;
            }
        }
        return false;
    }

    /**
     * Searches what the detectors have left between two positions, unless it has been searched before.
     *
     * @param readPackets is run after each cleaner, so that the next does not mistake an uncovered packet for its kind
     */
    public void cleanBehind(long oldest, long finished, Runnable readPackets) {
        leftovers.moveOn(oldest, Math.min(finished, band.end() - band.samplesIn(Leftovers.LOOK_AHEAD_SECONDS)));
        for (Cleaner cleaner : cleaners) {
            cleaner.cleanBehind(leftovers);
            readPackets.run();
        }
    }

    public void reconsider(Removal removal) {
        leftovers.markChanged();
        for (Cleaner cleaner : cleaners) {
            cleaner.reconsider(removal);
        }
    }

    /** Returns whether any cleaner had work left. */
    public boolean refine() {
        for (Cleaner cleaner : cleaners) {
            if (cleaner.refine()) {
                return true;
            }
        }
        return false;
    }
}
