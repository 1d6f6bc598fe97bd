package org.adsl4j.app.tx;

import java.util.Optional;
import org.adsl4j.node.access.ClockCheck;
import org.adsl4j.node.access.ClockCheck.Verdict;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.beacon.LiveFixes;
import org.adsl4j.station.io.Notices;

/** Puts into words why {@link LiveFixes} keeps the radio silent. */
final class ClockAdvice implements LiveFixes.Listener {
    private final Notices notices;
    private final ClockCheck clock;
    private boolean hasExplained;
    private boolean hasSimulatedFixes;

    ClockAdvice(Notices notices, ClockCheck clock) {
        this.notices = notices;
        this.clock = clock;
    }

    @Override
    public void onSimulatedFix() {
        hasSimulatedFixes = true;
        hasExplained = true;
        notices.tell("The source marks its fixes as simulated, so they are not sent without --radiate-replay.");
    }

    @Override
    public void onClock(Verdict verdict) {
        hasExplained = true;
        notices.tell(
                verdict == Verdict.AGREES
                        ? "The fixes agree with this computer's clock, so sending goes on."
                        : "Nothing is sent for now: " + cause(verdict) + ".");
    }

    void onAllRefused(String source, Moment now) {
        notices.fault(
                "no fix of " + source + " could be sent" + (hasExplained ? "" : ": " + cause(clock.verdict(now))));
    }

    /** Why fixes that are coming in do not reach the beacon, if they do not. */
    Optional<String> objection(Moment now) {
        Verdict verdict = clock.verdict(now);
        if (verdict == Verdict.UNCHECKED && hasSimulatedFixes) {
            return Optional.of("the position source marks its fixes as simulated");
        }
        return verdict == Verdict.AGREES || verdict == Verdict.UNCHECKED
                ? Optional.empty()
                : Optional.of(cause(verdict));
    }

    private String cause(Verdict verdict) {
        long millis = clock.leastAge().toMillis();
        return switch (verdict) {
            case STEPPED -> "this computer's clock has been set, and no fix has confirmed it since";
            case UNCHECKED -> "no fix has confirmed this computer's clock for " + ClockCheck.LASTS.toSeconds() + " s";
            default ->
                "by this computer's clock, fixes arrive " + Math.abs(millis) + " ms "
                        + (millis < 0 ? "before" : "after")
                        + " their time. Set the clock by NTP or PPS"
                        + (millis < 0 || millis > 1000 ? "" : "; if it is right, give --fix-delay-ms " + millis);
        };
    }
}
