package org.adsl4j.app.tx;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.adsl4j.app.console.Console;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.formats.text.TextLines;
import org.adsl4j.protocol.payload.Coded;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.station.Worker;
import org.adsl4j.station.io.Causes;
import org.adsl4j.station.io.Input;

/** Watches a file that a button's script, or a person, writes the emergency status into. */
final class EmergencySwitch {
    private static final long CHECK_NANOS = 200_000_000;
    private static final int MAX_BYTES = 1024;

    private final Optional<Path> file;
    private final Emergency otherwise;
    private final Console console;
    private long checkedAt = System.nanoTime() - CHECK_NANOS;
    private String seen = "";
    private final BlockingQueue<String> piped = new ArrayBlockingQueue<>(1);
    private boolean isFollowingPipe;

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
        try {
            seen = read(console.input(file.get().toString())).strip();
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

    /** The file is replaced in one step, as an empty one would mean the status from the start. A pipe is left alone. */
    synchronized void store(Emergency status) {
        if (file.isEmpty() || console.input(file.get().toString()).isPipe()) {
            return;
        }
        Path draft = Path.of(file.get() + ".new");
        try {
            Files.move(Files.writeString(draft, status.label() + "\n"), file.get(), StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            console.tell("--emergency-file: a restart would forget the status: " + Causes.of(e));
        }
    }

    /** A pipe may stay silent for the whole flight, so it is read aside, and each of its lines is a status. */
    private String read(Input input) throws IOException {
        if (!input.isPipe()) {
            return Files.exists(Path.of(input.name())) ? input.readText(MAX_BYTES) : "";
        }
        long patience = isFollowingPipe ? 0 : CHECK_NANOS;
        if (!isFollowingPipe) {
            isFollowingPipe = true;
            console.supervisor().start("emergency file", Worker.OnFailure.RESTART, () -> follow(input));
        }
        try {
            return Objects.requireNonNullElse(piped.poll(patience, TimeUnit.NANOSECONDS), seen);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return seen;
        }
    }

    /** Each writer of a named pipe ends it, so it is opened again for the next. */
    private boolean follow(Input pipe) {
        try (InputStream in = pipe.open()) {
            new TextLines(in).forEachRaw(line -> {
                piped.clear();
                piped.add(line);
            });
        } catch (IOException e) {
            console.tell("--emergency-file: " + Causes.of(e));
            return false;
        }
        return !pipe.name().equals(Input.STANDARD) && console.stop().sleep(Duration.ofNanos(CHECK_NANOS));
    }
}
