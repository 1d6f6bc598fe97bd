package org.adsl4j.radio.internal.detect;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.internal.dsp.Baseband;

/** The detectors of one band, and what they share. */
public final class Detectors {
    private final CellEnergies cells;
    private final Remnants remnants;
    private final List<Detector> all;
    private final DoubleSupplier noiseDensity;

    /** The channels are those of one band, in the order of their frequencies. */
    public Detectors(Baseband band, List<Channel> channels) {
        cells = new CellEnergies(band);
        remnants = new Remnants(band, cells);
        if (channels.get(0).isMBand()) {
            MBandDetector byPilot = new MBandDetector(band, channels, cells);
            all = List.of(byPilot, new LoudDetector(band, channels, cells));
            noiseDensity = byPilot::noiseDensity;
        } else {
            LdrDetector byTones = new LdrDetector(band, cells);
            all = List.of(
                    byTones,
                    new HdrDetector(band, cells, byTones::noiseDensity),
                    new LoudDetector(band, List.of(Channel.HDR, Channel.LDR), cells));
            noiseDensity = byTones::noiseDensity;
        }
    }

    public List<Detector> all() {
        return all;
    }

    /** The power of the band's noise for each hertz. */
    public double noiseDensity() {
        return noiseDensity.getAsDouble();
    }

    public Remnants remnants() {
        return remnants;
    }

    /** These samples have changed. */
    public void forget(long from, long to) {
        cells.changed(from, to);
        for (Detector detector : all) {
            detector.forget(from, to);
        }
    }

    /** A burst between these samples has been read and taken out. */
    public void heard(Channel channel, long from, long to) {
        for (Detector detector : all) {
            detector.heard(channel, from, to);
        }
    }
}
