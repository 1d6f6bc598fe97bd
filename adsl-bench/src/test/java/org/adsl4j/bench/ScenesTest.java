package org.adsl4j.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.network.NetworkHeader;
import org.adsl4j.radio.iq.Tuning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The benchmarks' scenes hold what they claim to, and are scored rightly. */
class ScenesTest {
    @Test
    void aQuietBandIsHeardInFullOnEveryChannelThatIsCovered() throws IOException {
        Scene.Score all = Condition.QUIET.scene(Tuning.ALL_CHANNELS, 1, 0.2).receive(false);
        Scene.Score oBand =
                Condition.QUIET.scene(new Tuning(1e6, 869.4e6), 1, 0.2).receive(false);

        assertThat(RealBand.row(Condition.QUIET, List.of(all, oBand))).matches("quiet( +100\\.0){4} +\\d\\d +0");
        assertThat(oBand.share(Channel.M1)).isNaN();
        assertThat(oBand.share(Channel.LDR)).isOne();
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "QUIET")
    void aConditionChangesTheSamplesAndRepeatsWithItsSeed(Condition condition) throws IOException {
        assertThat(samples(condition)).isEqualTo(samples(condition)).isNotEqualTo(samples(Condition.QUIET));
    }

    @ParameterizedTest
    @EnumSource
    void damagedPacketsHaveTheirChannelAndKey(Damage damage) throws IOException {
        Scene.Score score =
                damage.scene(Channel.HDR, NetworkHeader.KEY_NONE, 1, 0.1).receive(false);

        assertThat(score.sent())
                .hasSizeBetween(18, 32)
                .allMatch(frame -> frame.channel() == Channel.HDR
                        && frame.packet().header().keyIndex() == NetworkHeader.KEY_NONE);
    }

    private static float[] samples(Condition condition) throws IOException {
        float[] iq = new float[2 * 420_000];
        condition.scene(Tuning.ALL_CHANNELS, 1, 0.01).samples().read(iq);
        return iq;
    }
}
