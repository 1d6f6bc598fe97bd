package org.adsl4j.radio.internal.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.radio.internal.budget.Budget;
import org.adsl4j.radio.internal.budget.Work;
import org.adsl4j.radio.internal.demod.Alignment;
import org.adsl4j.radio.internal.demod.MBandBurst;
import org.adsl4j.radio.internal.demod.ManchesterBits;
import org.adsl4j.radio.internal.demod.Opening;
import org.adsl4j.radio.internal.detect.FaintSearch;
import org.adsl4j.radio.internal.dsp.Baseband;
import org.adsl4j.radio.internal.dsp.Phasor;
import org.adsl4j.radio.internal.dsp.Resampler;
import org.adsl4j.radio.internal.dsp.Signal;
import org.adsl4j.radio.internal.dsp.Smoothing;

/** Finds where a weak M-band burst begins, from the pilot of its whole length and from the bits that are known. */
final class ManchesterFinder implements Finder {
    private static final int PER_BIT = ManchesterBits.SAMPLES_PER_BIT;

    /** Preamble, sync word, the length of Traffic, and its header but for the last bit of the version. */
    private static final byte[] KNOWN =
            Bits.join(MBandBurst.knownBits(), Arrays.copyOf(Bits.unpack(new byte[] {Frame.LDR_PACKET_BYTES, 0}), 15));

    private static final int LEAD_BITS = MBandBurst.knownBits().length;
    private static final int BURST_BITS = LEAD_BITS + WeakManchester.WORD_BITS;

    /** How far the burst may lie to either side of where it was glimpsed. */
    private static final int SLACK_BITS = 80;

    private static final int SEGMENT_BITS = 16;
    private static final int SEGMENTS = (BURST_BITS + 2 * SLACK_BITS) / SEGMENT_BITS;
    private static final int BURST_SEGMENTS = BURST_BITS / SEGMENT_BITS;
    private static final double FREQUENCY_STEP_HZ = 50;
    private static final int FREQUENCY_STEPS = 7;
    private static final double MEASURED_SPREAD_HZ = 40;

    /** Both lines of the pilot, over their noise. What passed the search by chance seldom gets here. */
    private static final double LEAST_PILOT = 14;

    private static final int PHASE_REACH_BITS = 130;
    private static final double LEAST_KNOWN_NATS = 1;
    private static final double RUNNER_UP_NATS = 2;
    private static final float MOST_BIT_NATS = 7;

    private final Baseband band;
    private final Channel channel;
    private final Resampler resampler;
    private final Budget budget;
    private final double bitSamples;

    /** {@code first} is the band position of a bit's start, near that of the burst. */
    private record Pilot(double frequencyHz, double first) {}

    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Start(double sample, double nats, double knownNats, float[] odds) {}

    ManchesterFinder(Baseband band, Channel channel, Budget budget) {
        this.budget = budget;
        this.channel = channel;
        this.band = band;
        resampler = ManchesterBits.resampler(band);
        bitSamples = PER_BIT * resampler.step();
    }

    @Override
    public List<Suspect> suspects(FaintSearch.Trace trace, List<Track> due) {
        budget.spend(Work.LOOK, 1);
        List<WeakBurst> readings =
                readings(trace.middle(), trace.starts().get(0).frequencyHz());
        if (readings.isEmpty()) {
            return List.of();
        }
        double offsetHz = band.centerHz() + readings.get(0).alignment().frequencyHz() - channel.frequencyHz();
        return due.stream()
                .map(track -> new Suspect(track, readings, Finder.weightOf(track, offsetHz, MEASURED_SPREAD_HZ)))
                .filter(suspect -> suspect.weight() > 0)
                .toList();
    }

    /** One or two readings, the likelier first, or none. */
    private List<WeakBurst> readings(double middle, double frequencyHz) {
        Optional<Pilot> found = pilot(middle - SEGMENTS * SEGMENT_BITS * bitSamples / 2, frequencyHz);
        if (found.isEmpty()) {
            return List.of();
        }
        Pilot pilot = found.get();
        int margin = SLACK_BITS / 2;
        double first = pilot.first - margin * bitSamples;
        Signal samples = resampler.read(
                first + resampler.step() / 2, PER_BIT * (BURST_BITS + 2 * margin + 1), pilot.frequencyHz);
        List<Start> starts = new ArrayList<>();
        // The two lines repeat every half bit, with the carrier turned over.
        for (int half = 0; half < 2; half++) {
            addStarts(
                    new ManchesterBits(samples, 2 * half, BURST_BITS + 2 * margin, PHASE_REACH_BITS),
                    margin,
                    first + half * bitSamples / 2,
                    starts);
        }
        starts.sort(Comparator.comparingDouble(start -> -start.nats));
        List<WeakBurst> readings = new ArrayList<>();
        for (Start start : starts.subList(0, Math.min(2, starts.size()))) {
            if (start.nats > starts.get(0).nats - RUNNER_UP_NATS && start.knownNats > LEAST_KNOWN_NATS) {
                readings.add(new WeakManchester(
                        new Alignment(Opening.on(channel).get(0), start.sample, bitSamples / 2, pilot.frequencyHz, 1),
                        start.odds));
            }
        }
        return readings;
    }

