package org.adsl4j.app.tx;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoField;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.adsl4j.app.options.Sent;
import org.adsl4j.node.access.Transmission;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.beacon.Schedule;
import org.adsl4j.node.beacon.Withheld;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.station.io.Notices;
import org.adsl4j.station.io.Stop;

/** Tells the user, once each, what keeps the transmitter from sending all that it should. */
final class Advice {
    private static final int FIXES_TO_JUDGE = 10;
    private static final String OFF_QUARTER =
            "lies within 10 ms of a quarter second, as a timestamp must (G.1.1); set the receiver to 2 or 4 Hz, or give --propagate";

    private final Notices notices;
    private final boolean propagates;
    private final Map<Withheld, Long> withheld = new EnumMap<>(Withheld.class);
    private long believed;
    private boolean isLastBelieved;
    private boolean hasFullSecond;
    private boolean hasOtherQuarter;
    private boolean hasAccuracy;
    private boolean hasMadeTraffic;
    private boolean isSilenceExplained;
    private Instant last = Instant.EPOCH;
    private Duration step = Duration.ZERO;

    Advice(Notices notices, boolean propagates) {
        this.notices = notices;
        this.propagates = propagates;
    }

    void onSchedule(Schedule schedule, boolean signs) {
        String lack = "The hourly airtime (--airtime) does not cover everything, so ";
        if (schedule.trafficPerSecond() == 0) {
            isSilenceExplained = true;
            notices.tell(lack + "no position can be sent.");
        } else if (!schedule.statusInterval().equals(Schedule.USUAL_STATUS_INTERVAL)) {
            notices.tell(lack + (signs ? signatures(schedule) : "") + "Status goes out every "
                    + schedule.statusInterval().toSeconds() + " s, and a position "
                    + (schedule.trafficPerSecond() == 1
                            ? "still every second."
                            : format(
                                    "only %.0f times an hour, evenly spread; G.1.16 asks for 3600.",
                                    Math.floor(3600 * schedule.trafficPerSecond()))));
        }
    }

    private static String signatures(Schedule schedule) {
        return schedule.signatureInterval()
                .map(interval -> interval.equals(Schedule.USUAL_SIGNATURE_INTERVAL)
                        ? ""
                        : "a packet is signed every " + interval.toSeconds() + " s, not every 10, ")
                .orElse("nothing is signed, ");
    }

    void onFix(Fix fix, Optional<Withheld> objection) {
        if (!fix.time().equals(last)) {
            step = Duration.between(last, fix.time());
        } else if (isLastBelieved && objection.isPresent()) {
            // A later sentence of the instant has shown the fix to be poor.
            believed--;
        } else {
            return;
        }
        last = fix.time();
        isLastBelieved = objection.isEmpty();
        objection.ifPresentOrElse(why -> onWithheld(fix, why), () -> onBelieved(fix));
    }

    void onTransmission(Transmission transmission) {
        hasMadeTraffic = hasMadeTraffic
                || transmission.frame().packet().payload(Traffic.class).isPresent();
    }

    /** When the source's next fix is due, but no longer than this after its last. */
    Instant nextExpected(Duration atMost) {
        return last.plus(Collections.min(List.of(step, atMost)));
    }

    /** A source that gave no fix at all has been refused by its reader. */
    void finish(String source, Sent sent, Stop stop) {
        notices.tell(sent.summary());
        boolean hasSentOrWasStopped = sent.count("traffic") > 0 || stop.isRequested();
        long held = withheld.values().stream().mapToLong(Long::longValue).sum();
        if (held > 1) {
            notices.tell("In all, " + held + " of " + (held + believed) + " fixes were held back.");
        }
        if (!hasSentOrWasStopped && held + believed > 0) {
            notices.fault("no fix of " + source + " could be sent"
                    + (believed == 0 || isSilenceExplained ? "" : ": " + cause()));
        }
    }

    private String cause() {
        if (hasMadeTraffic) {
            return "its last one, of " + last + ", lies before --from";
        }
        return hasFullSecond || hasOtherQuarter || propagates
                ? "none was less than 500 ms old at a free moment of the Direct slot (G.1.16)"
                : "none " + OFF_QUARTER;
    }

    private void onWithheld(Fix fix, Withheld why) {
        if (withheld.merge(why, 1L, Long::sum) > 1) {
            return;
        }
        String start = "The fix of " + fix.time() + " is not sent: ";
        if (why == Withheld.JUMP) {
            notices.tell(start + "it jumps in place or time, which is believed only when the next fix agrees.");
            return;
        }
        String quality = fix.horizontalDilution().isPresent()
                ? format("an HDOP of %.1f", fix.horizontalDilution().getAsDouble())
                : "no HDOP";
        String accuracy = fix.horizontalAccuracyMetres().isPresent()
                ? format(
                        " and an accuracy of %.0f m",
                        fix.horizontalAccuracyMetres().getAsDouble())
                : "";
        notices.tell(start + "with " + quality + accuracy
                + ", it is too poor to start a track or to confirm a jump (--max-hdop).");
    }

    private void onBelieved(Fix fix) {
        boolean isOnFullSecond = Math.abs(fix.time().get(ChronoField.NANO_OF_SECOND) - 5e8) > 4e8;
        hasFullSecond |= fix.isOnQuarterSecond() && isOnFullSecond;
        hasOtherQuarter |= fix.isOnQuarterSecond() && !isOnFullSecond;
        hasAccuracy |= fix.horizontalAccuracyMetres().isPresent();
        if (++believed != FIXES_TO_JUDGE) {
            return;
        }
        if (!hasAccuracy) {
            notices.tell(
                    "The source gives neither an accuracy nor HDOP, which G.1.17 asks for; with NMEA, switch on GGA.");
        }
        if (!hasOtherQuarter && !propagates) {
            isSilenceExplained |= !hasFullSecond;
            notices.tell(
                    hasFullSecond
                            ? "Only the fix on each full second can be sent, which leaves 45 ms of the slot; a source at 2 or 4 Hz would be better."
                            : "No fix so far " + OFF_QUARTER + ".");
        }
    }

    private static String format(String format, double value) {
        return String.format(Locale.ROOT, format, value);
    }
}
