package org.adsl4j.radio.internal.survey;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.adsl4j.radio.survey.Intrusion;
import org.adsl4j.radio.survey.Spur;

/** Joins the pieces in which steady carriers are reported. */
final class SpurList {
    private static final double SAME_SPUR_HZ = 500;
    private static final double GONE_AFTER_SECONDS = 1;
    private static final int MOST_SPURS = 64;

    /** Each spur's latest piece, with the longest silent first. */
    private final List<Intrusion> latest = new ArrayList<>();

    void add(Intrusion piece) {
        int nearest = -1;
        double leastHz = SAME_SPUR_HZ;
        for (int i = 0; i < latest.size(); i++) {
            double apartHz = Math.abs(latest.get(i).frequencyHz() - piece.frequencyHz());
            if (apartHz < leastHz) {
                leastHz = apartHz;
                nearest = i;
            }
        }
        if (nearest >= 0 || latest.size() == MOST_SPURS) {
            latest.remove(Math.max(0, nearest));
        }
        latest.add(piece);
    }

    List<Spur> at(double seconds) {
        List<Spur> spurs = new ArrayList<>();
        for (Intrusion piece : latest) {
            spurs.add(new Spur(
                    piece.frequencyHz(), piece.levelDbfs(), seconds - piece.endSeconds() < GONE_AFTER_SECONDS));
        }
        spurs.sort(Comparator.comparingDouble(Spur::frequencyHz));
        return spurs;
    }
}
