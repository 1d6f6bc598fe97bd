package org.adsl4j.radio.internal.predict;

import java.util.Arrays;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.link.Framing;
import org.adsl4j.radio.internal.demod.Alignment;
import org.adsl4j.radio.internal.demod.ChipEdges;
import org.adsl4j.radio.internal.demod.FskBurst;
import org.adsl4j.radio.internal.demod.Prefix;
import org.adsl4j.radio.internal.dsp.Phasor;
import org.adsl4j.radio.internal.dsp.Resampler;
import org.adsl4j.radio.internal.dsp.Signal;
import org.adsl4j.radio.modulate.Waveform;
import org.jspecify.annotations.Nullable;

/** A weak burst on LDR or HDR, supposing one sender. It has no pilot, so the known chips and the guess must give its phase. */
final class WeakFsk implements WeakBurst {
    private static final int FREQUENCIES = 9;
    private static final int PHASES = 12;
    private static final double[] DEVIATION_SCALES = {0.988, 1, 1.012};

    /** From one frequency to the next, the phase at the end of the data differs by so much. */
    private static final double FREQUENCY_STEP_RADIANS = 0.7;

    /** So many of the last known chips give the phase at which the data begins. */
    private static final int PHASE_CHIPS = 32;

    private final Channel channel;
    private final Resampler resampler;
    private final Alignment alignment;
    private final byte[] known;
    private final ChipEdges edges;
    private final double radiansPerChip;
    private final Sum ofKnown;

    /** An edge's output for the right chips, and the variance of each of its two parts. */
    private final double level;

    private final double variance;
    private @Nullable FskSieve sieve;

    private record Sum(double re, double im) {
        double length() {
            return Math.sqrt(re * re + im * im);
        }

        double angle() {
            return Math.atan2(im, re);
        }

        Sum plus(Sum other) {
            return new Sum(re + other.re, im + other.im);
        }
    }

    WeakFsk(Resampler resampler, Alignment alignment, byte header) {
        channel = alignment.channel();
        this.resampler = resampler;
        this.alignment = alignment;
        byte[] blank = new byte[Frame.LDR_PACKET_BYTES];
        blank[0] = header;
        byte[] all = chipsOf(blank);
        known = Arrays.copyOf(all, alignment.opening().length() + (channel == Channel.LDR ? 8 : 16));
        Signal samples = new Signal(2 * (all.length + 1));
        double spacing = alignment.samplesPerChip() / 2;
        resampler.read(
                alignment.start() - spacing / 2,
                spacing,
                alignment.frequencyHz(),
                alignment.start(),
                samples,
                0,
                samples.length());
        double power = samples.energy(0, samples.length()) / samples.length();
        edges = new ChipEdges(samples, Waveform.of(channel));
        radiansPerChip = Waveform.of(channel).radiansPerChip() * alignment.deviationScale();
        ofKnown = sum(known, 0, known.length, 0, radiansPerChip);
        level = ofKnown.length() / known.length;
        variance = Math.max(power - level * level / 4, 0.05 * power) + Float.MIN_NORMAL;
    }

    /** Log odds that such a burst is there, whatever its data. */
    double presenceNats() {
        return known.length * level * level / (2 * variance) + (channel == Channel.HDR ? carrierNats() : 0);
    }

    @Override
    public Alignment alignment() {
        return alignment;
    }

    /** As for antipodal bits of the same energy. */
    @Override
    public double expectedBits() {
        return 8 * Guesses.BYTES * (1 - Math.exp(-1.3 * level * level / (2 * variance)));
    }

    @Override
    public int nextLikely(Guesses batch, int from) {
        if (sieve == null) {
            double phase = sum(known, known.length - PHASE_CHIPS, known.length, 0, radiansPerChip)
                    .angle();
            sieve = new FskSieve(edges, known.length, lastKnown(), phase, radiansPerChip, level, Math.sqrt(variance));
        }
        int guess = from;
        while (guess < batch.count && !sieve.passes(batch, guess)) {
            guess++;
        }
        return guess;
    }

