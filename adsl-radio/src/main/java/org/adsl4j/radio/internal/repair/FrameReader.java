package org.adsl4j.radio.internal.repair;

import java.time.Instant;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleSupplier;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.link.Framing;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.Parity;
import org.adsl4j.protocol.network.SignatureBlock;
import org.adsl4j.radio.internal.budget.Budget;
import org.adsl4j.radio.internal.budget.Work;
import org.adsl4j.radio.internal.demod.Burst;
import org.adsl4j.radio.internal.demod.Prefix;
import org.adsl4j.radio.internal.demod.SoftWord;
import org.adsl4j.radio.internal.demod.Steadiness;
import org.adsl4j.radio.internal.dsp.Baseband;

/** Reads the packet of one burst: it guesses the shape, demodulates that many bytes, and repairs them if need be. */
public final class FrameReader {
    /** A shape that nobody should send is read only if the samples are this sure of it. */
    private static final double SURE_LOG2_PROBABILITY = -1;

    /** Had a word that is this sure been a packet with a few errors, its repair would have found it. */
    private static final double CLEAR_LOG2_PROBABILITY = -3;

    private final Baseband band;
    private final Repairer repairer;
    private final Steadiness steadiness;
    private final Budget budget;
    private final DoubleFunction<Optional<Instant>> clock;

    /** What came of reading a burst. */
    public sealed interface Outcome {}

    /** The burst held this packet, with its signature if one was there. */
    public record Heard(Packet packet, int correctedBits) implements Outcome {}

    /** The burst may last until this band position, which has not arrived yet. */
    public record Incomplete(double end) implements Outcome {}

    /**
     * No packet could be read from the samples up to this band position.
     *
     * @param clearBytes what follows the sync word, if that was read clearly and is no packet all the same
     */
    public record Failed(double end, Optional<byte[]> clearBytes) implements Outcome {}

    /** The clock tells the time of day so many seconds into the stream. */
    public FrameReader(
            Baseband band,
            Repairer repairer,
            DoubleSupplier noiseDensity,
            DoubleFunction<Optional<Instant>> clock,
            Budget budget) {
        this.clock = clock;
        this.budget = budget;
        this.band = band;
        this.repairer = repairer;
        steadiness = new Steadiness(band, noiseDensity, budget);
    }

    public Outcome read(Burst burst) {
        Optional<Instant> time = clock.apply(burst.start() / band.sampleRateHz());
        Outcome outcome = readAsAligned(burst, time);
        return outcome instanceof Heard heard && mayHaveSlipped(burst, heard, time)
                ? new Failed(burst.end(heard.packet.length() + 1, false), Optional.empty())
                : outcome;
    }

    private boolean mayHaveSlipped(Burst burst, Heard heard, Optional<Instant> time) {
        return !Slips.areRuledOut(
                heard.packet,
                each -> repairer.evidence(each, time),
                leeway -> isUndisturbed(burst, heard.packet, leeway));
    }

    /** LDR's long run of zeros hides a change of path, but its CRC-8 does not shift with the packet. */
    private boolean isUndisturbed(Burst burst, Packet packet, double leeway) {
        byte[] word = Shape.wordOf(burst.channel(), packet.toBytes());
        int last = word.length - 1;
        return steadiness.holds(burst, word, leeway)
                && (burst.channel() != Channel.LDR
                        || read(burst, Prefix.NONE, word.length).bytes()[last] == word[last]);
    }

