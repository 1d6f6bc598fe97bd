package org.adsl4j.station.history;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;

/** The tables, which {@code schema-1.sql}, {@code ledger.sql}, {@code findings.sql} and {@code sites.sql} describe, and how a file is known to have them. */
final class Schema {
    static final String NOT_A_HISTORY = "it is not a history of adsl4j, and is left as it is";

    /** The units of the table {@code position}. */
    static final double PER_DEGREE = 1e6;

    static final double PER_SPEED = 4;
    static final double PER_CLIMB = 8;
    static final double PER_TRACK_DEGREE = 512 / 360.0;

    /** "ADSL" in ASCII. */
    private static final int APPLICATION_ID = 0x4144534C;

    private static final int VERSION = 1;

    private Schema() {}

    static boolean isEmpty(Database database) throws IOException {
        return database.integer("SELECT count(*) FROM sqlite_schema").orElseThrow() == 0;
    }

    /** Another program may have made the tables while this one waited for the lock. */
    static void create(Database database, boolean isSimulated) throws IOException {
        if (!isEmpty(database)) {
            return;
        }
        run("schema-" + VERSION + ".sql", database);
        database.update("INSERT INTO about VALUES (?)", isSimulated);
        database.execute("PRAGMA application_id = " + APPLICATION_ID);
        database.execute("PRAGMA user_version = " + VERSION);
    }

    static boolean hasLedger(Database database) throws IOException {
        return has("written", database);
    }

    static boolean hasFindings(Database database) throws IOException {
        return has("finding", database);
    }

    static boolean hasSites(Database database) throws IOException {
        return has("site_reach", database);
    }

    /** Adds the tables that an earlier release did not make. */
    static void complete(Database database) throws IOException {
        if (!hasLedger(database)) {
            database.write(() -> run("ledger.sql", database));
        }
        if (!hasFindings(database)) {
            database.write(() -> run("findings.sql", database));
        }
        if (!hasSites(database)) {
            database.write(() -> run("sites.sql", database));
        }
    }

    static void check(Database database) throws IOException {
        if (database.integer("PRAGMA application_id").orElseThrow() != APPLICATION_ID) {
            throw new IOException(isEmpty(database) ? "it is empty" : NOT_A_HISTORY);
        }
        long version = database.integer("PRAGMA user_version").orElseThrow();
        if (version != VERSION) {
            throw new IOException("it is a history of version " + version
                    + ", which needs a newer adsl4j; this one reads version " + VERSION);
        }
    }

    static boolean isSimulated(Database database) throws IOException {
        return database.integer("SELECT simulated FROM about").orElse(0) == 1;
    }

    private static boolean has(String table, Database database) throws IOException {
        return database.integer("SELECT 1 FROM sqlite_schema WHERE name = ?", table)
                .isPresent();
    }

    private static void run(String script, Database database) throws IOException {
        try (InputStream in = requireNonNull(Schema.class.getResourceAsStream(script))) {
            database.execute(new String(in.readAllBytes(), UTF_8));
        }
    }
}
