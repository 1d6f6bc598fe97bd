package org.adsl4j.radio.receive;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.internal.budget.Budget;
import org.adsl4j.radio.internal.clean.Removal;
import org.adsl4j.radio.internal.detect.Candidate;
import org.adsl4j.radio.internal.detect.Detector;
import org.adsl4j.radio.internal.detect.Detectors;
import org.adsl4j.radio.internal.detect.Footprints;
import org.adsl4j.radio.internal.dsp.Baseband;
import org.adsl4j.radio.receive.Agenda.Failure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which candidates get a turn, and which get a second one. */
class AgendaTest {
    private final Baseband band = new Baseband(625e3, 868.3e6, 0.19, 15_000);
    private final Detector coherent = new Detectors(
                    band, List.of(Channel.M1, Channel.M2), new Footprints(band), new Budget())
            .coherent()
            .get(0);
    private final Agenda agenda = new Agenda(List.of());
    private final Candidate packet = candidate(Channel.M1, 10_000, 1);
    private final Failure unread = new Failure(packet, 9000, 12_000, true, 1);

    @Test
    void aFailedBurstIsNotTriedAgainFromItsOtherFrames() {
        agenda.fail(unread);

        assertThat(getsATurn(candidate(Channel.M1, 10_500, 1))).isFalse();
        assertThat(getsATurn(candidate(Channel.M1, 10_500, 2))).isTrue();
        assertThat(getsATurn(candidate(Channel.M2, 10_500, 1))).isTrue();
    }

    @Test
    void theStrongestWhoseSamplesHaveArrivedComesFirst() {
        Candidate loud = candidate(Channel.M1, 20_000, 9);
        Candidate loudestButLate = candidate(Channel.M2, 30_000, 99);
        agenda.add(packet);
        agenda.add(loud);
        agenda.postpone(loudestButLate, 33_000);

        assertThat(agenda.next(32_999)).hasValue(loud);
        assertThat(agenda.next(33_000)).hasValue(loudestButLate);
        assertThat(agenda.next(33_000)).hasValue(packet);
        assertThat(agenda.next(33_000)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "M1, 11000, 0.1, true",
        "M1, 11000, 0.01, false",
        "M1, 12000, 100, false",
        "M2, 11000, 0.5, false",
        "M2, 11000, 10, true"
    })
    void aFailureIsRetriedOnlyIfWhatWentCouldHaveDisturbedIt(
            Channel channel, long from, double power, boolean isRetried) {
        agenda.fail(unread);

        agenda.lookAgain(new Removal(from, from + 3000, Optional.of(channel), power), 0, 0);

        assertThat(agenda.next(0).isPresent()).isEqualTo(isRetried);
    }

    private boolean getsATurn(Candidate candidate) {
        agenda.add(candidate);
        return agenda.next(0).isPresent();
    }

    private Candidate candidate(Channel channel, long anchor, double power) {
        return new Candidate(coherent, channel, anchor, 0, power);
    }
}
