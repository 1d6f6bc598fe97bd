package org.adsl4j.radio.receive;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.internal.clean.Removal;
import org.adsl4j.radio.internal.detect.Candidate;
import org.adsl4j.radio.internal.detect.Detector;
import org.adsl4j.radio.internal.detect.Detectors;
import org.adsl4j.radio.internal.dsp.Baseband;
import org.adsl4j.radio.receive.Agenda.Failure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which candidates get a turn, and which get a second one. */
class AgendaTest {
    private final List<Detector> detectors =
            new Detectors(new Baseband(625e3, 868.3e6, 0.19, 15_000), List.of(Channel.M1, Channel.M2)).all();
    private final Detector coherent = detectors.get(0);
    private final Detector adaptive = detectors.get(detectors.size() - 1);
    private final Agenda agenda = new Agenda();
    private final Candidate packet = candidate(Channel.M1, 10_000, 1);
    private final Failure unread = new Failure(packet, 9000, 12_000, true, 1);

    @Test
    void aFailedBurstIsNotTriedAgainFromItsOtherFrames() {
        agenda.fail(unread);

        assertThat(agenda.hasFailedAlready(candidate(Channel.M1, 10_500, 1))).isTrue();
        assertThat(agenda.hasFailedAlready(candidate(Channel.M1, 10_500, 2))).isFalse();
        assertThat(agenda.hasFailedAlready(candidate(Channel.M2, 10_500, 1))).isFalse();
    }

    /** The adaptive path's candidates all name the channel's middle, which is where a good transmitter is. */
    @Test
    void theAdaptivePathsFailureDoesNotCostAPacketItsTurn() {
        agenda.fail(new Failure(new Candidate(adaptive, Channel.M1, 9900, 0, 10), 9000, 12_000, false, 0));

        assertThat(agenda.hasFailedAlready(packet)).isFalse();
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

        agenda.retry(new Removal(from, from + 3000, Optional.of(channel), power));

        assertThat(agenda.takeStrongest(0)).isEqualTo(isRetried ? packet : null);
    }

    private Candidate candidate(Channel channel, long anchor, double power) {
        return new Candidate(coherent, channel, anchor, 0, power);
    }
}
