package org.adsl4j.app.cli;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.function.Consumer;
import org.adsl4j.app.io.GnssPort;
import org.adsl4j.app.io.Retry;
import org.adsl4j.formats.gnss.AltitudeDatum;
import org.adsl4j.formats.gnss.FixListener;
import org.adsl4j.formats.gnss.GnssReader;
import org.adsl4j.formats.recording.Recordings;
import org.adsl4j.formats.text.TextLines;
import org.adsl4j.node.beacon.Fix;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how to read a position source. */
final class GnssOptions {
    static final String SOURCES =
            "an NMEA, UBX or IGC file, - for standard input, tcp://HOST:PORT, gpsd[://HOST:PORT], or a serial port such as /dev/ttyACM0@38400";

    @Option(
            names = "--gnss-altitude",
            paramLabel = "hae|msl",
            description = "What the position source's altitude is above, if it does not say. Default: hae.")
    @Nullable
    AltitudeDatum datum;

    /** Reads a file or standard input to its end, and a port until the command stops. */
    void read(String source, Console console, Consumer<Fix> onFix, Runnable onLost) throws IOException {
        FixListener listener = new FixListener() {
            @Override
            public void fix(Fix fix) {
                onFix.accept(fix);
            }

            @Override
            public void lost() {
                onLost.run();
            }

            @Override
            public void note(String message) {
                console.tell(Console.nameOf(source) + ": " + message);
            }
        };
        TextLines.Complaints complaints = console.complaintsAbout(source);
        if (!GnssPort.isPort(source)) {
            try (InputStream in = Recordings.decompressed(console.open(source))) {
                console.stop()
                        .whileOpen(in, () -> new GnssReader(listener, Optional.ofNullable(datum)).read(in, complaints));
            }
            return;
        }
        Retry.forever(source, console.stop(), console::tell, true, opened -> {
            try (InputStream in = GnssPort.open(source)) {
                opened.run();
                console.stop()
                        .whileOpen(in, () -> new GnssReader(listener, Optional.ofNullable(datum)).read(in, complaints));
            } finally {
                onLost.run();
            }
        });
    }
}
