package org.adsl4j.station.internal.io;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.time.Duration;
import org.adsl4j.station.io.SourceName;
import org.adsl4j.station.io.SourceName.Kind;

/** Opens the position sources that are not files: {@code gpsd://}, {@code tcp://} and serial ports. */
public final class GnssPort {
    private static final int USUAL_BAUD = 9600;
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private GnssPort() {}

    public static InputStream open(SourceName source) throws IOException {
        if (source.kind() == Kind.SERIAL) {
            return SerialLine.named(source, USUAL_BAUD).openForReading(PATIENCE);
        }
        Socket socket = source.endpoint().connect(PATIENCE);
        if (source.kind() == Kind.GPSD) {
            socket.getOutputStream().write("?WATCH={\"enable\":true,\"json\":true};\n".getBytes(US_ASCII));
        }
        return socket.getInputStream();
    }
}
