package org.adsl4j.radio.modulate;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.radio.iq.Tuning;

/**
 * One burst on the air. The {@code with} methods give a changed copy, to make faulty or distant transmitters.
 * {@link Interference} and {@link Lora} make the emissions of the band's other users.
 */
public final class Emission {
    private final Modulation modulation;
    private final double startSeconds;
    private double carrierHz;
    private double amplitude = 0.5;
    private double phaseRadians;
    private double driftHzPerSecond;
    private List<Echo> paths = List.of(Echo.DIRECT);

    /** Radians, by the seconds since the sender came on. */
    private DoubleUnaryOperator phaseError = seconds -> 0;

    /** A factor, by the seconds since the start. */
    private DoubleUnaryOperator fading = seconds -> 1;

    Emission(Modulation modulation, double carrierHz, double startSeconds) {
        this.modulation = modulation;
        this.carrierHz = carrierHz;
        this.startSeconds = startSeconds;
    }

    /** A conforming burst at half of full scale, whose preamble begins that long after the first sample. */
    public static Emission of(Frame frame, double startSeconds) {
        return of(frame.chips(), Waveform.of(frame.channel()), frame.channel().frequencyHz(), startSeconds);
    }

    /** Any chips, each 0 or 1, in any waveform. */
    public static Emission of(byte[] chips, Waveform waveform, double carrierHz, double startSeconds) {
        return new Emission(new Gfsk(chips, waveform), carrierHz, startSeconds);
    }

    /** The amplitude of the direct path, where it does not fade. */
    public Emission withAmplitude(double fractionOfFullScale) {
        Emission copy = copy();
        copy.amplitude = fractionOfFullScale;
        return copy;
    }

    public Emission withPhase(double radians) {
        Emission copy = copy();
        copy.phaseRadians = radians;
        return copy;
    }

    public Emission withDrift(double hertzPerSecond) {
        Emission copy = copy();
        copy.driftHzPerSecond = hertzPerSecond;
        return copy;
    }

    /** Moves the carrier up by this much. */
    public Emission withOffset(double hertz) {
        Emission copy = copy();
        copy.carrierHz += hertz;
        return copy;
    }

    /** Adds a carrier error that is there as the amplifier comes on, and falls by a factor of e in the given time. */
    public Emission withSettling(double hertz, double decaySeconds) {
        Require.within("a carrier's time to settle", 1e6 * decaySeconds, 1, 1e6, "microseconds");
        return withPhaseError(seconds -> 2 * Math.PI * hertz * decaySeconds * (1 - Math.exp(-seconds / decaySeconds)));
    }

    /** Adds a swing of the carrier, by this much to each side. */
    public Emission withSway(double hertz, double timesASecond) {
        Require.within("the rate of a sway", timesASecond, 0.001, 100e3, "Hz");
        return withPhaseError(seconds -> hertz / timesASecond * Circle.sin(2 * Math.PI * timesASecond * seconds));
    }

    /** Adds a random walk of the phase, with this deviation after a millisecond. The emission may last a minute. */
    public Emission withWander(double radians, long seed) {
        return radians == 0 ? this : withPhaseError(PhaseNoise.walk(radians, secondsOn(), seed));
    }

    /** Adds the phase noise of a synthesiser whose loop is 20 kHz wide. The emission may last a minute. */
    public Emission withJitter(double rmsRadians, long seed) {
        return rmsRadians == 0 ? this : withPhaseError(PhaseNoise.jitter(rmsRadians, secondsOn(), seed));
    }

    /** Adds one more path. */
    public Emission withEcho(Echo echo) {
        Emission copy = copy();
        copy.paths = Stream.concat(paths.stream(), Stream.of(echo)).toList();
        return copy;
    }

    /** Puts a propeller in the way: the level dips by this much as each blade passes. At phase 0 it begins undimmed. */
    public Emission withFlutter(double depthDb, double bladesPerSecond, double phaseRadians) {
        Require.within("the depth of a flutter", depthDb, 0, 60, "dB");
        Require.within("the rate of a flutter", bladesPerSecond, 0, 10e3, "Hz");
        double nepers = depthDb / 20 * Math.log(10);
        Emission copy = copy();
        copy.fading = seconds -> fading.applyAsDouble(seconds)
                * Math.exp(nepers / 2 * (Circle.cos(2 * Math.PI * bladesPerSecond * seconds + phaseRadians) - 1));
        return copy;
    }

    public double carrierHz() {
        return carrierHz;
    }

    /** When the first chip begins. An FSK carrier ramps up over the two chips before. */
    public double startSeconds() {
        return startSeconds;
    }

    /** When the last chip ends on the direct path. An FSK carrier ramps down over the two chips after. */
    public double endSeconds() {
        return startSeconds + modulation.seconds();
    }

    /** Adds the part of the burst that falls into a block of samples, which begins at sample {@code first}. */
    public void addTo(float[] iq, int samples, long first, Tuning tuning) {
        for (Echo path : paths) {
            addPath(path, iq, samples, first, tuning);
        }
    }

    /** When the last echo has died away. */
    double silentFromSeconds() {
        double latest = paths.stream().mapToDouble(Echo::delaySeconds).max().orElseThrow();
        return endSeconds() + modulation.rampSeconds() + latest;
    }

    private void addPath(Echo path, float[] iq, int samples, long first, Tuning tuning) {
        double rate = tuning.sampleRateHz();
        double ramp = modulation.rampSeconds();
        double hertz = carrierHz - tuning.centerHz() + path.dopplerHz();
        double peak = amplitude * Math.pow(10, path.gainDb() / 20);
        long from = Math.max(first, (long) Math.ceil((startSeconds + path.delaySeconds() - ramp) * rate));
        long to = Math.min(first + samples, (long) Math.ceil((endSeconds() + path.delaySeconds() + ramp) * rate));
        for (long n = from; n < to; n++) {
            double seconds = n / rate - startSeconds;
            double sent = seconds - path.delaySeconds();
            double cycles = hertz * seconds + driftHzPerSecond / 2 * sent * sent;
            double phase = phaseRadians
                    + path.phaseRadians()
                    + 2 * Math.PI * (cycles - Math.rint(cycles))
                    + modulation.radiansAt(sent)
                    + phaseError.applyAsDouble(sent + ramp);
            double level = peak * modulation.envelopeAt(sent) * fading.applyAsDouble(seconds);
            int at = 2 * (int) (n - first);
            iq[at] += (float) (level * Circle.cos(phase));
            iq[at + 1] += (float) (level * Circle.sin(phase));
        }
    }

    private double secondsOn() {
        return modulation.seconds() + 2 * modulation.rampSeconds();
    }

    private Emission withPhaseError(DoubleUnaryOperator added) {
        Emission copy = copy();
        copy.phaseError = seconds -> phaseError.applyAsDouble(seconds) + added.applyAsDouble(seconds);
        return copy;
    }

    private Emission copy() {
        Emission copy = new Emission(modulation, carrierHz, startSeconds);
        copy.amplitude = amplitude;
        copy.phaseRadians = phaseRadians;
        copy.driftHzPerSecond = driftHzPerSecond;
        copy.paths = paths;
        copy.phaseError = phaseError;
        copy.fading = fading;
        return copy;
    }
}
