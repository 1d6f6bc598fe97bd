package org.adsl4j.lab.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.adsl4j.lab.check.Checker;
import org.adsl4j.lab.check.Finding;
import org.adsl4j.lab.report.Statements.OptionalParameter;
import org.adsl4j.node.access.Band;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.payload.Payload;
import org.adsl4j.protocol.payload.ReceiveCapability;
import org.adsl4j.protocol.payload.Status;
import org.adsl4j.protocol.payload.Traffic;

/** What a run showed of one device, in the terms of the Declaration. */
record Evidence(Checker.Device device, List<Finding> findings) {
    /** The checks that show Traffic with a fix, and Status, in enough packets and at their rates. */
    private static final List<String> ESSENTIAL_CHECKS =
            List.of("Traffic values", "accuracy classes", "Traffic rate", "Status values", "Status rate");

    List<String> essentialChecksMissing() {
        return ESSENTIAL_CHECKS.stream().filter(check -> !wasJudged(check)).toList();
    }

    /** Whether so many fixes were sent that a field which none of them had can be called absent. */
    boolean hasEnoughFixes() {
        return wasJudged("accuracy classes");
    }

    boolean hasEnoughStatus() {
        return wasJudged("Status values");
    }

    List<Report> on(Band band) {
        return device.reports().stream()
                .filter(report ->
                        report.reception().channel().map(Evidence::bandOf).equals(Optional.of(band)))
                .toList();
    }

    <P extends Payload> List<Report> with(Class<P> type, Predicate<P> which) {
        return device.reports().stream()
                .filter(report -> report.packet().payload(type).filter(which).isPresent())
                .toList();
    }

    int count(Class<? extends Payload> type) {
        return with(type, any -> true).size();
    }

    List<Report> with(OptionalParameter parameter) {
        return with(Traffic.class, parameter::isIn);
    }

    /** The Status packets that give another share of listening on this band. */
    List<Report> denying(Band band, ReceiveCapability share) {
        return with(Status.class, status -> received(status, band) != share);
    }

    /** Each share of listening that a Status gave for this band. */
    List<ReceiveCapability> received(Band band) {
        return Arrays.stream(ReceiveCapability.values())
                .filter(share -> denying(band, share).size() < count(Status.class))
                .toList();
    }

    private boolean wasJudged(String check) {
        return findings.stream()
                .anyMatch(
                        finding -> finding.check().equals(check) && finding.verdict() != Finding.Verdict.NOT_OBSERVED);
    }

    private static ReceiveCapability received(Status status, Band band) {
        return switch (band) {
            case M -> status.mBandReceive();
            case LDR -> status.ldrReceive();
            case HDR -> status.hdrReceive();
        };
    }

    private static Band bandOf(Channel channel) {
        return channel.isMBand() ? Band.M : channel == Channel.LDR ? Band.LDR : Band.HDR;
    }
}
