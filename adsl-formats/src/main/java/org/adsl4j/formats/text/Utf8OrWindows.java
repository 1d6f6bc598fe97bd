package org.adsl4j.formats.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;

/** Reads UTF-8, and each byte that is not UTF-8 as Windows-1252. */
final class Utf8OrWindows extends Reader {
    static final Charset WINDOWS = Charset.forName("windows-1252");

    private final InputStream in;
    private final CharsetDecoder decoder = UTF_8.newDecoder();
    private final ByteBuffer bytes = ByteBuffer.allocate(8192).flip();

    /** No byte gives more than one character, so this never overflows. */
    private final CharBuffer decoded = CharBuffer.allocate(bytes.capacity()).flip();

    private boolean hasEnded;

    Utf8OrWindows(InputStream in) {
        this.in = in;
    }

    @Override
    public int read(char[] block, int from, int most) throws IOException {
        while (!decoded.hasRemaining()) {
            if (hasEnded) {
                return -1;
            }
            decodeMore();
        }
        int count = Math.min(most, decoded.remaining());
        decoded.get(block, from, count);
        return count;
    }

    private void decodeMore() throws IOException {
        bytes.compact();
        int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
        hasEnded = count < 0;
        bytes.position(bytes.position() + Math.max(0, count)).flip();
        decoded.clear();
        while (decoder.decode(bytes, decoded, hasEnded).isError()) {
            decoded.put(new String(new byte[] {bytes.get()}, WINDOWS));
        }
        decoded.flip();
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
