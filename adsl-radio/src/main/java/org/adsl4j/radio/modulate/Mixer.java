package org.adsl4j.radio.modulate;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.iq.SampleSource;
import org.adsl4j.radio.iq.Tuning;

/** Renders bursts and white noise as a stream of samples. It holds only the bursts that are on the air. */
public final class Mixer implements SampleSource {
    /** Longer than the ramp of any burst, so that each is fetched before it begins. */
    private static final double LEAD_SECONDS = 5e-3;

    private final Tuning tuning;
    private final Iterator<Emission> upcoming;
    private final long length;
    private final List<Emission> onAir = new ArrayList<>();
    private SplittableRandom random = new SplittableRandom(0);
    private Optional<Instant> start = Optional.empty();
    private double noiseRms;
    private double fetchedUntilSeconds = Double.NEGATIVE_INFINITY;
    private long position;

    /**
     * Mixes without noise. A burst whose carrier lies outside the band is left out.
     *
     * @param emissions in the order of their starts
     * @param seconds how long the stream lasts; it may be infinite
     */
    public Mixer(Tuning tuning, Iterator<Emission> emissions, double seconds) {
        this.tuning = tuning;
        this.upcoming = emissions;
        this.length = Math.round(seconds * tuning.sampleRateHz());
    }

    /** Adds Gaussian noise of this deviation to I and to Q. */
    public Mixer withNoise(double rms, long seed) {
        noiseRms = rms;
        random = new SplittableRandom(seed);
        return this;
    }

    /** Says when the first sample is taken. */
    public Mixer startingAt(Instant time) {
        start = Optional.of(time);
        return this;
    }

    @Override
    public Optional<Instant> start() {
        return start;
    }

    /** The amplitude at which a burst on the channel has the given Eb/N0 in such noise. */
    public static double amplitudeFor(double snrDb, Channel channel, double noiseRms, Tuning tuning) {
        double density = 2 * noiseRms * noiseRms / tuning.sampleRateHz();
        return Math.sqrt(Math.pow(10, snrDb / 10) * density * channel.bitsPerSecond());
    }

    @Override
    public Tuning tuning() {
        return tuning;
    }

    @Override
    public OptionalLong length() {
        return length == Long.MAX_VALUE ? OptionalLong.empty() : OptionalLong.of(length);
    }

    @Override
    public int read(float[] iq) {
        if (position >= length) {
            return -1;
        }
        int samples = (int) Math.min(iq.length / 2, length - position);
        for (int i = 0; i < 2 * samples; i++) {
            iq[i] = noiseRms == 0 ? 0 : (float) (noiseRms * random.nextGaussian());
        }
        double endSeconds = (position + samples) / tuning.sampleRateHz();
        while (fetchedUntilSeconds < endSeconds + LEAD_SECONDS && upcoming.hasNext()) {
            Emission next = upcoming.next();
            if (next.startSeconds() < fetchedUntilSeconds) {
                throw new IllegalArgumentException("the burst at " + next.startSeconds() + " s is out of order");
            }
            fetchedUntilSeconds = next.startSeconds();
            if (Math.abs(next.carrierHz() - tuning.centerHz()) < tuning.sampleRateHz() / 2) {
                onAir.add(next);
            }
        }
        for (Emission emission : onAir) {
            emission.addTo(iq, samples, position, tuning);
        }
        onAir.removeIf(emission -> emission.silentFromSeconds() < endSeconds);
        position += samples;
        return samples;
    }

    @Override
    public void close() {}
}
