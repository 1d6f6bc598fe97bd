package org.adsl4j.station.feed;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.adsl4j.formats.json.ReportWriter;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.node.traffic.TrafficPicture;
import org.adsl4j.station.Feed;
import org.adsl4j.station.io.Stop;
import org.jspecify.annotations.Nullable;

/**
 * A packet log for each UTC day. Every line is handed to the system at once, so a kill loses nothing; on a full disk a
 * line that did not fit is taken back, and logging goes on when there is room.
 */
public final class DailyLog implements Feed {
    private final Path folder;
    private final Opener opener;
    private @Nullable SeekableByteChannel file;
    private LocalDate day = LocalDate.MIN;

    interface Opener {
        SeekableByteChannel open(Path path) throws IOException;
    }

    public DailyLog(Path folder) throws IOException {
        this(
                folder,
                path -> Files.newByteChannel(
                        path, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE));
    }

    DailyLog(Path folder, Opener opener) throws IOException {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new IOException(folder + " is not a folder, which the daily logs need");
        }
        this.folder = Files.createDirectories(folder);
        this.opener = opener;
        if (!Files.isWritable(folder)) {
            throw new AccessDeniedException(folder.toString());
        }
    }

    @Override
    public Delivery delivery() {
        return Delivery.COMPLETE;
    }

    @Override
    public void onReport(Report report) throws IOException {
        LocalDate date = LocalDate.ofInstant(report.reception().time().orElseGet(Instant::now), ZoneOffset.UTC);
        try {
            if (file == null || !date.equals(day)) {
                close();
                day = date;
                file = opener.open(folder.resolve("adsl-" + date + ".jsonl"));
                endLastLine(file);
            }
            append(file, ReportWriter.line(report) + "\n");
        } catch (IOException e) {
            Stop.closeQuietly(this);
            throw e;
        }
    }

    @Override
    public boolean takesSimulated() {
        return true;
    }

    @Override
    public void onLate(Report report, TrafficPicture.Changes changes) throws IOException {
        onReport(report);
    }

    @Override
    public void close() throws IOException {
        SeekableByteChannel open = file;
        file = null;
        if (open != null) {
            open.close();
        }
    }

    /** A power cut can leave half a line, which must not spoil the next. */
    private static void endLastLine(SeekableByteChannel file) throws IOException {
        ByteBuffer last = ByteBuffer.allocate(1);
        if (file.size() > 0 && file.position(file.size() - 1).read(last) == 1 && last.get(0) != '\n') {
            append(file, "\n");
        }
    }

    private static void append(SeekableByteChannel file, String text) throws IOException {
        long size = file.size();
        ByteBuffer bytes = ByteBuffer.wrap(text.getBytes(UTF_8));
        try {
            file.position(size);
            while (bytes.hasRemaining()) {
                file.write(bytes);
            }
        } catch (IOException e) {
            file.truncate(size);
            throw e;
        }
    }
}
