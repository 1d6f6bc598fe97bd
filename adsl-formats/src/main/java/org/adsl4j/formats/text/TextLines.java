package org.adsl4j.formats.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads lines however they were saved: UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark, and with any
 * line ends. It never reads ahead of a line's end, so it suits pipes and sockets. An input that floods it
 * with empty lines, comments or bad lines is given up with an {@link IOException}.
 */
public final class TextLines {
    /** Some twenty times the longest line that any format has. */
    public static final int MAX_LINE_LENGTH = 1 << 17;

    /** A JSON array may be written as one line. */
    private static final int MAX_ARRAY_LENGTH = 16 << 20;

    /** A line as long as this will not end, so there is nothing after it to save. */
    private static final int HOPELESS_LINE_LENGTH = 64 << 20;

    /** A serial log may begin with anything. Weak samples can be printable too, but have no bytes in hex. */
    private static final Pattern PRINTED = Pattern.compile(
            "(?s)\\uFEFF?(?=[\\p{Print}\\s\\e]{32}).*?(?:(?:0x)?\\p{XDigit}{2}[,: ]{0,2}){9}.*|\\uFEFF?[\\[(\\d][\\d:./ TZ\\])-]{11}[\\p{Print}\\s]{20}.*");

    private static final char BYTE_ORDER_MARK = '\uFEFF';
    private static final char DOS_END_OF_FILE = 0x1A;

    private final InputStream in;
    private final byte[] buffer = new byte[8192];
    private int position;
    private int limit;
    private char[] line = new char[256];
    private @Nullable Charset encoding;
    private boolean afterReturn;
    private long number;
    private boolean hasData;
    private boolean hasComments;
    private @Nullable JsonRecords records;
    private final TitleLines titles = new TitleLines();
    private final Patience patience = new Patience(System::nanoTime);
    private boolean isUnusable;

    /** Is told of each line that cannot be used. */
    public interface Complaints {
        void badLine(long number, String cause);

        /** Words above the data, which are no fault. */
        default void title(long number) {}

        /** So many lines of a serial log were the firmware's messages, which are no fault. */
        default void messages(long lines) {
            note("lines passed over, as they hold no bytes: " + lines);
        }

        /** Something that was left out or assumed, and is no fault. */
        default void note(String message) {}

        /** The input has ended with nothing but blank lines and comments. */
        default void noData(boolean hasComments) {}
    }

    public TextLines(InputStream in) {
        this.in = in;
    }

    /** For a format whose lines may be of any length. */
    public static Reader readerOf(InputStream in) throws IOException {
        PushbackInputStream bytes = new PushbackInputStream(in, 2);
        byte[] start = bytes.readNBytes(2);
        bytes.unread(start);
        Charset charset = start.length < 2 ? UTF_8 : detect(start[0] & 0xFF, start[1] & 0xFF);
        Reader reader = new BufferedReader(
                charset.equals(UTF_8) ? new Utf8OrWindows(bytes) : new InputStreamReader(bytes, charset));
        reader.mark(1);
        if (reader.read() != BYTE_ORDER_MARK) {
            reader.reset();
        }
        return reader;
    }

    /** The whole of a file, with line feeds for its line ends. */
    public static String readAll(InputStream in, int maxLength) throws IOException {
        byte[] bytes = in.readNBytes(maxLength + 1);
        if (bytes.length > maxLength) {
            throw new BadInputException("it is larger than the limit of " + maxLength + " bytes");
        }
        TextLines lines = new TextLines(new ByteArrayInputStream(bytes));
        StringBuilder text = new StringBuilder();
        for (String next = lines.readLine(maxLength); next != null; next = lines.readLine(maxLength)) {
            text.append(next).append('\n');
        }
        return text.toString();
    }

    /**
     * Hands on each line that is neither blank nor a comment, trimmed. If the handler throws an {@link
     * IllegalArgumentException}, that is a complaint, and reading goes on.
     */
    public void forEach(Consumer<String> handler, Complaints complaints) throws IOException {
        readToEnd(judged(handler), complaints);
    }

