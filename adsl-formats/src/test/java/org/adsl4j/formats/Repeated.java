package org.adsl4j.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Collections;
import java.util.stream.Stream;

/** Inputs that are too large to be held, as a small gzip gives them. */
public final class Repeated {
    private Repeated() {}

    /** In truth some 130 MB, which is more than any limit. */
    public static InputStream forEver(String start, String piece) {
        byte[] block = piece.repeat(1 + 65_536 / piece.length()).getBytes(UTF_8);
        return new SequenceInputStream(new ByteArrayInputStream(start.getBytes(UTF_8)), times(2000, block));
    }

    public static InputStream times(int count, byte[] piece) {
        return new SequenceInputStream(Collections.enumeration(Stream.generate(() -> new ByteArrayInputStream(piece))
                .limit(count)
                .toList()));
    }
}
