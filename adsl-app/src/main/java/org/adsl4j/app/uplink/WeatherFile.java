package org.adsl4j.app.uplink;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.adsl4j.app.console.Console;
import org.adsl4j.formats.weather.WeatherText;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.uplink.WeatherBacklog;
import org.adsl4j.protocol.fisb.Apdu;
import org.adsl4j.station.io.Causes;
import org.adsl4j.station.io.Input;
import org.jspecify.annotations.Nullable;

/** Offers a file's METAR and TAF again and again, and reads it anew when it changes. The backlog lets each through once a cycle. */
final class WeatherFile {
    private static final Duration INTERVAL = Duration.ofSeconds(5);

    private final Input file;
    private final Console console;
    private List<Apdu> products = List.of();
    private String version = "";
    private @Nullable Moment offered;

    WeatherFile(Input file, Console console) throws IOException {
        this.file = file;
        this.console = console;
        try {
            read();
        } catch (IOException | IllegalArgumentException e) {
            throw new IOException(Causes.of(file.toString(), e), e);
        }
    }

    boolean isEmpty() {
        return products.isEmpty();
    }

    void offerTo(WeatherBacklog backlog, Moment now) {
        if (offered != null && now.since(offered).compareTo(INTERVAL) < 0) {
            return;
        }
        offered = now;
        try {
            read();
        } catch (IOException | IllegalArgumentException e) {
            if (!version.isEmpty()) {
                console.tell(Causes.of(file.toString(), e) + "; its reports are not sent until it is back");
            }
            version = "";
            products = List.of();
        }
        products.stream()
                .filter(product -> !backlog.hasTaken(product, now))
                .forEach(product -> backlog.offer(product, true, now));
    }

    private void read() throws IOException {
        Path path = Path.of(file.name());
        String current = file.isPipe() ? "read once" : Files.getLastModifiedTime(path) + " " + Files.size(path);
        if (!current.equals(version)) {
            try (InputStream in = file.openUnlessRecording()) {
                products = WeatherText.read(in, console.complaintsAboutFile(file.name()));
            }
            version = current;
        }
    }
}
