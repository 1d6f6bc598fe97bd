package org.adsl4j.lab.check;

import java.time.Instant;
import java.util.Optional;
import org.adsl4j.protocol.payload.Message;

/** Swapped fields and wrong units in Traffic. */
final class ValueMistakes {
    /** The clear data that was meant. */
    Optional<Guess<byte[]>> in(Message message, Optional<Instant> time) {
        return ContentMistakes.inLayout(message.toBytes());
    }
}
