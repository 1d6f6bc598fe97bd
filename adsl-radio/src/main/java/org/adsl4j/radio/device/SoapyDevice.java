package org.adsl4j.radio.device;

import static java.util.Objects.requireNonNull;
import static org.adsl4j.radio.device.SoapyApi.RX;
import static org.adsl4j.radio.device.SoapyApi.TX;
import static org.adsl4j.radio.device.SoapyApi.size;

import com.sun.jna.Memory;
import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.IntByReference;
import com.sun.jna.ptr.LongByReference;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.adsl4j.radio.iq.Hertz;
import org.adsl4j.radio.iq.SampleSource;
import org.adsl4j.radio.iq.Tuning;
import org.jspecify.annotations.Nullable;

/** A radio behind SoapySDR 0.8. It reads as a source of samples, and can send bursts once {@link #enableSending} was called. */
public final class SoapyDevice implements SampleSource {
    private static final int TIMEOUT = -1;
    private static final int OVERFLOW = -4;
    private static final int END_BURST = 2;
    private static final int BLOCK_SAMPLES = 4096;
    private static final NativeLong PATIENCE_MICROS = new NativeLong(2_000_000);

    private final SoapyApi api;
    private final Pointer device;
    private final RadioSettings settings;
    private final SoapyAbilities abilities;
    private final List<Double> gainStepsDb;
    private final Optional<GainControl> control;
    private final Pointer receiving;
    private final Memory block = new Memory(8L * BLOCK_SAMPLES);
    private @Nullable Pointer sending;
    private boolean hasBeenRead;
    private boolean hasOverflowed;
    private boolean isClosed;

