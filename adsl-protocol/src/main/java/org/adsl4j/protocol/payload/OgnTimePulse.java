package org.adsl4j.protocol.payload;

import static org.adsl4j.protocol.payload.OgnDiagnostics.field;
import static org.adsl4j.protocol.payload.Quantity.plain;
import static org.adsl4j.protocol.payload.Quantity.signed;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.adsl4j.protocol.coding.Explained;
import org.adsl4j.protocol.coding.Field;

/** An OGN tracker's own clock against its GNSS receiver's pulse a second: kind 3, item 1 of {@link OgnDiagnostics}. */
public final class OgnTimePulse {
    static final int ITEM = 1;

    // A field has at most 31 bits, so these two are the low halves of words of 32.
    private static final Field UNIX_TIME = field(8, 16, "time of the pulse");
    private static final Field CLOCK = field(40, 16, "clock at the pulse");
    private static final Quantity CLOCK_JITTER = plain(field(72, 8, "clock's jitter"), "ticks");
    private static final Quantity CLOCK_RATE = plain(field(80, 8, "clock's rate"), "MHz");
    private static final Quantity PULSES = plain(field(88, 8, "pulses in a row"), "");
    private static final Quantity CLOCK_ERROR = signed(field(96, 8, "clock's error"), "ppm", code -> code);
    private static final Quantity PERIOD_JITTER = plain(field(104, 8, "period's jitter"), "ticks");

    private final byte[] bytes;

    OgnTimePulse(byte[] bytes) {
        this.bytes = bytes;
    }

    /** The second that the pulse marked; empty if the tracker sends 0. */
    public Optional<Instant> time() {
        return Optional.of(word(UNIX_TIME)).filter(seconds -> seconds != 0).map(Instant::ofEpochSecond);
    }

    /** What the tracker's clock read at the pulse. It counts {@link #clockMegahertz} ticks a microsecond, in 32 bits. */
    public long clockTicks() {
        return word(CLOCK);
    }

    public int clockJitterTicks() {
        return (int) CLOCK_JITTER.value(bytes);
    }

    public int clockMegahertz() {
        return (int) CLOCK_RATE.value(bytes);
    }

    public int pulsesInARow() {
        return (int) PULSES.value(bytes);
    }

    public int clockErrorPpm() {
        return (int) CLOCK_ERROR.value(bytes);
    }

    /** How much the time from one pulse to the next varies. */
    public int periodJitterTicks() {
        return (int) PERIOD_JITTER.value(bytes);
    }

    List<Explained> explain() {
        return List.of(
                OgnDiagnostics.ITEM.explain(bytes, "time pulse"),
                explainWord(UNIX_TIME, time().map(Instant::toString).orElse(Quantity.MISSING)),
                explainWord(CLOCK, clockTicks() + " ticks"),
                CLOCK_JITTER.explain(bytes),
                CLOCK_RATE.explain(bytes),
                PULSES.explain(bytes),
                CLOCK_ERROR.explain(bytes),
                PERIOD_JITTER.explain(bytes));
    }

    private long word(Field low) {
        return (long) low.shifted(low.width()).read(bytes) << low.width() | low.read(bytes);
    }

    private Explained explainWord(Field low, String meaning) {
        int first = low.offset() / 8;
        return Explained.bytes(low.name(), bytes, first, first + Integer.BYTES, meaning, low.clause());
    }
}
