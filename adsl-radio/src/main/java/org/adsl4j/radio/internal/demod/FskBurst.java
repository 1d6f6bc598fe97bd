package org.adsl4j.radio.internal.demod;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Framing;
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

    /** Over fewer chips a crystal's error cannot be told from noise, and does no harm. */
    private static final int CLOCK_SHOWS_CHIPS = 700;

    /** The errors of a loud burst are not those of noise, so a deep search seldom finds them. */
    private static final double LOUD_REPAIR_DEPTH = 1.0 / 16;

    private final Channel channel;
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

    /** The burst's {@link #knownChips} begin at {@code start}; {@code snr} is a chip's energy over the noise density. */
    public FskBurst(Channel channel, Resampler resampler, double start, double frequencyHz, double snr) {
        this(channel, resampler, knownChips(channel), start, frequencyHz, snr);
    }

    FskBurst(Channel channel, Resampler resampler, byte[] known, double start, double frequencyHz, double snr) {
        this.channel = channel;
        this.waveform = Waveform.of(channel);
        this.resampler = resampler;
        this.known = known;
        this.snr = Math.max(1, Math.min(20, snr));
        found = new Alignment(start, 2 * resampler.step(), frequencyHz, 1);
        alignment = found;
    }

    /** Gives two samples a chip. */
    public static Resampler resampler(Baseband band, Channel channel) {
        return new Resampler(band, 2.0 * channel.chipsPerSecond(), 6);
    }

    /** The shortest preamble that devices send, the sync word, and on LDR the fixed header. */
    public static byte[] knownChips(Channel channel) {
        byte[] header = channel == Channel.LDR ? Framing.ldrHeader() : new byte[0];
        return Framing.chips(channel, knownPairs(channel), header, new byte[0]);
    }

    /** A chip's energy over the noise density, if the signal has this share of the resampled power. */
    public static double snrOf(double share) {
        return 2 * share / Math.max(0.01, 1 - share);
    }

    static int knownPairs(Channel channel) {
        return channel.isMBand() ? MBandBurst.KNOWN_PAIRS : channel == Channel.LDR ? 20 : 8;
    }

    /** The log odds that the known chips are there. */
    public double knownChipsNats() {
        byte[] given = given(new byte[0], 0);
        return new SequenceTracker(sample(found, given.length), waveform, given, snr)
                .run(SequenceTracker.Tolerance.LOOSE)
                .nats;
    }

    @Override
    public Channel channel() {
        return channel;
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
        return isLoud ? LOUD_REPAIR_DEPTH : 1;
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
        Alignment used = found;
        Reading reading = track(
                used,
                given,
                snr > STRONG_SNR || isLoud
                        ? List.of(SequenceTracker.Tolerance.LOOSE)
                        : List.of(SequenceTracker.Tolerance.TIGHT, SequenceTracker.Tolerance.LOOSE));
        int count = given.length;
        for (int pass = 0; pass < 2; pass++) {
            boolean isLong = count > CLOCK_SHOWS_CHIPS;
            double early = reading.carrier.lateChips(0, isLong ? count / 2 : count);
            double late = isLong ? reading.carrier.lateChips(count / 2, count) : early;
            double atStart = 1.5 * early - 0.5 * late;
            double atEnd = 1.5 * late - 0.5 * early;
            if (Math.max(Math.abs(atStart), Math.abs(atEnd)) < WORTH_RESAMPLING_CHIPS) {
                break;
            }
            used = new Alignment(
                    used.start() - atStart * used.samplesPerChip(),
                    used.samplesPerChip() * (1 - (atEnd - atStart) / count),
                    used.frequencyHz(),
                    1);
            reading = track(used, given, List.of(reading.tolerance));
        }
        alignment = new Alignment(
                used.start(),
                used.samplesPerChip(),
                used.frequencyHz() + reading.carrier.offsetHz(),
                reading.carrier.radiansPerChip() / waveform.radiansPerChip());
        return reading;
    }

    private Reading track(Alignment at, byte[] given, List<SequenceTracker.Tolerance> tolerances) {
        ChipEdges edges = sample(at, given.length);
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

    private ChipEdges sample(Alignment at, int edges) {
        Signal samples = new Signal(2 * edges);
        double spacing = at.samplesPerChip() / 2;
        resampler.read(at.start() - spacing / 2, spacing, at.frequencyHz(), at.start(), samples, 0, 2 * edges);
        return new ChipEdges(samples, waveform);
    }

    /** The chip after each edge, the edge that closes the last chip included. */
    private byte[] given(byte[] supposed, int unknown) {
        byte[] rest = new byte[unknown + 1];
        Arrays.fill(rest, SequenceTracker.UNKNOWN);
        return Bits.join(known, supposed, rest);
    }
}
