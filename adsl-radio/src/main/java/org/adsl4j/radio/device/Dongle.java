package org.adsl4j.radio.device;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import org.adsl4j.radio.iq.Hertz;
import org.adsl4j.radio.iq.SampleSource;
import org.adsl4j.radio.iq.Tuning;

/** What a local RTL-SDR and one behind rtl_tcp share: unsigned bytes, and a gain in steps that can set itself. */
abstract class Dongle implements SampleSource {
    /** Silence for longer than this means that the dongle has stalled or is gone. */
    static final Duration PATIENCE = Duration.ofSeconds(3);

    final RadioSettings settings;
    private Optional<GainControl> control = Optional.empty();

    Dongle(RadioSettings settings) {
        this.settings = settings;
    }

    /** Checked here, because rtl_tcp keeps quiet about a rate that its dongle refuses, and stays at the old one. */
    static void checkRate(Tuning tuning) throws IOException {
        int rate = (int) tuning.sampleRateHz();
        if ((rate > 300_000 && rate <= 900_000) || rate > 3_200_000) {
            throw new IOException("a dongle cannot run at " + Hertz.format(tuning.sampleRateHz())
                    + "S/s; give a --rate from 250k to 300k, or from 901k to 3.2M (above 2.4M it loses samples)");
        }
    }

    @Override
    public final Tuning tuning() {
        return settings.tuning();
    }

    @Override
    public final int read(float[] iq) throws IOException {
        int samples = readSamples(iq);
        OptionalInt step =
                control.isPresent() && samples > 0 ? control.get().observe(iq, samples) : OptionalInt.empty();
        if (step.isPresent()) {
            setGainStep(step.getAsInt());
        }
        return samples;
    }

    /** The tuner's own automatic gain pumps with every burst, so the steps are chosen here. */
    final void startGainControl(int steps) throws IOException {
        control = Optional.of(new GainControl(steps, tuning().sampleRateHz()));
        setGainStep(control.get().step());
    }

    abstract int readSamples(float[] iq) throws IOException;

    abstract void setGainStep(int step) throws IOException;
}
