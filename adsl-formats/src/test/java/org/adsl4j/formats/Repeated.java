package org.adsl4j.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;

/** Inputs that are too large to be held, as a small gzip gives them. */
public final class Repeated {
    private Repeated() {}

    public static InputStream forEver(String start, String piece) {
        return new SequenceInputStream(
                new ByteArrayInputStream(start.getBytes(UTF_8)), times(Integer.MAX_VALUE, piece.getBytes(UTF_8)));
    }

    public static InputStream times(long count, byte[] piece) {
        return new InputStream() {
            private long left = count;
            private int at;

            @Override
            public int read() {
                if (at == piece.length) {
                    at = 0;
                    left--;
                }
                return left > 0 ? piece[at++] & 0xFF : -1;
            }
        };
    }
}
