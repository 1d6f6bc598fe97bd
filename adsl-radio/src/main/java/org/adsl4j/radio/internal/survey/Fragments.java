package org.adsl4j.radio.internal.survey;

import java.util.EnumMap;
import java.util.Map;
import org.adsl4j.radio.survey.Interferer;
import org.adsl4j.radio.survey.Intrusion;
import org.adsl4j.radio.survey.Region;

/** Joins the pieces of an unknown sender's burst, which a cleaner loses and finds again where a packet crosses it. */
final class Fragments {
    /** A little longer than an M-band packet. */
    private static final double LONGEST_GAP_SECONDS = 0.006;

    /** A short piece may hold only one of an FSK sender's two tones. */
    private static final double SAME_SENDER_HZ = 60e3;

    private final Map<Region, Intrusion> latest = new EnumMap<>(Region.class);

    /** Returns the piece, as a continuation if it is one. */
    Intrusion join(Region region, Intrusion piece) {
        if (piece.kind() != Interferer.UNKNOWN) {
            return piece;
        }
        Intrusion before = latest.put(region, piece);
        boolean continues = before != null
                && piece.startSeconds() - before.endSeconds() < LONGEST_GAP_SECONDS
                && Math.abs(piece.frequencyHz() - before.frequencyHz()) < SAME_SENDER_HZ;
        return continues
                ? new Intrusion(
                        piece.kind(),
                        piece.startSeconds(),
                        piece.endSeconds(),
                        piece.frequencyHz(),
                        piece.levelDbfs(),
                        true)
                : piece;
    }
}
