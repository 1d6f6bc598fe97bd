package org.adsl4j.lab.check;

import java.time.Instant;
import java.util.HashSet;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.node.beacon.Fix;

/** The fixes of a reference log. A log that outgrows the room keeps one a second, between which the checks interpolate. */
final class Reference {
    final NavigableMap<Instant, Fix> fixes = new TreeMap<>();
    private final Set<Long> seconds = new HashSet<>();
    private boolean isThinned;

    void add(Fix fix) {
        if (!isThinned && fixes.size() == Checker.MOST_REFERENCE_FIXES) {
            isThinned = true;
            fixes.keySet().removeIf(time -> !seconds.add(time.getEpochSecond()));
        }
        if (isThinned && seconds.contains(fix.time().getEpochSecond())) {
            return;
        }
        if (fixes.size() == Checker.MOST_REFERENCE_FIXES) {
            throw new BadInputException(
                    "the limit of a reference is " + Checker.MOST_REFERENCE_FIXES / 3600 + " hours");
        }
        if (isThinned) {
            seconds.add(fix.time().getEpochSecond());
        }
        fixes.put(fix.time(), fix);
    }
}
