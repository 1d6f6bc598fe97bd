package org.adsl4j.app.rx;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.adsl4j.app.console.Console;
import org.adsl4j.app.console.UsageException;
import org.adsl4j.station.io.Causes;
import org.adsl4j.station.record.ByteSize;
import org.adsl4j.station.record.Recorder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that keep excerpts of the samples. */
final class RecordOptions {
    private static final ByteSize USUAL_LIMIT = new ByteSize(100_000_000);

    /** Less may hold no excerpt, and is most likely a number of megabytes without its unit. */
    private static final ByteSize LEAST_LIMIT = new ByteSize(1_000_000);

    @Option(
            names = "--record",
            paramLabel = "DIR",
            description = "Keep short SigMF excerpts of packets heard, and of loud bursts that failed.")
    @Nullable
    Path folder;

    @Option(
            names = "--record-limit",
            paramLabel = "SIZE",
            description = "The most room that the excerpts take; the oldest give way. Default: 100M.")
    @Nullable
    ByteSize limit;

    void check() {
        if (folder == null && limit != null) {
            throw new UsageException("--record-limit needs --record DIR");
        } else if (folder != null && folder.toString().isBlank()) {
            throw new UsageException("--record needs the name of a folder");
        } else if (limit != null && limit.bytes() < LEAST_LIMIT.bytes()) {
            throw new UsageException(
                    "--record-limit: " + limit + " is too little; give 1M or more, with a unit, such as 100M");
        }
    }

    Optional<Recorder> open(Console console) throws IOException {
        if (folder == null) {
            return Optional.empty();
        }
        try {
            return Optional.of(new Recorder(folder, limit == null ? USUAL_LIMIT : limit, console::tell));
        } catch (IOException e) {
            throw new IOException("--record cannot write to " + Causes.of(folder.toString(), e), e);
        }
    }
}
