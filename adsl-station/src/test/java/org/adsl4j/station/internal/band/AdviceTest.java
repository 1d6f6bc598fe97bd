package org.adsl4j.station.internal.band;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.radio.survey.Deafness;
import org.adsl4j.radio.survey.Hearing;
import org.adsl4j.radio.survey.Interferer;
import org.adsl4j.radio.survey.Occupancy;
import org.adsl4j.radio.survey.Region;
import org.adsl4j.radio.survey.Survey;
import org.adsl4j.station.Clocks;
import org.adsl4j.station.SourceMonitor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AdviceTest {
    private static final double NOW = 100;
    private static final Occupancy FLARM = met(Interferer.FLARM, 40);

    @ParameterizedTest
    @EnumSource
    void everyDeafnessNamesItsChannelAndARemedy(Deafness cause) {
        assertThat(Advice.on(survey(0, Optional.of(cause)), List.of()))
                .singleElement()
                .asString()
                .startsWith("M1 is deaf: ")
                .containsPattern("--center|Raise the gain|less gain|USB lead");
    }

    @Test
    void aChannelThatAnotherRadioCoversIsNotMissed() {
        Survey survey = survey(0, Optional.of(Deafness.NOT_COVERED));
        SourceMonitor other = new SourceMonitor("other", Clocks.SYSTEM);
        other.watch(new Tuning(1e6, 868.3e6), () -> survey);

        assertThat(Advice.on(survey, List.of(other))).isEmpty();
    }

    @Test
    void onlyHarmfulClippingIsATrouble() {
        assertThat(Advice.on(survey(0.004, Optional.empty()), List.of())).isEmpty();
        assertThat(Advice.on(survey(0.02, Optional.empty()), List.of()))
                .singleElement()
                .asString()
                .contains("clipping, in 2 %", "less gain", "filter");
    }

    @Test
    void recentFlarmShowsThatTheStationWorks() {
        Survey survey = survey(0, Optional.empty(), FLARM);

        assertThat(proof(survey)).contains("The station works", "40 FLARM bursts", "no aircraft in range sends ADS-L");
        assertThat(Advice.proofByFlarm(survey, 5)).isEmpty();
    }

    @Test
    void aChanceLikenessShowsNothing() {
        assertThat(proof(survey(0, Optional.empty(), met(Interferer.FLARM, 1)))).isEmpty();
        assertThat(proof(survey(0, Optional.empty(), FLARM, met(Interferer.UNKNOWN, 20_000))))
                .isEmpty();
        assertThat(proof(survey(0, Optional.empty(), FLARM, met(Interferer.IMPULSES, 20_000))))
                .isNotEmpty();
    }

    @Test
    void aDeafOrClippingStationIsNotSaidToWork() {
        assertThat(List.of(survey(0, Optional.of(Deafness.NOISY), FLARM), survey(0.1, Optional.empty(), FLARM)))
                .allSatisfy(survey ->
                        assertThat(proof(survey)).contains("may be missing").doesNotContain("works"));
    }

    @Test
    void unreadBurstsMayBeAnAircraftsAdsl() {
        assertThat(proof(survey(0, Optional.empty(), FLARM, met(Interferer.UNREAD, 30))))
                .contains("Another 30", "--record")
                .doesNotContain("no aircraft");
    }

    private static String proof(Survey survey) {
        return Advice.proofByFlarm(survey, 60).orElse("");
    }

    private static Occupancy met(Interferer kind, long bursts) {
        return new Occupancy(Region.M_BAND, kind, bursts, 0.01, 0.01, 1, NOW - 10);
    }

    private static Survey survey(double clipped, Optional<Deafness> onM1, Occupancy... met) {
        List<Hearing> channels = Arrays.stream(Channel.values())
                .map(channel ->
                        new Hearing(channel, onM1.filter(any -> channel == Channel.M1), OptionalDouble.of(-40), 12, 0))
                .toList();
        return new Survey(
                NOW, clipped, clipped, channels, List.of(), List.of(met), List.of(), Optional.empty(), List.of());
    }
}
