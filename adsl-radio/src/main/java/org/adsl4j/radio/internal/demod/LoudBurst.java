package org.adsl4j.radio.internal.demod;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.coding.Manchester;
import org.adsl4j.protocol.network.SignatureBlock;
import org.adsl4j.radio.internal.budget.Budget;
import org.adsl4j.radio.internal.dsp.Resampler;
import org.adsl4j.radio.internal.dsp.Signal;

/** A burst on any channel that is read by an {@link AdaptiveSearch}, which needs more signal but far less steadiness. */
public final class LoudBurst implements Burst {
    /** So many chips, up to the end of the sync word, keep their phase well enough to be found by correlation. */
    public static final int SYNC_CHIPS = 32;

    /** A reading that leaves more than this of the known chips' power unexplained is not worth going on with. */
    private static final double MOST_MISSED_SHARE = 0.4;

    /** Nor is one that leaves so many times what the best reading does. */
    private static final double RIVAL_RATIO = 2.5;

    /** The few readings of one burst together add little to the bound on false packets. */
    private static final double HANDICAP_BITS = 6;

    private final Budget budget;
    private final Excerpt excerpt;
    private final Leeway leeway;
    private final byte[] known;
    private final double missedShare;
    private Alignment alignment;

    private LoudBurst(Excerpt excerpt, Leeway leeway, Budget budget) {
        this.budget = budget;
        this.excerpt = excerpt;
        this.leeway = leeway;
        known = excerpt.opening().knownChips();
        AdaptiveSearch.Result result = search(known);
        missedShare = result.missedShare();
        alignment = result.alignment();
    }

    /** A burst under each leeway, supposing that its known chips begin at {@code start}. */
    public static List<LoudBurst> readings(
            Opening opening, Resampler resampler, double start, double frequencyHz, Budget budget) {
        Excerpt excerpt = new Excerpt(opening, resampler, start, frequencyHz);
        return Arrays.stream(Leeway.values())
                .map(leeway -> new LoudBurst(excerpt, leeway, budget))
                .toList();
    }

    /** Those readings of one burst that explain its known chips about as well as the best, which comes first. */
    public static List<Burst> worthReading(List<LoudBurst> readings) {
        double least =
                readings.stream().mapToDouble(burst -> burst.missedShare).min().orElse(0);
        return readings.stream()
                .filter(burst -> burst.missedShare < Math.min(MOST_MISSED_SHARE, RIVAL_RATIO * least))
                .sorted(Comparator.comparingDouble(burst -> burst.missedShare))
                .map(Burst.class::cast)
                .toList();
    }

    /** The known chips and those of a word. */
    static byte[] chips(Opening opening, byte[] word) {
        return Bits.join(
                opening.knownChips(), opening.channel().isMBand() ? Manchester.encode(word) : Bits.unpack(word));
    }

    @Override
    public Opening opening() {
        return excerpt.opening();
    }

    @Override
    public double start() {
        return excerpt.start();
    }

    @Override
    public double frequencyHz() {
        return excerpt.frequencyHz();
    }

    @Override
    public double end(int bytes, boolean signed) {
        int chips = known.length + 8 * (bytes * chipsPerBit() + (signed ? SignatureBlock.BYTES : 0));
        return start() + chips * (1 + 2 * leeway.clockSpread) * excerpt.samplesPerChip();
    }

    @Override
    public SoftWord read(Prefix prefix, int bytes) {
        int perBit = chipsPerBit();
        byte[] given = Arrays.copyOf(known, known.length + 8 * bytes * perBit);
        for (int bit = 0, at = known.length; bit < 8 * bytes; bit++, at += perBit) {
            boolean isSupposed = bit < prefix.length();
            given[at] = isSupposed ? (byte) (prefix.bit(bit) ^ (perBit - 1)) : AdaptiveSearch.UNKNOWN;
            if (perBit == 2) {
                given[at + 1] = isSupposed ? (byte) prefix.bit(bit) : AdaptiveSearch.OPPOSITE;
            }
        }
        AdaptiveSearch.Result result = search(given);
        alignment = result.alignment();
        float[] odds = new float[8 * bytes];
        for (int bit = 0; bit < odds.length; bit++) {
            odds[bit] = result.odds()[known.length + perBit * (bit + 1) - 1];
        }
        return new IndependentBits(odds, prefix);
    }

    @Override
    public Optional<byte[]> readSignature(byte[] word) {
        byte[] before = chips(opening(), word);
        byte[] given = Arrays.copyOf(before, before.length + 8 * SignatureBlock.BYTES);
        Arrays.fill(given, before.length, given.length, AdaptiveSearch.UNKNOWN);
        if (power(given.length - 48, given.length) < 0.3 * power(0, before.length)) {
            return Optional.empty();
        }
        float[] odds = Arrays.copyOfRange(search(given).odds(), before.length, given.length);
        return Optional.of(new IndependentBits(odds, Prefix.NONE).bytes());
    }

    @Override
    public Alignment alignment() {
        return alignment;
    }

    @Override
    public double handicapBits() {
        return HANDICAP_BITS;
    }

    private AdaptiveSearch.Result search(byte[] given) {
        return AdaptiveSearch.run(excerpt, given, leeway, budget);
    }

    private double power(int fromChip, int toChip) {
        Signal samples = new Signal(toChip - fromChip);
        for (int n = 0; n < samples.length(); n++) {
            excerpt.read(fromChip + n, 0, samples, n);
        }
        return samples.energy(0, samples.length()) / samples.length();
    }

    private int chipsPerBit() {
        return channel().isMBand() ? 2 : 1;
    }
}
