package org.adsl4j.lab.check;

import java.util.List;
import java.util.stream.IntStream;
import org.adsl4j.node.traffic.Report;

/** The time between two packets of one sender. A missed packet makes it longer, and never shorter. */
record Gap(Report before, Report after) {
    /** Fewer say nothing about a rhythm. */
    static final int FEWEST = 10;

    /** Two bursts in successive Direct slots lie at most this much more than a second apart. */
    static final double SLOT_SECONDS = 0.55;

    static List<Gap> between(List<Report> reports) {
        return IntStream.range(1, reports.size())
                .mapToObj(i -> new Gap(reports.get(i - 1), reports.get(i)))
                .toList();
    }

    double seconds() {
        return Sheet.secondsOf(after) - Sheet.secondsOf(before);
    }

    boolean staysOnChannel() {
        return before.reception().channel().equals(after.reception().channel());
    }
}