    private void readToEnd(Consumer<String> handler, Complaints complaints) throws IOException {
        boolean hasMore = true;
        while (hasMore) {
            hasMore = readNext(handler, complaints);
        }
    }

    /** The same as {@link #forEach}, but each object of a JSON document and each array of bytes in C is handed on as one line. */
    public void forEachRecord(Consumer<String> handler, Complaints complaints) throws IOException {
        JsonRecords objects = new JsonRecords(judged(handler), complaints);
        ByteArrays arrays = new ByteArrays((text, first) -> objects.accept(first, text), complaints);
        records = objects;
        readToEnd(text -> arrays.accept(number, text), complaints);
        arrays.finish();
        objects.finish();
    }

    /** The number of the line on which the record begins that is being handed on. */
    public long recordNumber() {
        return records == null ? number : records.firstLine();
    }

    /** Hands on every line as it is, comments too, and passes over those that are too long. */
    public void forEachRaw(Consumer<String> handler) throws IOException {
        Consumer<String> judged = judged(handler);
        while (true) {
            refuseFlood();
            try {
                String next = readLine(MAX_LINE_LENGTH);
                if (next == null) {
                    return;
                }
                (next.isBlank() ? handler : judged).accept(next);
            } catch (BadInputException tooLong) {
                // The next line may be good.
            }
        }
    }

    /** Whether a file that begins with these bytes holds a log or hex, and not samples. */
    public static boolean looksLikeText(byte[] start) {
        String text = new String(start, start.length < 2 ? UTF_8 : detect(start[0] & 0xFF, start[1] & 0xFF));
        return text.matches(
                        "(?s)\\uFEFF?\\s*((\\[\\s*)?\\{\\s*\"|#[\\p{Print}\\s]{12}|[\\p{XDigit}xX,:\\h]{18}|\\p{Alpha}{3}[\\p{Print}\\s]{28}).*")
                || PRINTED.matcher(text).matches();
    }

    /** One step of {@link #forEach}. Returns false at the end. */
    public boolean handleNext(Consumer<String> handler, Complaints complaints) throws IOException {
        return readNext(judged(handler), complaints);
    }

    /** For a handler that deals with a bad line itself, and does not throw: the line counts towards giving up. */
    public void markUnusable() {
        isUnusable = true;
    }

    private Consumer<String> judged(Consumer<String> handler) {
        return text -> {
            // One line may hold millions of bad objects.
            if (patience.isSpent()) {
                return;
            }
            isUnusable = false;
            try {
                handler.accept(text);
            } catch (IllegalArgumentException e) {
                patience.bad();
                throw e;
            }
            if (isUnusable) {
                patience.bad();
            } else {
                patience.usable(text.length());
            }
        };
    }

    private void refuseFlood() throws IOException {
        if (patience.isSpent()) {
            throw new IOException("given up at line " + number + ", as hardly a line can be used; the limit is "
                    + Patience.MOST_BAD_LINES + " bad lines, or " + Patience.MOST_EMPTY_LINES
                    + " that are empty or comments");
        }
    }

    private boolean readNext(Consumer<String> handler, Complaints complaints) throws IOException {
        refuseFlood();
        String text = "";
        try {
            String next = readLine(MAX_LINE_LENGTH);
            if (next == null) {
                titles.refuse(complaints);
                if (!hasData) {
                    complaints.noData(hasComments);
                }
                return false;
            }
            text = next.replace('\u00A0', ' ').replace(DOS_END_OF_FILE, ' ').strip();
            if (text.startsWith("#") || text.startsWith("//")) {
                hasComments = true;
            } else if (!text.isEmpty()) {
                hasData = true;
                handler.accept(text);
                titles.accept(complaints);
            }
        } catch (IllegalArgumentException e) {
            hasData = true;
            titles.holdOrRefuse(number, text, String.valueOf(e.getMessage()), complaints);
        }
        return true;
    }

    /** The number of the line that was read last, from 1. */
    public long number() {
        return number;
    }

