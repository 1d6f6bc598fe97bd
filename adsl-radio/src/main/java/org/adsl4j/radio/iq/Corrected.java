package org.adsl4j.radio.iq;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/** A source whose I and Q are the wrong way round, or whose radio's crystal was off. */
public final class Corrected implements SampleSource {
    private final SampleSource source;
    private final boolean swapsIq;
    private final Tuning tuning;

    private Corrected(SampleSource source, boolean swapsIq, double ppm) {
        this.source = source;
        this.swapsIq = swapsIq;
        tuning = new Tuning(source.tuning().sampleRateHz(), source.tuning().centerHz() * (1 + ppm / 1e6));
    }

    /** {@code ppm} is how fast the crystal ran. */
    public static SampleSource of(SampleSource source, boolean swapsIq, double ppm) {
        return swapsIq || ppm != 0 ? new Corrected(source, swapsIq, ppm) : source;
    }

    @Override
    public Tuning tuning() {
        return tuning;
    }

    @Override
    public int read(float[] iq) throws IOException {
        int samples = source.read(iq);
        for (int i = 0; swapsIq && i < 2 * samples; i += 2) {
            float first = iq[i];
            iq[i] = iq[i + 1];
            iq[i + 1] = first;
        }
        return samples;
    }

    @Override
    public boolean followsGap() {
        return source.followsGap();
    }

    @Override
    public OptionalLong length() {
        return source.length();
    }

    @Override
    public Optional<Instant> start() {
        return source.start();
    }

    @Override
    public Optional<Instant> timeAt(double offsetSeconds) {
        return source.timeAt(offsetSeconds);
    }

    @Override
    public List<String> warnings() {
        return source.warnings();
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
