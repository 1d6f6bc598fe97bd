package org.adsl4j.app.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import org.adsl4j.radio.analysis.Fourier;

/** Writes samples as OGN's radio program does, by the published description of its records. */
final class RfStream {
    static final Instant START = Instant.parse("2026-07-01T12:00:00.3Z");

    private final byte[] cu8;
    private final double rateHz;
    private final double centerHz;

    /** {@code centerHz} is what the headers say. */
    RfStream(byte[] cu8, double rateHz, double centerHz) {
        this.cu8 = cu8;
        this.rateHz = rateHz;
        this.centerHz = centerHz;
    }

    int samples() {
        return cu8.length / 2;
    }

    /** The two records of the slot with these samples. Its index wraps a moment after the start. */
    byte[] spectra(int first, int count, double gain, boolean isCounted) {
        int size = rateHz > 1.5e6 ? 4096 : 2048;
        int half = size / 2;
        int rows = count / half + 1;
        ByteBuffer out = ByteBuffer.allocate(21 + 12 + 64 + 8 * rows * size);
        out.order(ByteOrder.LITTLE_ENDIAN);
        out.putInt(0x254F7D04).put("FreqCorr\0".getBytes(US_ASCII)).putLong(0);
        out.putInt(0x254F7D04).put("Spectra\0".getBytes(US_ASCII));
        out.put(header(rows * size, size, rateHz / half, first, isCounted));
        Fourier fourier = new Fourier(size);
        float[] row = new float[2 * size];
        for (int r = 0; r < rows; r++) {
            for (int n = 0; n < size; n++) {
                int at = (r - 1) * half + n;
                double weight = at < 0 || at >= count ? 0 : gain * Math.sin(Math.PI * n / size) / Math.sqrt(size);
                row[2 * n] = weight == 0 ? 0 : (float) (weight * ((cu8[2 * (first + at)] & 0xFF) - 127.38));
                row[2 * n + 1] = weight == 0 ? 0 : (float) (weight * ((cu8[2 * (first + at) + 1] & 0xFF) - 127.38));
            }
            fourier.transform(row);
            for (int k = 0; k < size; k++) {
                out.putFloat(row[2 * ((k + half) % size)]).putFloat(row[2 * ((k + half) % size) + 1]);
            }
        }
        return out.array();
    }

    /** The record that {@code RF.OGN.SaveRawData} writes. */
    byte[] saved(int first, int count) {
        return Samples.buffer(68 + 2 * count)
                .putInt(0x254F7D01)
                .put(header(2 * count, 2, rateHz, first, true))
                .put(cu8, 2 * first, 2 * count)
                .array();
    }

    private byte[] header(int full, int size, double rate, int first, boolean isCounted) {
        return Samples.buffer(64)
                .putInt(isCounted ? 0xDC00020D : 0x8000000D)
                .putInt(full)
                .putInt(size)
                .putInt(0)
                .putDouble(centerHz)
                .putDouble(rate)
                .putDouble(0.3 + first / rateHz)
                .putInt((int) START.getEpochSecond())
                .putInt(isCounted ? (int) (first * 2e6 / rateHz) - 700_000 : 0)
                .array();
    }
}
