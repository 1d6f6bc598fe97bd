package org.adsl4j.radio.internal.repair;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import org.adsl4j.protocol.coding.Crc24;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.protocol.payload.UnknownPayload;
import org.junit.jupiter.api.Test;

class PlausibilityTest {
    private static final Optional<Instant> NOW = Optional.of(Instant.parse("2026-07-01T12:00:00Z"));

    private final Plausibility atZurich = new Plausibility(Optional.of(new Position(47.4, 8.5)));

    /** The bound on false packets holds only if this does. */
    @Test
    void randomBytesReachEachLevelOfEvidenceNoMoreOftenThanItPromises() {
        SplittableRandom random = new SplittableRandom(1);
        int count = 300_000;
        double[] evidence = new double[count];
        for (int i = 0; i < count; i++) {
            byte[] bytes = new byte[Frame.LDR_PACKET_BYTES];
            random.nextBytes(bytes);
            bytes[0] = 0x60;
            bytes[1] = Traffic.TYPE;
            Crc24.append(bytes);
            evidence[i] = atZurich.evidence(Packet.decode(bytes).orElseThrow(), NOW) - 8;
        }

        for (int bits : new int[] {0, 4, 8, 12}) {
            assertThat(Arrays.stream(evidence).filter(value -> value >= bits).count())
                    .isLessThan(count >> bits);
        }
    }

    @Test
    void nearnessAndAKnownSenderCount() {
        Packet near = packetAt(47.6, 8.6);
        double unknown = atZurich.evidence(near, NOW);
        assertThat(unknown).isGreaterThan(atZurich.evidence(packetAt(-20, 100), NOW) + 12);

        atZurich.learn(near);

        assertThat(atZurich.evidence(near, NOW)).isGreaterThan(unknown + 20);
    }

    @Test
    void theQuickTestRulesOutOnlyWhatHasNoEvidence() {
        SplittableRandom random = new SplittableRandom(2);
        for (int i = 0; i < 5000; i++) {
            byte[] payload = new byte[15];
            random.nextBytes(payload);
            byte[] data = Message.of(
                            new Address(random.nextInt(64), random.nextInt(1 << 24)), UnknownPayload.of(99, payload))
                    .toBytes();
            data[0] = (byte) i;
            Message.decode(data, 0).toOptional().map(Packet::of).ifPresent(packet -> {
                assertThat(atZurich.mayBePlausible(data) || atZurich.evidence(packet, NOW) < 0)
                        .isTrue();
                atZurich.learn(packet);
                assertThat(atZurich.mayBePlausible(data)).isTrue();
            });
        }
    }

    private static Packet packetAt(double latitude, double longitude) {
        return Packet.of(Message.of(
                Address.icao(1), Traffic.builder().position(latitude, longitude).build()));
    }
}
