package org.adsl4j.protocol.payload;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.adsl4j.protocol.FaultException;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.coding.Explained;
import org.adsl4j.protocol.coding.Field;

/** The Open Glider Network's own payload (F.2.1), whose layout is that of its trackers. */
public final class OgnDiagnostics extends Payload {
    public static final int TYPE = 66;
    public static final int MAX_TEXT_LENGTH = 14;

    public static final Field ITEM = field(0, 6, "item");
    public static final Field KIND = field(6, 2, "kind");

    /** The length of every record that a tracker sends. Numbers are read from no other. */
    private static final int BYTES = 15;

    /** What the payload holds. */
    public enum Kind implements Coded {
        TELEMETRY,
        TEXT,
        /** A take-off or a landing. It stays bytes, as its units are not settled. */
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
        TASK,
        BASE,
        EMERGENCY_CONTACT,
        PILOT_ID,
        HARDWARE,
        SOFTWARE,
        CREW,
        /** Codes 15 to 63. */
        RESERVED;

        /** Whether it is about a person, and so is never to be made public. */
        public boolean isPersonal() {
            return this == PILOT || this == EMERGENCY_CONTACT || this == PILOT_ID || this == CREW;
        }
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

    /**
     * The text, read as UTF-8 where it is that, and else as Latin-1. It comes from the air and can hold anything: escape
     * it for display.
     */
    public Optional<String> text() {
        if (kind() != Kind.TEXT) {
            return Optional.empty();
        }
        int length = 0;
        while (length < Math.min(bytes.length - 1, MAX_TEXT_LENGTH) && bytes[1 + length] != 0) {
            length++;
        }
        try {
            return Optional.of(StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes, 1, length))
                    .toString());
        } catch (CharacterCodingException notUtf8) {
            return Optional.of(new String(bytes, 1, length, StandardCharsets.ISO_8859_1));
        }
    }

    public Optional<OgnTelemetry> telemetry() {
        return isWhole(Kind.TELEMETRY) ? Optional.of(new OgnTelemetry(bytes)) : Optional.empty();
    }

    public Optional<OgnSatellites> satellites() {
        return isWhole(Kind.GNSS) && code(ITEM) == OgnSatellites.ITEM
                ? Optional.of(new OgnSatellites(bytes))
                : Optional.empty();
    }

    public Optional<OgnTimePulse> timePulse() {
        return isWhole(Kind.GNSS) && code(ITEM) == OgnTimePulse.ITEM
                ? Optional.of(new OgnTimePulse(bytes))
                : Optional.empty();
    }

    @Override
    public List<Explained> explain() {
        List<Explained> rows = new ArrayList<>(telemetry()
                .map(OgnTelemetry::explain)
                .or(() -> satellites().map(OgnSatellites::explain))
                .or(() -> timePulse().map(OgnTimePulse::explain))
                .orElseGet(this::explainTextOrBytes));
        rows.add(KIND.explain(bytes, kind().label()));
        rows.sort(Comparator.comparingInt(Explained::offset));
        return withUnusedBits(rows);
    }

    /** A row of any of this payload's layouts. The specification has only the one clause for them all. */
    static Field field(int offset, int width, String name) {
        return Field.at(offset, width, name, "F.2.1");
    }

    private boolean isWhole(Kind wanted) {
        return kind() == wanted && bytes.length == BYTES;
    }

    private List<Explained> explainTextOrBytes() {
        return List.of(
                ITEM.explain(bytes, item().map(Coded::label).orElse("not interpreted")),
                Explained.bytes("content", bytes, 1, bytes.length, text().orElse("not interpreted"), "F.2.1"));
    }

    private List<Explained> withUnusedBits(List<Explained> rows) {
        List<Explained> all = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            all.add(rows.get(i));
            int end = rows.get(i).offset() + rows.get(i).width();
            int next = i + 1 < rows.size() ? rows.get(i + 1).offset() : 8 * bytes.length;
            if (next > end) {
                all.add(field(end, next - end, "unused").explain(bytes, "ignored"));
            }
        }
        return List.copyOf(all);
    }
}