    /**
     * The suppositions about the carrier share the probability out by how well the known chips fit them. The one that suits
     * the guess best is a term of that sum, and so no more than it.
     */
    @Override
    public double evidenceBits(byte[] scrambled) {
        byte[] chips = Bits.join(known, Bits.unpack(scrambled));
        double weight = level / variance;
        double total = 0;
        double bestNats = Double.NEGATIVE_INFINITY;
        double bestShare = 0;
        FskModel best = null;
        for (double scale : DEVIATION_SCALES) {
            for (int step = 0; step < FREQUENCIES; step++) {
                double turn = radiansPerEdge(step);
                Sum head = sum(chips, 0, known.length, turn, scale * radiansPerChip);
                Sum whole = head.plus(sum(chips, known.length, chips.length, turn, scale * radiansPerChip));
                for (int part = 0; part < PHASES; part++) {
                    double phase = 2 * Math.PI * part / PHASES;
                    double share = Math.exp(Math.max(
                            -20,
                            Math.min(
                                    20,
                                    weight * (head.length() * Math.cos(head.angle() - phase) - ofKnown.length()) / 2)));
                    double nats = weight * whole.length() * Math.cos(whole.angle() - phase);
                    total += share;
                    if (nats > bestNats) {
                        bestNats = nats;
                        bestShare = share;
                        best = new FskModel(edges, weight, phase, turn, scale * radiansPerChip);
                    }
                }
            }
        }
        // Summing over all data is dear, and cannot help a guess that explains less than half of the signal.
        if (best == null || bestNats < weight * level * (known.length + 4 * Guesses.BYTES)) {
            return Double.NEGATIVE_INFINITY;
        }
        return Math.log(bestShare / total) / Math.log(2)
                + best.evidenceBits(known.length, lastKnown(), Bits.unpack(scrambled));
    }

    @Override
    public int guessesPerEvidence() {
        return 5000;
    }

    @Override
    public double fitBits(byte[] packet) {
        byte[] chips = Arrays.copyOf(chipsOf(packet), edges.count() - 1);
        double best = 0;
        for (double scale : DEVIATION_SCALES) {
            for (int step = 0; step < FREQUENCIES; step++) {
                best = Math.max(
                        best,
                        sum(chips, 0, chips.length, radiansPerEdge(step), scale * radiansPerChip)
                                .length());
            }
        }
        return level / variance * best / Math.log(2);
    }

    @Override
    public int wrongBits(byte[] packet) {
        int lead = channel == Channel.LDR ? 0 : 1;
        byte[] read = new FskBurst(
                        alignment.opening(),
                        resampler,
                        alignment.start(),
                        alignment.frequencyHz(),
                        level * level / (2 * variance))
                .read(Prefix.NONE, packet.length + 1)
                .bytes();
        return Bits.distance(packet, Arrays.copyOfRange(read, lead, lead + packet.length));
    }

    /** On HDR each chip turns the phase by a quarter, so the square of the signal at the edges alternates, whatever the data. */
    private double carrierNats() {
        double best = 0;
        for (int step = (FREQUENCIES - 1) / 4; step < FREQUENCIES - 1; step += (FREQUENCIES - 1) / 4) {
            double re = 0;
            double im = 0;
            for (int edge = 0; edge < edges.count(); edge++) {
                int angle = Phasor.index(edge * (radiansPerEdge(step) + Math.PI / 2));
                float x = (edges.along(edge, 0, angle) + edges.along(edge, 3, angle)) / 2;
                float y = (edges.across(edge, 0, angle) + edges.across(edge, 3, angle)) / 2;
                re += x * x - y * y;
                im += 2 * x * y;
            }
            best = Math.max(best, Math.sqrt(re * re + im * im));
        }
        double snr = level * level / variance;
        return best / variance * snr / (4 + 2 * snr);
    }

    private int lastKnown() {
        return known[known.length - 1];
    }

    private static double radiansPerEdge(int step) {
        return (step - (FREQUENCIES - 1) / 2.0) * FREQUENCY_STEP_RADIANS / (8 * Guesses.BYTES);
    }

    private byte[] chipsOf(byte[] packet) {
        return alignment.opening().chips(0, Framing.wrap(channel, packet), new byte[0]);
    }

    /** Correlates the edges before these chips. The phase counts from the edge at which the data begins. */
    private Sum sum(byte[] chips, int from, int to, double radiansPerEdge, double perChip) {
        int walked = 0;
        for (int i = Math.min(from, known.length); i < Math.max(from, known.length); i++) {
            walked += (from < known.length ? -1 : 1) * (2 * chips[i] - 1);
        }
        double re = 0;
        double im = 0;
        for (int edge = from; edge < to; edge++) {
            int pair = 2 * (edge == 0 ? 1 - chips[0] : chips[edge - 1]) + chips[edge];
            int angle = Phasor.index((edge - known.length) * radiansPerEdge + walked * perChip);
            re += edges.along(edge, pair, angle);
            im += edges.across(edge, pair, angle);
            walked += 2 * chips[edge] - 1;
        }
        return new Sum(re, im);
    }
}
