package org.adsl4j.app.station;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.payload.Coded;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.radio.receive.Effort;
import org.adsl4j.radio.receive.Spectrum;

/** Watches one source, so that silence can be explained: is it working, and what does its band look like? */
public final class SourceMonitor {
    private static final int BINS = 256;
    private static final double READING_SECONDS = 0.008;
    private static final int READINGS_A_ROW = 16;
    private static final int ROWS_KEPT = 16;
    private static final float CLIPPED = 0.99f;

    private final String name;
    private final Deque<Row> rows = new ArrayDeque<>();
    private final Map<Channel, Double> quietest = new EnumMap<>(Channel.class);
    private final double[] peaks = new double[BINS];
    private Map<Channel, Double> noiseDbfs = Map.of();
    private volatile State state = State.STARTING;
    private volatile Optional<Tuning> tuning = Optional.empty();
    private volatile Effort effort = Effort.FULL;
    private double sinceReading;
    private long readings;
    private double clippedShare;

    /** {@code ENDED} is a recording that has been read. */
    public enum State implements Coded {
        STARTING,
        RUNNING,
        DOWN,
        ENDED
    }

    /** The strongest that each frequency has been over a tenth of a second, in dB below full scale. */
    public record Row(long number, List<Double> levels) {}

    SourceMonitor(String name) {
        this.name = name;
    }

    public String name() {
        return name;
    }

    public State state() {
        return state;
    }

    public void setState(State state) {
        this.state = state;
    }

    public Optional<Tuning> tuning() {
        return tuning;
    }

    public Effort effort() {
        return effort;
    }

    void setEffort(Effort effort) {
        this.effort = effort;
    }

    public synchronized List<Row> waterfall() {
        return List.copyOf(rows);
    }

    /** The power in each channel's bandwidth between bursts. */
    public synchronized Map<Channel, Double> noiseDbfs() {
        return noiseDbfs;
    }

    /** The share of recent samples that were at full scale. */
    public synchronized double clippedShare() {
        return clippedShare;
    }

    /** Looks at half a millisecond in every eight. */
    synchronized void observe(Tuning band, float[] iq, int samples) {
        tuning = Optional.of(band);
        int stride = (int) (READING_SECONDS * band.sampleRateHz());
        int at = (int) Math.max(0, stride - sinceReading);
        for (sinceReading += samples; at + 4 * BINS <= samples; at += stride) {
            sinceReading = samples - at;
            read(band, iq, at);
        }
    }

    private void read(Tuning band, float[] iq, int at) {
        int clipped = 0;
        for (int i = 2 * at; i < 2 * (at + 4 * BINS); i++) {
            clipped += Math.abs(iq[i]) > CLIPPED ? 1 : 0;
        }
        clippedShare += (clipped / (8.0 * BINS) - clippedShare) / 500;
        Spectrum spectrum = Spectrum.of(band, iq, at, at + 4 * BINS, BINS);
        double[] powers = spectrum.powers();
        Arrays.setAll(peaks, bin -> Math.max(peaks[bin], powers[bin]));
        band.channels().forEach(channel -> quietest.merge(channel, spectrum.levelDbfs(channel), Math::min));
        if (++readings % READINGS_A_ROW == 0) {
            rows.addLast(new Row(
                    readings / READINGS_A_ROW,
                    Arrays.stream(peaks)
                            .map(power -> 10 * Math.log10(power + 1e-16))
                            .boxed()
                            .toList()));
            if (rows.size() > ROWS_KEPT) {
                rows.removeFirst();
            }
            noiseDbfs = new EnumMap<>(quietest);
            quietest.clear();
            Arrays.fill(peaks, 0);
        }
    }
}
