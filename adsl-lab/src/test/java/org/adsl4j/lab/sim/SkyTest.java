package org.adsl4j.lab.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.adsl4j.node.access.Band;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.payload.Position;
import org.junit.jupiter.api.Test;

class SkyTest {
    @Test
    void theSameSeedGivesTheSameSky() {
        assertThat(bursts(sky(20, 25e3, 1)))
                .hasSizeBetween(620, 680)
                .isEqualTo(bursts(sky(20, 25e3, 1)))
                .isNotEqualTo(bursts(sky(20, 25e3, 2)));
    }

    /** Senders that cannot hear each other are pure ALOHA, of which exp(-2 load) get through; capture adds a little. */
    @Test
    void hiddenStationsCollideAsTheoryHasIt() {
        Sky sky = sky(60, 25e3, 1);
        bursts(sky);
        double aloha = Math.exp(-2 * sky.load(Channel.M1));

        assertThat(sky.load(Channel.M1)).isCloseTo(30 * (4.56e-3 + 0.1 * 3.28e-3) / 0.55, within(0.01));
        assertThat(sky.toStation().share().orElseThrow()).isBetween(aloha, aloha + 0.15);
    }

    @Test
    void aircraftWithinEarshotAvoidEachOther() {
        Sky spread = sky(60, 25e3, 1);
        Sky close = sky(60, 200, 1);
        bursts(spread);
        bursts(close);

        assertThat(close.toStation().share().orElseThrow())
                .isGreaterThan(spread.toStation().share().orElseThrow() + 0.1);
    }

    private static Sky sky(int aircraft, double radius, long seed) {
        return new Sky(new Sky.Settings(
                aircraft,
                30,
                radius,
                new Position(47.5, 8.5),
                450,
                Instant.parse("2026-07-01T12:00:00Z"),
                List.of(Band.M),
                seed));
    }

    private static List<Sky.Burst> bursts(Sky sky) {
        List<Sky.Burst> bursts = new ArrayList<>();
        sky.forEachRemaining(bursts::add);
        return bursts;
    }
}
