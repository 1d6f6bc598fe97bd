package org.adsl4j.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.iq.Tuning;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Seeded, so each figure is the same in every run; the limits lie some 0.5 dB from what the receiver does. */
@Tag("slow")
class SensitivityTest {
    @ParameterizedTest
    @CsvSource({"M1, 0, 4.2", "M2, 0, 4.2", "LDR, 0, 1.5", "HDR, 0, 2.2", "HDR, 10, 3.9"})
    void hearsMostPacketsNearTheLimit(Channel channel, int targets, double snrDb) throws IOException {
        Scene.Score score = new Scene(Tuning.ALL_CHANNELS, 7)
                .addSeries(channel, targets, snrDb, Scene.Faults.GOOD, 80)
                .receive(false);

        assertThat(score.share()).isGreaterThan(0.55);
        assertThat(score.falsePackets() + score.repeats()).isZero();
    }

    @Test
    void learnsWhereItIsWhenBlind() throws IOException {
        Scene scene = new Scene(Tuning.ALL_CHANNELS, 8).addSeries(Channel.M1, 0, 4, Scene.Faults.GOOD, 150);

        assertThat(scene.receive(true).share())
                .isGreaterThan(scene.receive(false).share() - 0.12);
    }

    @ParameterizedTest
    @EnumSource(Channel.class)
    void hearsCheapTransmitters(Channel channel) throws IOException {
        Scene scene = new Scene(new Tuning(2.4e6, 868.7e6), 9).addSeries(channel, 0, 12, Scene.Faults.CHEAP, 100);

        assertThat(scene.receive(false).share()).isGreaterThanOrEqualTo(0.98);
    }

    @Test
    void hearsLongUplinksFromCheapTransmitters() throws IOException {
        Scene scene = new Scene(Tuning.ALL_CHANNELS, 9).addSeries(Channel.HDR, 10, 12, Scene.Faults.CHEAP, 50);

        assertThat(scene.receive(false).share()).isGreaterThanOrEqualTo(0.98);
    }

    @Test
    void uncoversBurstsBeneathOthers() throws IOException {
        Scene.Score score = new Scene(Tuning.ALL_CHANNELS, 10).addCrowd(200, 2).receive(false);

        assertThat(score.share()).isGreaterThan(0.93);
        assertThat(score.falsePackets() + score.repeats()).isZero();
    }

    @Test
    void makesNothingOfHopelessBursts() throws IOException {
        assertThat(new Scene(Tuning.ALL_CHANNELS, 11)
                        .addHopeless(600, 250)
                        .receive(false)
                        .falsePackets())
                .isZero();
    }

    @Test
    void falseRepairsStayUnderTheirBoundWhereTheyAreCommonEnoughToCount() {
        assertThat(FalsePackets.accepted(0, 2000)).isPositive();
        assertThat(FalsePackets.accepted(6, 2000)).isLessThan(2000 / 64);
    }
}
