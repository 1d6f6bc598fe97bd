package org.adsl4j.lab.check;

import static org.adsl4j.lab.check.Finding.Verdict.FAIL;
import static org.adsl4j.lab.check.Finding.Verdict.WARN;
import static org.adsl4j.lab.check.Sheet.trafficOf;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.fisb.Apdu;
import org.adsl4j.protocol.fisb.InfoFrame;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.network.NetworkHeader;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.Parity;
import org.adsl4j.protocol.network.Verification;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.FisbUplink;
import org.adsl4j.protocol.payload.FlightState;
import org.adsl4j.protocol.payload.MobileState;
import org.adsl4j.protocol.payload.Payload;
import org.adsl4j.protocol.payload.Status;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.protocol.payload.Transponder;
import org.adsl4j.protocol.payload.UnknownPayload;

/** What single packets show. */
final class PacketChecks {
    private static final int MOST_ADVISED_CRC_BYTES = 64;

    private PacketChecks() {}

    static void run(Sheet sheet) {
        network(sheet);
        traffic(sheet);
        Address sender = sheet.address().orElseThrow();
        sheet.each(
                "F.2.2",
                "address table",
                FAIL,
                "not a reserved table",
                sheet.reports,
                report -> !sender.hasReservedTable());
        sheet.each(
                "F.2.1",
                "payload type",
                WARN,
                "a type and version that the specification defines",
                Payload.class,
                payload -> !(payload instanceof UnknownPayload));
        sheet.each(
                "F.2.3",
                "ICAO address",
                FAIL,
                "an ICAO address if Mode S or ADS-B is declared",
                Status.class,
                status -> sender.isIcao() || !status.requiresIcaoAddress());
        sheet.each(
                "G.2",
                "Status values",
                FAIL,
                "no reserved value, and a highest version of at least 1",
                Status.class,
                status -> status.maxVersion() >= 1
                        && status.mobile() != MobileState.RESERVED
                        && status.transponder() != Transponder.RESERVED);
        sheet.each(
                "G.3",
                "uplink channel",
                FAIL,
                "HDR",
                sheet.reports.stream()
                        .filter(report -> report.reception().channel().isPresent()
                                && report.packet()
                                        .payload(Payload.class)
                                        .filter(Payload::isUplink)
                                        .isPresent())
                        .toList(),
                report -> isOn(Channel.HDR, report));
        sheet.each(
                "G.4",
                "FIS-B reserved fields",
                FAIL,
                "zeros",
                FisbUplink.class,
                fisb -> fisb.code(FisbUplink.RESERVED) == 0 && fisb.code(FisbUplink.RESERVED_BIT) == 0);
        sheet.each(
                "G.4",
                "FIS-B frames",
                FAIL,
                "whole frames, and no zero fill beyond the padding",
                FisbUplink.class,
                fisb -> Apdu.readAll(fisb.applicationData()).stream()
                                .allMatch(apdu -> apdu.fault().isEmpty())
                        && fisb.applicationData().length
                                        - InfoFrame.readAll(fisb.applicationData()).stream()
                                                .flatMap(frame -> frame.toOptional().stream())
                                                .mapToInt(frame -> frame.toBytes().length)
                                                .sum()
                                <= 3);
    }

    private static void network(Sheet sheet) {
        sheet.each(
                "D.1.2",
                "LDR restrictions",
                FAIL,
                "no signature and no FEC",
                sheet.reports.stream()
                        .filter(report -> isOn(Channel.LDR, report))
                        .toList(),
                report -> !report.packet().header().signed()
                        && report.packet().header().parity() == Parity.CRC);
        sheet.each(
                "E.1.1",
                "lowest version",
                FAIL,
                "0 for what Issue 1 can carry, else 1",
                sheet.reports.stream()
                        .filter(report ->
                                report.packet().payload(UnknownPayload.class).isEmpty())
                        .toList(),
                report -> {
                    NetworkHeader header = report.packet().header();
                    boolean needsIssue2 = header.parity() == Parity.FEC || header.keyIndex() == NetworkHeader.KEY_NONE;
                    return header.version()
                            == (needsIssue2
                                    ? 1
                                    : report.packet()
                                            .payload(Payload.class)
                                            .orElseThrow()
                                            .lowestVersion());
                });
        sheet.each(
                "E.3.2",
                "choice of parity",
                WARN,
                "FEC on a packet of more than 64 bytes",
                sheet.reports,
                report -> report.packet().header().parity() == Parity.FEC
                        || report.packet().length() <= MOST_ADVISED_CRC_BYTES
                        || report.packet().length() - Parity.CRC.bytes() + Parity.FEC.bytes() > Packet.MAX_BYTES);
        signatures(sheet);
    }