    private Outcome readAsAligned(Burst burst, Optional<Instant> time) {
        Channel channel = burst.channel();
        boolean isLdr = channel == Channel.LDR;
        int headBytes = isLdr ? Frame.LDR_PACKET_BYTES + 1 : Shape.HEAD_BYTES;
        if (!hasArrived(burst.end(headBytes, false))) {
            return new Incomplete(burst.end(headBytes, false));
        }
        SoftWord head = read(burst, Prefix.NONE, headBytes);
        // Parity alone is worth just the threshold, so it cannot make up for a handicap.
        boolean trustsParity = burst.handicapBits() == 0;
        // With its one length, an LDR frame is all head.
        Optional<Packet> whole = isLdr && trustsParity ? Shape.packetOf(channel, head.bytes()) : Optional.empty();
        if (whole.isPresent()) {
            return heard(burst, whole.get(), head, head);
        }
        Shape plain = Shape.asReceived(channel, head.bytes());
        // The commonest length is tried with no questions asked, which spares strong bursts the probabilities. After a
        // chance match of the sync word, a loud signal gives some other length just as surely, and mostly a long one.
        boolean isSure = !isLdr
                && trustsParity
                && (plain.bytes() == Frame.LDR_PACKET_BYTES + 1
                        || (plain.bytes() > Packet.MIN_BYTES
                                && burst.isSurelySynced()
                                && !plain.isBeyondRepair(head)
                                && head.log2Probability(
                                                head.bytes(), plain.prefix().length())
                                        > SURE_LOG2_PROBABILITY));
        double end = burst.end(headBytes, false);
        SoftWord plainWord = null;
        if (isSure && hasArrived(burst, plain)) {
            plainWord = read(burst, plain.prefix(), plain.bytes());
            Optional<Packet> packet = Shape.packetOf(channel, plainWord.bytes());
            if (packet.isPresent()) {
                return heard(burst, packet.get(), plainWord, head);
            }
            end = burst.end(plain.bytes(), false);
        }
        SoftWord asReceived = !burst.isSurelySynced() ? null : isLdr && trustsParity ? head : plainWord;
        for (Shape shape : Shape.likely(channel, head)) {
            if (shape.isBeyondRepair(head) || (!burst.isSurelySynced() && shape.isFarFetched(head))) {
                continue;
            }
            if (!hasArrived(burst, shape)) {
                return new Incomplete(burst.end(shape.bytes(), shape.signed()));
            }
            boolean isPlain = shape.prefix().value() == plain.prefix().value();
            SoftWord word = isPlain && plainWord != null ? plainWord : read(burst, shape.prefix(), shape.bytes());
            plainWord = null;
            boolean needsNoJudging = (isPlain && trustsParity) || shape.parity() == Parity.FEC;
            double share = burst.repairDepth() * Math.pow(2, shape.log2Probability());
            Optional<Packet> packet = (needsNoJudging
                            ? Shape.packetOf(channel, word.bytes())
                            : Optional.<Packet>empty())
                    .or(() -> repairer.repair(channel, word, shape.handicapped(burst.handicapBits()), time, share)
                            .flatMap(mended -> Shape.packetOf(channel, mended)));
            if (packet.isPresent()) {
                return heard(burst, packet.get(), word, head);
            }
            end = Math.max(end, burst.end(shape.bytes(), false));
        }
        return isSure && !hasArrived(burst, plain)
                ? new Incomplete(burst.end(plain.bytes(), plain.signed()))
                : new Failed(end, asReceived == null || plain.signed() ? Optional.empty() : clear(channel, asReceived));
    }

    private static Optional<byte[]> clear(Channel channel, SoftWord word) {
        byte[] bytes = word.bytes();
        return word.log2Probability(bytes, Byte.SIZE * bytes.length) > CLEAR_LOG2_PROBABILITY
                ? Optional.of(channel == Channel.LDR ? Bits.join(Framing.ldrHeader(), bytes) : bytes)
                : Optional.empty();
    }

    private Outcome heard(Burst burst, Packet packet, SoftWord soft, SoftWord head) {
        Channel channel = burst.channel();
        byte[] received = soft.bytes();
        System.arraycopy(head.bytes(), 0, received, 0, Shape.packetStart(channel) + 1);
        byte[] sent = channel == Channel.LDR ? packet.toBytes() : Framing.wrap(channel, packet.toBytes());
        int corrected = Bits.distance(sent, Arrays.copyOf(received, sent.length));
        if (channel == Channel.LDR || !packet.header().signed()) {
            return new Heard(packet, corrected);
        }
        if (!hasArrived(burst.end(sent.length, true))) {
            return new Incomplete(burst.end(sent.length, true));
        }
        return new Heard(
                burst.readSignature(sent)
                        .flatMap(bytes -> SignatureBlock.decode(bytes).toOptional())
                        .map(packet::withSignature)
                        .orElse(packet),
                corrected);
    }

    private SoftWord read(Burst burst, Prefix prefix, int bytes) {
        budget.spend(Work.BYTE, bytes);
        return burst.read(prefix, bytes);
    }

    private boolean hasArrived(Burst burst, Shape shape) {
        return hasArrived(burst.end(shape.bytes(), shape.signed()));
    }

    /** The margin covers the filter's length, the ramp and a slow clock. */
    private boolean hasArrived(double end) {
        return end + band.samplesIn(0.2e-3) <= (double) band.end();
    }
}
