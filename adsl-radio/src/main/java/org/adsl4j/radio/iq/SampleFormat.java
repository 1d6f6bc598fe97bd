package org.adsl4j.radio.iq;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** How one I/Q pair is stored. Everything wider than a byte is little-endian. */
public enum SampleFormat {
    /** Unsigned bytes, as an RTL-SDR gives them. */
    CU8(2),
    CS8(2),
    CS16(4),
    CS24(6),
    CS32(8),
    CF32(8);

    private static final int STRETCH = 1024;
    private static final float[] UNSIGNED_BYTES = new float[256];

    static {
        for (int value = 0; value < UNSIGNED_BYTES.length; value++) {
            UNSIGNED_BYTES[value] = (value - 127.5f) / 128;
        }
    }

    private final int bytesPerSample;

    SampleFormat(int bytesPerSample) {
        this.bytesPerSample = bytesPerSample;
    }

    /** The format of this name, in any letter case. */
    public static Optional<SampleFormat> named(String name) {
        return Arrays.stream(values())
                .filter(format -> format.name().equalsIgnoreCase(name))
                .findFirst();
    }

    /** The size of I and Q together. */
    public int bytesPerSample() {
        return bytesPerSample;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Converts the first {@code samples} pairs. */
    public void decode(byte[] bytes, float[] iq, int samples) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int values = 2 * samples;
        switch (this) {
            case CU8 -> decodeUnsigned(bytes, iq, values);
            case CS8 -> {
                for (int i = 0; i < values; i++) {
                    iq[i] = bytes[i] * 0x1p-7f;
                }
            }
            case CS16 -> {
                for (int i = 0; i < values; i++) {
                    iq[i] = buffer.getShort(2 * i) * 0x1p-15f;
                }
            }
            case CS24 -> {
                for (int i = 0; i < values; i++) {
                    iq[i] = (buffer.getShort(3 * i + 1) << 8 | (bytes[3 * i] & 0xFF)) * 0x1p-23f;
                }
            }
            case CS32 -> {
                for (int i = 0; i < values; i++) {
                    iq[i] = buffer.getInt(4 * i) * 0x1p-31f;
                }
            }
            case CF32 -> buffer.asFloatBuffer().get(iq, 0, values);
        }
    }

    /** Converts the first {@code samples} pairs. The integer formats clip at full scale. */
    public byte[] encode(float[] iq, int samples) {
        ByteBuffer buffer = ByteBuffer.allocate(samples * bytesPerSample).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < 2 * samples; i++) {
            switch (this) {
                case CU8 -> buffer.put((byte) (quantize(iq[i] - 0x1p-8, 8) + 128));
                case CS8 -> buffer.put((byte) quantize(iq[i], 8));
                case CS16 -> buffer.putShort((short) quantize(iq[i], 16));
                case CS24 -> buffer.put((byte) quantize(iq[i], 24)).putShort((short) (quantize(iq[i], 24) >> 8));
                case CS32 -> buffer.putInt(quantize(iq[i], 32));
                case CF32 -> buffer.putFloat(iq[i]);
            }
        }
        return buffer.array();
    }

    /** Called for short stretches, so that it is compiled within the first blocks. */
    private static void lookUp(byte[] bytes, float[] iq, int from, int to) {
        for (int i = from; i < to; i++) {
            iq[i] = UNSIGNED_BYTES[bytes[i] & 0xFF];
        }
    }

    private static void decodeUnsigned(byte[] bytes, float[] iq, int values) {
        for (int from = 0; from < values; from += STRETCH) {
            lookUp(bytes, iq, from, Math.min(values, from + STRETCH));
        }
    }

    private static int quantize(double value, int bits) {
        long fullScale = 1L << (bits - 1);
        return (int) Math.max(-fullScale, Math.min(fullScale - 1, Math.round(value * (double) fullScale)));
    }
}