    private static void signatures(Sheet sheet) {
        List<Report> signed = sheet.reports.stream()
                .filter(report -> report.packet().header().signed())
                .toList();
        boolean hasAny =
                signed.stream().anyMatch(report -> report.packet().signature().isPresent());
        // A line of hex may leave the signature out, and noise may cost one.
        sheet.each(
                "E.1.2",
                "signature flag",
                FAIL,
                "a signature after each packet that announces one",
                signed.stream()
                        .filter(report -> report.reception().channel().isPresent())
                        .toList(),
                report -> hasAny);
        List<Report> checked = signed.stream()
                .filter(report -> report.verification() != Verification.ABSENT)
                .toList();
        List<Report> wrong = checked.stream()
                .filter(report -> report.verification() != Verification.VALID)
                .toList();
        if (checked.isEmpty()) {
            sheet.unobserved(
                    "E.4.2",
                    "signature",
                    "Ed25519, without the parity",
                    !hasAny ? "no packet has a signature" : "give the public key with --keys");
        } else {
            // A signature has no parity, so noise spoils some of a good device's.
            boolean isOtherForm =
                    wrong.stream().anyMatch(report -> report.verification() == Verification.VALID_OVER_PARITY);
            sheet.add(
                    "E.4.2",
                    "signature",
                    isOtherForm ? WARN : wrong.size() == checked.size() ? FAIL : Finding.Verdict.PASS,
                    "Ed25519, without the parity",
                    isOtherForm
                            ? "it covers the parity, as D.2 has it"
                            : (checked.size() - wrong.size()) + " of " + checked.size() + " verify",
                    wrong);
        }
        sheet.each(
                "E.4.1",
                "signature time",
                FAIL,
                "the time of sending",
                checked.stream()
                        .filter(report -> report.verification().isValid()
                                && report.reception().time().isPresent())
                        .toList(),
                report -> Math.abs(Sheet.secondsOf(report)
                                - (double) report.packet()
                                        .signature()
                                        .orElseThrow()
                                        .time()
                                        .getEpochSecond())
                        < 2 + sheet.tolerances.clockSeconds());
    }

    private static void traffic(Sheet sheet) {
        sheet.each(
                "G.1.1",
                "timestamp range",
                FAIL,
                "0 to 59",
                Traffic.class,
                traffic -> traffic.timestampSeconds().isPresent());
        sheet.each(
                "G.1",
                "Traffic values",
                FAIL,
                "no reserved value",
                Traffic.class,
                traffic -> traffic.category() != Category.RESERVED
                        && traffic.flightState() != FlightState.RESERVED
                        && traffic.emergency() != Emergency.RESERVED
                        && traffic.navigationIntegrity() <= 12);
        sheet.each(
                "G.1.5",
                "position",
                FAIL,
                "on the globe, or 0x800000",
                sheet.with(Traffic.class),
                PacketChecks::hasLegalPosition);
        sheet.each(
                "G.1.6",
                "sign of zero",
                WARN,
                "a climb of zero without the sign bit",
                Traffic.class,
                traffic -> traffic.code(Traffic.CLIMB) != 0x100);
        sheet.each(
                "G.1.17",
                "SIL and SDA",
                FAIL,
                "0, unless certified",
                Traffic.class,
                traffic -> traffic.sourceIntegrity() == 0 && traffic.designAssurance() == 0);
        List<Report> all = sheet.with(Traffic.class);
        Set<Report> fromTop = all.stream()
                .filter(report -> Mistakes.isPackedFromTopBit(trafficOf(report)))
                .collect(Collectors.toSet());
        sheet.each(
                "B.3",
                "field order",
                FAIL,
                "fields packed from the lowest bit, not from the top bit",
                all,
                report -> 2 * fromTop.size() <= all.size() || !fromTop.contains(report));
        boolean reportsAny = all.stream()
                .map(Sheet::trafficOf)
                .anyMatch(traffic ->
                        traffic.horizontalAccuracy() + traffic.verticalAccuracy() + traffic.velocityAccuracy() > 0);
        sheet.each(
                "G.1.17",
                "accuracy classes",
                FAIL,
                "not always all 0",
                all.stream()
                        .filter(report -> report.packet()
                                .payload(Traffic.class)
                                .flatMap(Traffic::position)
                                .isPresent())
                        .toList(),
                report -> reportsAny);
    }

    /** Issue 1 marks a missing fix with all ones. */
    private static boolean hasLegalPosition(Report report) {
        Traffic traffic = trafficOf(report);
        int code = traffic.code(Traffic.LATITUDE);
        return traffic.position().isPresent()
                || (code == traffic.code(Traffic.LONGITUDE)
                        && (code == 0x800000
                                || (code == 0xFFFFFF && report.packet().header().version() == 0)));
    }

    private static boolean isOn(Channel channel, Report report) {
        return report.reception().channel().equals(Optional.of(channel));
    }
}
