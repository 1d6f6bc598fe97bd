package org.adsl4j.radio.internal.demod;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.network.SignatureBlock;
import org.adsl4j.radio.internal.dsp.Baseband;
import org.adsl4j.radio.internal.dsp.Resampler;
import org.adsl4j.radio.internal.dsp.Signal;
import org.adsl4j.radio.modulate.Waveform;
import org.jspecify.annotations.Nullable;

/** A burst of plain GFSK: LDR, HDR, or the signature on the M band. */
public final class FskBurst implements Burst {
    private static final double WORTH_RESAMPLING_CHIPS = 0.05;

    /** Above this, supposing a good transmitter gains nothing. */
    private static final double STRONG_SNR = 4.5;

    /** A sync word that seems to be this clear is seldom a chance match. */
    private static final double SURELY_SYNCED_SNR = 3;

    /** The errors of a loud burst are not those of noise, so a deep search seldom finds them. */
    private static final double LOUD_REPAIR_DEPTH = 1.0 / 16;

    /** LDR's phase has three values, which leaves a weak burst with more likely errors than its odds say. */
    private static final double LDR_REPAIR_DEPTH = 8;

    private final Waveform waveform;
    private final Resampler resampler;
    private final byte[] known;
    private final double snr;
    private final Alignment found;
    private Alignment alignment;
    private boolean isLoud;
    private @Nullable Reading latest;

    private record Reading(
            ChipEdges edges, SequenceTracker.Track track, SequenceTracker.Tolerance tolerance, CarrierFit carrier) {}

    /** The burst's opening begins at {@code start}; {@code snr} is a chip's energy over the noise density. */
    public FskBurst(Opening opening, Resampler resampler, double start, double frequencyHz, double snr) {
        this(opening, resampler, opening.knownChips(), start, frequencyHz, snr);
    }

    FskBurst(Opening opening, Resampler resampler, byte[] known, double start, double frequencyHz, double snr) {
        this.waveform = Waveform.of(opening.channel());
        this.resampler = resampler;
        this.known = known;
        this.snr = Math.max(1, Math.min(20, snr));
        found = new Alignment(opening, start, 2 * resampler.step(), frequencyHz, 1);
        alignment = found;
    }

    /** Gives two samples a chip. */
    public static Resampler resampler(Baseband band, Channel channel) {
        return new Resampler(band, 2.0 * channel.chipsPerSecond(), 6);
    }

    /** A chip's energy over the noise density, if the signal has this share of the resampled power. */
    public static double snrOf(double share) {
        return 2 * share / Math.max(0.01, 1 - share);
    }

    @Override
    public Opening opening() {
        return found.opening();
    }

    @Override
    public double start() {
        return found.start();
    }

    @Override
    public double frequencyHz() {
        return found.frequencyHz();
    }

    @Override
    public double end(int bytes, boolean signed) {
        return start() + (known.length + 8 * (bytes + (signed ? SignatureBlock.BYTES : 0))) * found.samplesPerChip();
    }

    @Override
    public SoftWord read(Prefix prefix, int bytes) {
        byte[] supposed = new byte[prefix.length()];
        for (int i = 0; i < supposed.length; i++) {
            supposed[i] = (byte) prefix.bit(i);
        }
        byte[] given = given(supposed, 8 * bytes - supposed.length);
        Reading reading = latest != null && bearsOut(latest.track.chips, given) ? latest : demodulate(given);
        latest = reading;
        return new Trellis(
                reading.edges, reading.track, reading.carrier, given, known.length, SequenceTracker.modulus(waveform));
    }

    @Override
    public Optional<byte[]> readSignature(byte[] word) {
        latest = null;
        Alignment withoutSignature = alignment;
        int first = known.length + 8 * word.length;
        int end = first + 8 * SignatureBlock.BYTES;
        byte[] given = given(Bits.unpack(word), end - first);
        Reading reading = demodulate(given);
        if (reading.carrier.level(end - 48, end) < 0.6 * reading.carrier.level(0, first)) {
            alignment = withoutSignature;
            return Optional.empty();
        }
        return Optional.of(new Trellis(
                        reading.edges, reading.track, reading.carrier, given, first, SequenceTracker.modulus(waveform))
                .bytes());
    }

    @Override
    public Alignment alignment() {
        return alignment;
    }

    @Override
    public boolean isSurelySynced() {
        return snr > SURELY_SYNCED_SNR;
    }

    /** Notes whether the samples are far above the noise. */
    public FskBurst markedLoud(boolean loud) {
        isLoud = loud;
        return this;
    }

    @Override
    public double repairDepth() {
        return isLoud ? LOUD_REPAIR_DEPTH : channel() == Channel.LDR ? LDR_REPAIR_DEPTH : 1;
    }

    /** A track that found the supposed chips by itself need not be followed again. */
    private static boolean bearsOut(byte[] tracked, byte[] given) {
        if (tracked.length != given.length) {
            return false;
        }
        for (int i = 0; given[i] != SequenceTracker.UNKNOWN; i++) {
            if (tracked[i] != given[i]) {
                return false;
            }
        }
        return true;
    }

    /** Tracks as a good and as a poor transmitter, keeps the likelier, and reads again if the clock was off. */
    private Reading demodulate(byte[] given) {
        double start = found.start();
        Reading reading = track(
                start,
                given,
                snr > STRONG_SNR || isLoud
                        ? List.of(SequenceTracker.Tolerance.LOOSE)
                        : List.of(SequenceTracker.Tolerance.TIGHT, SequenceTracker.Tolerance.LOOSE));
        double late = reading.carrier.lateChips();
        if (Math.abs(late) > WORTH_RESAMPLING_CHIPS) {
            start -= late * found.samplesPerChip();
            reading = track(start, given, List.of(reading.tolerance));
        }
        alignment = new Alignment(
                opening(),
                start,
                found.samplesPerChip(),
                found.frequencyHz() + reading.carrier.offsetHz(),
                reading.carrier.radiansPerChip() / waveform.radiansPerChip());
        return reading;
    }

    private Reading track(double start, byte[] given, List<SequenceTracker.Tolerance> tolerances) {
        ChipEdges edges = sample(start, given.length);
        SequenceTracker tracker = new SequenceTracker(edges, waveform, given, snr);
        SequenceTracker.Tolerance chosen = tolerances.get(0);
        SequenceTracker.Track best = tracker.run(chosen);
        for (SequenceTracker.Tolerance other : tolerances.subList(1, tolerances.size())) {
            SequenceTracker.Track track = tracker.run(other);
            if (track.nats > best.nats) {
                best = track;
                chosen = other;
            }
        }
        return new Reading(edges, best, chosen, new CarrierFit(edges, best, waveform, snr));
    }

    private ChipEdges sample(double start, int edges) {
        Signal samples = new Signal(2 * edges);
        double spacing = found.samplesPerChip() / 2;
        resampler.read(start - spacing / 2, spacing, found.frequencyHz(), start, samples, 0, 2 * edges);
        return new ChipEdges(samples, waveform);
    }

    /** The chip after each edge, the edge that closes the last chip included. */
    private byte[] given(byte[] supposed, int unknown) {
        byte[] rest = new byte[unknown + 1];
        Arrays.fill(rest, SequenceTracker.UNKNOWN);
        return Bits.join(known, supposed, rest);
    }
}
