package org.adsl4j.radio.internal.detect;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.internal.budget.Budget;
import org.adsl4j.radio.internal.dsp.Baseband;

/** The detectors of one band, and what they share. */
public final class Detectors {
    private final CellEnergies cells;
    private final List<Detector> coherent;
    private final Detector adaptive;
    private final DoubleSupplier noiseDensity;

    /** The channels are those of one band, in the order of their frequencies. */
    public Detectors(Baseband band, List<Channel> channels, Footprints footprints, Budget budget) {
        cells = new CellEnergies(band);
        adaptive = new LoudDetector(band, channels, cells, footprints, budget);
        if (channels.get(0).isMBand()) {
            MBandDetector byPilot = new MBandDetector(band, channels, cells);
            coherent = List.of(byPilot);
            noiseDensity = byPilot::noiseDensity;
        } else {
            LdrDetector byTones = new LdrDetector(band, cells);
            coherent = List.of(byTones, new HdrDetector(band, cells, byTones::noiseDensity));
            noiseDensity = byTones::noiseDensity;
        }
    }

    /** For steady bursts, however weak. */
    public List<Detector> coherent() {
        return coherent;
    }

    /** For loud bursts, however distorted. */
    public List<Detector> adaptive() {
        return List.of(adaptive);
    }

    /** The power of the band's noise for each hertz. */
    public double noiseDensity() {
        return noiseDensity.getAsDouble();
    }

    /** These samples have changed. */
    public void forget(long from, long to) {
        cells.changed(from, to);
        coherent.forEach(detector -> detector.forget(from, to));
    }
}
