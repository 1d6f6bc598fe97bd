package org.adsl4j.app.options;

import java.util.OptionalInt;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.station.feed.SerialFlarmFeed;
import org.adsl4j.station.io.Endpoint;
import org.adsl4j.station.io.SourceName;

/** A value of {@code --flarm}. */
sealed interface FlarmOutput {
    int LEAST_BAUD = 4800;

    record Tcp(Endpoint listener) implements FlarmOutput {}

    record Serial(SourceName port) implements FlarmOutput {}

    static FlarmOutput parse(String text) {
        SourceName name = SourceName.of(text.strip());
        if (name.kind() != SourceName.Kind.SERIAL) {
            try {
                return new Tcp(Endpoint.parse(text, OptionalInt.empty()));
            } catch (BadInputException e) {
                throw new BadInputException(e.getMessage() + ", nor a serial port such as /dev/ttyUSB0 or serial:PATH");
            }
        }
        if (SerialFlarmFeed.baudOf(name) < LEAST_BAUD || name.address().matches(".*@(?!\\d{3,7}$).*")) {
            throw new BadInputException(
                    SafeText.quoted(text) + " needs a speed of " + LEAST_BAUD + " baud or more, such as @19200");
        }
        return new Serial(name);
    }
}
