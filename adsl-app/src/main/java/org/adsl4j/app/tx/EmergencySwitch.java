package org.adsl4j.app.tx;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.adsl4j.app.console.Console;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.formats.text.TextLines;
import org.adsl4j.protocol.payload.Coded;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.station.internal.io.Causes;

/** Watches a file that a button's script, or a person, writes the emergency status into. */
final class EmergencySwitch {
    private static final long CHECK_NANOS = 200_000_000;
    private static final int MAX_BYTES = 1024;

    private final Optional<Path> file;
    private final Emergency otherwise;
    private final Console console;
    private long checkedAt = System.nanoTime() - CHECK_NANOS;
    private String seen = "";

    EmergencySwitch(Optional<Path> file, Emergency otherwise, Console console) {
        this.file = file;
        this.otherwise = otherwise;
        this.console = console;
    }

    /** A file that is missing or empty means the status from the start; one that cannot be read changes nothing. */
    Optional<Emergency> changed() {
        if (file.isEmpty() || System.nanoTime() - checkedAt < CHECK_NANOS) {
            return Optional.empty();
        }
        checkedAt = System.nanoTime();
        String before = seen;
        try (InputStream in =
                Files.exists(file.get()) ? Files.newInputStream(file.get()) : InputStream.nullInputStream()) {
            seen = TextLines.readAll(in, MAX_BYTES).strip();
            if (seen.equals(before)) {
                return Optional.empty();
            }
            Emergency status = seen.isEmpty() ? otherwise : Coded.byLabel(Emergency.class, seen);
            console.tell("Emergency status: " + status.label());
            return Optional.of(status);
        } catch (IOException | IllegalArgumentException e) {
            seen = e instanceof IOException || e instanceof BadInputException ? "\0" : seen;
            if (!seen.equals(before)) {
                console.tell("--emergency-file: " + Causes.of(e));
            }
            return Optional.empty();
        }
    }
}
