package org.adsl4j.radio.internal.detect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.internal.demod.Burst;
import org.adsl4j.radio.internal.demod.FskBurst;
import org.adsl4j.radio.internal.demod.MBandBurst;
import org.adsl4j.radio.internal.demod.ManchesterBits;
import org.adsl4j.radio.internal.demod.Neighbour;
import org.adsl4j.radio.internal.demod.Opening;
import org.adsl4j.radio.internal.dsp.Baseband;
import org.adsl4j.radio.internal.dsp.Phasor;
import org.adsl4j.radio.internal.dsp.Resampler;
import org.adsl4j.radio.internal.dsp.Signal;
import org.adsl4j.radio.internal.dsp.Smoothing;

/** Takes frequency and bit clock from an M-band candidate's pilot, and then looks for the start of its frame. */
final class MBandSync {
    private static final int SEGMENTS = 16;
    private static final int FREQUENCY_STEPS = 8;

    /** Log odds of the known bits against random ones. A packet with less could not be repaired. */
    private static final double MIN_SYNC_NATS = 6;

    /** A neighbour has no parity that we check, so its 32 known bits must be surer. */
    private static final double MIN_NEIGHBOUR_NATS = 9;

    /** Nearly the most that 25 bits can give. */
    private static final double FLAWLESS_NATS = 15.5;

    /** The most that one wrong bit can count against a sync word: a collision may have flipped it. */
    private static final float MAX_BIT_NATS = 4;

    private static final float NEAR_PILOT_EDGE_NATS = 100;

    private final Baseband band;
    private final int reach;
    private final Resampler resampler;
    private final Resampler signatures;
    private final SyncWord[] words = Stream.concat(
                    Stream.of(SyncWord.ofAdsL()),
                    Arrays.stream(Neighbour.values()).map(SyncWord::of))
            .toArray(SyncWord[]::new);
    /** One segment of a pilot line. */
    private final Signal line;

    private record Pilot(double frequencyHz, double bitStart) {}

    /** The last bit on the air is the lowest. ADS-L's own has no neighbour. */
    private record SyncWord(long bits, int length, double leastNats, Optional<Neighbour> neighbour) {
        static SyncWord ofAdsL() {
            byte[] known = MBandBurst.knownBits();
            long bits = 0;
            for (byte bit : known) {
                bits = bits << 1 | bit;
            }
            return new SyncWord(bits, known.length, MIN_SYNC_NATS, Optional.empty());
        }

        static SyncWord of(Neighbour sender) {
            return new SyncWord(sender.syncWord(), Integer.SIZE, MIN_NEIGHBOUR_NATS, Optional.of(sender));
        }

        /** Rules out nineteen places in twenty at little cost. */
        boolean resembles(long decided) {
            return 3 * Long.bitCount((decided ^ bits) << (Long.SIZE - length)) < length;
        }

        float nats(float[] odds, int end) {
            float nats = 0;
            for (int back = 0; back < length; back++) {
                float each = odds[end - 1 - back];
                nats += (2 * (bits >> back & 1) - 1) * each - logCosh(each);
            }
            return nats;
        }
    }

    private record Start(double sample, double nats, MBandBurst.Sync sync) {}

    /** The pilot is measured over {@code reach} samples to each side of an anchor. */
    MBandSync(Baseband band, int reach) {
        this.band = band;
        this.reach = reach;
        resampler = ManchesterBits.resampler(band);
        signatures = FskBurst.resampler(band, Channel.M1);
        line = new Signal(2 * reach / SEGMENTS);
    }

