package org.adsl4j.bench;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.adsl4j.protocol.coding.Crc24;
import org.adsl4j.protocol.coding.Xxtea;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.radio.iq.Tuning;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Decoding a Traffic packet, against the part of it that no decoder can avoid. */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class CodecBenchmark {
    private final Message message = new Scene(Tuning.ALL_CHANNELS, 1).message(0, 0);
    private final byte[] packet = Packet.of(message).toBytes();
    private final byte[] damagedUplink =
            Packet.of(new Scene(Tuning.ALL_CHANNELS, 1).message(0, 10)).toBytes();

    @Setup
    public void damage() {
        for (int i = 0; i < 8; i++) {
            damagedUplink[20 * i] ^= 0x55;
        }
    }

    @Benchmark
    public int bareCrcAndDescrambling() {
        byte[] data = Arrays.copyOfRange(packet, 1, packet.length - Crc24.BYTES);
        Xxtea.SCRAMBLER.decrypt(data);
        return Crc24.of(packet, packet.length) + data[0];
    }

    @Benchmark
    public double decodeTraffic() {
        Traffic traffic =
                Packet.decode(packet).orElseThrow().payload(Traffic.class).orElseThrow();
        return traffic.position().orElseThrow().latitudeDegrees()
                + traffic.altitudeHaeMetres().orElseThrow()
                + traffic.speedMetresPerSecond().orElseThrow()
                + traffic.climbMetresPerSecond().orElseThrow()
                + traffic.trackDegrees().orElseThrow();
    }

    @Benchmark
    public Packet encodeTraffic() {
        return Packet.of(message);
    }

    @Benchmark
    public Packet decodeUplinkWithEightErrors() {
        return Packet.decode(damagedUplink).orElseThrow();
    }
}
