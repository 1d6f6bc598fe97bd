package org.adsl4j.radio.internal.detect;

import java.util.List;
import java.util.function.Consumer;
import org.adsl4j.radio.internal.demod.Burst;

/** Finds one modulation in a band, in two steps: a cheap scan of everything, and a close look at what that turns up. */
public interface Detector {
    /** The largest carrier offset that is searched. */
    double MAX_OFFSET_HZ = 33e3;

    /** No detector looks further than this from an anchor, in either direction. */
    double REACH_SECONDS = 6.5e-3;

    /** Reports the candidates that are anchored from one sample up to another. */
    void scan(long from, long to, Consumer<Candidate> found);

    /** Reports the candidates that a rough one stands for. */
    default void narrow(Candidate rough, Consumer<Candidate> found) {}

    /** How far from an anchor a change of the samples can change what {@link #scan} reports. */
    int scanReach();

    /** Whether a candidate has its burst's carrier. Such a detector gives one in each of several frames of a burst. */
    default boolean measuresCarrier() {
        return true;
    }

    /** Tells the detector that these samples have changed. */
    default void forget(long from, long to) {}

    /** The readings of a candidate that have a sync word, the likeliest first. */
    List<Burst> acquire(Candidate candidate);
}
