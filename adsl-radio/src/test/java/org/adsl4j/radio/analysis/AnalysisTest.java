package org.adsl4j.radio.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.modulate.Waveform;
import org.junit.jupiter.api.Test;

class AnalysisTest {
    @Test
    void tuningKeepsTheToneInsideTheWidthAndDropsTheOneOutside() {
        Clip tuned = Clip.of(tones(1000, 0.21, -0.3)).tuned(0.2, 0.1, 12, 100, 2.5, 300);

        assertThat(tuned.energy(0, 300) / 300).isCloseTo(1, within(0.02f));
        assertThat(tuned.turns()[150]).isCloseTo((float) (2 * Math.PI * 0.01 * 2.5), within(0.005f));
    }

    @Test
    void beyondAClipLiesSilence() {
        Clip tuned = Clip.of(tones(100, 0)).tuned(0, 1, 6, -50, 1, 200);

        assertThat(tuned.energy(0, 40) + tuned.energy(160, 40)).isZero();
        assertThat(tuned.power(100)).isCloseTo(1, within(0.01f));
    }

    @Test
    void aRunOfOnesTurnedBackByItsModelStandsStill() {
        Waveform waveform = Waveform.of(Channel.HDR);
        float[] model = waveform.radiansOf(new byte[] {1, 1, 1, 1, 1, 1, 1, 1}, 2, 0.25, 16);
        Clip tone = Clip.of(tones(16, waveform.deviationHz() / waveform.chipsPerSecond() / 4));

        assertThat(tone.turnedBack(model).turns()).containsExactly(new float[16], within(0.005f));
    }

    @Test
    void aToneFillsOneBin() {
        float[] iq = tones(16, -3.0 / 16);
        float[] expected = new float[32];
        expected[2 * 13] = 16;

        new Fourier(16).transform(iq);

        assertThat(iq).containsExactly(expected, within(1e-4f));
    }

    @Test
    void impossibleSizesAndWidthsAreRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> new Fourier(12));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Clip.of(tones(8, 0)).tuned(0, 0, 6, 0, 1, 8));
    }

    private static float[] tones(int length, double... frequencies) {
        float[] iq = new float[2 * length];
        for (double frequency : frequencies) {
            for (int n = 0; n < length; n++) {
                iq[2 * n] += (float) Math.cos(2 * Math.PI * frequency * n);
                iq[2 * n + 1] += (float) Math.sin(2 * Math.PI * frequency * n);
            }
        }
        return iq;
    }
}