    /** Takes SoapySDR's own arguments, such as {@code driver=airspy}. */
    public SoapyDevice(String arguments, RadioSettings settings) throws IOException {
        api = SoapyApi.load();
        this.settings = settings;
        device = makeUnlessDeaf(arguments);
        abilities = new SoapyAbilities(api, device);
        gainStepsDb = settings.gainDb().isEmpty() ? abilities.gainStepsDb() : List.of();
        control = gainStepsDb.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        new GainControl(gainStepsDb.size(), settings.tuning().sampleRateHz()));
        try {
            OptionalDouble gainDb = control.map(auto -> OptionalDouble.of(gainStepsDb.get(auto.step())))
                    .orElse(settings.gainDb());
            // The radio's own automatic gain pumps with every burst, so it is the last resort.
            api.setGainMode(device, RX, size(0), (byte) (gainDb.isEmpty() ? 1 : 0));
            switchBiasTee(true);
            receiving = start(RX, gainDb);
        } catch (IOException e) {
            release();
            throw e;
        }
    }

    /** From now on the radio may radiate. One that cannot send and receive at once is refused. */
    public synchronized void enableSending(double gainDb) throws IOException {
        abilities.checkFullDuplex();
        sending = start(TX, OptionalDouble.of(gainDb));
    }

    /** Sends these samples as one burst, as soon as the radio can. */
    public void send(float[] iq) throws IOException {
        Pointer stream = requireNonNull(sending, "sending is not enabled");
        try (Memory burst = new Memory(4L * iq.length)) {
            burst.write(0, iq, 0, iq.length);
            for (int sent = 0; sent < iq.length / 2; ) {
                int count = api.writeStream(
                        device,
                        stream,
                        new Pointer[] {burst.share(8L * sent)},
                        size(iq.length / 2 - sent),
                        new IntByReference(END_BURST),
                        0,
                        PATIENCE_MICROS);
                if (count <= 0) {
                    throw new IOException("the radio did not take a burst (SoapySDR error " + count + ")");
                }
                sent += count;
            }
        }
    }

    @Override
    public Tuning tuning() {
        return settings.tuning();
    }

    @Override
    public synchronized int read(float[] iq) throws IOException {
        if (isClosed) {
            return -1;
        }
        int count = readBlock(Math.min(BLOCK_SAMPLES, iq.length / 2));
        if (count < 0 && count != OVERFLOW) {
            throw new IOException(
                    count == TIMEOUT
                            ? "the radio has stopped sending samples"
                            : "the radio failed (SoapySDR error " + count + ")");
        }
        hasOverflowed = count == OVERFLOW;
        int samples = Math.max(0, count);
        block.read(0, iq, 0, 2 * samples);
        control.ifPresent(auto ->
                auto.observe(iq, samples).ifPresent(step -> api.setGain(device, RX, size(0), gainStepsDb.get(step))));
        return samples;
    }

    @Override
    public synchronized boolean followsGap() {
        return hasOverflowed;
    }

    @Override
    public synchronized void close() {
        if (isClosed) {
            return;
        }
        // SoapyRTLSDR waits for ever for its reader if it is stopped before that has begun, which a first block shows.
        if (!hasBeenRead) {
            readBlock(BLOCK_SAMPLES);
        }
        isClosed = true;
        for (Pointer stream : sending == null ? List.of(receiving) : List.of(sending, receiving)) {
            api.deactivateStream(device, stream, 0, 0);
            api.closeStream(device, stream);
        }
        release();
    }

    private int readBlock(int samples) {
        hasBeenRead = true;
        return api.readStream(
                device,
                receiving,
                new Pointer[] {block},
                size(samples),
                new IntByReference(),
                new LongByReference(),
                PATIENCE_MICROS);
    }

    /** SoapySDR does not say which model a dongle is, so one with a Blog V4's tuner is shown to librtlsdr first. */
    private Pointer makeUnlessDeaf(String arguments) throws IOException {
        Pointer made = make(arguments);
        if (!new SoapyAbilities(api, made).mayBeBlogV4()) {
            return made;
        }
        api.unmake(made);
        RtlSdr.checkBlogV4();
        return make(arguments);
    }

    private Pointer make(String arguments) throws IOException {
        Pointer made = api.makeStrArgs(arguments);
        if (made == null) {
            throw new IOException(
                    "SoapySDR found no such device (" + api.lastError() + "); SoapySDRUtil --find lists those it has");
        }
        return made;
    }

    private void release() {
        switchBiasTee(false);
        api.unmake(device);
    }

    /** Drivers differ in what they call it, and ignore what they do not know. */
    private void switchBiasTee(boolean isOn) {
        if (settings.biasTee()) {
            List.of("biastee", "bias_tx", "biasT_ctrl")
                    .forEach(key -> api.writeSetting(device, key, Boolean.toString(isOn)));
        }
    }

    private Pointer start(int direction, OptionalDouble gainDb) throws IOException {
        Tuning tuning = settings.tuning();
        double centerHz = tuning.centerHz() / (1 + settings.ppm() / 1e6);
        abilities.checkRate(direction, tuning.sampleRateHz());
        // A dongle needs the frequency before the rate, and other radios after it, so only the second try must work.
        api.setFrequency(device, direction, size(0), centerHz, null);
        check(api.setSampleRate(device, direction, size(0), tuning.sampleRateHz()), "set the sample rate");
        double rate = api.getSampleRate(device, direction, size(0));
        if (Math.abs(rate / tuning.sampleRateHz() - 1) > SoapyAbilities.RATE_TOLERANCE) {
            throw new IOException("the radio runs at " + Hertz.format(rate) + "S/s instead; give that as --rate");
        }
        check(api.setFrequency(device, direction, size(0), centerHz, null), "tune");
        if (gainDb.isPresent()) {
            check(api.setGain(device, direction, size(0), gainDb.getAsDouble()), "set the gain");
        }
        Pointer stream = api.setupStream(device, direction, "CF32", null, size(0), null);
        check(
                stream == null ? -1 : api.activateStream(device, stream, 0, 0, size(0)),
                direction == TX ? "send" : "receive");
        return requireNonNull(stream);
    }

    private void check(int status, String action) throws IOException {
        if (status != 0) {
            throw new IOException("the radio cannot " + action + ": " + api.lastError());
        }
    }
}
