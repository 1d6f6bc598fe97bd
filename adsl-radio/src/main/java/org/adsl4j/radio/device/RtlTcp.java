package org.adsl4j.radio.device;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.function.Consumer;
import org.adsl4j.radio.iq.SampleFormat;
import org.adsl4j.radio.iq.SampleSource;
import org.adsl4j.radio.iq.StreamSource;

/** An RTL-SDR dongle behind an rtl_tcp server. */
public final class RtlTcp {
    public static final int PORT = 1234;

    private static final int FREQUENCY = 1;
    private static final int SAMPLE_RATE = 2;
    private static final int MANUAL_GAIN = 3;
    private static final int GAIN = 4;
    private static final int CORRECTION = 5;
    private static final int GAIN_STEP = 13;
    private static final int BIAS_TEE = 14;
    private static final int TUNER_R828D = 6;

    /** The server drops a command that it has not carried out when its client leaves. */
    private static final Duration TIME_TO_OBEY = Duration.ofMillis(500);

    private RtlTcp() {}

    /** Takes over a connected socket. A correction of 0 ppm leaves the server's own in force. */
    public static SampleSource open(Socket socket, RadioSettings settings) throws IOException {
        return open(socket, settings, advice -> {});
    }

    /** The same, with a listener for what the user should know about this dongle. */
    public static SampleSource open(Socket socket, RadioSettings settings, Consumer<String> advice) throws IOException {
        try {
            Dongle.checkRate(settings.tuning());
            return new Device(socket, settings, advice);
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }

    private static final class Device extends Dongle {
        private final Socket socket;
        private final StreamSource samples;

        Device(Socket socket, RadioSettings settings, Consumer<String> advice) throws IOException {
            super(settings);
            this.socket = socket;
            socket.setSoTimeout((int) PATIENCE.toMillis());
            byte[] header = socket.getInputStream().readNBytes(12);
            if (header.length < 12 || !new String(header, 0, 4, US_ASCII).equals("RTL0")) {
                throw new IOException("what answers there is not rtl_tcp");
            }
            samples = new StreamSource(socket.getInputStream(), SampleFormat.CU8, tuning());
            if (ByteBuffer.wrap(header).getInt(4) == TUNER_R828D) {
                advice.accept("this may be an RTL-SDR Blog V4, which is deaf with librtlsdr 0.6; if nothing is heard, "
                        + UsbDongle.BLOG_V4_CURE + " on the server");
            }
            // If the rate comes first, the rtl-sdr-blog library leaves an R820T's filter 6 MHz wide.
            command(FREQUENCY, (int) tuning().centerHz());
            command(SAMPLE_RATE, (int) tuning().sampleRateHz());
            if (settings.ppm() != 0) {
                command(CORRECTION, (int) Math.round(settings.ppm()));
            }
            if (settings.biasTee()) {
                command(BIAS_TEE, 1);
            }
            command(MANUAL_GAIN, 1);
            if (settings.gainDb().isPresent()) {
                command(GAIN, (int) Math.round(10 * settings.gainDb().getAsDouble()));
            } else {
                startGainControl(
                        Math.max(1, Math.min(256, ByteBuffer.wrap(header).getInt(8))));
            }
        }

        @Override
        int readSamples(float[] iq) throws IOException {
            try {
                return samples.read(iq);
            } catch (SocketTimeoutException e) {
                throw new IOException("the server sends no samples; its dongle may have stalled or been unplugged", e);
            }
        }

        @Override
        void setGainStep(int step) throws IOException {
            command(GAIN_STEP, step);
        }

        @Override
        public void close() throws IOException {
            try (socket) {
                if (settings.biasTee()) {
                    switchBiasTeeOff();
                }
            }
        }

        private void switchBiasTeeOff() {
            try {
                command(BIAS_TEE, 0);
                socket.setSoTimeout((int) TIME_TO_OBEY.toMillis());
                byte[] unwanted = new byte[1 << 16];
                long began = System.nanoTime();
                for (int count = 0; count >= 0 && System.nanoTime() - began < TIME_TO_OBEY.toNanos(); ) {
                    count = socket.getInputStream().read(unwanted);
                }
            } catch (IOException e) {
                // A server that is gone or silent can be told nothing more.
            }
        }

        private void command(int code, int value) throws IOException {
            socket.getOutputStream()
                    .write(ByteBuffer.allocate(5).put((byte) code).putInt(value).array());
        }
    }
}
