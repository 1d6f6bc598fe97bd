package org.adsl4j.lab.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.radio.modulate.Emission;
import org.adsl4j.radio.modulate.Waveform;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImpairmentsTest {
    private static final Tuning TUNING = new Tuning(1e6, 868.3e6);
    private static final double NOISE_RMS = 0.01;

    /** At 1 MS/s a packet of 50 kbit/s and 33 dB has a hundred times the power of the noise. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "spur:level_db=33                                | 1",
                "lora:level_db=33,duty_pct=50,sf=5,symbols=4     | 0.5",
                "fsk:level_db=33,duty_pct=30,length_ms=1         | 0.32",
                "flarm:level_db=33,per_s=800                     | 3.9",
                "ogn:level_db=33,per_s=800                       | 3.9",
                "clicks:level_db=33,per_s=10000,length_us=20     | 0.2",
                "sparks:level_db=53,per_s=10000                  | 1.07"
            })
    void aNeighbourHasItsLevelForItsShareOfTheTime(String text, double share) {
        float[] iq = render(text, 0.5);
        double power = IntStream.range(0, iq.length)
                .mapToDouble(i -> iq[i] * iq[i])
                .average()
                .orElseThrow();

        assertThat(power / (NOISE_RMS * NOISE_RMS) - 1).isCloseTo(100 * share, withinPercentage(12));
    }

    @Test
    void eachEmissionDrawsFromTheChoicesAndRanges() {
        List<Emission> all = new ArrayList<>();
        Neighbour.parse("lora:868.1M/868.3M..868.4M,ppm=0,sf=7..8,symbols=0,duty_pct=100")
                .schedule(TUNING, NOISE_RMS, 3, new SplittableRandom(1))
                .forEachRemaining(all::add);

        assertThat(all)
                .extracting(Emission::carrierHz)
                .allMatch(hertz -> hertz == 868.1e6 || (hertz >= 868.3e6 && hertz <= 868.4e6))
                .contains(868.1e6)
                .anyMatch(hertz -> hertz > 868.39e6);
        assertThat(all)
                .extracting(frame -> Math.round(1e6 * (frame.endSeconds() - frame.startSeconds())))
                .containsOnly(12_544L, 25_088L);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "LoRa: FREQ = 868.3 MHz , SF = 7 .. 8, ppm=\u221210..10",
                "lora:868300k,sf=0x7..0x8",
                "lora:sf=7..8,level-db=+25.0,freq=868.3\u00A0M"
            })
    void readsTheWordsAsPeopleTypeThem(String text) {
        assertThat(render(text, 0.01))
                .isEqualTo(render("lora:freq=868.3M,sf=7..8", 0.01))
                .isNotEqualTo(render("lora:freq=868.3M,sf=7..8,sweep=down", 0.01));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "wifi                   | 'wifi' is not one of spur, clicks, sparks, lora, flarm, ogn, fsk",
                "sparks:sf=7            | 'sf' is not a setting of sparks, which has per_s, level_db",
                "spur:868.2             | freq must be from 800M to 1000M, not '868.2'",
                "spur:                  | freq must be a frequency",
                "spur:level_db=12,5     | '5' is not NAME=VALUE",
                "spur:level_db=nan      | level_db must be a number",
                "spur:level_db=1...5    | level_db must be a range such as 1..4, not '1...5'",
                "spur:level_db=20..10   | level_db must be a range with its lower end first",
                "spur:868M,freq=869M    | freq is given twice",
                "lora:sf=7..13          | sf must be from 5 to 12, not '13'",
                "lora:sf=7.5            | sf must be a whole number",
                "lora:sweep=left  | sweep must be up or down"
            })
    void refusesBadWordsAndSaysWhy(String text, String message) {
        assertThatThrownBy(() -> Neighbour.parse(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(message);
    }

    @Test
    void refusesANeighbourThatTheTuningLeavesOut() {
        Tuning oBand = new Tuning(250e3, 869.525e6);
        Impairments.parse(List.of("clicks", "lora:868.1M/869.525M"), List.of()).requireWithin(oBand);

        assertThatThrownBy(() -> Impairments.parse(List.of("flarm"), List.of()).requireWithin(oBand))
                .hasMessage("flarm at 868.2 MHz lies outside 250 kS/s at 869.525 MHz");
    }

    /** A run of ones is a tone at the deviation, here read 2 ms after its start. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "deviation:0.5              | 25000 | 0.5",
                "offset:-3k                 | 47000 | 0.5",
                "drift:400                  | 50800 | 0.5",
                "settle:10k,decay_us=2000   | 53642 | 0.5",
                "echo:3,gain_db=20,doppler_hz=0 | 50000 | 5"
            })
    void aFlawHasTheUnitsOfItsSettings(String text, double hertz, double amplitude) {
        float[] iq = sent(text);
        double turn = Math.atan2(iq[4003], iq[4002]) - Math.atan2(iq[4001], iq[4000]);

        assertThat(Math.IEEEremainder(turn / (2 * Math.PI), 1) * 1e6).isCloseTo(hertz, within(10.0));
        assertThat(Math.hypot(iq[4000], iq[4001])).isCloseTo(amplitude, withinPercentage(10));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"clock", "deviation", "pulse", "offset", "drift", "settle", "wander", "jitter", "echo", "flutter"
            })
    void everyFlawChangesABurstAndRepeatsWithItsSeed(String text) {
        assertThat(sent(text)).isEqualTo(sent(text)).isNotEqualTo(sent("offset:0"));
    }

    private static float[] sent(String flaw) {
        byte[] ones = new byte[300];
        Arrays.fill(ones, (byte) 1);
        float[] iq = new float[8000];
        Impairments.parse(List.of(), List.of(flaw))
                .send(ones, Waveform.of(Channel.M1), TUNING.centerHz(), 0, new SplittableRandom(1))
                .addTo(iq, iq.length / 2, 0, TUNING);
        return iq;
    }

    private static float[] render(String neighbour, double seconds) {
        float[] iq = new float[2 * (int) (seconds * TUNING.sampleRateHz())];
        Impairments.parse(List.of(neighbour), List.of())
                .mix(TUNING, Collections.emptyIterator(), seconds, NOISE_RMS, 1)
                .read(iq);
        return iq;
    }
}
