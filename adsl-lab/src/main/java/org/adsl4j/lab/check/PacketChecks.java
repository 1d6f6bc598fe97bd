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
                        report -> !sender.hasReservedTable())
                .advise(
                        "Use table 0 for a random address, 5 for ICAO, 6 for FLARM, 7 for OGN, 8 for FANET, or the manufacturer's page that was assigned to you.");
        sheet.each(
                        "F.2.1",
                        "payload type",
                        WARN,
                        "a type and version that the specification defines",
                        Payload.class,
                        payload -> !(payload instanceof UnknownPayload))
                .advise(
                        "Send only payload types 2 to 6 and 66, in version 0 or 1. A new payload needs approval first.");
        sheet.each(
                        "F.2.3",
                        "ICAO address",
                        FAIL,
                        "an ICAO address if Mode S or ADS-B is declared",
                        Status.class,
                        status -> sender.isIcao() || !status.requiresIcaoAddress())
                .advise(
                        "Send the aircraft's ICAO address in table 5, and refuse any other setting while Mode S or ADS-B is declared.");
        sheet.each(
                        "G.2",
                        "Status values",
                        FAIL,
                        "no reserved value, and a highest version of at least 1",
                        Status.class,
                        status -> status.maxVersion() >= 1
                                && status.mobile() != MobileState.RESERVED
                                && status.transponder() != Transponder.RESERVED)
                .advise(
                        "Declare a highest version of 1, and do not use the value 3 for the transponder or for ADS-L 4 Mobile.");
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
                        report -> isOn(Channel.HDR, report))
                .advise("Send Traffic Uplink and FIS-B on the O band at the high data rate only.");
        sheet.each(
                        "G.4",
                        "FIS-B reserved fields",
                        FAIL,
                        "zeros",
                        FisbUplink.class,
                        fisb -> fisb.code(FisbUplink.RESERVED) == 0 && fisb.code(FisbUplink.RESERVED_BIT) == 0)
                .advise("Clear the slot and site numbers and the reserved bits when you copy a UAT header.");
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
                                        <= 3)
                .advise("End the payload after its last whole frame, and pad it with at most three zero bytes.");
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
                                && report.packet().header().parity() == Parity.CRC)
                .advise("On LDR, send every packet with a CRC and without a signature.");
        sheet.each(
                        "E.1",
                        "header bit order",
                        FAIL,
                        "the version in the lowest bits: 0x01 for version 1, not the reversed 0x80",
                        sheet.reports,
                        report -> !report.packet().hasReversedHeader())
                .advise(
                        "Put the version in bits 0 to 3 of the network header, and the FEC flag in bit 7. Other receivers take 0x80 for FEC, and drop the packet.");
        sheet.each(
                        "E.1.1",
                        "lowest version",
                        FAIL,
                        "0 for what Issue 1 can carry, else 1",
                        sheet.reports.stream()
                                .filter(report -> report.packet()
                                        .payload(UnknownPayload.class)
                                        .isEmpty())
                                .toList(),
                        report -> hasLowestVersion(report.packet()))
                .advise(
                        "Send Traffic as version 0, unless it has FEC, key index 3 or a category above 13. Send every other payload as version 1.");
        sheet.each(
                        "E.3.2",
                        "choice of parity",
                        WARN,
                        "FEC on a packet of more than 64 bytes",
                        sheet.reports,
                        report -> report.packet().header().parity() == Parity.FEC
                                || report.packet().length() <= Packet.MAX_ADVISED_CRC_BYTES
                                || report.packet().length() - Parity.CRC.bytes() + Parity.FEC.bytes()
                                        > Packet.MAX_BYTES)
                .advise("Use the Reed-Solomon parity for packets of more than 64 bytes.");
    }

    private static void traffic(Sheet sheet) {
        sheet.each(
                        "G.1.1",
                        "timestamp range",
                        FAIL,
                        "0 to 59",
                        Traffic.class,
                        traffic -> traffic.timestampSeconds().isPresent())
                .advise("Count quarter seconds modulo 60, not modulo 64.");
        sheet.each(
                        "G.1",
                        "Traffic values",
                        FAIL,
                        "no reserved value",
                        Traffic.class,
                        traffic -> traffic.category() != Category.RESERVED
                                && traffic.flightState() != FlightState.RESERVED
                                && traffic.emergency() != Emergency.RESERVED
                                && traffic.navigationIntegrity() <= 12)
                .advise(
                        "Keep the flight state below 3, the category below 18, the emergency status below 7, and the navigation integrity below 13.");
        sheet.each(
                        "G.1.5",
                        "position",
                        FAIL,
                        "on the globe, or 0x800000",
                        sheet.with(Traffic.class),
                        PacketChecks::hasLegalPosition)
                .advise(
                        "Scale the latitude by 93206 and the longitude by 46603. Without a fix, send 0x800000 in both.");
        sheet.each(
                        "G.1.6",
                        "sign of zero",
                        WARN,
                        "a climb of zero without the sign bit",
                        Traffic.class,
                        traffic -> traffic.code(Traffic.CLIMB) != 0x100)
                .advise("Clear the sign bit when the climb rounds to zero. For an unknown climb, send 0x1FF.");
        // A receiver that gives a track gives a speed too, so the speed has most likely overflowed into its top code.
        sheet.each(
                        "G.1.8",
                        "invalid speed",
                        WARN,
                        "a speed wherever there is a full fix and a track",
                        Traffic.class,
                        traffic -> traffic.speedMetresPerSecond().isPresent()
                                || traffic.position().isEmpty()
                                || traffic.altitudeHaeMetres().isEmpty()
                                || traffic.code(Traffic.TRACK) == 0)
                .advise(
                        "Send a speed above 236 m/s as 0xFE. The code 0xFF says that there is no speed, and voids the track.");
        sheet.each(
                        "G.1.17",
                        "SIL and SDA",
                        FAIL,
                        "0, unless certified",
                        Traffic.class,
                        traffic -> traffic.sourceIntegrity() == 0 && traffic.designAssurance() == 0)
                .advise("Set the source integrity level and the design assurance to 0.");
        List<Report> all = sheet.with(Traffic.class);
        Set<Report> fromTop = all.stream()
                .filter(report -> Mistakes.isPackedFromTopBit(trafficOf(report)))
                .collect(Collectors.toSet());
        // The order is told from how plausible the fields are, which can mislead for a single packet.
        sheet.each(
                        "B.3",
                        "field order",
                        sheet.exceedsGlitches(fromTop.size(), all.size()) || 2 * fromTop.size() > all.size()
                                ? FAIL
                                : WARN,
                        "fields packed from the lowest bit, not from the top bit",
                        all,
                        report -> !fromTop.contains(report))
                .advise("Put each field's lowest bit at its offset, counted from the lowest bit of the first byte.");
        // A very poor fix has no class, so a few such packets are right.
        List<Report> placed = all.stream()
                .filter(report -> trafficOf(report).position().isPresent())
                .toList();
        long bare = placed.stream().filter(report -> !claimsAccuracy(report)).count();
        sheet.each(
                        "G.1.17",
                        "accuracy classes",
                        bare == placed.size() || sheet.exceedsGlitches(bare, placed.size()) ? FAIL : WARN,
                        "not all 0 while there is a fix",
                        placed,
                        PacketChecks::claimsAccuracy)
                .advise(
                        "Set the accuracy classes from the GNSS receiver's estimates for each fix, or from 12 m for each unit of HDOP.");
    }

    private static boolean claimsAccuracy(Report report) {
        Traffic traffic = trafficOf(report);
        return traffic.horizontalAccuracy() + traffic.verticalAccuracy() + traffic.velocityAccuracy() > 0;
    }

    /** Issue 1 has no codes for "invalid", so either version is right for a packet that uses one. */
    private static boolean hasLowestVersion(Packet packet) {
        NetworkHeader header = packet.header();
        boolean needsIssue2 = header.parity() == Parity.FEC || header.keyIndex() == NetworkHeader.KEY_NONE;
        boolean marksInvalid = packet.payload(Traffic.class)
                .filter(traffic -> traffic.position().isEmpty()
                        || traffic.altitudeHaeMetres().isEmpty()
                        || traffic.speedMetresPerSecond().isEmpty()
                        || traffic.code(Traffic.CLIMB) == 0x1FF)
                .isPresent();
        return header.version()
                        == (needsIssue2
                                ? 1
                                : packet.payload(Payload.class).orElseThrow().lowestVersion())
                || (header.version() == 1 && marksInvalid);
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
