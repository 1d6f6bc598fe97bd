package org.adsl4j.bench;

import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.link.Framing;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.radio.internal.budget.Budget;
import org.adsl4j.radio.internal.dsp.Baseband;
import org.adsl4j.radio.internal.dsp.Signal;
import org.adsl4j.radio.internal.predict.Predictor;
import org.adsl4j.radio.internal.repair.Repairer;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.radio.modulate.Emission;
import org.adsl4j.radio.modulate.Mixer;
import org.adsl4j.radio.modulate.Waveform;

/** Counts the packets that prediction invents when every burst on a known sender's carrier holds random data. */
final class FalsePredictions {
    private static final int SENDERS = 20;
    private static final double NOISE_RMS = 0.02;
    private static final double BLOCK_SECONDS = 0.025;

    private final SplittableRandom random = new SplittableRandom(1);
    private final Channel channel;
    private final Tuning tuning;
    private int invented;

    private FalsePredictions(Channel channel) {
        this.channel = channel;
        tuning = new Tuning(channel.isMBand() ? 625e3 : 500e3, channel.frequencyHz());
    }

    static void print(int seconds) {
        for (Channel channel : List.of(Channel.M1, Channel.LDR, Channel.HDR)) {
            for (double threshold : new double[] {-24, -12, 0, Repairer.THRESHOLD_BITS}) {
                System.out.printf(
                        Locale.ROOT,
                        "%-3s threshold %3.0f bits: %d invented from %d bursts in %d s; the bound is %.2g%n",
                        channel,
                        threshold,
                        count(channel, threshold, seconds),
                        SENDERS * seconds,
                        seconds,
                        seconds * Math.pow(2, -threshold) / 2);
            }
        }
    }

    static int count(Channel channel, double thresholdBits, int seconds) {
        return new FalsePredictions(channel).run(thresholdBits, seconds);
    }

    private int run(double thresholdBits, int seconds) {
        int block = (int) Math.round(BLOCK_SECONDS * tuning.sampleRateHz());
        Baseband band = new Baseband(tuning.sampleRateHz(), tuning.centerHz(), 4 * BLOCK_SECONDS, block);
        Budget budget = new Budget();
        Predictor predictor = new Predictor(band, List.of(channel), thresholdBits, budget);
        List<Pilot> pilots = Stream.generate(() -> new Pilot(Scene.STATION, random))
                .limit(SENDERS)
                .toList();
        Mixer air = new Mixer(
                        tuning,
                        IntStream.range(0, SENDERS * seconds)
                                .mapToObj(this::randomBurst)
                                .iterator(),
                        seconds + 1.0)
                .withNoise(NOISE_RMS, 1);
        float[] iq = new float[2 * block];
        Signal samples = new Signal(block);
        for (int blocks = 0, second = -2; air.read(iq) == block; blocks++) {
            // Each sender's last true packet is known, as if it had been heard a second ago.
            for (; second < Math.floor(blocks * BLOCK_SECONDS - 0.2); second++) {
                teach(predictor, pilots, second);
            }
            for (int i = 0; i < block; i++) {
                samples.re[i] = iq[2 * i];
                samples.im[i] = iq[2 * i + 1];
            }
            band.append(samples);
            budget.earn(BLOCK_SECONDS, 1);
            predictor.searchUntil(band.end() - 4L * block, band.end(), new Counter());
        }
        return invented;
    }

    private void teach(Predictor predictor, List<Pilot> pilots, int second) {
        for (int n = 0; n < SENDERS; n++) {
            Traffic traffic = pilots.get(n)
                    .fixAt(second + 2.0)
                    .timestampSeconds(Math.floorMod(second, 15))
                    .build();
            predictor.learn(
                    Packet.of(Message.of(Address.icao(n), traffic)), channel, second + slotOf(n), offsetOf(n), 1);
        }
    }

    private Emission randomBurst(int index) {
        byte[] packet = new byte[Frame.LDR_PACKET_BYTES];
        random.nextBytes(packet);
        packet[0] = 0;
        int sender = index % SENDERS;
        return Emission.of(
                        Framing.chips(channel, channel.preamblePairs(), Framing.wrap(channel, packet), new byte[0]),
                        Waveform.of(channel),
                        channel.frequencyHz() + offsetOf(sender),
                        Math.floorDiv(index, SENDERS) + slotOf(sender))
                .withAmplitude(Mixer.amplitudeFor(random.nextDouble(-7, 1), channel, NOISE_RMS, tuning));
    }

    private static double slotOf(int sender) {
        return 0.45 + 0.5 * sender / SENDERS;
    }

    private static double offsetOf(int sender) {
        return 900.0 * (sender - SENDERS / 2);
    }

    private final class Counter implements Predictor.Host {
        @Override
        public double secondsAt(double position) {
            return position / tuning.sampleRateHz();
        }

        @Override
        public boolean hasHeard(Channel heard, double position) {
            return false;
        }

        @Override
        public void deliver(Predictor.Prediction prediction) {
            invented++;
        }
    }
}