    private @Nullable String readLine(int usualMaxLength) throws IOException {
        int maxLength = usualMaxLength;
        long length = 0;
        int unit = readUnit();
        if (afterReturn && unit == '\n') {
            unit = readUnit();
        }
        int end = unit < 0 || !UTF_8.equals(encoding) ? -1 : endOfLineFrom(position - 1);
        if (end >= 0 && end - position < maxLength) {
            // The whole line has been read, as is usual.
            int start = position - 1;
            position = end + 1;
            afterReturn = buffer[end] == '\r';
            number++;
            patience.lineRead(end - start);
            return withoutMark(decode(buffer, start, end - start));
        }
        for (; unit >= 0 && unit != '\n' && unit != '\r'; unit = readUnit(), length++) {
            if (length == MAX_LINE_LENGTH
                    && records != null
                    && new String(line, 0, 32).matches("(?s)[^\\[{]{0,8}\\[\\s*\\{.*")) {
                maxLength = MAX_ARRAY_LENGTH;
            }
            if (length < maxLength) {
                line = length < line.length ? line : Arrays.copyOf(line, 2 * line.length);
                line[(int) length] = (char) unit;
            } else if (length > HOPELESS_LINE_LENGTH) {
                throw new IOException(
                        "line " + (number + 1) + " does not end; the limit is " + maxLength + " characters");
            }
        }
        afterReturn = unit == '\r';
        if (unit < 0 && length == 0) {
            return null;
        }
        number++;
        patience.lineRead(length);
        if (length > maxLength) {
            throw new BadInputException("the line is longer than the limit of " + maxLength + " characters");
        }
        String text = new String(line, 0, (int) length);
        return withoutMark(UTF_8.equals(encoding) ? decode(text.getBytes(ISO_8859_1), 0, text.length()) : text);
    }

    /** It is -1 if the buffer does not hold the end. */
    private int endOfLineFrom(int start) {
        for (int i = start; i < limit; i++) {
            if (buffer[i] == '\n' || buffer[i] == '\r') {
                return i;
            }
        }
        return -1;
    }

    private static String withoutMark(String text) {
        return !text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK ? text.substring(1) : text;
    }

    private static String decode(byte[] bytes, int start, int length) {
        String text = new String(bytes, start, length, UTF_8);
        return text.indexOf('\uFFFD') < 0 ? text : new String(bytes, start, length, Utf8OrWindows.WINDOWS);
    }

    /** A byte, or in UTF-16 two. */
    private int readUnit() throws IOException {
        if (encoding == null) {
            encoding = !hold(2) ? UTF_8 : detect(buffer[0] & 0xFF, buffer[1] & 0xFF);
        }
        if (UTF_8.equals(encoding)) {
            return hold(1) ? buffer[position++] & 0xFF : -1;
        }
        if (!hold(2)) {
            return -1;
        }
        int first = buffer[position++] & 0xFF;
        int second = buffer[position++] & 0xFF;
        return StandardCharsets.UTF_16LE.equals(encoding) ? second << 8 | first : first << 8 | second;
    }

    /** Whether a file that begins with these two bytes is text of two bytes a character. */
    public static boolean isUtf16(int first, int second) {
        return !detect(first, second).equals(UTF_8);
    }

    private static Charset detect(int first, int second) {
        if ((first == 0xFF && second == 0xFE) || (first != 0 && first < 0x80 && second == 0)) {
            return StandardCharsets.UTF_16LE;
        }
        return (first == 0xFE && second == 0xFF) || (first == 0 && second != 0 && second < 0x80)
                ? StandardCharsets.UTF_16BE
                : UTF_8;
    }

    private boolean hold(int count) throws IOException {
        while (limit - position < count) {
            System.arraycopy(buffer, position, buffer, 0, limit - position);
            limit -= position;
            position = 0;
            int read = in.read(buffer, limit, buffer.length - limit);
            if (read < 0) {
                return false;
            }
            limit += read;
        }
        return true;
    }
}
