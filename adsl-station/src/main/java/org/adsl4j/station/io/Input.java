package org.adsl4j.station.io;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.adsl4j.formats.recording.Recordings;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.formats.text.TextLines;
import org.jspecify.annotations.Nullable;

/** A file, a named pipe or standard input. Every input is opened here, so that all take the same forms. */
public final class Input {
    /** The name of standard input. */
    public static final String STANDARD = "-";

    /** Enough for any header by which a kind of file is known. */
    private static final int START_BYTES = 512;

    /** Any line of data is longer. A live pipe is not waited on for more than one. */
    private static final int SHORT_LINE_BYTES = 40;

    private static final int PACKER_BYTES = 6;

    private final String name;
    private final SourceName source;
    private final InputStream standardInput;
    private @Nullable InputStream begunPipe;
    private byte @Nullable [] wholePipe;

    private Input(String name, InputStream standardInput) {
        this.name = name;
        source = SourceName.of(name);
        this.standardInput = standardInput;
    }

    /** A path, or {@link #STANDARD} for the given stream. */
    public static Input named(String name, InputStream standardInput) {
        return new Input(name, standardInput);
    }

    /** What to call it in a message. */
    public static String nameOf(String name) {
        return name.equals(STANDARD) ? "standard input" : name;
    }

    /** As it was given. */
    public String name() {
        return name;
    }

    /** The name, taken apart. */
    public SourceName source() {
        return source;
    }

    /** Whether it can be read only once, and perhaps only as fast as another program writes it. */
    public boolean isPipe() {
        return name.equals(STANDARD)
                || (!source.isUrl() && Files.exists(Path.of(name)) && !Files.isRegularFile(Path.of(name)));
    }

    /** Unpacks it if it is compressed with gzip. */
    public InputStream open() throws IOException {
        InputStream begun = begunPipe;
        begunPipe = null;
        if (begun != null) {
            return begun;
        }
        InputStream raw = openRaw();
        try {
            InputStream in = Recordings.decompressed(raw);
            Recordings.refuseOtherPackers(Recordings.peek(in, PACKER_BYTES));
            return in;
        } catch (BadInputException e) {
            raw.close();
            throw new IOException(this + ": " + e.getMessage(), e);
        } catch (IOException e) {
            raw.close();
            throw e;
        }
    }

    /** The same for a reader that has no use for samples, and would only find fault with each of their "lines". */
    public InputStream openUnlessRecording() throws IOException {
        if (Recordings.isOne(name, start())) {
            throw new IOException(this + " is a recording; those are for adsl rx");
        }
        return open();
    }

    /** Its first bytes, unpacked, by which to tell what it holds. {@link #open} gives them again, even of a pipe. */
    public byte[] start() throws IOException {
        if (isPipe()) {
            InputStream in = open();
            begunPipe = in;
            return startOf(in, true);
        }
        try (InputStream in = open()) {
            return startOf(in, false);
        }
    }

    /** The whole of a small input, unpacked. It can be asked for again, even of a pipe. */
    public synchronized byte[] readAll(int maxBytes) throws IOException {
        if (wholePipe != null) {
            return wholePipe.clone();
        }
        try (InputStream in = open()) {
            byte[] bytes = in.readNBytes(maxBytes + 1);
            if (bytes.length > maxBytes) {
                throw new IOException(this + " is larger than the limit of " + maxBytes + " bytes");
            }
            wholePipe = isPipe() ? bytes.clone() : null;
            return bytes;
        } catch (EOFException e) {
            throw withName(e);
        }
    }

    /** The same as text, whichever way it was saved, with line feeds for its line ends. */
    public String readText(int maxBytes) throws IOException {
        return TextLines.readAll(new ByteArrayInputStream(readAll(maxBytes)), maxBytes);
    }

    /** Hands on each line, or each object of a JSON document. What the handler refuses is reported, as is an empty input. */
    public void forEachRecord(Consumer<String> handler, Notices notices) throws IOException {
        try (InputStream in = openUnlessRecording()) {
            new TextLines(in).forEachRecord(handler, notices.complaintsAboutFile(name));
        } catch (IOException e) {
            throw withName(e);
        }
    }

    private IOException withName(IOException e) {
        return new IOException(Causes.of(toString(), e), e);
    }

    private InputStream openRaw() throws IOException {
        if (name.equals(STANDARD)) {
            if (standardInput instanceof StandardInput once) {
                once.take();
            }
            return standardInput;
        } else if (Files.isDirectory(Path.of(name))) {
            throw new IOException(name + " is a folder, not a file");
        }
        return Recordings.openPlain(Path.of(name));
    }

    private static byte[] startOf(InputStream in, boolean mayBeLive) throws IOException {
        ByteArrayOutputStream start = new ByteArrayOutputStream();
        in.mark(START_BYTES);
        try {
            for (int next = in.read(); next >= 0; next = in.read()) {
                start.write(next);
                if (start.size() == START_BYTES
                        || (mayBeLive && (next == '\n' || next == '\r') && start.size() > SHORT_LINE_BYTES)) {
                    break;
                }
            }
        } catch (EOFException reportedWhenItIsRead) {
            // What there is may still tell the kind.
        }
        in.reset();
        return start.toByteArray();
    }

    @Override
    public String toString() {
        return nameOf(name);
    }
}
