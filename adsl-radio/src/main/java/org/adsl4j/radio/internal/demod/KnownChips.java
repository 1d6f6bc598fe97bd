package org.adsl4j.radio.internal.demod;

import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.internal.dsp.Baseband;
import org.adsl4j.radio.internal.dsp.PhaseCurve;
import org.adsl4j.radio.internal.dsp.Phasor;
import org.adsl4j.radio.internal.dsp.Signal;
import org.adsl4j.radio.internal.dsp.Smoothing;
import org.adsl4j.radio.modulate.Waveform;

/** Tells a burst that is plainly ADS-L from a chance match of its sync word in some other signal. */
public final class KnownChips {
    /** A tone of another FSK sender reaches a fifth, and Manchester coding with other bits two fifths. */
    private static final double LEAST_SHARE = 0.55;

    /** Each part has its own phase, which allows for an unsteady carrier. */
    private static final int PARTS = 2;

    private KnownChips() {}

    /** The power of the burst's preamble and sync word, or 0 unless they are most of what the band holds there. */
    public static double prevailingPower(Baseband band, Burst burst) {
        Channel channel = burst.channel();
        byte[] frame = burst.opening().chips(0, new byte[0], new byte[0]);
        Waveform waveform = Waveform.of(channel);
        PhaseCurve curve = new PhaseCurve(frame, waveform.gaussianBt());
        double chipsPerSample = channel.chipsPerSecond() / band.sampleRateHz();
        int part = (int) ((frame.length - 1) / chipsPerSample / PARTS);
        long first = (long) Math.ceil(burst.start());
        Signal samples = new Signal(PARTS * part);
        band.mixDown(first, samples.length(), burst.frequencyHz(), burst.start(), samples);
        for (int n = 0; n < samples.length(); n++) {
            double phase =
                    waveform.radiansPerChip() * curve.at(((double) (first + n) - burst.start()) * chipsPerSample);
            samples.setTurnedBack(n, samples.re[n], samples.im[n], Phasor.index(phase));
        }
        double power = 0;
        for (int from = 0; from < samples.length(); from += part) {
            double re = Smoothing.mean(samples.re, from, part);
            double im = Smoothing.mean(samples.im, from, part);
            power += (re * re + im * im) / PARTS;
        }
        return power > LEAST_SHARE * samples.energy(0, samples.length()) / samples.length() ? power : 0;
    }
}
