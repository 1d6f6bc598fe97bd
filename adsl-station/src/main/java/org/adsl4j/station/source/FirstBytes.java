package org.adsl4j.station.source;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;

/** Keeps the beginning of a pipe, so that it can be read once more. */
final class FirstBytes extends FilterInputStream {
    private static final int KEPT_BYTES = 8 << 20;

    private final ByteArrayOutputStream kept = new ByteArrayOutputStream();

    FirstBytes(InputStream in) {
        super(in);
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] bytes, int from, int length) throws IOException {
        int count = in.read(bytes, from, length);
        kept.write(bytes, from, Math.max(0, Math.min(count, KEPT_BYTES - kept.size())));
        return count;
    }

    InputStream again() {
        return new ByteArrayInputStream(kept.toByteArray());
    }
}
