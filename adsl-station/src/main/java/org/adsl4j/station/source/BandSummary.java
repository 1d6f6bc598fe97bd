package org.adsl4j.station.source;

import static org.adsl4j.station.internal.band.BandWords.nameOf;
import static org.adsl4j.station.internal.band.BandWords.percent;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import org.adsl4j.radio.survey.Hearing;
import org.adsl4j.radio.survey.Interferer;
import org.adsl4j.radio.survey.Intrusion;
import org.adsl4j.radio.survey.Occupancy;
import org.adsl4j.radio.survey.Spur;
import org.adsl4j.radio.survey.Survey;
import org.adsl4j.station.SourceMonitor;
import org.adsl4j.station.Statistics;
import org.adsl4j.station.internal.band.Advice;

/** The closing summary's lines on what else was on the band. */
public final class BandSummary {
    private static final int GONE_SPURS_NAMED = 8;
    private static final double DEAF_SHARE_WORTH_TELLING = 0.01;

    private BandSummary() {}

    /** Nothing for a source of packets. */
    public static List<String> of(List<SourceMonitor> sources) {
        List<String> lines = new ArrayList<>();
        for (SourceMonitor source : sources) {
            Survey survey = source.survey().orElse(null);
            if (survey != null && survey.seconds() > 0) {
                List<String> found = findings(survey);
                lines.add((sources.size() > 1 ? source.name() + ": also" : "Also") + " on the band, in "
                        + decimals(survey.seconds(), 1) + " s:" + (found.isEmpty() ? " nothing" : ""));
                found.forEach(line -> lines.add("  " + line));
                lines.addAll(pastTroubles(survey));
                lines.addAll(Advice.on(survey, sources));
            }
        }
        return lines;
    }

    private static List<String> findings(Survey survey) {
        List<String> lines = new ArrayList<>();
        List<Spur> gone = new ArrayList<>();
        for (Spur spur : survey.spurs()) {
            if (spur.isPresent()) {
                lines.add("a spur at " + describe(spur));
            } else {
                gone.add(spur);
            }
        }
        if (!gone.isEmpty()) {
            lines.add("spurs that have gone: " + loudest(gone));
        }
        for (Occupancy occupancy : survey.occupancies()) {
            lines.add(nameOf(occupancy.region()) + ": " + nameOf(occupancy.kind()) + ", "
                    + percent(occupancy.totalShare()) + " of the time, in "
                    + Statistics.count(
                            occupancy.bursts(), occupancy.kind() == Interferer.IMPULSES ? "click" : "burst"));
        }
        boolean areAllNamed =
                survey.bursts(Interferer.UNKNOWN) == survey.unknownSenders().size();
        if (!areAllNamed) {
            lines.add("the latest " + survey.unknownSenders().size() + " unknown bursts:");
        }
        for (Intrusion sender : survey.unknownSenders()) {
            lines.add((areAllNamed ? "" : "  ") + "an unknown sender at " + decimals(sender.frequencyHz() / 1e6, 2)
                    + " MHz, " + Math.round(sender.levelDbfs()) + " dBFS, at " + decimals(sender.startSeconds(), 3)
                    + " s");
        }
        return lines;
    }

    private static String loudest(List<Spur> spurs) {
        StringJoiner named = new StringJoiner("; ");
        spurs.stream()
                .sorted(Comparator.comparingDouble(Spur::levelDbfs).reversed())
                .limit(GONE_SPURS_NAMED)
                .forEach(spur -> named.add(describe(spur)));
        return named + (spurs.size() > GONE_SPURS_NAMED ? "; and weaker ones" : "");
    }

    private static List<String> pastTroubles(Survey survey) {
        List<String> lines = new ArrayList<>();
        if (!survey.isClipping() && survey.totalClippedShare() > Survey.HARMFUL_CLIPPED_SHARE) {
            lines.add("The radio was clipping earlier, in " + percent(survey.totalClippedShare())
                    + " of all samples: use less gain, or an 868 MHz filter.");
        }
        for (Hearing hearing : survey.channels()) {
            if (hearing.deafness().isEmpty() && hearing.deafShare() >= DEAF_SHARE_WORTH_TELLING) {
                lines.add(hearing.channel() + " was deaf for " + percent(hearing.deafShare())
                        + " of the time; with --web, the Station view gives the cause and the remedy while it lasts.");
            }
        }
        return lines;
    }

    private static String describe(Spur spur) {
        return decimals(spur.frequencyHz() / 1e6, 4) + " MHz, " + Math.round(spur.levelDbfs()) + " dBFS";
    }

    private static String decimals(double value, int places) {
        return BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_UP).toPlainString();
    }
}
