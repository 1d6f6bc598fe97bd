package org.adsl4j.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.link.Framing;
import org.adsl4j.radio.internal.budget.Budget;
import org.adsl4j.radio.internal.demod.Burst;
import org.adsl4j.radio.internal.demod.Canceller;
import org.adsl4j.radio.internal.demod.Prefix;
import org.adsl4j.radio.internal.demod.SoftWord;
import org.adsl4j.radio.internal.detect.Candidate;
import org.adsl4j.radio.internal.detect.Detector;
import org.adsl4j.radio.internal.detect.Detectors;
import org.adsl4j.radio.internal.detect.Footprints;
import org.adsl4j.radio.internal.dsp.Baseband;
import org.adsl4j.radio.internal.dsp.Signal;
import org.adsl4j.radio.iq.Tuning;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Each stage after the channelizer, on 24 ms of signal that hold one Traffic packet at 15 dB. */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 2, time = 1)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@SuppressWarnings("NullAway.Init")
public class StageBenchmark {
    private static final double RATE_HZ = 625e3;

    @Param({"M1", "LDR", "HDR"})
    public Channel channel;

    private Baseband band;
    private Signal untouched;
    private Detectors detectors;
    private Detector detector;
    private Candidate candidate;
    private Burst burst;
    private Canceller canceller;
    private byte[] wrapped;

    @Setup
    public void prepare() throws IOException {
        Tuning tuning = new Tuning(RATE_HZ, channel.frequencyHz());
        Signal block = new Signal((int) (0.04 * RATE_HZ));
        float[] iq = new float[2 * block.length()];
        new Scene(tuning, 1)
                .addSilence(0.005)
                .addSeries(channel, 0, 15, Scene.Faults.GOOD, 1)
                .addSilence(0.04)
                .samples()
                .read(iq);
        for (int i = 0; i < block.length(); i++) {
            block.re[i] = iq[2 * i];
            block.im[i] = iq[2 * i + 1];
        }
        untouched = block;
        band = new Baseband(RATE_HZ, tuning.centerHz(), 0.01, block.length());
        band.append(block);
        detectors = new Detectors(band, List.of(channel), new Footprints(band), new Budget());
        detector = detectors.coherent().get(channel == Channel.HDR ? 1 : 0);
        candidate = Collections.max(scan(), Comparator.comparingDouble(Candidate::power));
        burst = acquire().get(0);
        canceller = new Canceller(band, new Budget());
        byte[] word = demodulate().bytes();
        wrapped = channel == Channel.LDR ? Bits.join(Framing.ldrHeader(), word) : word;
        Frame.decode(channel, wrapped).orElseThrow();
    }

    @Benchmark
    public List<Candidate> scan() {
        List<Candidate> found = new ArrayList<>();
        detectors.forget(0, band.end());
        detector.scan(0, band.samplesIn(0.024), each -> {
            if (each.isRough()) {
                detector.narrow(each, found::add);
            } else {
                found.add(each);
            }
        });
        return found;
    }

    @Benchmark
    public List<Burst> acquire() {
        return detector.acquire(candidate);
    }

    @Benchmark
    public SoftWord demodulate() {
        return burst.read(Prefix.NONE, Frame.LDR_PACKET_BYTES + 1);
    }

    /** Includes putting the burst back. */
    @Benchmark
    public Canceller.Timed cancel() {
        System.arraycopy(untouched.re, 0, band.samples().re, (int) -band.first(), band.samplesIn(0.02));
        System.arraycopy(untouched.im, 0, band.samples().im, (int) -band.first(), band.samplesIn(0.02));
        return canceller.cancel(burst.alignment(), wrapped, new byte[0], 0);
    }
}
