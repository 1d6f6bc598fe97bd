package org.adsl4j.radio.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.link.Framing;
import org.adsl4j.radio.internal.budget.Budget;
import org.adsl4j.radio.internal.demod.Alignment;
import org.adsl4j.radio.internal.demod.Burst;
import org.adsl4j.radio.internal.demod.Opening;
import org.adsl4j.radio.internal.detect.Candidate;
import org.adsl4j.radio.internal.detect.Detector;
import org.adsl4j.radio.internal.detect.Detectors;
import org.adsl4j.radio.internal.detect.Footprints;
import org.adsl4j.radio.internal.dsp.Baseband;
import org.adsl4j.radio.internal.dsp.Signal;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.radio.modulate.Emission;
import org.adsl4j.radio.modulate.Mixer;
import org.adsl4j.radio.receive.Captures;

/** A short stretch of one band with noise in it, for trying a stage without the rest of the receiver. */
public final class Air {
    /** When the burst under test begins. The stages have learnt the noise by then. */
    public static final double START = 0.06;

    public static final double SECONDS = 0.13;

    public final Tuning tuning;
    public final List<Channel> channels;
    public final Budget budget = new Budget();
    public final Baseband band;

    private final List<Emission> emissions = new ArrayList<>();

    /** The band that has this channel, with no samples yet. */
    public Air(Channel channel) {
        tuning = channel.isMBand() ? new Tuning(625e3, 868.3e6) : new Tuning(500e3, 869.52e6);
        channels = tuning.channels();
        band = new Baseband(tuning.sampleRateHz(), tuning.centerHz(), 0.19, 1 << 15);
    }

    /** The band holds one burst, which begins at {@link #START}. */
    public static Air with(Frame frame, double levelDb, double offsetHz) {
        return new Air(frame.channel())
                .add(Emission.of(frame, START).withOffset(offsetHz), frame.channel(), levelDb)
                .arrive(SECONDS);
    }

    public static Frame frame(Channel channel) {
        return Frame.of(channel, Captures.traffic(0x3E1234));
    }

    /** The level is the Eb/N0 that a packet of this amplitude would have on the channel. */
    public Air add(Emission emission, Channel channel, double levelDb) {
        emissions.add(emission.withAmplitude(Math.sqrt(powerOf(channel, levelDb))));
        return this;
    }

    /** Gives the band its samples up to this time. */
    public Air arrive(double seconds) {
        band.append(samplesUntil(seconds));
        return this;
    }

    /** Those that the band has not received yet. */
    public Signal samplesUntil(double seconds) {
        emissions.sort(Comparator.comparingDouble(Emission::startSeconds));
        float[] iq = Captures.render(tuning, seconds, emissions);
        int first = (int) band.received();
        Signal block = new Signal(iq.length / 2 - first);
        for (int n = 0; n < block.length(); n++) {
            block.re[n] = iq[2 * (first + n)];
            block.im[n] = iq[2 * (first + n) + 1];
        }
        return block;
    }

    public double powerOf(Channel channel, double levelDb) {
        return Math.pow(Mixer.amplitudeFor(levelDb, channel, Captures.NOISE_RMS, tuning), 2);
    }

    public double noiseDensity() {
        return 2 * Captures.NOISE_RMS * Captures.NOISE_RMS / tuning.sampleRateHz();
    }

    /** The band's mean power between two times, over that of its noise. */
    public double overNoise(double fromSeconds, double toSeconds) {
        int count = band.samplesIn(toSeconds - fromSeconds);
        return band.samples().energy((int) (band.samplesIn(fromSeconds) - band.first()), count)
                / (count * noiseDensity() * band.sampleRateHz());
    }

    /** How a burst lies that has the default preamble and begins at {@link #START}. */
    public Alignment alignment(Channel channel, double offsetHz) {
        Opening opening = Opening.on(channel).get(0);
        double perChip = band.sampleRateHz() / channel.chipsPerSecond();
        int unknownChips =
                Framing.chips(channel, channel.preamblePairs(), new byte[0], new byte[0]).length - opening.syncEnd();
        return new Alignment(
                opening,
                START * band.sampleRateHz() + unknownChips * perChip,
                perChip,
                channel.frequencyHz() + offsetHz - band.centerHz(),
                1);
    }

    public Detectors detectors() {
        return new Detectors(band, channels, new Footprints(band), budget);
    }

    /** The bursts of the strongest candidate that gives any. */
    public List<Burst> strongest(List<Detector> detectors) {
        List<Candidate> candidates = new ArrayList<>();
        for (Detector detector : detectors) {
            detector.scan(0, band.end() - band.samplesIn(Detector.REACH_SECONDS), found -> {
                if (found.isRough()) {
                    detector.narrow(found, candidates::add);
                } else {
                    candidates.add(found);
                }
            });
        }
        return candidates.stream()
                .sorted(Comparator.comparingDouble(Candidate::power).reversed())
                .map(candidate -> candidate.detector().acquire(candidate))
                .filter(bursts -> !bursts.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** The burst that the channel's own coherent detector finds. */
    public Burst burstOn(Channel channel) {
        List<Detector> detectors = detectors().coherent();
        // The first detector keeps track of the noise for the others.
        List<Burst> bursts = strongest(detectors.subList(0, 1));
        return (channel == Channel.HDR ? strongest(detectors.subList(1, 2)) : bursts).get(0);
    }
}
