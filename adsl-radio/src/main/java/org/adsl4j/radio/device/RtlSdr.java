package org.adsl4j.radio.device;

import com.sun.jna.Callback;
import com.sun.jna.Library;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.adsl4j.radio.iq.SampleFormat;
import org.adsl4j.radio.iq.SampleSource;
import org.jspecify.annotations.Nullable;

/** An RTL-SDR dongle on this machine, through librtlsdr. */
public final class RtlSdr {
    private static final int BUFFERS = 32;
    private static final int BUFFER_BYTES = 32_768;
    private static final int QUEUED_BUFFERS = 256;
    private static final int ACCESS_DENIED = -3;
    private static final int BUSY = -6;

    /** rtl-sdr.h. */
    interface Api extends Library {
        int getDeviceCount();

        int getIndexBySerial(String serial);

        int open(PointerByReference device, int index);

        int close(Pointer device);

        int setSampleRate(Pointer device, int rate);

        int setCenterFreq(Pointer device, int hertz);

        int setFreqCorrection(Pointer device, int ppm);

        int getTunerGains(Pointer device, int[] tenthsOfDb);

        int setTunerGainMode(Pointer device, int manual);

        int setTunerGain(Pointer device, int tenthsOfDb);

        int setBiasTee(Pointer device, int on);

        int resetBuffer(Pointer device);

        int readAsync(Pointer device, Delivery delivery, @Nullable Pointer context, int buffers, int bufferBytes);

        int cancelAsync(Pointer device);
    }

    interface Delivery extends Callback {
        void invoke(Pointer bytes, int length, @Nullable Pointer context);
    }

    private RtlSdr() {}

    /** Opens the dongle with this serial number, or the first. */
    public static SampleSource open(Optional<String> serial, RadioSettings settings) throws IOException {
        Api api = NativeLibraries.load("rtlsdr", Api.class, "rtlsdr_", true, "on Debian: apt install rtl-sdr");
        if (api.getDeviceCount() == 0) {
            throw new IOException("no RTL-SDR dongle is plugged in; without one, try: adsl demo");
        }
        int index = serial.map(api::getIndexBySerial).orElse(0);
        if (index < 0) {
            throw new IOException("no dongle has the serial number " + serial.orElse("") + "; rtl_test lists them");
        }
        PointerByReference device = new PointerByReference();
        int status = api.open(device, index);
        if (status != 0) {
            throw new IOException(
                    status == BUSY
                            ? "the dongle is held by the TV driver or by another program; stop that program, or run: sudo rmmod dvb_usb_rtl28xxu,"
                                    + " and put 'blacklist dvb_usb_rtl28xxu' into /etc/modprobe.d/rtl-sdr.conf"
                            : status == ACCESS_DENIED
                                    ? "you may not open the dongle; install rtl-sdr's udev rules and join the group plugdev"
                                    : "the dongle cannot be opened (USB error " + status + ")");
        }
        Device opened = new Device(api, device.getValue(), settings);
        try {
            opened.setUp();
        } catch (IOException e) {
            opened.close();
            throw e;
        }
        return opened;
    }

    private static final class Device extends Dongle {
        private final Api api;
        private final Pointer device;
        private final int[] gains = new int[256];
        private final BlockingQueue<byte[]> queue = new ArrayBlockingQueue<>(QUEUED_BUFFERS);
        private final Thread usb;
        private volatile boolean hasOverrun;
        private byte[] rest = new byte[0];
        private boolean isClosed;

        Device(Api api, Pointer device, RadioSettings settings) {
            super(settings);
            this.api = api;
            this.device = device;
            Delivery delivery = (bytes, length, context) -> {
                if (!queue.offer(bytes.getByteArray(0, length))) {
                    hasOverrun = true;
                }
            };
            usb = new Thread(
                    () -> {
                        try {
                            api.readAsync(device, delivery, null, BUFFERS, BUFFER_BYTES);
                        } finally {
                            java.lang.ref.Reference.reachabilityFence(delivery);
                        }
                    },
                    "rtl-sdr");
            usb.setDaemon(true);
        }

        void setUp() throws IOException {
            api.setFreqCorrection(device, (int) Math.round(settings.ppm()));
            if (api.setSampleRate(device, (int) tuning().sampleRateHz()) != 0
                    || api.setCenterFreq(device, (int) tuning().centerHz()) != 0) {
                throw new IOException(
                        "the dongle cannot take " + tuning() + "; its rates are 250k to 300k, and 901k to 2.4M");
            }
            if (settings.biasTee()) {
                api.setBiasTee(device, 1);
            }
            api.setTunerGainMode(device, 1);
            int steps = Math.max(1, api.getTunerGains(device, gains));
            if (settings.gainDb().isEmpty()) {
                startGainControl(steps);
            } else {
                setGainStep(IntStream.range(0, steps)
                        .boxed()
                        .min(Comparator.comparingDouble(step ->
                                Math.abs(gains[step] - 10 * settings.gainDb().getAsDouble())))
                        .orElseThrow());
            }
            api.resetBuffer(device);
            usb.start();
        }

        @Override
        int readSamples(float[] iq) throws IOException {
            try {
                byte[] bytes = rest.length > 0 ? rest : queue.poll(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
                if (bytes == null || hasOverrun) {
                    throw new IOException(
                            hasOverrun
                                    ? "samples were lost, as this computer fell behind"
                                    : "the dongle has stalled or was unplugged");
                }
                int samples = Math.min(bytes.length, iq.length) / 2;
                SampleFormat.CU8.decode(bytes, iq, samples);
                rest = Arrays.copyOfRange(bytes, 2 * samples, bytes.length / 2 * 2);
                return samples;
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException();
            }
        }

        @Override
        synchronized void setGainStep(int step) {
            if (!isClosed) {
                api.setTunerGain(device, gains[step]);
            }
        }

        @Override
        public synchronized void close() {
            if (isClosed) {
                return;
            }
            isClosed = true;
            api.cancelAsync(device);
            try {
                usb.join(PATIENCE.toMillis());
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            // Freeing a device that the library still reads from would crash.
            if (!usb.isAlive()) {
                if (settings.biasTee()) {
                    api.setBiasTee(device, 0);
                }
                api.close(device);
            }
        }
    }
}
