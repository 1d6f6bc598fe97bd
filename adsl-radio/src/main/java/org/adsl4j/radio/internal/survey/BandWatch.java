package org.adsl4j.radio.internal.survey;

import java.util.ArrayList;
import java.util.List;
import org.adsl4j.radio.internal.dsp.Baseband;
import org.adsl4j.radio.internal.dsp.Periodogram;
import org.adsl4j.radio.survey.Intrusion;
import org.adsl4j.radio.survey.Region;

/** Watches one band after cleaning, in that band's thread. */
public final class BandWatch {
    private static final int BINS = 128;

    private final Region region;
    private final Periodogram periodogram = new Periodogram(BINS);
    private List<Glimpse> glimpses = new ArrayList<>();
    private List<Intrusion> intrusions = new ArrayList<>();
    private long next;
    private double settledSeconds;

    /** What was seen in one block. */
    public static final class Findings {
        final Region region;
        final List<Glimpse> glimpses;
        final List<Intrusion> intrusions;
        final double settledSeconds;

        private Findings(BandWatch watch) {
            region = watch.region;
            glimpses = watch.glimpses;
            intrusions = watch.intrusions;
            settledSeconds = watch.settledSeconds;
        }
    }

    public BandWatch(Region region) {
        this.region = region;
    }

    public void found(Intrusion intrusion) {
        intrusions.add(intrusion);
    }

    /** The samples up to this one will not change again: they are what is left when all that can be has been taken out. */
    public void settled(Baseband band, long to) {
        double rate = band.sampleRateHz();
        int stride = band.samplesIn(Glimpse.LONGEST_SECONDS);
        Span span = Powers.spanOf(band.centerHz(), rate, BINS);
        for (next = Math.max(next, band.first()); next + BINS <= to; next += stride) {
            float[] powers = periodogram.of(band.samples(), (int) (next - band.first()));
            glimpses.add(new Glimpse(next / rate, (next + stride) / rate, new Powers(span, powers)));
        }
        settledSeconds = Math.max(0, Math.min(next, to)) / rate;
    }

    /** Hands over what has been seen since the last call. */
    public Findings take() {
        Findings findings = new Findings(this);
        glimpses = new ArrayList<>();
        intrusions = new ArrayList<>();
        return findings;
    }
}