    List<Burst> acquire(Candidate candidate, long earliestStart) {
        Pilot pilot = measurePilot(candidate);
        double bitSamples = ManchesterBits.SAMPLES_PER_BIT * resampler.step();
        int before = (int) ((double) (candidate.anchor() - earliestStart) / bitSamples);
        int after = (int) (reach / bitSamples);
        int inside = Math.max(0, before - after);
        double first = pilot.bitStart - before * bitSamples;
        Signal samples = resampler.read(
                first + resampler.step() / 2, ManchesterBits.SAMPLES_PER_BIT * (before + after + 1), pilot.frequencyHz);
        List<Start> starts = new ArrayList<>();
        // The two lines repeat every half bit, with the carrier turned over.
        for (int half = 0; half < 2; half++) {
            int tried = (half + likelierHalf(samples, inside, before + after)) % 2;
            ManchesterBits bits = new ManchesterBits(samples, 2 * tried, before + after, 48);
            findStarts(bits, inside, first + tried * bitSamples / 2, bitSamples, starts);
            if (starts.stream().anyMatch(start -> start.sync.nats() > FLAWLESS_NATS)) {
                break;
            }
        }
        if (starts.isEmpty()) {
            return List.of();
        }
        Start start = Collections.max(starts, Comparator.comparingDouble(Start::nats));
        Opening opening = Opening.on(candidate.channel()).get(0);
        MBandBurst burst = new MBandBurst(opening, start.sync, resampler, signatures, start.sample, pilot.frequencyHz);
        burst.foundIn(
                samples, (int) Math.round((start.sample - first) / resampler.step()), first + resampler.step() / 2);
        return List.of(burst);
    }

    /** Cut at the right places, the samples of a bit add up; cut halfway, those of unlike bits cancel. */
    private static int likelierHalf(Signal samples, int fromBit, int toBit) {
        float excess = 0;
        for (int n = 4 * fromBit; n < 4 * toBit; n += 4) {
            excess += (samples.re[n + 2] + samples.re[n + 3])
                            * (samples.re[n] + samples.re[n + 1] - samples.re[n + 4] - samples.re[n + 5])
                    + (samples.im[n + 2] + samples.im[n + 3])
                            * (samples.im[n] + samples.im[n + 1] - samples.im[n + 4] - samples.im[n + 5]);
        }
        return excess > 0 ? 0 : 1;
    }

    /** A start is likely where the known bits match, and where the pilot sets in. */
    private void findStarts(ManchesterBits bits, int inside, double first, double bitSamples, List<Start> starts) {
        int count = bits.count();
        float pilotLevel = bits.pilotLevel(inside, count);
        float[] variances = bits.variances();

        float[] pilotNats = new float[count + 1];
        float[] dataNats = new float[count + 1];
        float mostDataNats = 0;
        for (int k = count - 1; k >= 0; k--) {
            float nats = limit(pilotLevel * (bits.pilot(k) - pilotLevel / 2) / variances[k], MAX_BIT_NATS);
            pilotNats[k] = pilotNats[k + 1] + nats;
            // A preamble may be of any length, but its bits never change.
            dataNats[k] = dataNats[k + 1]
                    + (k > 0 && bits.data(k) * bits.data(k - 1) < -pilotLevel * pilotLevel / 2
                            ? 2 * nats
                            : Math.min(0, nats));
            mostDataNats = dataNats[k] > mostDataNats ? dataNats[k] : mostDataNats;
        }
        float level = pilotLevel * ManchesterBits.DATA_OVER_PILOT;
        float[] odds = new float[count];
        long decided = 0;
        for (int end = 1; end <= count; end++) {
            odds[end - 1] = limit(level * bits.data(end - 1) / variances[end - 1], MAX_BIT_NATS / 2);
            decided = decided << 1 | (odds[end - 1] > 0 ? 1 : 0);
            for (SyncWord word : words) {
                int k = end - word.length;
                if (k >= 0 && word.resembles(decided) && dataNats[k] > mostDataNats - NEAR_PILOT_EDGE_NATS) {
                    float syncNats = word.nats(odds, end);
                    if (syncNats > word.leastNats) {
                        // A preamble may be up to seven bits longer, so the pilot's edge counts for only half.
                        starts.add(new Start(
                                first + (end - words[0].length) * bitSamples,
                                syncNats + pilotNats[k] / 2,
                                new MBandBurst.Sync(word.neighbour, syncNats)));
                    }
                }
            }
        }
    }

