package org.adsl4j.lab.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.radio.modulate.Emission;
import org.adsl4j.radio.modulate.Mixer;
import org.adsl4j.radio.modulate.Waveform;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The preambles that radio chips send. The receptions are stated, so what a receiver can hear plays no part. */
class PreambleTest {
    private static final Tuning TUNING = Tuning.ALL_CHANNELS;
    private static final Packet PACKET = Packet.of(Message.of(
            Trial.OWN,
            Traffic.builder()
                    .timestampSeconds(1)
                    .position(47.5, 8.5)
                    .horizontalAccuracyMetres(8)
                    .build()));
    private static final int BURSTS = 4;
    private static final double APART_SECONDS = 0.015;
    private static final double SNR_DB = 25;

    @ParameterizedTest
    @CsvSource({
        "LDR, 40, false, 0, PASS",
        "LDR, 40, true, 0, FAIL",
        "LDR, 20, true, 1, FAIL",
        "LDR, 4, false, 0, FAIL",
        "LDR, 4, true, 72, FAIL",
        "HDR, 12, false, 1, PASS",
        "HDR, 12, true, 0, FAIL",
        "HDR, 8, false, 0, FAIL",
        "HDR, 4, false, 16, FAIL",
        "HDR, 4, true, 1, FAIL"
    })
    void lengthAndPolarityAreNamedAndNothingElseIsBlamed(
            Channel channel, int pairs, boolean isInverted, int datedEarlyChips, Finding.Verdict expected) {
        byte[] chips = Frame.of(channel, PACKET).chips(pairs);
        IntStream.range(0, isInverted ? 2 * pairs : 0).forEach(chip -> chips[chip] ^= 1);

        List<Finding> findings = check(channel, chips, (double) datedEarlyChips / channel.chipsPerSecond());

        Finding preamble = findings.stream()
                .filter(finding -> finding.check().equals("preamble"))
                .findFirst()
                .orElseThrow();
        assertThat(preamble.verdict()).isEqualTo(expected);
        assertThat(preamble.measured())
                .startsWith(pairs + " \u00B1 1 pairs " + (isInverted ? "of the other polarity" : "from"));
        assertThat(findings).filteredOn(Finding::needsAttention).isSubsetOf(preamble);
    }

    private static List<Finding> check(Channel channel, byte[] chips, double datedEarlySeconds) {
        List<Emission> bursts = IntStream.rangeClosed(1, BURSTS)
                .mapToObj(i -> Emission.of(chips, Waveform.of(channel), channel.frequencyHz(), i * APART_SECONDS)
                        .withAmplitude(Mixer.amplitudeFor(SNR_DB, channel, 0.01, TUNING)))
                .toList();
        double seconds = (BURSTS + 2) * APART_SECONDS;
        float[] iq = new float[2 * (int) (seconds * TUNING.sampleRateHz())];
        new Mixer(TUNING, bursts.iterator(), seconds).withNoise(0.01, 1).read(iq);
        Checker checker = new Checker(Tolerances.DEFAULT, Optional.empty());
        checker.begin(TUNING);
        checker.samples(iq, iq.length / 2);
        bursts.forEach(burst -> checker.add(Report.of(Reception.builder(PACKET)
                .channel(channel)
                .offsetSeconds(burst.startSeconds() - datedEarlySeconds)
                .snrDb(SNR_DB)
                .levelDbfs(-20)
                .build())));
        return checker.finish().findings().stream()
                .filter(finding ->
                        finding.address().isEmpty() || finding.clause().matches("C\\.[34].*"))
                .toList();
    }
}
