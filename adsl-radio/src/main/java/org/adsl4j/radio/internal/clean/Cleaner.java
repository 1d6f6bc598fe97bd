package org.adsl4j.radio.internal.clean;

import org.adsl4j.radio.internal.detect.NeighbourBurst;

/**
 * Takes one kind of interferer out of the samples, in place. A cleaner has three chances to act and uses those that suit
 * its kind. Searching in what is left over costs a clean band almost nothing, as nothing is left there.
 */
public interface Cleaner {
    /**
     * Removes what it is following from new samples, before the detectors see them.
     *
     * @param until the position up to which the cleaners before it are done
     * @return the position up to which this one is done
     */
    default long cleanAhead(long until) {
        return until;
    }

    /** Is offered a burst that a detector has found, in its turn among the packets. Returns whether it took it out. */
    default boolean cleanBurst(NeighbourBurst burst) {
        return false;
    }

    /** Looks for its kind in samples from which the readable packets are gone. */
    default void cleanBehind(Leftovers leftovers) {}

    /** Is told that something has been taken out of the samples. */
    default void reconsider(Removal removal) {}

    /** Makes one step of the work that {@link #reconsider} has left. Returns false if there was none. */
    default boolean refine() {
        return false;
    }

    /** What a cleaner answers to. */
    interface Host {
        /** Has the detectors look again at samples that they may have seen. */
        void changed(Removal removal);

        /** The positions and the frequency are the band's own, and {@code power} is 1 at full scale. */
        void found(Finding finding);

        /** Counts work, in seconds of a desktop core. */
        void spend(double seconds);

        /** Whether the budget has room for more. */
        boolean hasTime();

        /** Bursts under this power are being left in the band for want of time. It is 0 if none are. */
        double passedOverPower();

        /** Whether there is also time for what only helps the weakest packets. */
        boolean hasSlack();
    }
}
