package org.adsl4j.lab.check;

import java.util.List;
import java.util.stream.Collectors;
import org.adsl4j.protocol.Fault;
import org.adsl4j.protocol.network.Packet;

/**
 * A guess at what a packet's firmware does wrong. It is advice for the maker, and must never be taken for traffic.
 *
 * @param mistakes one or more; a mistake has the same words in every packet of the same length
 * @param meant the packet without the mistakes, and without a signature
 * @param rightHex the same in the form that was given: with the length byte, as chips or as an LDR frame
 * @param isReadAsSent whether receivers take the packet in spite of the mistakes, as they do one with wrong units
 */
public record Diagnosis(List<Fault> mistakes, Packet meant, String rightHex, boolean isReadAsSent) {
    public Diagnosis {
        mistakes = List.copyOf(mistakes);
    }

    /** All the mistakes as one, under the clause of the first. */
    public Fault fault() {
        return asOne(mistakes);
    }

    static Fault asOne(List<Fault> mistakes) {
        Fault first = mistakes.get(0);
        return new Fault(
                first.clause(),
                first.cause()
                        + mistakes.stream().skip(1).map(next -> "; and " + next).collect(Collectors.joining()));
    }
}
