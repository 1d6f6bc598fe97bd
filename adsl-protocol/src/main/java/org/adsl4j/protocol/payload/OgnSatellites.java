package org.adsl4j.protocol.payload;

import static org.adsl4j.protocol.payload.OgnDiagnostics.field;
import static org.adsl4j.protocol.payload.Quantity.plain;
import static org.adsl4j.protocol.payload.Quantity.unsigned;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.adsl4j.protocol.coding.Explained;

/** What an OGN tracker receives of each satellite system: kind 3, item 0 of {@link OgnDiagnostics}. */
public final class OgnSatellites {
    static final int ITEM = 0;

    private static final Quantity PDOP = dilution(96, "PDOP");
    private static final Quantity HDOP = dilution(104, "HDOP");
    private static final Quantity VDOP = dilution(112, "VDOP");

    /** The systems, in the order of their words, which have 16 bits each from bit 8 on. */
    public enum Constellation implements Coded {
        QZSS,
        GPS,
        GLONASS,
        GALILEO,
        BEIDOU;

        private Quantity snr() {
            return unsigned(field(8 + 16 * code(), 8, label() + " SNR"), "dB", code -> code / 4.0)
                    .absentIf(code -> code == 0);
        }

        private Quantity seen() {
            return plain(field(16 + 16 * code(), 4, label() + " seen"), "");
        }

        private Quantity used() {
            return plain(field(20 + 16 * code(), 4, label() + " used"), "");
        }
    }

    private final byte[] bytes;

    OgnSatellites(byte[] bytes) {
        this.bytes = bytes;
    }

    /** Empty if nothing of the system is received. */
    public OptionalDouble snrDb(Constellation system) {
        return system.snr().read(bytes);
    }

    public int seen(Constellation system) {
        return (int) system.seen().value(bytes);
    }

    /** How many of its satellites the fix uses. */
    public int used(Constellation system) {
        return (int) system.used().value(bytes);
    }

    public OptionalDouble pdop() {
        return PDOP.read(bytes);
    }

    public OptionalDouble hdop() {
        return HDOP.read(bytes);
    }

    public OptionalDouble vdop() {
        return VDOP.read(bytes);
    }

    List<Explained> explain() {
        Stream<Quantity> systems = Arrays.stream(Constellation.values())
                .flatMap(system -> Stream.of(system.snr(), system.seen(), system.used()));
        return Stream.concat(
                        Stream.of(OgnDiagnostics.ITEM.explain(bytes, "satellites")),
                        Stream.concat(systems, Stream.of(PDOP, HDOP, VDOP)).map(quantity -> quantity.explain(bytes)))
                .toList();
    }

    /** No geometry gives a dilution of 0, which would read as a perfect fix. */
    private static Quantity dilution(int offset, String name) {
        return unsigned(field(offset, 8, name), "", code -> code / 10.0).absentIf(code -> code == 0);
    }
}
