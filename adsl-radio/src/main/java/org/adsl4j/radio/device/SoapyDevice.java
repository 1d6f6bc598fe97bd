package org.adsl4j.radio.device;

import static java.util.Objects.requireNonNull;

import com.sun.jna.Library;
import com.sun.jna.Memory;
import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.IntByReference;
import com.sun.jna.ptr.LongByReference;
import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;
import org.adsl4j.radio.iq.Hertz;
import org.adsl4j.radio.iq.SampleSource;
import org.adsl4j.radio.iq.Tuning;
import org.jspecify.annotations.Nullable;

/** A radio behind SoapySDR 0.8. It reads as a source of samples, and can send bursts once {@link #enableSending} was called. */
public final class SoapyDevice implements SampleSource {
    private static final int TX = 0;
    private static final int RX = 1;
    private static final int TIMEOUT = -1;
    private static final int OVERFLOW = -4;
    private static final int END_BURST = 2;
    private static final int BLOCK_SAMPLES = 4096;
    private static final NativeLong PATIENCE_MICROS = new NativeLong(2_000_000);

    private final Api api;
    private final Pointer device;
    private final RadioSettings settings;
    private final Pointer receiving;
    private final Memory block = new Memory(8L * BLOCK_SAMPLES);
    private @Nullable Pointer sending;
    private boolean isClosed;

    /** Device.h. A {@code size_t} is as wide as a pointer, so it is passed as one. */
    interface Api extends Library {
        @Nullable
        Pointer makeStrArgs(String args);

        int unmake(Pointer device);

        String lastError();

        int setSampleRate(Pointer device, int direction, Pointer channel, double rate);

        double getSampleRate(Pointer device, int direction, Pointer channel);

        int setFrequency(Pointer device, int direction, Pointer channel, double hertz, @Nullable Pointer args);

        int setGainMode(Pointer device, int direction, Pointer channel, byte automatic);

        int setGain(Pointer device, int direction, Pointer channel, double decibels);

        int writeSetting(Pointer device, String key, String value);

        @Nullable
        Pointer setupStream(
                Pointer device,
                int direction,
                String format,
                @Nullable Pointer channels,
                Pointer count,
                @Nullable Pointer args);

        int activateStream(Pointer device, Pointer stream, int flags, long timeNanos, Pointer count);

        int deactivateStream(Pointer device, Pointer stream, int flags, long timeNanos);

        int closeStream(Pointer device, Pointer stream);

        int readStream(
                Pointer device,
                Pointer stream,
                Pointer[] buffers,
                Pointer count,
                IntByReference flags,
                LongByReference timeNanos,
                NativeLong timeoutMicros);

        int writeStream(
                Pointer device,
                Pointer stream,
                Pointer[] buffers,
                Pointer count,
                IntByReference flags,
                long timeNanos,
                NativeLong timeoutMicros);
    }

    /** Takes SoapySDR's own arguments, such as {@code driver=airspy}. */
    public SoapyDevice(String arguments, RadioSettings settings) throws IOException {
        api = NativeLibraries.load(
                "SoapySDR",
                Api.class,
                "SoapySDRDevice_",
                false,
                "on Debian: apt install libsoapysdr0.8 soapysdr-module-all");
        this.settings = settings;
        Pointer made = api.makeStrArgs(arguments);
        if (made == null) {
            throw new IOException(
                    "SoapySDR found no such device (" + api.lastError() + "); SoapySDRUtil --find lists those it has");
        }
        device = made;
        try {
            if (settings.biasTee()) {
                // Drivers differ in what they call it, and ignore what they do not know.
                List.of("biastee", "bias_tx", "biasT_ctrl").forEach(key -> api.writeSetting(device, key, "true"));
            }
            api.setGainMode(device, RX, size(0), (byte) (settings.gainDb().isEmpty() ? 1 : 0));
            receiving = start(RX, settings.gainDb());
        } catch (IOException e) {
            api.unmake(device);
            throw e;
        }
    }

    /** From now on the radio may radiate. It must be able to send and receive at once. */
    public synchronized void enableSending(double gainDb) throws IOException {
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
        int count = api.readStream(
                device,
                receiving,
                new Pointer[] {block},
                size(Math.min(BLOCK_SAMPLES, iq.length / 2)),
                new IntByReference(),
                new LongByReference(),
                PATIENCE_MICROS);
        if (count < 0 && count != OVERFLOW) {
            throw new IOException(
                    count == TIMEOUT
                            ? "the radio has stopped sending samples"
                            : "the radio failed (SoapySDR error " + count + ")");
        }
        block.read(0, iq, 0, 2 * Math.max(0, count));
        return Math.max(0, count);
    }

    @Override
    public synchronized void close() {
        if (isClosed) {
            return;
        }
        isClosed = true;
        for (Pointer stream : sending == null ? List.of(receiving) : List.of(sending, receiving)) {
            api.deactivateStream(device, stream, 0, 0);
            api.closeStream(device, stream);
        }
        api.unmake(device);
    }

    private Pointer start(int direction, OptionalDouble gainDb) throws IOException {
        Tuning tuning = settings.tuning();
        check(api.setSampleRate(device, direction, size(0), tuning.sampleRateHz()), "set the sample rate");
        double rate = api.getSampleRate(device, direction, size(0));
        if (Math.abs(rate / tuning.sampleRateHz() - 1) > 20e-6) {
            throw new IOException("the radio runs at " + Hertz.format(rate) + "S/s instead; give that as --rate");
        }
        check(
                api.setFrequency(device, direction, size(0), tuning.centerHz() / (1 + settings.ppm() / 1e6), null),
                "tune");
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

    private static Pointer size(long value) {
        return Pointer.createConstant(value);
    }
}
