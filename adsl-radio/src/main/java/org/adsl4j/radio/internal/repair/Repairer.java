package org.adsl4j.radio.internal.repair;

import java.time.Instant;
import java.util.Arrays;
import java.util.Optional;
import org.adsl4j.protocol.coding.Crc24;
import org.adsl4j.protocol.coding.Xxtea;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.network.NetworkHeader;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.Parity;
import org.adsl4j.radio.internal.budget.Budget;
import org.adsl4j.radio.internal.budget.Step;
import org.adsl4j.radio.internal.budget.Work;
import org.adsl4j.radio.internal.demod.SoftWord;

/**
 * Mends a word whose parity fails, if the evidence allows it. A codeword is accepted when its parity bits, log2 of its
 * probability given the samples and its {@link Plausibility} add up to {@link #THRESHOLD_BITS}. A burst that cannot be
 * mended then gives a false packet with a probability of at most 2 to the minus that; docs/receiver.md has the proof.
 */
public final class Repairer {
    public static final double THRESHOLD_BITS = 24;

    /** How many patterns of errors a search may try. The shortest costs less than reading the burst did, and is always made. */
    private static final double MOST_PATTERNS = 400_000;

    private static final double FEWEST_PATTERNS = 1000;

    /** The search leaves out words that would need more plausibility than this. */
    private static final double BEST_PLAUSIBILITY_BITS = 52;

    /** Unscrambled, a wrong word is nearly the right one and as plausible. Only the CRC guards it, so it must be likely. */
    private static final double UNSCRAMBLED_MIN_LOG2_PROBABILITY = -5;

    /** The headers in use under which the same data reads alike: either version, signed or not, and the reversed one. */
    private static final byte[] HEADERS = {
        header(0, false), header(1, false), header(0, true), header(1, true), Shape.REVERSED_HEADER
    };

    private static final byte KEY_BITS = new NetworkHeader(0, false, NetworkHeader.KEY_NONE, Parity.CRC).toByte();

    /** Setting up a search takes as long as trying this many patterns, for each parity bit squared. */
    private static final int SETUP_PATTERNS = 10;

    /** Reed-Solomon's long parity is not worth setting up for a search that is so many times shorter. */
    private static final int MOST_SETUP_RATIO = 10;

    private final Plausibility plausibility;
    private final double thresholdBits;
    private final Budget budget;

    /** A lower threshold makes false packets common enough to count. */
    public Repairer(Plausibility plausibility, double thresholdBits, Budget budget) {
        this.budget = budget;
        this.plausibility = plausibility;
        this.thresholdBits = thresholdBits;
    }

    /** Returns the word that was sent. {@code share} is the part of a full search that this word is worth. */
    public Optional<byte[]> repair(Channel channel, SoftWord soft, Shape shape, Optional<Instant> time, double share) {
        ParityCheck check = ParityCheck.of(channel, shape.parity());
        Trial trial = new Trial(channel, soft, shape, time, check.bits());
        byte[] received = soft.bytes();
        if (trial.spareBits() < 0 || trial.accepts(received, 0)) {
            return trial.accepted;
        }
        double depth = budget.depth(Step.REPAIR);
        long patterns = (long) (share * (FEWEST_PATTERNS + MOST_PATTERNS * depth * depth * depth));
        long setup = (long) SETUP_PATTERNS * check.bits() * check.bits();
        if (shape.parity() == Parity.FEC && setup > MOST_SETUP_RATIO * patterns) {
            return trial.accepted;
        }
        long tried =
                new SyndromeSearch(soft, Shape.packetStart(channel), check).run(trial.spareBits(), patterns, trial);
        budget.spend(Work.PATTERN, (double) (setup + tried));
        return trial.accepted;
    }

    double evidence(Packet packet, Optional<Instant> time) {
        return plausibility.evidence(packet, time);
    }

    private static byte header(int version, boolean signed) {
        return new NetworkHeader(version, signed, NetworkHeader.KEY_PUBLIC, Parity.CRC).toByte();
    }

    private final class Trial implements SyndromeSearch.Judge {
        private final Channel channel;
        private final SoftWord soft;
        private final Shape shape;
        private final Optional<Instant> time;
        private final ParityCheck check;
        private final double neededBits;
        private final double log2Likeliest;
        private Optional<byte[]> accepted = Optional.empty();

        Trial(Channel channel, SoftWord soft, Shape shape, Optional<Instant> time, int parityBits) {
            this.channel = channel;
            this.soft = soft;
            this.shape = shape;
            this.time = time;
            check = ParityCheck.of(channel, shape.parity());
            neededBits = thresholdBits - parityBits - shape.log2Probability();
            log2Likeliest = soft.log2Probability(soft.bytes(), 8 * shape.bytes());
        }

        /** How much less likely than the received word an acceptable one can be. */
        double spareBits() {
            return log2Likeliest + BEST_PLAUSIBILITY_BITS - neededBits;
        }

        @Override
        public boolean accepts(byte[] word, double cost) {
            // The search brings only codewords; a word that comes at no cost may be the received one.
            if (cost == 0
                    && Arrays.stream(check.syndrome(word, Shape.packetStart(channel)))
                            .anyMatch(bits -> bits != 0)) {
                return false;
            }
            if (log2Likeliest - cost < neededBits && isPlainlyNonsense(word)) {
                return false;
            }
            Optional<Packet> packet = Shape.packetOf(channel, word);
            if (packet.isEmpty()) {
                return false;
            }
            double evidence = plausibility.evidence(packet.get(), time);
            boolean hasFec = shape.parity() == Parity.FEC;
            if (hasFec) {
                // Any payload may have FEC, whose own evidence is ample.
                evidence = Math.max(evidence, 0) - 1;
            }
            if (log2Likeliest + evidence < neededBits) {
                return false;
            }
            double log2Probability = soft.log2Probability(word, 8 * word.length);
            boolean isGuarded = hasFec
                    || packet.get().header().keyIndex() == NetworkHeader.KEY_PUBLIC
                    || log2Probability >= UNSCRAMBLED_MIN_LOG2_PROBABILITY;
            if (isGuarded
                    && log2Probability + evidence >= neededBits
                    && (hasFec || outweighsOtherHeaders(word, log2Probability))) {
                accepted = Optional.of(word);
            }
            return accepted.isPresent();
        }

        private boolean isPlainlyNonsense(byte[] word) {
            int start = Shape.packetStart(channel);
            if (shape.parity() == Parity.FEC || NetworkHeader.of(word[start]).keyIndex() != NetworkHeader.KEY_PUBLIC) {
                return false;
            }
            byte[] data = Arrays.copyOfRange(word, start + 1, start + word.length - 1 - Crc24.BYTES);
            Xxtea.SCRAMBLER.decrypt(data);
            return !plausibility.mayBePlausible(data);
        }

        /**
         * The header is not scrambled, so the same data under another header, with the CRC to match, is just as plausible.
         * The CRC's own bits must tell the two apart, as the header's may have been supposed.
         */
        private boolean outweighsOtherHeaders(byte[] word, double log2Probability) {
            int start = Shape.packetStart(channel);
            for (byte header : HEADERS) {
                byte[] other = Arrays.copyOfRange(word, start, start + word.length - 1);
                other[0] = (byte) (header | (word[start] & KEY_BITS));
                Crc24.append(other);
                byte[] rival = Shape.wordOf(channel, other);
                rival[start] = word[start];
                if (other[0] != word[start]
                        && log2Probability - soft.log2Probability(rival, 8 * rival.length) < thresholdBits) {
                    return false;
                }
            }
            return true;
        }
    }
}
