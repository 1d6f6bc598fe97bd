package org.adsl4j.radio.modulate;

import org.adsl4j.protocol.link.Frame;
import org.adsl4j.radio.internal.dsp.PhaseCurve;
import org.adsl4j.radio.iq.Tuning;

/** One burst on the air. The {@code with} methods give a changed copy, to make faulty or distant transmitters. */
public final class Emission {
    private final PhaseCurve curve;
    private final byte[] chips;
    private final Waveform waveform;
    private final double startSeconds;
    private final double carrierHz;
    private double amplitude = 0.5;
    private double phaseRadians;
    private double driftHzPerSecond;

    private Emission(byte[] chips, Waveform waveform, double carrierHz, double startSeconds) {
        this.curve = new PhaseCurve(chips, waveform.gaussianBt());
        this.chips = chips;
        this.waveform = waveform;
        this.carrierHz = carrierHz;
        this.startSeconds = startSeconds;
    }

    /** A conforming burst at half of full scale, whose preamble begins that long after the first sample. */
    public static Emission of(Frame frame, double startSeconds) {
        return of(frame.chips(), Waveform.of(frame.channel()), frame.channel().frequencyHz(), startSeconds);
    }

    /** Any chips, each 0 or 1, in any waveform. */
    public static Emission of(byte[] chips, Waveform waveform, double carrierHz, double startSeconds) {
        return new Emission(chips.clone(), waveform, carrierHz, startSeconds);
    }

    public Emission withAmplitude(double fractionOfFullScale) {
        Emission copy = withOffset(0);
        copy.amplitude = fractionOfFullScale;
        return copy;
    }

    public Emission withPhase(double radians) {
        Emission copy = withOffset(0);
        copy.phaseRadians = radians;
        return copy;
    }

    public Emission withDrift(double hertzPerSecond) {
        Emission copy = withOffset(0);
        copy.driftHzPerSecond = hertzPerSecond;
        return copy;
    }

    /** Moves the carrier up by this much. */
    public Emission withOffset(double hertz) {
        Emission copy = new Emission(chips, waveform, carrierHz + hertz, startSeconds);
        copy.amplitude = amplitude;
        copy.phaseRadians = phaseRadians;
        copy.driftHzPerSecond = driftHzPerSecond;
        return copy;
    }

    public double carrierHz() {
        return carrierHz;
    }

    /** When the first chip begins. The carrier ramps up over the two chips before. */
    public double startSeconds() {
        return startSeconds;
    }

    /** When the last chip ends. The carrier ramps down over the two chips after. */
    public double endSeconds() {
        return startSeconds + chips.length / waveform.chipsPerSecond();
    }

    /** Adds the part of the burst that falls into a block of samples, which begins at sample {@code first}. */
    public void addTo(float[] iq, int samples, long first, Tuning tuning) {
        double rate = tuning.sampleRateHz();
        long from = Math.max(first, (long) Math.ceil((startSeconds - rampSeconds()) * rate));
        long to = Math.min(first + samples, (long) Math.ceil((endSeconds() + rampSeconds()) * rate));
        for (long n = from; n < to; n++) {
            double seconds = n / rate - startSeconds;
            double chip = seconds * waveform.chipsPerSecond();
            double cycles = (carrierHz - tuning.centerHz() + driftHzPerSecond / 2 * seconds) * seconds;
            double phase = phaseRadians + 2 * Math.PI * (cycles % 1) + waveform.radiansPerChip() * curve.at(chip);
            double level = amplitude * curve.envelope(chip);
            int at = 2 * (int) (n - first);
            iq[at] += (float) (level * Math.cos(phase));
            iq[at + 1] += (float) (level * Math.sin(phase));
        }
    }

    double rampSeconds() {
        return PhaseCurve.RAMP_CHIPS / waveform.chipsPerSecond();
    }
}
