package org.adsl4j.radio.internal.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.SplittableRandom;
import org.adsl4j.radio.survey.Interferer;
import org.adsl4j.radio.survey.Intrusion;
import org.adsl4j.radio.survey.Occupancy;
import org.adsl4j.radio.survey.Region;
import org.adsl4j.radio.survey.Spur;
import org.junit.jupiter.api.Test;

class BookkeepingTest {
    @Test
    void coverageAgreesWithMarkingEveryTick() {
        SplittableRandom random = new SplittableRandom(1);
        Coverage coverage = new Coverage();
        BitSet ticks = new BitSet();
        for (int now = 200; now < 5000; now += 10) {
            int from = now - random.nextInt(100);
            int to = from + random.nextInt(25);
            coverage.add(from, to);
            ticks.set(from, to);
            coverage.forgetBefore(now - 150);

            assertThat(coverage.totalSeconds()).isEqualTo(ticks.cardinality());
            assertThat(coverage.recentSeconds())
                    .isEqualTo(ticks.get(now - 150, 6000).cardinality());
        }
    }

    @Test
    void aRecentShareForgetsAndATotalShareDoesNot() {
        Ledger ledger = new Ledger();
        ledger.add(Region.M_BAND, piece(Interferer.LORA, 0, 4, 868.3e6));
        ledger.add(Region.M_BAND, piece(Interferer.LORA, 18, 19, 868.3e6));
        ledger.advanceTo(20);

        Occupancy lora = ledger.occupancies(20).get(0);

        assertThat(lora.bursts()).isEqualTo(2);
        assertThat(lora.recentShare()).isCloseTo(0.1, within(1e-9));
        assertThat(lora.totalShare()).isCloseTo(0.25, within(1e-9));
    }

    @Test
    void piecesAreOneBurstOnlyIfTheyAreCloseInTimeAndFrequency() {
        Fragments fragments = new Fragments();

        assertThat(continues(fragments, piece(Interferer.UNKNOWN, 0, 0.01, 868.3e6)))
                .isFalse();
        assertThat(continues(fragments, piece(Interferer.UNKNOWN, 0.014, 0.02, 868.31e6)))
                .isTrue();
        assertThat(continues(fragments, piece(Interferer.FLARM, 0.02, 0.025, 868.31e6)))
                .isFalse();
        assertThat(continues(fragments, piece(Interferer.UNKNOWN, 0.021, 0.03, 868.1e6)))
                .isFalse();
        assertThat(continues(fragments, piece(Interferer.UNKNOWN, 0.04, 0.05, 868.1e6)))
                .isFalse();
    }

    @Test
    void aSpurThatDriftsStaysOneAndASilentOneHasGone() {
        SpurList spurs = new SpurList();
        spurs.add(piece(Interferer.SPUR, 0, 1, 868.4e6));
        for (int second = 0; second < 5; second++) {
            spurs.add(piece(Interferer.SPUR, second, second + 1, 868.2e6 + 300 * second));
        }

        assertThat(spurs.at(5)).containsExactly(new Spur(868.2012e6, -20, true), new Spur(868.4e6, -20, false));
    }

    private static boolean continues(Fragments fragments, Intrusion piece) {
        return fragments.join(Region.M_BAND, piece).isContinuation();
    }

    private static Intrusion piece(Interferer kind, double from, double to, double hertz) {
        return new Intrusion(kind, from, to, hertz, -20, false);
    }
}
