package org.adsl4j.app.options;

import java.io.IOException;
import java.util.Optional;
import java.util.function.Consumer;
import org.adsl4j.app.console.Console;
import org.adsl4j.formats.gnss.AltitudeDatum;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.station.io.Input;
import org.adsl4j.station.source.Gnss;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how to read a position source. */
public final class GnssOptions {
    public static final String SOURCES =
            "an NMEA, UBX or IGC file, - for standard input, tcp://HOST:PORT, gpsd[://HOST:PORT], or a serial port such as /dev/ttyACM0@38400";

    @Option(
            names = "--gnss-altitude",
            paramLabel = "hae|msl",
            description =
                    "What the position source's altitude is above, if it does not say. Default: hae, but msl for an old gpsd's alt.")
    @Nullable
    AltitudeDatum datum;

    /** Whether the source is a file, and so gives a flight of the past. */
    public static boolean isReplay(String source) {
        return !Gnss.isPort(source) && !source.equals(Console.STANDARD_STREAM);
    }

    public Gnss open(String source, Console console) {
        return new Gnss(Input.named(source, console.standardInput()), Optional.ofNullable(datum));
    }

    /** Reads a file or standard input to its end, and a port until the command stops. */
    public void read(String source, Console console, Consumer<Fix> onFix, Runnable onLost) throws IOException {
        open(source, console).read(console.stop(), console, onFix, onLost);
    }
}
