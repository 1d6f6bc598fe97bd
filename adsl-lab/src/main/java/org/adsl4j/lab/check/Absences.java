package org.adsl4j.lab.check;

import static org.adsl4j.lab.check.Sheet.secondsOf;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.adsl4j.node.traffic.Report;

/** Finds where one kind of packet stays away while its sender is heard. A device that is switched off misses nothing. */
final class Absences {
    /** A device that is on sends Status every 20 s, so a longer silence may be one that is off. */
    private static final double LONGEST_SILENCE_SECONDS = 25;

    private Absences() {}

    /** From the last packet of the kind to the next, or to where the sender begins or ceases to be heard. */
    record Absence(Gap gap, List<Report> others) {
        double seconds() {
            return gap.seconds();
        }

        /** How long it had lasted at each of the other packets. */
        Stream<Gap> soFar() {
            return others.stream().map(other -> new Gap(gap.before(), other));
        }
    }

    /** The packets are all of one sender's, by time. */
    static List<Absence> of(Predicate<Report> kind, List<Report> heard) {
        List<Absence> found = new ArrayList<>();
        int first = 0;
        for (int i = 1; i < heard.size(); i++) {
            if (secondsOf(heard.get(i)) - secondsOf(heard.get(i - 1)) > LONGEST_SILENCE_SECONDS) {
                add(heard.subList(first, i), kind, found);
                first = i;
            } else if (kind.test(heard.get(i))) {
                add(heard.subList(first, i + 1), kind, found);
                first = i;
            }
        }
        add(heard.subList(first, heard.size()), kind, found);
        return found;
    }

    private static void add(List<Report> stretch, Predicate<Report> kind, List<Absence> found) {
        List<Report> others = stretch.stream().filter(kind.negate()).toList();
        if (!others.isEmpty()) {
            found.add(new Absence(new Gap(stretch.get(0), stretch.get(stretch.size() - 1)), others));
        }
    }
}
