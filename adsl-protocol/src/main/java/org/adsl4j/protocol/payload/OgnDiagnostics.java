package org.adsl4j.protocol.payload;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.adsl4j.protocol.FaultException;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.coding.Explained;
import org.adsl4j.protocol.coding.Field;

/** The Open Glider Network's own payload (F.2.1), whose layout is that of its trackers. Only text is interpreted. */
public final class OgnDiagnostics extends Payload {
    public static final int TYPE = 66;
    public static final int MAX_TEXT_LENGTH = 14;

    public static final Field ITEM = Field.at(0, 6, "item", "F.2.1");
    public static final Field KIND = Field.at(6, 2, "kind", "F.2.1");

    /** What the payload holds. */
    public enum Kind implements Coded {
        TELEMETRY,
        TEXT,
        FLIGHT,
        GNSS
    }

    /** What a text names. */
    public enum Item implements Coded {
        PILOT,
        MAKER,
        MODEL,
        TYPE,
        SERIAL,
        REGISTRATION,
        COMPETITION_ID,
        CLASS,
        /** Codes 8 to 63. */
        RESERVED
    }

    OgnDiagnostics(byte[] bytes) {
        super(TYPE, bytes);
    }

    /** A text of at most 14 printable ASCII characters. */
    public static OgnDiagnostics ofText(Item item, String text) {
        if (text.length() > MAX_TEXT_LENGTH || !text.chars().allMatch(c -> c >= ' ' && c <= '~')) {
            throw new FaultException("F.2.1", "an OGN text has at most 14 printable ASCII characters");
        }
        byte[] bytes =
                Arrays.copyOf(Bits.join(new byte[1], text.getBytes(StandardCharsets.US_ASCII)), 1 + MAX_TEXT_LENGTH);
        KIND.write(bytes, Kind.TEXT.code());
        ITEM.write(bytes, item.code());
        return new OgnDiagnostics(bytes);
    }

    public Kind kind() {
        return entry(Kind.values(), KIND);
    }

    /** What the text names, if this is a text. */
    public Optional<Item> item() {
        return kind() == Kind.TEXT ? Optional.of(entry(Item.values(), ITEM)) : Optional.empty();
    }

    /** The text, a character for each byte. It comes from the air and can hold anything: escape it for display. */
    public Optional<String> text() {
        int end = 1;
        while (end < Math.min(bytes.length, 1 + MAX_TEXT_LENGTH) && bytes[end] != 0) {
            end++;
        }
        return kind() == Kind.TEXT
                ? Optional.of(new String(bytes, 1, end - 1, StandardCharsets.ISO_8859_1))
                : Optional.empty();
    }

    @Override
    public List<Explained> explain() {
        return List.of(
                ITEM.explain(bytes, item().map(Coded::label).orElse("not interpreted")),
                KIND.explain(bytes, kind().label()),
                Explained.bytes("content", bytes, 1, bytes.length, text().orElse("not interpreted"), "F.2.1"));
    }
}
