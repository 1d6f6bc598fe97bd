package org.adsl4j.radio.internal.detect;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.internal.demod.Canceller;
import org.adsl4j.radio.internal.dsp.Baseband;
import org.junit.jupiter.api.Test;

class FootprintsTest {
    private final Footprints footprints = new Footprints(new Baseband(1e6, 868.3e6, 0.01, 100));

    @Test
    void aBurstCoversItsOwnChannelFromItsRampToItsEnd() {
        add(Channel.M1, 1000, 5000, 1);

        assertThat(List.of(599L, 600L, 4999L, 5000L))
                .map(sample -> footprints.cover(Channel.M1, sample))
                .containsExactly(false, true, true, false);
        assertThat(footprints.cover(Channel.M2, 3000)).isFalse();
    }

    @Test
    void theChannelsOfTheOBandCoverEachOther() {
        add(Channel.LDR, 1000, 5000, 1);

        assertThat(footprints.cover(Channel.HDR, 3000)).isTrue();
    }

    @Test
    void thePowersOfOverlappingBurstsAddUp() {
        add(Channel.M1, 1000, 5000, 1);
        add(Channel.M2, 4000, 8000, 2);

        assertThat(List.of(2000L, 4500L, 7000L, 9000L)).map(footprints::powerAt).containsExactly(1.0, 3.0, 2.0, 0.0);
    }

    @Test
    void aBurstIsForgottenOnlyWhenAllOfItIsOld() {
        add(Channel.M1, 1000, 5000, 1);
        add(Channel.M2, 4000, 8000, 2);

        footprints.forgetBefore(6000);

        assertThat(footprints.powerAt(4500)).isEqualTo(2);
    }

    private void add(Channel channel, double start, double end, double power) {
        footprints.add(new Canceller.Measurement(channel, start, end, 0, power));
    }
}
