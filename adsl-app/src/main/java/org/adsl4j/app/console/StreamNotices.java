package org.adsl4j.app.console;

import java.util.stream.Collectors;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.iq.SampleSource;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.station.source.SampleWatcher;

/** Says which channels a stream of samples covers, and shows the progress through it. */
public final class StreamNotices implements SampleWatcher {
    private final Console console;
    private final Tunings announced;
    private final SampleWatcher next;

    /** Which tunings are worth a line. */
    public enum Tunings {
        ALL,
        /** Those that leave a channel out. */
        PARTIAL
    }

    public StreamNotices(Console console, Tunings announced, SampleWatcher next) {
        this.console = console;
        this.announced = announced;
        this.next = next;
    }

    @Override
    public Watch begin(String name, SampleSource source) {
        Tuning band = source.tuning();
        if (announced == Tunings.ALL || band.channels().size() < Channel.values().length) {
            console.tell(name + ": " + band + ", which covers "
                    + band.channels().stream().map(Channel::name).collect(Collectors.joining(", ")));
        }
        Watch inner = next.begin(name, source);
        Progress progress = new Progress(console, name, source.length().orElse(0) / band.sampleRateHz());
        return new Watch() {
            @Override
            public void samples(float[] iq, int count, double endSeconds) {
                inner.samples(iq, count, endSeconds);
                progress.reached(endSeconds);
            }

            @Override
            public void close() {
                progress.close();
                inner.close();
            }
        };
    }
}
