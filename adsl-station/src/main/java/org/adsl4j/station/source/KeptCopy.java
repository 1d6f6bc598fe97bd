package org.adsl4j.station.source;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import org.adsl4j.station.io.Stop;
import org.jspecify.annotations.Nullable;

/** Copies a download to a file while it is read. A disk that fails costs the copy, and not the reading. */
final class KeptCopy extends InputStream {
    private final InputStream download;
    private final Path file;
    private final Path part;
    private OutputStream out = OutputStream.nullOutputStream();
    private @Nullable IOException failure;

    KeptCopy(InputStream download, Path file) {
        this.download = download;
        this.file = file;
        part = file.resolveSibling(
                file.getFileName() + "-" + ProcessHandle.current().pid() + ".part");
        try {
            Files.createDirectories(part.toAbsolutePath().resolveSibling(""));
            out = Files.newOutputStream(part);
        } catch (IOException e) {
            failure = e;
        }
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] bytes, int from, int most) throws IOException {
        int count = download.read(bytes, from, most);
        try {
            if (count > 0 && failure == null) {
                out.write(bytes, from, count);
            }
        } catch (IOException e) {
            failure = e;
        }
        return count;
    }

    /** Only this replaces the file, so that a download that is refused leaves the last good one. */
    void keep(Instant time) throws IOException {
        if (failure != null) {
            throw failure;
        }
        out.close();
        Files.move(Files.setLastModifiedTime(part, FileTime.from(time)), file, StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void close() throws IOException {
        Stop.closeQuietly(out);
        Stop.closeQuietly(() -> Files.deleteIfExists(part));
        download.close();
    }
}
