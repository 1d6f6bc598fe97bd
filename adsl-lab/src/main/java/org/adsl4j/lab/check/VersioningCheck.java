package org.adsl4j.lab.check;

import static org.adsl4j.lab.check.Finding.Verdict.FAIL;
import static org.adsl4j.lab.check.Finding.Verdict.WARN;
import static org.adsl4j.lab.check.Sheet.secondsOf;
import static org.adsl4j.lab.check.Sheet.trafficOf;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.beacon.SoftVersioning;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.ReceiveCapability;
import org.adsl4j.protocol.payload.Traffic;

/** Whether a device that listens falls back to version 0 near a peer that reads no other (B.5). */
final class VersioningCheck {
    private static final String EXPECTED = "version 0 near an older peer";
    private static final double STATUS_SECONDS = 20;

    private final Sheet sheet;
    private final Air air;
    private final Address own;

    VersioningCheck(Sheet sheet, Air air) {
        this.sheet = sheet;
        this.air = air;
        own = sheet.address().orElseThrow();
    }

    void run() {
        boolean listens = air.statusOf(own)
                .filter(status -> status.mBandReceive().compareTo(ReceiveCapability.PARTIAL) >= 0)
                .isPresent();
        List<Report> bound = listens ? sentNear(this::mayBeOlder) : List.of();
        if (bound.isEmpty()) {
            sheet.unobserved(
                    "B.5",
                    "soft versioning",
                    EXPECTED,
                    listens ? "no older peer was near for long" : "it declares no receiver");
            return;
        }
        Predicate<Report> isNewer = report -> report.packet().header().version() > 0;
        List<Report> surely = bound.stream().anyMatch(isNewer) ? sentNear(this::isOlder) : List.of();
        boolean isProven = sheet.exceedsGlitches(surely.stream().filter(isNewer).count(), surely.size());
        sheet.each("B.5", "soft versioning", isProven ? FAIL : WARN, EXPECTED, bound, isNewer.negate())
                .advise(
                        "While a peer that has shown no version above 0 is within 1 km, or 30 s from its closest approach, send Traffic"
                                + " as version 0: with CRC, key 0 and a category up to 13.");
    }

    /** A peer's Status counts from the start of the run, since the device may have heard one that was missed here. */
    private boolean mayBeOlder(Address peer) {
        return air.statusOf(peer).map(status -> status.maxVersion() == 0).orElse(true);
    }

    /** So much of its Traffic was heard that a Status would have been too. */
    private boolean isOlder(Address peer) {
        NavigableMap<Double, Report> heard = air.trafficFrom(peer);
        double seconds = heard.lastKey() - heard.firstKey() + 1;
        return mayBeOlder(peer)
                && (air.statusOf(peer).isPresent()
                        || Chance.ofAtMost(0, (long) (seconds / STATUS_SECONDS), Math.min(0.9, heard.size() / seconds))
                                < Chance.VERY_UNLIKELY);
    }

    private List<Report> sentNear(Predicate<Address> counts) {
        Set<Address> older = air.aircraft().stream()
                .filter(peer -> !peer.equals(own) && counts.test(peer))
                .collect(Collectors.toSet());
        SoftVersioning peers = new SoftVersioning();
        List<Report> bound = new ArrayList<>();
        double since = Double.POSITIVE_INFINITY;
        for (Report report : air.reports()) {
            Optional<Instant> time = report.reception().time();
            // A conforming device cannot read a reversed header, and so does not know of that peer.
            if (time.isPresent()
                    && older.contains(Sheet.senderOf(report))
                    && !report.packet().hasReversedHeader()) {
                peers.heard(report.packet(), time.get());
            } else if (time.isPresent()
                    && report.equals(air.trafficFrom(own).get(secondsOf(report)))
                    && trafficOf(report).position().isPresent()) {
                since = peers.highestVersion(fixOf(trafficOf(report), time.get())) == 0
                        ? Math.min(since, secondsOf(report))
                        : Double.POSITIVE_INFINITY;
                if (secondsOf(report) - since >= sheet.tolerances.of(Tolerance.PEER_SECONDS)) {
                    bound.add(report);
                }
            }
        }
        return bound;
    }

    private static Fix fixOf(Traffic traffic, Instant time) {
        return Fix.builder(time, traffic.position().orElseThrow())
                .altitudeHaeMetres(traffic.altitudeHaeMetres().orElse(Double.NaN))
                .velocity(Offset.velocityOf(traffic))
                .build();
    }
}
