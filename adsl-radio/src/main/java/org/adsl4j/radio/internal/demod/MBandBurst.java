package org.adsl4j.radio.internal.demod;

import java.util.Arrays;
import java.util.Optional;
import org.adsl4j.protocol.coding.Manchester;
import org.adsl4j.protocol.network.SignatureBlock;
import org.adsl4j.radio.internal.dsp.Resampler;
import org.adsl4j.radio.internal.dsp.Signal;

/** A Manchester-coded burst, demodulated against its own pilot. */
public final class MBandBurst implements Burst {

    static final int KNOWN_BITS = knownBits().length;
    private static final int PHASE_REACH_BITS = 80;

    /** A longer burst is sampled piece by piece, to follow its clock and its frequency. */
    private static final int PIECE_BITS = 256;

    private static final int TRAINING_BYTES = 6;

    /** A sync word with these log odds has no more than one wrong bit. */
    private static final double SURELY_SYNCED_NATS = 11;

    private final Opening opening;
    private final Resampler resampler;
    private final Resampler signatures;
    private final double start;
    private final double frequencyHz;
    private final Sync sync;
    private Alignment alignment;
    private double lastFrequencyHz;
    private double lastSnr;
    private Signal sampled = new Signal(0);
    private double mixerOrigin;

    /** Whose sync word a burst has, if not that of ADS-L, and the log odds of its bits against random ones. */
    public record Sync(Optional<Neighbour> neighbour, double nats) {}

    public MBandBurst(
            Opening opening, Sync sync, Resampler resampler, Resampler signatures, double start, double frequencyHz) {
        this.opening = opening;
        this.sync = sync;
        this.resampler = resampler;
        this.signatures = signatures;
        this.start = start;
        this.frequencyHz = frequencyHz;
        alignment = new Alignment(opening, start, bitSamples() / 2, frequencyHz, 1);
        mixerOrigin = start;
    }

    /** The shortest preamble and the sync word, read as Manchester bits. */
    public static byte[] knownBits() {
        byte[] chips = Opening.M1.knownChips();
        byte[] bits = new byte[chips.length / 2];
        for (int i = 0; i < bits.length; i++) {
            bits[i] = chips[2 * i + 1];
        }
        return bits;
    }

    /** Takes over the samples in which it was found: its first is element {@code first}, and the mixer's phase was 0 at {@code origin}. */
    public void foundIn(Signal samples, int first, double origin) {
        sampled = samples.copy(first, samples.length() - first);
        mixerOrigin = origin;
    }

    @Override
    public boolean isSurelySynced() {
        return sync.nats > SURELY_SYNCED_NATS;
    }

    public Optional<Neighbour> neighbour() {
        return sync.neighbour;
    }

    /** The same burst, to be read from the samples as they are now. */
    public MBandBurst afresh() {
        return new MBandBurst(opening, sync, resampler, signatures, start, frequencyHz);
    }

    @Override
    public Opening opening() {
        return opening;
    }

    @Override
    public double start() {
        return start;
    }

    @Override
    public double frequencyHz() {
        return frequencyHz;
    }

    @Override
    public double end(int bytes, boolean signed) {
        return start + (KNOWN_BITS + 8 * bytes + (signed ? 4 * SignatureBlock.BYTES : 0)) * bitSamples();
    }

    @Override
    public SoftWord read(Prefix prefix, int bytes) {
        int count = KNOWN_BITS + 8 * bytes;
        int perBit = ManchesterBits.SAMPLES_PER_BIT;
        Signal samples = new Signal(perBit * count);
        // The first piece is the same in every reading.
        int kept = Math.min(Math.min(count, PIECE_BITS), sampled.length() / perBit);
        System.arraycopy(sampled.re, 0, samples.re, 0, perBit * kept);
        System.arraycopy(sampled.im, 0, samples.im, 0, perBit * kept);
        sampled = samples;
        double late = 0;
        for (int first = 0; first < count; first += PIECE_BITS) {
            int length = Math.min(PIECE_BITS, count - first);
            int from = Math.max(first, kept);
            double at = start + (from + late) * bitSamples() + resampler.step() / 2;
            resampler.read(
                    at,
                    resampler.step(),
                    frequencyHz,
                    mixerOrigin,
                    samples,
                    perBit * from,
                    perBit * (first + length - from));
            if (first + length < count) {
                late += new ManchesterBits(samples, perBit * first, length, PHASE_REACH_BITS / 4).lateBits();
            }
        }
        int reach = count > 2 * PIECE_BITS ? PHASE_REACH_BITS / 2 : PHASE_REACH_BITS;
        ManchesterBits bits = new ManchesterBits(samples, 0, count, reach);
        lastFrequencyHz =
                frequencyHz + bits.radiansPerBit() / (2 * Math.PI) * channel().bitsPerSecond();
        alignment = new Alignment(opening, start, bitSamples() / 2 * (1 + late / count), lastFrequencyHz, 1);
        float[] odds = bits.odds(KNOWN_BITS);
        lastSnr = (Math.abs(odds[odds.length - 1]) + Math.abs(odds[odds.length - 2]) + Math.abs(odds[odds.length - 3]))
                / 15;
        return new IndependentBits(odds, prefix);
    }

    /** The signature is plain FSK (C.2.1); the end of the packet trains the tracker for it. */
    @Override
    public Optional<byte[]> readSignature(byte[] word) {
        byte[] training = Manchester.encode(Arrays.copyOfRange(word, word.length - TRAINING_BYTES, word.length));
        int chipsBefore = 2 * KNOWN_BITS + 16 * word.length - training.length;
        FskBurst rest = new FskBurst(
                opening,
                signatures,
                training,
                start + chipsBefore * alignment.samplesPerChip(),
                lastFrequencyHz,
                lastSnr);
        Optional<byte[]> signature = rest.readSignature(new byte[0]);
        if (signature.isPresent()) {
            alignment = new Alignment(
                    opening,
                    start,
                    alignment.samplesPerChip(),
                    lastFrequencyHz,
                    rest.alignment().deviationScale());
        }
        return signature;
    }

    @Override
    public Alignment alignment() {
        return alignment;
    }

    private double bitSamples() {
        return ManchesterBits.SAMPLES_PER_BIT * resampler.step();
    }
}