    private static float limit(float value, float most) {
        return value > most ? most : value < -most ? -most : value;
    }

    private Pilot measurePilot(Candidate candidate) {
        double lineHz = candidate.channel().bitsPerSecond();
        Signal upper = segmentSums(candidate, lineHz);
        Signal lower = segmentSums(candidate, -lineHz);
        double stepHz = band.sampleRateHz() / reach / FREQUENCY_STEPS / 2;
        Signal uppers = totals(upper, stepHz);
        Signal lowers = totals(lower, stepHz);
        double[] strengths = new double[uppers.length()];
        Arrays.setAll(strengths, i -> Math.sqrt(uppers.power(i)) + Math.sqrt(lowers.power(i)));
        int best = 1;
        for (int i = 2; i < strengths.length - 1; i++) {
            best = strengths[i] > strengths[best] ? i : best;
        }
        double steps = best
                - FREQUENCY_STEPS
                + Smoothing.peakOffset(strengths[best - 1], strengths[best], strengths[best + 1]);
        double apart = Math.atan2(lowers.im[best], lowers.re[best]) - Math.atan2(uppers.im[best], uppers.re[best]);
        return new Pilot(
                candidate.frequencyHz() + steps * stepHz,
                (double) candidate.anchor() + apart / (4 * Math.PI) * band.sampleRateHz() / lineHz);
    }

    private Signal segmentSums(Candidate candidate, double lineHz) {
        double step = 2 * Math.PI * (candidate.frequencyHz() + lineHz) / band.sampleRateHz();
        int length = line.length();
        for (int n = 0, phase = 0, turn = Phasor.fixed(step); n < length; n++, phase += turn) {
            line.re[n] = Phasor.cos(Phasor.indexOfFixed(phase));
            line.im[n] = Phasor.sin(Phasor.indexOfFixed(phase));
        }
        Signal sums = new Signal(SEGMENTS);
        int first = (int) (candidate.anchor() - band.first());
        for (int segment = 0, at = -reach; segment < SEGMENTS; segment++, at += length) {
            correlateWithLine(first + at, sums, segment, Phasor.index(step * at));
        }
        return sums;
    }

    private void correlateWithLine(int first, Signal sums, int segment, int angle) {
        Signal samples = band.samples();
        float re = 0;
        float im = 0;
        for (int n = 0; n < line.length(); n++) {
            re += samples.re[first + n] * line.re[n] + samples.im[first + n] * line.im[n];
            im += samples.im[first + n] * line.re[n] - samples.re[first + n] * line.im[n];
        }
        sums.setTurnedBack(segment, re, im, angle);
    }

    /** The sum of the segments at each trial frequency. */
    private Signal totals(Signal segments, double stepHz) {
        Signal totals = new Signal(2 * FREQUENCY_STEPS + 1);
        double segmentSeconds = 2.0 * reach / SEGMENTS / band.sampleRateHz();
        for (int i = 0; i < totals.length(); i++) {
            double turn = 2 * Math.PI * (i - FREQUENCY_STEPS) * stepHz * segmentSeconds;
            for (int segment = 0; segment < SEGMENTS; segment++) {
                int angle = Phasor.index(turn * (segment - (SEGMENTS - 1) / 2.0));
                totals.re[i] += segments.re[segment] * Phasor.cos(angle) + segments.im[segment] * Phasor.sin(angle);
                totals.im[i] += segments.im[segment] * Phasor.cos(angle) - segments.re[segment] * Phasor.sin(angle);
            }
        }
        return totals;
    }

    /** Within 0.02 for arguments up to 2. */
    private static float logCosh(float x) {
        return x * x / (1.2f + (float) Math.sqrt(0.64f + 0.56f * x * x));
    }
}
