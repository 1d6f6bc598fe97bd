package org.adsl4j.node.traffic;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Map;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.SigningKey;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Traffic;
import org.junit.jupiter.api.Test;

class SignatureCheckerTest {
    private static final Address SENDER = Address.icao(0x3D1234);
    private static final SigningKey KEY = SigningKey.of(new byte[32]);
    private static final Instant NOW = Instant.parse("2026-07-01T12:00:10Z");

    private final SignatureChecker checker = new SignatureChecker(Map.of(SENDER, KEY.verifyingKey()));

    @Test
    void e41ASignatureCountsOnceAndOnlyInOrder() {
        assertThat(state(signed(SENDER, KEY, NOW))).isEqualTo(SignatureState.VALID);
        assertThat(state(signed(SENDER, KEY, NOW))).isEqualTo(SignatureState.STALE);
        assertThat(state(signed(SENDER, KEY, NOW.minusSeconds(1)))).isEqualTo(SignatureState.STALE);
        assertThat(state(signed(SENDER, KEY, NOW).withStation("north"))).isEqualTo(SignatureState.VALID);
    }

    @Test
    void e41ATimeFarFromNowIsStaleAndDoesNotBlockTheRightOne() {
        assertThat(state(signed(SENDER, KEY, NOW.minusSeconds(11)))).isEqualTo(SignatureState.STALE);
        assertThat(state(signed(SENDER, KEY, NOW.plusSeconds(3600)))).isEqualTo(SignatureState.STALE);
        assertThat(state(signed(SENDER, KEY, NOW))).isEqualTo(SignatureState.VALID);
    }

    @Test
    void tellsAnotherKeyFromNoKey() {
        SigningKey other = SigningKey.of("x".repeat(32).getBytes(UTF_8));

        assertThat(state(signed(SENDER, other, NOW))).isEqualTo(SignatureState.INVALID);
        assertThat(state(signed(Address.ogn(0x3D1234), KEY, NOW))).isEqualTo(SignatureState.UNVERIFIED);
    }

    private SignatureState state(Report report) {
        return checker.check(report).signature();
    }

    private static Report signed(Address sender, SigningKey key, Instant at) {
        Packet packet = Packet.builder(Message.of(sender, Traffic.builder().build()))
                .signed(key, at)
                .build();
        return Report.of(Reception.builder(packet).time(NOW).build());
    }
}
