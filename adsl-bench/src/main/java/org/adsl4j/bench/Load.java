package org.adsl4j.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.radio.iq.SampleSource;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.radio.receive.Receiver;

/** Measures speed and memory against the signal's length and under attack, and the delay of a live stream. */
public final class Load {
    private static final Tuning TUNING = Tuning.ALL_CHANNELS;
    private static final int CHUNK_SAMPLES = 8192;

    private Load() {}

    public static void main(String[] args) throws IOException {
        List<float[]> crowd = render(new Scene(TUNING, 1).addCrowd(80, 4));
        time("warming up", crowd, 10);
        time("80 aircraft", crowd, 5);
        time("80 aircraft, ten times as long", crowd, 50);
        time("noise", render(new Scene(TUNING, 2).addSilence(4)), 5);
        time("400 undecodable bursts a second", render(new Scene(TUNING, 3).addHopeless(1600, 400)), 5);
        time("4000 undecodable bursts a second", render(new Scene(TUNING, 4).addHopeless(16_000, 4000)), 5);
        delay(crowd);
    }

    private static List<float[]> render(Scene scene) throws IOException {
        SampleSource source = scene.samples();
        List<float[]> chunks = new ArrayList<>();
        float[] iq = new float[2 * CHUNK_SAMPLES];
        while (source.read(iq) == CHUNK_SAMPLES) {
            chunks.add(iq.clone());
        }
        return chunks;
    }

    private static void time(String name, List<float[]> chunks, int rounds) {
        long heapBefore = heapBytes();
        long began = System.nanoTime();
        try (Receiver receiver = Receiver.builder(TUNING).station(Scene.STATION).build(reception -> {})) {
            for (int round = 0; round < rounds; round++) {
                chunks.forEach(chunk -> receiver.accept(chunk, CHUNK_SAMPLES));
            }
            double seconds = (System.nanoTime() - began) / 1e9;
            double signalSeconds = (double) rounds * chunks.size() * CHUNK_SAMPLES / TUNING.sampleRateHz();
            System.out.printf(
                    Locale.ROOT,
                    "%-34s %4.0f s of signal at %5.1f times real time, holding %.1f MB%n",
                    name,
                    signalSeconds,
                    signalSeconds / seconds,
                    (heapBytes() - heapBefore) / 1e6);
        }
    }

    private static void delay(List<float[]> chunks) {
        DoubleSummaryStatistics delays = new DoubleSummaryStatistics();
        long began = System.nanoTime();
        Consumer<Reception> listener = reception -> delays.accept((System.nanoTime() - began) / 1e6
                - 1e3 * reception.offsetSeconds().orElseThrow()
                - Frame.of(Channel.M1, reception.packet()).airtime().toNanos() / 1e6);
        try (Receiver receiver = Receiver.builder(TUNING)
                .live(effort -> System.out.println("effort " + effort))
                .build(listener)) {
            for (int i = 0; i < chunks.size(); i++) {
                long due = began + (long) (1e9 * (i + 1) * CHUNK_SAMPLES / TUNING.sampleRateHz());
                while (System.nanoTime() < due) {
                    LockSupport.parkNanos(due - System.nanoTime());
                }
                receiver.accept(chunks.get(i), CHUNK_SAMPLES);
            }
        }
        System.out.printf(
                Locale.ROOT,
                "live, from a packet's last sample to its delivery: mean %.0f ms, most %.0f ms%n",
                delays.getAverage(),
                delays.getMax());
    }

    private static long heapBytes() {
        java.lang.management.MemoryMXBean memory = java.lang.management.ManagementFactory.getMemoryMXBean();
        memory.gc();
        return memory.getHeapMemoryUsage().getUsed();
    }
}
