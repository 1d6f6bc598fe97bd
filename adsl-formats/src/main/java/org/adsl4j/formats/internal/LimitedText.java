package org.adsl4j.formats.internal;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.function.ObjLongConsumer;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.formats.text.TextLines;

/** A file that is too large to be held, and is of use only if it is whole: what passes a limit is refused, never cut. */
public final class LimitedText extends Reader {
    private static final int START_LENGTH = 1 << 16;

    private final BufferedReader in;
    private final int mostMegabytes;
    private final String start;
    private long length;

    /** A character counts as a byte, so that the limit does not depend on how the file was saved. */
    public LimitedText(Reader text, int mostMegabytes) throws IOException {
        this.mostMegabytes = mostMegabytes;
        in = new BufferedReader(text);
        in.mark(START_LENGTH);
        StringBuilder first = new StringBuilder();
        for (int next; first.length() < START_LENGTH && (next = in.read()) >= 0; ) {
            first.append((char) next);
        }
        in.reset();
        start = first.toString();
    }

    /** Enough to tell the format by. Reading gives it again. */
    public String start() {
        return start;
    }

    public boolean isBlank() {
        return start.length() < START_LENGTH && start.isBlank();
    }

    /** Hands on each line with its number, from 1. */
    public void forEachLine(int mostLines, ObjLongConsumer<String> handler) throws IOException {
        char[] block = new char[8192];
        StringBuilder line = new StringBuilder();
        long number = 1;
        char last = 0;
        for (int count = read(block); count >= 0; count = read(block)) {
            for (int i = 0; i < count; last = block[i++]) {
                char next = block[i];
                if (next == '\n' && last == '\r') {
                    continue;
                }
                if (number > mostLines) {
                    throw new BadInputException("it has more than the limit of " + mostLines + " lines");
                } else if (next == '\n' || next == '\r') {
                    handler.accept(line.toString(), number++);
                    line.setLength(0);
                } else if (line.length() == TextLines.MAX_LINE_LENGTH) {
                    throw new BadInputException("line " + number + " is longer than the limit of "
                            + TextLines.MAX_LINE_LENGTH + " characters");
                } else if (next != '\uFEFF' || !line.isEmpty()) {
                    // Files that were joined end to end keep their byte-order marks.
                    line.append(next);
                }
            }
        }
        if (!line.isEmpty()) {
            handler.accept(line.toString(), number);
        }
    }

    @Override
    public int read(char[] block, int from, int most) throws IOException {
        int count = in.read(block, from, most);
        length += Math.max(0, count);
        if (length > (long) mostMegabytes << 20) {
            throw new BadInputException("it is larger than the limit of " + mostMegabytes + " MB");
        }
        return count;
    }

    /** The stream stays open, for whoever opened it. */
    @Override
    public void close() {}
}
