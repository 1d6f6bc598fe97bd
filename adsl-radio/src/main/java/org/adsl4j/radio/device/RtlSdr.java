package org.adsl4j.radio.device;

import com.sun.jna.Pointer;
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

/** An RTL-SDR dongle on this machine, through librtlsdr. */
public final class RtlSdr {
    private static final int BUFFERS = 32;
    private static final int BUFFER_BYTES = 32_768;
    private static final int QUEUED_BUFFERS = 256;

    private RtlSdr() {}

    /** Opens the dongle with this serial number, or else with this index from 0; without either, the first. */
    public static SampleSource open(Optional<String> serial, RadioSettings settings) throws IOException {
        Dongle.checkRate(settings.tuning());
        RtlSdrApi api = RtlSdrApi.load();
        Device opened = new Device(api, UsbDongle.chosen(api, serial).open(api), settings);
        try {
            opened.setUp();
        } catch (IOException e) {
            opened.close();
            throw e;
        }
        return opened;
    }

    /** Fails if a Blog V4 is plugged in and free, and the library cannot tune it. */
    static void checkBlogV4() throws UsbDongle.UnknownModelException {
        try {
            RtlSdrApi api = RtlSdrApi.load();
            for (UsbDongle dongle : UsbDongle.all(api)) {
                if (dongle.isBlogV4()) {
                    api.close(dongle.open(api));
                }
            }
        } catch (UsbDongle.UnknownModelException e) {
            throw e;
        } catch (IOException e) {
            // The dongle in question is then not one that this machine's library drives.
        }
    }

    private static final class Device extends Dongle {
        private final RtlSdrApi api;
        private final Pointer device;
        private final int[] gains = new int[256];
        private final BlockingQueue<byte[]> queue = new ArrayBlockingQueue<>(QUEUED_BUFFERS);
        private final Thread usb;
        private volatile boolean hasOverrun;
        private byte[] rest = new byte[0];
        private boolean isClosed;

        Device(RtlSdrApi api, Pointer device, RadioSettings settings) {
            super(settings);
            this.api = api;
            this.device = device;
            RtlSdrApi.Delivery delivery = (bytes, length, context) -> {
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
            // If the rate comes first, the rtl-sdr-blog library leaves an R820T's filter 6 MHz wide.
            if (api.setCenterFreq(device, (int) tuning().centerHz()) != 0
                    || api.setSampleRate(device, (int) tuning().sampleRateHz()) != 0) {
                throw new IOException("the dongle cannot take " + tuning());
            }
            api.setFreqCorrection(device, (int) Math.round(settings.ppm()));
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
