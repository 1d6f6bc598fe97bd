package org.adsl4j.app.options;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.adsl4j.formats.json.ReportWriter;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.access.Transmission;
import org.adsl4j.protocol.payload.TrafficUplink;
import org.adsl4j.radio.device.PacketRadio.Outcome;
import org.adsl4j.station.io.Stop;
import org.adsl4j.station.send.Target;
import org.jspecify.annotations.Nullable;

/** Passes on the transmissions within {@code --from} and {@code --duration}, and counts what becomes of them. */
public final class Sent {
    private static final Map<Outcome, String> CAUSES = Map.of(
            Outcome.BUSY,
            "as the channel had become busy",
            Outcome.LATE,
            "as they were late",
            Outcome.FAILED,
            "as the radio had failed");

    private final SendLoop.Output output;
    private final Stop stop;
    private final Map<String, Long> byType = new TreeMap<>();
    private final Map<Outcome, Long> byOutcome = new EnumMap<>(Outcome.class);
    private Duration airtime = Duration.ZERO;
    private long forced;
    private long unwantedTargets;
    private boolean isCutShort;
    private @Nullable Instant first;

    Sent(SendLoop.Output output, Stop stop) {
        this.output = output;
        this.stop = stop;
    }

    /** One that is not wanted passes for sent, so that its sender goes on as it would have. */
    Outcome offer(Transmission transmission, Target target) {
        if (stop.isRequested()
                || output.from().filter(transmission.time()::isBefore).isPresent()) {
            return passOver(transmission);
        }
        first = first == null ? transmission.time().truncatedTo(ChronoUnit.SECONDS) : first;
        if (Moment.secondsBetween(first, transmission.time()) >= output.durationSeconds()) {
            isCutShort = true;
            stop.request();
            return passOver(transmission);
        }
        try {
            Outcome outcome = target.offer(transmission);
            add(transmission, outcome);
            return outcome;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** How many targets were in the uplinks that fell before {@code --from} or after the end. */
    public synchronized long unwantedTargets() {
        return unwantedTargets;
    }

    /** Whether there was more to send when {@code --duration} ran out. */
    public boolean isCutShort() {
        return isCutShort;
    }

    public synchronized long count(String type) {
        return byType.getOrDefault(type, 0L);
    }

    /** By outcome, and how many of those that were sent were forced. */
    public synchronized Map<String, Long> bursts() {
        Map<String, Long> counts = new LinkedHashMap<>();
        for (Outcome outcome : Outcome.values()) {
            counts.put(outcome.name().toLowerCase(Locale.ROOT), byOutcome.getOrDefault(outcome, 0L));
        }
        counts.put("forced", forced);
        return counts;
    }

    public synchronized String summary() {
        StringJoiner types = new StringJoiner(", ").setEmptyValue("no");
        byType.forEach((type, count) -> types.add(count + " " + type));
        StringJoiner held = new StringJoiner(", ", " Bursts held back at the last moment: ", ".").setEmptyValue("");
        byOutcome.forEach((outcome, count) -> {
            if (outcome != Outcome.SENT) {
                held.add(count + " " + CAUSES.get(outcome));
            }
        });
        return String.format(
                Locale.ROOT,
                "Sent %s packets in %.2f s of airtime%s.%s",
                types,
                airtime.toMillis() / 1e3,
                forced == 0 ? "" : ", " + forced + " of them forced",
                held);
    }

    private synchronized Outcome passOver(Transmission transmission) {
        unwantedTargets += transmission
                .frame()
                .packet()
                .payload(TrafficUplink.class)
                .map(uplink -> uplink.targets().size())
                .orElse(0);
        return Outcome.SENT;
    }

    private synchronized void add(Transmission transmission, Outcome outcome) {
        byOutcome.merge(outcome, 1L, Long::sum);
        if (outcome == Outcome.SENT) {
            byType.merge(ReportWriter.typeOf(transmission.frame().packet()), 1L, Long::sum);
            airtime = airtime.plus(transmission.frame().airtime());
            forced += transmission.forced() ? 1 : 0;
        }
    }
}
