package org.adsl4j.station.feed;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import org.adsl4j.node.traffic.Situation;
import org.adsl4j.station.Feed;
import org.adsl4j.station.internal.io.SerialLine;
import org.adsl4j.station.io.Notices;
import org.adsl4j.station.io.SourceName;
import org.adsl4j.station.io.Stop;
import org.jspecify.annotations.Nullable;

/** Writes FLARM sentences to a serial port, as many as its speed carries. A port that is missing is tried every second. */
public final class SerialFlarmFeed implements Feed {
    /** As a FLARM leaves the factory. */
    private static final int USUAL_BAUD = 19_200;

    private final SerialLine line;
    private final FlarmSettings settings;
    private final Notices notices;
    private final Stop stop;
    private volatile @Nullable OutputStream port;
    private volatile boolean isClosed;

    /** The name is a path, and perhaps a speed, as in {@code /dev/ttyUSB0@19200}. After the stop, its loss is no failure. */
    public SerialFlarmFeed(SourceName name, FlarmSettings settings, Notices notices, Stop stop) {
        line = SerialLine.named(name, USUAL_BAUD);
        this.settings = settings.noFasterThan(line.baud());
        this.notices = notices;
        this.stop = stop;
    }

    /** The speed at which a port of that name is run. */
    public static int baudOf(SourceName name) {
        return SerialLine.named(name, USUAL_BAUD).baud();
    }

    @Override
    public void onSecond(Situation situation) throws IOException {
        if (isClosed) {
            return;
        }
        OutputStream open = port;
        boolean isNew = open == null;
        if (open == null) {
            open = line.openForWriting();
            port = open;
        }
        try {
            open.write(settings.sentences(situation, settings.bytesPerSecond()).getBytes(US_ASCII));
        } catch (IOException e) {
            port = null;
            open.close();
            if (stop.isRequested()) {
                // When the program is ended, jSerialComm closes its ports without waiting for us.
                isClosed = true;
                return;
            }
            if (!isNew) {
                tell("the port is lost; trying again");
            }
            throw e;
        }
        if (isNew) {
            tell("sending at " + line.baud() + " baud");
        }
    }

    @Override
    public void close() throws IOException {
        isClosed = true;
        OutputStream open = port;
        if (open != null) {
            open.close();
        }
    }

    private void tell(String message) {
        notices.tell("FLARM " + line.path() + ": " + message);
    }
}
