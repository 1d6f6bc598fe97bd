package org.adsl4j.radio.device;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.net.Socket;
import java.nio.ByteBuffer;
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

    private RtlTcp() {}

    /** Takes over a connected socket. */
    public static SampleSource open(Socket socket, RadioSettings settings) throws IOException {
        try {
            return new Device(socket, settings);
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }

    private static final class Device extends Dongle {
        private final Socket socket;
        private final StreamSource samples;

        Device(Socket socket, RadioSettings settings) throws IOException {
            super(settings);
            this.socket = socket;
            socket.setSoTimeout((int) PATIENCE.toMillis());
            byte[] header = socket.getInputStream().readNBytes(12);
            if (header.length < 12 || !new String(header, 0, 4, US_ASCII).equals("RTL0")) {
                throw new IOException("what answers there is not rtl_tcp");
            }
            samples = new StreamSource(socket.getInputStream(), SampleFormat.CU8, tuning());
            command(SAMPLE_RATE, (int) tuning().sampleRateHz());
            command(CORRECTION, (int) Math.round(settings.ppm()));
            command(FREQUENCY, (int) tuning().centerHz());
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
            return samples.read(iq);
        }

        @Override
        void setGainStep(int step) throws IOException {
            command(GAIN_STEP, step);
        }

        @Override
        public void close() throws IOException {
            socket.close();
        }

        private void command(int code, int value) throws IOException {
            socket.getOutputStream()
                    .write(ByteBuffer.allocate(5).put((byte) code).putInt(value).array());
        }
    }
}
