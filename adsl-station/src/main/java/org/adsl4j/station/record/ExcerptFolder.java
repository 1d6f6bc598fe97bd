package org.adsl4j.station.record;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.adsl4j.formats.recording.Excerpt;
import org.adsl4j.protocol.payload.Coded;

/**
 * A folder of excerpts under a size limit. An excerpt is the folder's own only if its description gives its file's name,
 * so that other files, and excerpts that have been renamed, are neither counted nor deleted.
 */
final class ExcerptFolder {
    private static final Pattern NAME = Pattern.compile("(adsl-(\\d{6,15})-(heard|unread|unknown))\\.sigmf-meta");
    private static final int DESCRIPTION_WITHIN_BYTES = 512;

    /** Left free for the logs and the system, or a twentieth of a small disk. */
    private static final long RESERVE_BYTES = 100_000_000;

    private final Path folder;
    private final ByteSize limit;
    private final Disk disk;
    private final Map<Occasion, Shelf> shelves = new EnumMap<>(Occasion.class);
    private long lastNumber;

    /** Where a test puts a disk that is full or slow. */
    interface Disk {
        Disk REAL = new Disk() {};

        default OutputStream create(Path file) throws IOException {
            return Files.newOutputStream(file, StandardOpenOption.CREATE_NEW);
        }

        /** A file system that does not tell its size is taken to have room. */
        default boolean hasRoom(Path folder, long bytes) {
            long total = folder.toFile().getTotalSpace();
            return total == 0 || folder.toFile().getUsableSpace() - bytes > Math.min(RESERVE_BYTES, total / 20);
        }
    }

    private record Kept(String name, long bytes) {}

    /** One occasion's excerpts, by number. */
    private static final class Shelf {
        final NavigableMap<Long, Kept> excerpts = new TreeMap<>();
        long bytes;
    }

    /** Refuses a folder that cannot be made or written to. */
    ExcerptFolder(Path folder, ByteSize limit, Disk disk) throws IOException {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new IOException("it is not a folder");
        }
        this.folder = Files.isDirectory(folder) ? folder : Files.createDirectories(folder);
        this.limit = limit;
        this.disk = disk;
        if (!Files.isWritable(folder)) {
            throw new AccessDeniedException(folder.toString());
        }
    }

    /** Takes over what earlier runs have left, and brings it under the limit. */
    void takeStock() throws IOException {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
            for (Path file : files) {
                Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
                if (name.matches() && isOwn(name.group(1))) {
                    long number = Long.parseLong(name.group(2));
                    lastNumber = Math.max(lastNumber, number);
                    shelve(
                            Coded.byLabel(Occasion.class, name.group(3)),
                            number,
                            new Kept(name.group(1), sizeOf(file) + sizeOf(data(name.group(1)))));
                }
            }
        }
        makeRoomFor(0);
    }

    /** If it fails, it leaves nothing of the excerpt behind. */
    void add(Occasion occasion, Excerpt excerpt) throws IOException {
        String name;
        do {
            name = String.format(Locale.ROOT, "adsl-%06d-%s", ++lastNumber, occasion.label());
        } while (Files.exists(meta(name), NOFOLLOW_LINKS) || Files.exists(data(name), NOFOLLOW_LINKS));
        byte[] meta = excerpt.meta(descriptionOf(name));
        long bytes = (long) meta.length + excerpt.dataBytes();
        if (bytes > limit.bytes()) {
            throw new IOException("an excerpt is larger than the --record-limit of " + limit);
        }
        makeRoomFor(bytes);
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        if (!disk.hasRoom(folder, bytes)) {
            throw new IOException("the disk is full, or nearly");
        }
        write(name, meta, excerpt);
        shelve(occasion, lastNumber, new Kept(name, bytes));
    }

    /** The description comes first, so that samples which a power cut leaves behind are known as the folder's own. */
    private void write(String name, byte[] meta, Excerpt excerpt) throws IOException {
        List<Path> created = new ArrayList<>();
        try {
            try (OutputStream out = disk.create(meta(name))) {
                created.add(meta(name));
                out.write(meta);
            }
            try (OutputStream out = disk.create(data(name))) {
                created.add(0, data(name));
                excerpt.writeData(out);
            }
        } catch (IOException e) {
            for (Path file : created) {
                Files.deleteIfExists(file);
            }
            throw e;
        }
    }

    /** The oldest excerpt goes, of the occasion that takes the most room. */
    private void makeRoomFor(long bytes) throws IOException {
        while (shelves.values().stream().mapToLong(shelf -> shelf.bytes).sum() > limit.bytes() - bytes) {
            Shelf fullest = Collections.max(shelves.values(), Comparator.comparingLong(shelf -> shelf.bytes));
            Kept oldest = fullest.excerpts.firstEntry().getValue();
            if (isOwn(oldest.name)) {
                if (Files.isRegularFile(data(oldest.name), NOFOLLOW_LINKS)) {
                    Files.deleteIfExists(data(oldest.name));
                }
                Files.deleteIfExists(meta(oldest.name));
            }
            fullest.excerpts.pollFirstEntry();
            fullest.bytes -= oldest.bytes;
        }
    }

    private void shelve(Occasion occasion, long number, Kept kept) {
        Shelf shelf = shelves.computeIfAbsent(occasion, any -> new Shelf());
        if (shelf.excerpts.putIfAbsent(number, kept) == null) {
            shelf.bytes += kept.bytes;
        }
    }

    private boolean isOwn(String name) {
        if (!Files.isRegularFile(meta(name), NOFOLLOW_LINKS)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(meta(name))) {
            return new String(in.readNBytes(DESCRIPTION_WITHIN_BYTES), ISO_8859_1).contains(descriptionOf(name));
        } catch (IOException unreadable) {
            return false;
        }
    }

    private static String descriptionOf(String name) {
        return "Kept by adsl rx --record as " + name + ": the radio's samples, before cleaning";
    }

    /** 0 for a file that is missing. */
    private static long sizeOf(Path file) {
        return Files.isRegularFile(file, NOFOLLOW_LINKS) ? file.toFile().length() : 0;
    }

    private Path meta(String name) {
        return folder.resolve(name + Excerpt.META_ENDING);
    }

    private Path data(String name) {
        return folder.resolve(name + Excerpt.DATA_ENDING);
    }
}
