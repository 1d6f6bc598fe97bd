package org.adsl4j.protocol.payload;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.adsl4j.protocol.Decoded;
import org.adsl4j.protocol.FaultException;
import org.adsl4j.protocol.coding.Explained;
import org.adsl4j.protocol.coding.Field;

/** One to ten aircraft that a ground station passes on (G.3). */
public final class TrafficUplink extends Payload {
    public static final int TYPE = 4;
    public static final int MAX_TARGETS = 10;

    private static final int ADDRESS_BYTES = 4;
    private static final int TARGET_BYTES = ADDRESS_BYTES + Traffic.BYTES;
    private static final Field RESERVED = Field.at(30, 2, "reserved", "B.6");

    /** An aircraft, and what it reported. */
    public record Target(Address address, Traffic traffic) {}

    private TrafficUplink(byte[] bytes) {
        super(TYPE, bytes);
    }

    public static TrafficUplink of(List<Target> targets) {
        if (targets.isEmpty() || targets.size() > MAX_TARGETS) {
            throw new FaultException("G.3", "a Traffic Uplink has 1 to 10 targets, not " + targets.size());
        }
        byte[] bytes = new byte[targets.size() * TARGET_BYTES];
        int at = 0;
        for (Target target : targets) {
            target.address().write(bytes, at);
            System.arraycopy(target.traffic().bytes, 0, bytes, at + ADDRESS_BYTES, Traffic.BYTES);
            at += TARGET_BYTES;
        }
        return new TrafficUplink(padded(bytes));
    }

    static Decoded<Payload> read(byte[] bytes) {
        int targets = bytes.length / TARGET_BYTES;
        return targets >= 1 && targets <= MAX_TARGETS && bytes.length % TARGET_BYTES < 4
                ? Decoded.valid(new TrafficUplink(bytes))
                : Decoded.invalid(
                        "G.3",
                        "a Traffic Uplink has 1 to 10 targets of 19 bytes and up to 3 bytes of padding, not "
                                + bytes.length + " bytes");
    }

    public List<Target> targets() {
        List<Target> targets = new ArrayList<>();
        for (int at = 0; at + TARGET_BYTES <= bytes.length; at += TARGET_BYTES) {
            // A verbatim copy may come from a sender of either version.
            Traffic traffic = new Traffic(Arrays.copyOfRange(bytes, at + ADDRESS_BYTES, at + TARGET_BYTES), true);
            targets.add(new Target(Address.read(bytes, at), traffic));
        }
        return List.copyOf(targets);
    }

    @Override
    public List<Explained> explain() {
        List<Explained> fields = new ArrayList<>();
        int at = 0;
        for (Target target : targets()) {
            String prefix = "target " + (at / TARGET_BYTES + 1) + " ";
            addAll(fields, prefix, 0, Address.explain(bytes, at));
            addAll(fields, prefix, 0, List.of(RESERVED.shifted(8 * at).explain(bytes, "ignored")));
            addAll(fields, prefix, 8 * (at + ADDRESS_BYTES), target.traffic().explain());
            at += TARGET_BYTES;
        }
        if (at < bytes.length) {
            fields.add(Explained.bytes("padding", bytes, at, bytes.length, "ignored", "G.3"));
        }
        return List.copyOf(fields);
    }

    private static void addAll(List<Explained> fields, String prefix, int shift, List<Explained> part) {
        for (Explained field : part) {
            fields.add(new Explained(
                    prefix + field.name(),
                    field.offset() + shift,
                    field.width(),
                    field.bits(),
                    field.meaning(),
                    field.clause()));
        }
    }
}
