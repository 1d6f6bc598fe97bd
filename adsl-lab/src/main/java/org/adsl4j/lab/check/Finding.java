package org.adsl4j.lab.check;

import java.util.List;
import java.util.Optional;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Coded;

/**
 * The verdict of one check on one sender.
 *
 * @param address empty where the packets do not tell it
 * @param packets a few of the offending ones, as hex
 */
public record Finding(
        Optional<Address> address,
        String clause,
        String check,
        Verdict verdict,
        String expected,
        String measured,
        List<String> packets) {
    /** What was not observed has not passed. */
    public enum Verdict implements Coded {
        PASS,
        WARN,
        FAIL,
        NOT_OBSERVED
    }

    public String sender() {
        return address.map(Address::toString).orElse("unknown sender");
    }
}
