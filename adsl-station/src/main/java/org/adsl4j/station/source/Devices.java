package org.adsl4j.station.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.adsl4j.formats.ogn.DeviceDatabase;
import org.adsl4j.formats.text.TextLines;
import org.adsl4j.node.traffic.Register;
import org.adsl4j.station.Clocks;
import org.adsl4j.station.Supervisor;
import org.adsl4j.station.Worker;
import org.adsl4j.station.io.Causes;
import org.adsl4j.station.io.Input;
import org.adsl4j.station.io.Notices;
import org.adsl4j.station.io.Stop;

/** Keeps a {@link Register} filled from OGN's device database, which is a file or is downloaded once a day. */
public final class Devices {
    private static final Duration REFRESH = Duration.ofDays(1);
    private static final Duration LOOK_AGAIN = Duration.ofMinutes(10);

    private final Input input;
    private final Register register;
    private final Notices notices;
    private final Clocks clocks;
    private final Path cache;
    private Optional<Instant> loadedVersion = Optional.empty();
    private String trouble = "";

    /** A download is kept in {@code cacheFolder}, so that a restart or an outage does not need the server. */
    public Devices(Input input, Path cacheFolder, Register register, Notices notices, Clocks clocks) {
        this.input = input;
        this.register = register;
        this.notices = notices;
        this.clocks = clocks;
        cache = cacheFolder.resolve("devices-"
                + Integer.toHexString(Downloads.withoutLogin(input.name()).hashCode()));
    }

    /** Loads it, and then keeps it fresh until the stop is requested. A file that cannot be read at the start is thrown. */
    public void start(Stop stop) throws IOException {
        start(stop, new Supervisor(stop, notices));
    }

    /** The same, in a thread of this supervisor. */
    public void start(Stop stop, Supervisor supervisor) throws IOException {
        if (Downloads.isUrl(input.name())) {
            refresh();
        } else {
            try {
                loadFile();
            } catch (IOException | IllegalArgumentException e) {
                throw new IOException(Causes.of(input.toString(), e), e);
            }
        }
        supervisor.start("devices", Worker.OnFailure.RESTART, () -> {
            boolean goesOn = !input.isPipe() && stop.sleep(LOOK_AGAIN);
            if (goesOn) {
                refresh();
            }
            return goesOn;
        });
    }

    /** What cannot be had now leaves the last good listings in force. */
    void refresh() {
        String cause = "";
        try {
            if (Downloads.isUrl(input.name())) {
                loadCacheOrDownload();
            } else {
                loadFile();
            }
        } catch (IOException | IllegalArgumentException e) {
            cause = Causes.of(e);
        }
        if (!cause.isEmpty() && !cause.equals(trouble)) {
            notices.tell(name() + ": " + cause + "; trying again in ten minutes. "
                    + (loadedVersion.isPresent()
                            ? "The last copy stays in force."
                            : "Until then, no aircraft is made public."));
        }
        trouble = cause;
    }

    private void loadFile() throws IOException {
        Instant version = input.isPipe()
                ? Instant.EPOCH
                : Files.getLastModifiedTime(Path.of(input.name())).toInstant();
        if (!loadedVersion.equals(Optional.of(version))) {
            try (InputStream in = input.open()) {
                load(in, version);
            }
        }
    }

    private void loadCacheOrDownload() throws IOException {
        if (loadedVersion.isEmpty() && Files.isRegularFile(cache)) {
            try (InputStream in = Files.newInputStream(cache)) {
                load(in, Files.getLastModifiedTime(cache).toInstant());
            } catch (IOException | IllegalArgumentException damaged) {
                notices.tell(Causes.of(cache.toString(), damaged) + "; it is downloaded again");
            }
        }
        Instant now = clocks.now().utc();
        if (loadedVersion
                .filter(version -> Duration.between(version, now).abs().compareTo(REFRESH) < 0)
                .isEmpty()) {
            try (KeptCopy download = new KeptCopy(Downloads.open(input.name()), cache)) {
                load(download, now);
                keep(download, now);
            }
        }
    }

    /** Bad lines are reported only of what turns out to be a database. */
    private void load(InputStream in, Instant version) throws IOException {
        List<Consumer<TextLines.Complaints>> held = new ArrayList<>();
        register.replaceListings(DeviceDatabase.read(in, (line, cause) -> {
            if (held.size() <= Notices.MOST_COMPLAINTS) {
                held.add(complaints -> complaints.badLine(line, cause));
            }
        }));
        loadedVersion = Optional.of(version);
        TextLines.Complaints complaints = notices.complaintsAbout(name());
        held.forEach(complaint -> complaint.accept(complaints));
    }

    private void keep(KeptCopy download, Instant now) {
        try {
            download.keep(now);
        } catch (IOException e) {
            notices.tell(name() + ": no copy can be kept for the next start: " + Causes.of(e));
        }
    }

    private String name() {
        return Downloads.withoutLogin(input.toString());
    }
}
