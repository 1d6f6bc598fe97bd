package org.adsl4j.station.source;

import org.adsl4j.radio.iq.SampleSource;

/** Is shown the samples of each stream before the receiver sees them. */
public interface SampleWatcher {
    SampleWatcher NONE = (name, source) -> (iq, count, endSeconds) -> {};

    /** A stream begins. The watcher must not read from it. */
    Watch begin(String name, SampleSource source);

    /** Watches one stream, and is closed at its end. */
    interface Watch extends AutoCloseable {
        void samples(float[] iq, int count, double endSeconds);

        @Override
        default void close() {}
    }
}
