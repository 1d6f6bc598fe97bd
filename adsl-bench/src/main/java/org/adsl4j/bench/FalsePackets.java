package org.adsl4j.bench;

import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.network.NetworkHeader;
import org.adsl4j.protocol.network.Parity;
import org.adsl4j.radio.internal.budget.Budget;
import org.adsl4j.radio.internal.demod.IndependentBits;
import org.adsl4j.radio.internal.demod.Prefix;
import org.adsl4j.radio.internal.demod.SoftWord;
import org.adsl4j.radio.internal.repair.Plausibility;
import org.adsl4j.radio.internal.repair.Repairer;
import org.adsl4j.radio.internal.repair.Shape;
import org.adsl4j.radio.iq.Tuning;

/**
 * Counts what the receiver makes of words and bursts that hold no packet, of noise, and of damaged true packets.
 * Arguments: [WORDS], or for the damaged packets alone, {@code damaged} [SECONDS [SEED]].
 */
public final class FalsePackets {

    private static final double DAMAGED_SECONDS = 20;
    private static final int PREDICTED_SECONDS = 100;
    private static final Shape TRAFFIC =
            new Shape(new Prefix(Frame.LDR_PACKET_BYTES << 7, 15), Frame.LDR_PACKET_BYTES + 1, Parity.CRC, false, 0);

    private FalsePackets() {}

    public static void main(String[] args) throws IOException {
        if (args.length > 0 && args[0].equals("damaged")) {
            countDamaged(
                    args.length > 1 ? Double.parseDouble(args[1]) : DAMAGED_SECONDS,
                    args.length > 2 ? Long.parseLong(args[2]) : 1);
        } else if (args.length > 0 && args[0].equals("predicted")) {
            FalsePredictions.print(args.length > 1 ? Integer.parseInt(args[1]) : PREDICTED_SECONDS);
        } else {
            FalsePredictions.print(PREDICTED_SECONDS);
            countHopeless(args.length > 0 ? Integer.parseInt(args[0]) : 1_000_000);
            countDamaged(DAMAGED_SECONDS, 1);
        }
    }

    private static void countDamaged(double seconds, long seed) throws IOException {
        SplittableRandom seeds = new SplittableRandom(seed);
        for (Damage damage : Damage.values()) {
            for (Channel channel : Channel.values()) {
                for (int keyIndex : new int[] {NetworkHeader.KEY_PUBLIC, NetworkHeader.KEY_NONE}) {
                    Scene.Score score = damage.scene(channel, keyIndex, seeds.nextLong(), seconds)
                            .receive(false);
                    System.out.printf(
                            Locale.ROOT,
                            "%-5s %-3s %-11s %5d damaged packets, %5.1f %% heard, %d false%n",
                            damage.label(),
                            channel,
                            keyIndex == NetworkHeader.KEY_NONE ? "unscrambled" : "scrambled",
                            score.sent().size(),
                            100 * score.share(),
                            score.falsePackets());
                }
            }
        }
    }

    private static void countHopeless(int words) throws IOException {
        for (double threshold : new double[] {4, 8, 12, Repairer.THRESHOLD_BITS}) {
            int count = threshold == Repairer.THRESHOLD_BITS ? words : words / 20;
            System.out.printf(
                    Locale.ROOT,
                    "threshold %2.0f bits: %d of %d random words accepted; the bound is %.2f%n",
                    threshold,
                    accepted(threshold, count),
                    count,
                    count * Math.pow(2, -threshold));
        }
        System.out.println(words / 25 + " hopeless bursts through the whole receiver: "
                + new Scene(Tuning.ALL_CHANNELS, 1)
                        .addHopeless(words / 25, 200)
                        .receive(false)
                        .falsePackets() + " packets");
        System.out.println("ten minutes of noise: "
                + new Scene(Tuning.ALL_CHANNELS, 2)
                        .addSilence(600)
                        .receive(false)
                        .falsePackets() + " packets");
    }

    /** Random bits as the M-band demodulator would give them at 2 to 9 dB, searched at full depth. */
    static int accepted(double thresholdBits, int count) {
        Plausibility plausibility = new Plausibility(Optional.of(Scene.STATION));
        SplittableRandom random = new SplittableRandom(count);
        int accepted = 0;
        for (int i = 0; i < count; i++) {
            accepted += repair(plausibility, thresholdBits, randomWord(random, random.nextDouble(2, 9)))
                            .isPresent()
                    ? 1
                    : 0;
        }
        return accepted;
    }

    /** A budget of its own gives each word the full depth. */
    static Optional<byte[]> repair(Plausibility plausibility, double thresholdBits, SoftWord word) {
        return new Repairer(plausibility, thresholdBits, new Budget())
                .repair(Channel.M1, word, TRAFFIC, Optional.of(Scene.START), 1);
    }

    static SoftWord randomWord(RandomGenerator random, double snrDb) {
        // The data has 62 % of the power.
        double mean = 4 * 0.62 * Math.pow(10, snrDb / 10);
        float[] odds = new float[8 * TRAFFIC.bytes()];
        for (int bit = 0; bit < odds.length; bit++) {
            odds[bit] = (float) random.nextGaussian(random.nextBoolean() ? mean : -mean, Math.sqrt(2 * mean));
        }
        return new IndependentBits(odds, TRAFFIC.prefix());
    }
}