    /** Tries each frequency with each stretch of a burst's length. */
    private Optional<Pilot> pilot(double from, double frequencyHz) {
        Signal samples = resampler.read(from, PER_BIT * SEGMENTS * SEGMENT_BITS, frequencyHz);
        Signal upper = lineSums(samples, 1);
        Signal lower = lineSums(samples, -1);
        double noise = samples.energy(0, samples.length()) / SEGMENTS * BURST_SEGMENTS;
        double[] best = new double[2 * FREQUENCY_STEPS + 1];
        int bestStep = 0;
        double bestFirst = 0;
        for (int step = 0; step < best.length; step++) {
            double turn = 2
                    * Math.PI
                    * (step - FREQUENCY_STEPS)
                    * FREQUENCY_STEP_HZ
                    * SEGMENT_BITS
                    * bitSamples
                    / band.sampleRateHz();
            Signal uppers = runningSums(upper, turn);
            Signal lowers = runningSums(lower, turn);
            for (int at = 0, end = BURST_SEGMENTS; end <= SEGMENTS; at++, end++) {
                float upperRe = uppers.re[end] - uppers.re[at];
                float upperIm = uppers.im[end] - uppers.im[at];
                float lowerRe = lowers.re[end] - lowers.re[at];
                float lowerIm = lowers.im[end] - lowers.im[at];
                double strength = Math.sqrt(upperRe * upperRe + upperIm * upperIm)
                        + Math.sqrt(lowerRe * lowerRe + lowerIm * lowerIm);
                if (strength > best[bestStep]) {
                    bestStep = step;
                    double apart = Phasor.angle(lowerRe, lowerIm) - Phasor.angle(upperRe, upperIm);
                    bestFirst = from + (at * SEGMENT_BITS + apart / (4 * Math.PI)) * bitSamples;
                }
                best[step] = Math.max(best[step], strength);
            }
        }
        if (best[bestStep] * best[bestStep] / 2 < LEAST_PILOT * noise) {
            return Optional.empty();
        }
        boolean isInside = bestStep > 0 && bestStep < best.length - 1;
        double steps = bestStep
                - FREQUENCY_STEPS
                + (isInside ? Smoothing.peakOffset(best[bestStep - 1], best[bestStep], best[bestStep + 1]) : 0);
        return Optional.of(new Pilot(frequencyHz + steps * FREQUENCY_STEP_HZ, bestFirst));
    }

    /** A line turns once in a bit, which is a quarter turn in a sample. */
    private static Signal lineSums(Signal samples, int side) {
        Signal sums = new Signal(SEGMENTS);
        for (int n = 0; n < samples.length(); n += PER_BIT) {
            int segment = n / (PER_BIT * SEGMENT_BITS);
            sums.re[segment] += samples.re[n] - samples.re[n + 2] + side * (samples.im[n + 1] - samples.im[n + 3]);
            sums.im[segment] += samples.im[n] - samples.im[n + 2] - side * (samples.re[n + 1] - samples.re[n + 3]);
        }
        return sums;
    }

    private static Signal runningSums(Signal segments, double turn) {
        Signal sums = new Signal(SEGMENTS + 1);
        for (int i = 0; i < SEGMENTS; i++) {
            sums.setTurnedBack(i + 1, segments.re[i], segments.im[i], Phasor.index(turn * i));
            sums.re[i + 1] += sums.re[i];
            sums.im[i + 1] += sums.im[i];
        }
        return sums;
    }

    /** A start is likely where the known bits match, and where pilot and data last for just a burst's length. */
    private void addStarts(ManchesterBits bits, int margin, double first, List<Start> starts) {
        float pilotLevel = bits.pilotLevel(margin, margin + BURST_BITS);
        float level = pilotLevel * ManchesterBits.DATA_OVER_PILOT;
        float[] variances = bits.variances();
        float[] odds = new float[bits.count()];
        float[] either = new float[odds.length];
        float[] presence = new float[odds.length + 1];
        for (int k = 0; k < odds.length; k++) {
            odds[k] = limit(2 * level * bits.data(k) / variances[k]);
            either[k] = logCosh(odds[k] / 2);
            presence[k + 1] = presence[k]
                    + limit(pilotLevel * (bits.pilot(k) - pilotLevel / 2) / variances[k])
                    + either[k]
                    - limit(level * level / variances[k]) / 2;
        }
        for (int at = 0; at + BURST_BITS <= odds.length; at++) {
            float known = 0;
            for (int k = 0; k < KNOWN.length; k++) {
                known += (KNOWN[k] - 0.5f) * odds[at + k] - either[at + k];
            }
            if (known > LEAST_KNOWN_NATS - RUNNER_UP_NATS) {
                starts.add(new Start(
                        first + at * bitSamples,
                        known + presence[at + BURST_BITS] - presence[at],
                        known,
                        Arrays.copyOfRange(odds, at + LEAD_BITS, at + BURST_BITS)));
            }
        }
    }

    private static float limit(float nats) {
        return nats > MOST_BIT_NATS ? MOST_BIT_NATS : nats > -MOST_BIT_NATS ? nats : -MOST_BIT_NATS;
    }

    private static float logCosh(float x) {
        return (float) (Math.abs(x) + Math.log(0.5 + 0.5 * Math.exp(-2 * Math.abs(x))));
    }
}
