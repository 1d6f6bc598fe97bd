package org.adsl4j.station.history;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.sql.SQLException;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.adsl4j.radio.device.BundledLibrary;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteJDBCLoader;

/** Where a history is, and how it is opened. */
public final class HistoryFile {
    private static final int PATIENCE_MILLIS = 1500;

    /** In memory, readers and the writer take turns, and nobody else can lock it. */
    private static final int PATIENCE_IN_MEMORY_MILLIS = 30_000;

    private static final int LONGEST_JOURNAL_BYTES = 8 << 20;
    private static final BundledLibrary SQLITE =
            new BundledLibrary("SQLite", "org.sqlite.tmpdir", HistoryFile::loadLibrary);

    private final Optional<Path> path;
    private final String uri;
    private final boolean isSimulated;

    private HistoryFile(Optional<Path> path, String uri, boolean isSimulated) {
        this.path = path;
        this.uri = uri;
        this.isSimulated = isSimulated;
    }

    /** The file is made when it is first written to. */
    public static HistoryFile at(Path path) {
        return new HistoryFile(
                Optional.of(path), "file:" + path.toAbsolutePath().toUri().getRawPath(), false);
    }

    /** One that lasts for as long as its {@link HistoryFeed}. */
    public static HistoryFile inMemory() {
        return new HistoryFile(Optional.empty(), "file:/" + UUID.randomUUID() + "?vfs=memdb", false);
    }

    /** Simulated flights and real ones are never written to the same file, as a search must not start from the former. */
    public HistoryFile forSimulation() {
        return new HistoryFile(path, uri, true);
    }

    /** Empty for one in memory. */
    public Optional<Path> path() {
        return path;
    }

    @Override
    public String toString() {
        return path.map(Path::toString).orElse("the history in memory");
    }

    /** A transaction that has been committed outlasts a power cut. */
    Database openToWrite() throws IOException {
        Database database = open(new SQLiteConfig(), uri);
        return database.orClose(() -> {
            if (Schema.isEmpty(database)) {
                database.execute("PRAGMA auto_vacuum = INCREMENTAL");
                database.execute("PRAGMA journal_mode = WAL");
                database.write(() -> Schema.create(database, isSimulated));
            }
            Schema.check(database);
            if (Schema.isSimulated(database) != isSimulated) {
                throw new IOException(
                        isSimulated
                                ? "it holds real flights, to which simulated ones are not added"
                                : "it holds simulated flights, to which real ones are not added");
            }
            database.execute("PRAGMA journal_mode = WAL");
            database.execute("PRAGMA synchronous = FULL");
            database.execute("PRAGMA secure_delete = FAST");
            database.execute("PRAGMA journal_size_limit = " + LONGEST_JOURNAL_BYTES);
            Schema.complete(database);
        });
    }

    Database openToRead() throws IOException {
        if (path.filter(Files::notExists).isPresent()) {
            throw new NoSuchFileException(toString());
        }
        try {
            return openToRead(uri);
        } catch (IOException e) {
            if (!isFrozen(e)) {
                throw e;
            }
            return openToRead(uri + "?immutable=1");
        }
    }

    private Database openToRead(String name) throws IOException {
        SQLiteConfig config = new SQLiteConfig();
        config.setReadOnly(true);
        Database database = open(config, name);
        return database.orClose(() -> Schema.check(database));
    }

    /** What tells this file from another that takes its name. Empty if there is none. */
    Optional<Object> identity() {
        try {
            return path.isEmpty()
                    ? Optional.of(uri)
                    : Optional.of(Objects.requireNonNullElse(
                            Files.readAttributes(path.get(), BasicFileAttributes.class)
                                    .fileKey(),
                            uri));
        } catch (IOException missing) {
            return Optional.empty();
        }
    }

    /** SQLite reads with the help of two more files, which it cannot make on a full or a read-only disk. */
    private boolean isFrozen(IOException failure) {
        return Database.isOfTheDisk(failure)
                && path.filter(file -> Path.of(file + "-wal").toFile().length() == 0)
                        .isPresent();
    }

    private Database open(SQLiteConfig config, String name) throws IOException {
        if (path.filter(Files::isDirectory).isPresent()) {
            throw new IOException("it is a folder, not a file");
        }
        SQLITE.load();
        config.setBusyTimeout(path.isPresent() ? PATIENCE_MILLIS : PATIENCE_IN_MEMORY_MILLIS);
        config.setGetGeneratedKeys(false);
        config.setTempStore(SQLiteConfig.TempStore.MEMORY);
        try {
            return new Database(config.createConnection("jdbc:sqlite:" + name));
        } catch (SQLException e) {
            throw Database.explain(e);
        }
    }

    private static void loadLibrary() {
        try {
            SQLiteJDBCLoader.initialize();
        } catch (Exception e) {
            throw new LinkageError(e.getMessage(), e);
        }
    }
}
