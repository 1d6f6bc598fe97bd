package org.adsl4j.station.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.adsl4j.formats.recording.Recordings;

/** A file, a named pipe or standard input. */
public final class Input {
    /** The name of standard input. */
    public static final String STANDARD = "-";

    private final String name;
    private final InputStream standardInput;

    private Input(String name, InputStream standardInput) {
        this.name = name;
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

    /** Whether it can be read only once, and perhaps only as fast as another program writes it. */
    public boolean isPipe() {
        return name.equals(STANDARD)
                || (!name.contains("://") && Files.exists(Path.of(name)) && !Files.isRegularFile(Path.of(name)));
    }

    /** Unpacks it if it is compressed with gzip. */
    public InputStream open() throws IOException {
        if (name.equals(STANDARD)) {
            return Recordings.decompressed(standardInput);
        }
        if (Files.isDirectory(Path.of(name))) {
            throw new IOException(name + " is a folder, not a file");
        }
        return Recordings.decompressed(Recordings.openPlain(Path.of(name)));
    }

    @Override
    public String toString() {
        return nameOf(name);
    }
}
