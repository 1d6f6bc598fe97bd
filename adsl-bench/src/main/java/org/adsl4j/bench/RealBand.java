package org.adsl4j.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.payload.Coded;
import org.adsl4j.radio.iq.Tuning;

/**
 * Prints the share heard on each channel, and the false packets, under each {@link Condition}. Arguments: [ROUNDS [SEED
 * [CONDITION...]]]. A round is two seconds of packets, and the rounds take the tunings in turn.
 */
public final class RealBand {
    private static final double ROUND_SECONDS = 2;
    private static final List<Tuning> TUNINGS = List.of(
            Tuning.ALL_CHANNELS,
            new Tuning(2.4e6, 868.7e6),
            new Tuning(1.8e6, 868.86e6),
            new Tuning(2.048e6, 868.9e6),
            new Tuning(3.2e6, 869e6));

    private RealBand() {}

    public static void main(String[] args) throws IOException {
        int rounds = args.length > 0 ? Integer.parseInt(args[0]) : 2 * TUNINGS.size();
        long seed = args.length > 1 ? Long.parseLong(args[1]) : 1;
        List<Condition> conditions = args.length > 2
                ? Arrays.stream(args, 2, args.length)
                        .map(name -> Coded.byLabel(Condition.class, name))
                        .toList()
                : List.of(Condition.values());
        System.out.println("heard, %      M1     M2    LDR    HDR    sent  false");
        for (Condition condition : conditions) {
            List<Scene.Score> scores = new ArrayList<>();
            for (int round = 0; round < rounds; round++) {
                scores.add(condition
                        .scene(TUNINGS.get(round % TUNINGS.size()), 1000 * seed + round, ROUND_SECONDS)
                        .receive(false));
            }
            System.out.println(row(condition, scores));
        }
    }

    static String row(Condition condition, List<Scene.Score> scores) {
        StringBuilder row = new StringBuilder(String.format(Locale.ROOT, "%-9s", condition.label()));
        for (Channel channel : Channel.values()) {
            long heard =
                    scores.stream().mapToLong(score -> score.heardOn(channel)).sum();
            long sent =
                    scores.stream().mapToLong(score -> score.sentOn(channel)).sum();
            row.append(String.format(Locale.ROOT, "%7.1f", 100.0 * heard / sent));
        }
        return row
                + String.format(
                        Locale.ROOT,
                        "%8d%7d",
                        scores.stream().mapToInt(score -> score.sent().size()).sum(),
                        scores.stream().mapToInt(Scene.Score::falsePackets).sum());
    }
}
