package org.adsl4j.bench;

import java.util.concurrent.TimeUnit;
import org.adsl4j.radio.internal.dsp.Channelizer;
import org.adsl4j.radio.internal.dsp.Signal;
import org.adsl4j.radio.internal.dsp.Subband;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The channelizer on one block, with the compiler's vector instructions and without them. */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class KernelBenchmark {
    private final Channelizer channelizer = new Channelizer(2e6);
    private final Subband band = new Subband(channelizer, -550e3, 270e3, 600e3);
    private final Signal block = new Signal(band.blockSamples());

    @Benchmark
    public void forwardVector() {
        channelizer.transform();
    }

    @Benchmark
    @Fork(value = 1, jvmArgsAppend = "-XX:-UseSuperWord")
    public void forwardPlain() {
        channelizer.transform();
    }

    @Benchmark
    public void subbandVector() {
        band.extract(block);
    }

    @Benchmark
    @Fork(value = 1, jvmArgsAppend = "-XX:-UseSuperWord")
    public void subbandPlain() {
        band.extract(block);
    }
}
