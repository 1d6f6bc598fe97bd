package org.adsl4j.radio.internal.predict;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.coding.Crc24;
import org.adsl4j.protocol.coding.ReedSolomon;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.network.NetworkHeader;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.Parity;
import org.adsl4j.radio.internal.repair.Repairer;
import org.jspecify.annotations.Nullable;

/** Tries the forecasts of one or more senders on one weak burst, the likeliest payloads first. */
final class Search {
    private static final float FIRST_SHELL_BITS = 9;
    private static final float SHELL_BITS = 1.5f;
    private static final float DEEPEST_BITS = 32;

    /** The data that was sent gets more evidence than expected one time in two, and this much more one time in six. */
    private static final double LUCK_BITS = 9;

    /** A sender changes to a header that it has never used in fewer than one packet in so many. */
    private static final double NEW_HEADER_BITS = 12;

    /** Listing a shell that holds nothing is as much work as so many guesses. */
    private static final int SHELL_GUESSES = 100;

    private final Guesses batch;
    private final double neededBits;
    private final List<Trial> trials = new ArrayList<>();
    private long guessesLeft;
    private Optional<Hit> hit = Optional.empty();

    /** The packet that a burst held. */
    record Hit(Packet packet, WeakBurst burst) {}

    private static final class Trial {
        final Track track;
        final int quarters;
        final List<WeakBurst> readings;
        final double probability;

        @Nullable
        Forecast forecast;

        Trial(Track track, int quarters, List<WeakBurst> readings, double probability) {
            this.track = track;
            this.quarters = quarters;
            this.readings = readings;
            this.probability = probability;
        }
    }

    /** A guess is accepted if its evidence, less its cost, reaches {@code neededBits}. */
    Search(Guesses batch, double neededBits) {
        this.batch = batch;
        this.neededBits = neededBits;
    }

    /** {@code weight} says how well the sender suits the burst, from 0 to 1. */
    void add(Track track, Rhythm.Step step, List<WeakBurst> readings, double weight) {
        trials.add(new Trial(track, step.quarters(), readings, weight * step.probability()));
    }

    boolean isEmpty() {
        return trials.isEmpty();
    }

    /** Returns about how many guesses it has made, which is at most a batch more than it may. */
    long run(long mostGuesses) {
        guessesLeft = mostGuesses;
        double total = Math.max(
                1, trials.stream().mapToDouble(trial -> trial.probability).sum());
        float from = 0;
        for (float to = FIRST_SHELL_BITS;
                to <= DEEPEST_BITS && hit.isEmpty() && guessesLeft > 0;
                from = to, to += SHELL_BITS) {
            for (int i = 0; i < trials.size() && hit.isEmpty() && guessesLeft > 0; i++) {
                list(trials.get(i), (float) (-Math.log(trials.get(i).probability / total) / Math.log(2)), from, to);
            }
        }
        return mostGuesses - guessesLeft;
    }

    Optional<Hit> hit() {
        return hit;
    }

    /** {@code trialBits} is the cost of supposing this sender and this fix. */
    private void list(Trial trial, float trialBits, float from, float to) {
        double readingBits = Math.log(trial.readings.size()) / Math.log(2);
        if (to <= trialBits
                || from + neededBits + readingBits > trial.readings.get(0).expectedBits() + LUCK_BITS) {
            return;
        }
        guessesLeft -= SHELL_GUESSES;
        trial.forecast = trial.forecast != null ? trial.forecast : new Forecast(trial.track, trial.quarters);
        trial.forecast.list(from - trialBits, to - trialBits, batch, guesses -> {
            judge(trial, neededBits + trialBits + readingBits);
            guessesLeft -= guesses.count;
            return hit.isEmpty() && guessesLeft > 0;
        });
    }

    private void judge(Trial trial, double leastBits) {
        batch.scramble();
        for (WeakBurst burst : trial.readings) {
            for (int guess = burst.nextLikely(batch, 0);
                    guess < batch.count;
                    guess = burst.nextLikely(batch, guess + 1)) {
                byte[] scrambled = batch.bytes(guess);
                guessesLeft -= SHELL_GUESSES;
                if (burst.evidenceBits(scrambled) - batch.costs[guess] >= leastBits) {
                    // This is the data, so no other guess can be, even if its header is in doubt.
                    hit = withCertainHeader(scrambled, trial.track, burst).map(packet -> new Hit(packet, burst));
                    trials.clear();
                    return;
                }
            }
        }
    }

    /**
     * The header is not scrambled, so the same data may have been sent under another. Header and parity must rule out each of
     * those, and all the more surely one that this sender has used.
     */
    private static Optional<Packet> withCertainHeader(byte[] scrambled, Track track, WeakBurst burst) {
        byte[] bytes = packetOf(track.header(), scrambled);
        double fit = burst.fitBits(bytes);
        for (int form = 0; form < 8; form++) {
            NetworkHeader other = new NetworkHeader(
                    form & 1, (form & 2) != 0, NetworkHeader.KEY_PUBLIC, (form & 4) != 0 ? Parity.FEC : Parity.CRC);
            double needed = Repairer.THRESHOLD_BITS - (track.hasUsed(other) ? 0 : NEW_HEADER_BITS);
            boolean canBeSent = burst.channel() != Channel.LDR || other.parity() == Parity.CRC;
            if (canBeSent
                    && !other.equals(track.header())
                    && fit - burst.fitBits(packetOf(other, scrambled)) < needed) {
                return Optional.empty();
            }
        }
        return Packet.decode(bytes).toOptional();
    }

    private static byte[] packetOf(NetworkHeader header, byte[] scrambled) {
        byte[] packet = Bits.join(
                new byte[] {header.toByte()},
                scrambled,
                new byte[header.parity().bytes()]);
        if (header.parity() == Parity.CRC) {
            Crc24.append(packet);
        } else {
            ReedSolomon.STANDARD.append(packet);
        }
        return packet;
    }
}
