package org.adsl4j.app.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.radio.iq.SampleFormat;

/** A short recording of the example packets, and the containers that other programs would put it in. */
final class Samples {
    static final int RATE = 2_000_000;
    static final int CENTER = 868_850_000;
    static final Path PACKETS = Run.ROOT.resolve("examples/packets.jsonl");
    static final List<String> SENT = Run.of("encode", PACKETS).out().lines().toList();

    private Samples() {}

    static float[] iq(Path folder) throws IOException {
        Path file = folder.resolve("made.cf32");
        Run.of("encode", PACKETS, "--snr", 18, "--force", "--out", file);
        byte[] bytes = Files.readAllBytes(file);
        float[] iq = new float[bytes.length / 4];
        SampleFormat.CF32.decode(bytes, iq, iq.length / 2);
        return iq;
    }

    static byte[] bytes(float[] iq, SampleFormat format) {
        return format.encode(iq, iq.length / 2);
    }

    static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    static byte[] chunk(String id, int declaredLength, byte[] content) {
        return buffer(8 + content.length + content.length % 2)
                .put(id.getBytes(US_ASCII))
                .putInt(declaredLength)
                .put(content)
                .array();
    }

    static byte[] chunk(String id, byte[] content) {
        return chunk(id, content.length, content);
    }

    static byte[] format(int channels, SampleFormat format) {
        int bytes = format.bytesPerSample() / 2;
        return chunk(
                "fmt ",
                buffer(16)
                        .putShort((short) (format == SampleFormat.CF32 ? 3 : 1))
                        .putShort((short) channels)
                        .putInt(RATE)
                        .putInt(RATE * channels * bytes)
                        .putShort((short) (channels * bytes))
                        .putShort((short) (8 * bytes))
                        .array());
    }

    static byte[] wav(String magic, byte[]... chunks) {
        return chunk(magic, Bits.join("WAVE".getBytes(US_ASCII), Bits.join(chunks)));
    }

    static byte[] sdriq(int bits, long start, byte[] samples) {
        byte[] header = buffer(28)
                .putInt(RATE)
                .putLong(CENTER)
                .putLong(start)
                .putInt(bits)
                .array();
        java.util.zip.CRC32 crc = new java.util.zip.CRC32();
        crc.update(header);
        return Bits.join(header, buffer(4).putInt((int) crc.getValue()).array(), samples);
    }

    static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }
}
