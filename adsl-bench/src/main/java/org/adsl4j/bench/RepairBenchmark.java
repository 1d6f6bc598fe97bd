package org.adsl4j.bench;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.adsl4j.radio.internal.demod.SoftWord;
import org.adsl4j.radio.internal.repair.Plausibility;
import org.adsl4j.radio.internal.repair.Repairer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The worst case of a repair: a search to full depth that finds nothing. */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 2, time = 1)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class RepairBenchmark {
    private final Plausibility plausibility = new Plausibility(Optional.of(Scene.STATION));
    private final SoftWord word = FalsePackets.randomWord(new SplittableRandom(1), 3.5);

    @Benchmark
    public Optional<byte[]> fruitlessSearch() {
        return FalsePackets.repair(plausibility, Repairer.THRESHOLD_BITS, word);
    }
}
