package org.adsl4j.node.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.Random;
import java.util.function.LongFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.payload.ReceiveCapability;
import org.junit.jupiter.api.Test;

class HalfDuplexTest {
    private static final Instant START = Instant.parse("2026-07-01T23:59:30Z");

    private record Hearing(double share, int longestMissed) {}

    @Property(tries = 50, seed = "1")
    void theUplinkSlotIsSpentOnHdrAndTheDirectSlotOnTheMBand(
            @ForAll long seed, @ForAll @IntRange(max = 999) int millis) {
        HalfDuplex plan = new HalfDuplex(Band.M, new Random(seed));
        Instant now = START.plusMillis(millis);

        for (int turn = 0; turn < 30; turn++) {
            HalfDuplex.Watch watch = plan.at(now);
            Instant last = now.plus(watch.remaining()).minusNanos(1);
            assertThat(plan.at(last).channel()).isEqualTo(watch.channel());
            now = now.plus(watch.remaining());
            assertThat(now.toEpochMilli() % 1000).isEqualTo(watch.channel() == Channel.HDR ? 450 : 190);
        }
    }

    @Property(tries = 50, seed = "2")
    void aNeighbourThatAlternatesIsHeardInEveryOtherSecond(
            @ForAll long seed, @ForAll boolean isOdd, @ForAll @IntRange(min = 450, max = 1189) int millis) {
        Hearing hearing = hear(seed, 1, millis, count -> Band.M.channel(count + (isOdd ? 1 : 0)));

        assertThat(hearing.share).isBetween(0.49, 0.51);
        assertThat(hearing.longestMissed).isLessThanOrEqualTo(2);
    }

    @Property(tries = 20, seed = "3")
    void aNeighbourThatKeepsToOneChannelIsNeverLostForLong(@ForAll long seed, @ForAll boolean isFirst) {
        assertThat(hear(seed, 1, 600, count -> isFirst ? Channel.M1 : Channel.M2).longestMissed)
                .isLessThanOrEqualTo(4);
    }

    @Property(tries = 50, seed = "4")
    void noRhythmHidesANeighbour(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 20) int interval, @ForAll boolean isOdd) {
        assertThat(hear(seed, interval, 600, count -> Band.M.channel(count + (isOdd ? 1 : 0))).share)
                .isBetween(0.4, 0.6);
    }

    @Test
    void statusClaimsOnlyWhatIsHeardInTheDirectSlot() {
        HalfDuplex onM = new HalfDuplex(Band.M, new Random(1));
        HalfDuplex onLdr = new HalfDuplex(Band.LDR, new Random(1));

        assertThat(onM.capability(Band.M)).isEqualTo(ReceiveCapability.PARTIAL);
        assertThat(onM.capability(Band.HDR)).isEqualTo(ReceiveCapability.NONE);
        assertThat(onLdr.capability(Band.LDR)).isEqualTo(ReceiveCapability.FULL);
        assertThat(onLdr.at(START.plusMillis(700)))
                .isEqualTo(new HalfDuplex.Watch(Channel.LDR, Duration.ofMillis(490)));
    }

    private static Hearing hear(long seed, int intervalSeconds, int millis, LongFunction<Channel> channelOf) {
        HalfDuplex plan = new HalfDuplex(Band.M, new Random(seed));
        int packets = 2000;
        int heard = 0;
        int missed = 0;
        int longest = 0;
        for (long count = 0; count < packets; count++) {
            boolean isHeard = plan.at(START.plusSeconds(count * intervalSeconds).plusMillis(millis))
                            .channel()
                    == channelOf.apply(count);
            heard += isHeard ? 1 : 0;
            missed = isHeard ? 0 : missed + 1;
            longest = Math.max(longest, missed);
        }
        return new Hearing((double) heard / packets, longest);
    }
}
