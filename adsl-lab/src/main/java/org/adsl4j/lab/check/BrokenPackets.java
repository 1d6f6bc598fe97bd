package org.adsl4j.lab.check;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.adsl4j.formats.json.LogEntry;
import org.adsl4j.formats.svg.Plot;
import org.adsl4j.protocol.Fault;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;

/** Gathers the packets that do not hold, and gives one finding for each fault or mistake. */
final class BrokenPackets {
    private static final int MOST_FAULTS = 100;
    private static final Fault FURTHER_FAULTS = new Fault("E", "there are further faults, too many to list");

    private final Optional<Address> only;
    private final Map<Fault, Group> groups = new LinkedHashMap<>();

    /** The packets with one fault. */
    private static final class Group {
        final List<String> shown = new ArrayList<>();
        long count;
        boolean isOfJudgedSender;
        boolean isOnlyAGuess;
        boolean mayBeNoise;
        Optional<Address> sender = Optional.empty();
        String example = "";
        String rightHex = "";
        List<Plot> plots = List.of();
    }

    /** With one sender picked, a packet that does not show its address may well be another's, and only warns. */
    BrokenPackets(Optional<Address> only) {
        this.only = only;
    }

    void add(Diagnosis diagnosis, String hex) {
        Optional<Address> sender = senderOf(diagnosis.meant());
        if (diagnosis.isReadAsSent() && only.isPresent() && !only.equals(sender)) {
            return;
        }
        for (Fault mistake : diagnosis.mistakes()) {
            Group group = add(mistake, hex, sender);
            // Beyond the frame (D), only the values speak for such a mistake, and the checks of those give the verdict.
            group.isOnlyAGuess = diagnosis.isReadAsSent() && !mistake.clause().startsWith("D");
            // Only a packet that holds names its sender for certain.
            group.sender = sender.filter(
                    known -> diagnosis.isReadAsSent() && (group.count == 1 || sender.equals(group.sender)));
            group.rightHex = group.count == 1 ? diagnosis.rightHex() : group.rightHex;
        }
    }

    /** For a packet whose parity holds, and whose content cannot be read. */
    void add(Fault fault, Packet packet) {
        add(fault, packet.toHex(), Optional.empty());
    }

    void add(StrayBursts.Stray stray, boolean isSure) {
        Group group = add(stray.fault(), stray.hex(), stray.butForNoise().flatMap(BrokenPackets::senderOf));
        group.mayBeNoise = !isSure;
        group.plots = group.plots.isEmpty() ? List.of(stray.plot()) : group.plots;
    }

    /** For bytes that make no packet, and that no mistake explains. Their faults differ in detail, so one stands for all. */
    void addUnexplained(Fault fault, LogEntry entry) {
        Fault any = new Fault(fault.clause(), "no packet can be read, and no usual mistake explains why");
        Group group = add(any, entry.hex(), Mistakes.withRightCrc(entry).flatMap(BrokenPackets::senderOf));
        group.example = group.count == 1 ? "; in line " + entry.line() + ", " + fault.cause() : group.example;
    }

    List<Finding> findings() {
        return groups.entrySet().stream()
                .map(entry -> finding(entry.getKey(), entry.getValue()))
                .toList();
    }

    private Group add(Fault fault, String hex, Optional<Address> sender) {
        Group group = groups.computeIfAbsent(
                groups.size() < MOST_FAULTS || groups.containsKey(fault) ? fault : FURTHER_FAULTS, any -> new Group());
        group.count++;
        group.isOfJudgedSender |= only.isEmpty() || only.equals(sender);
        if (group.shown.size() < Sheet.SHOWN_PACKETS) {
            group.shown.add(hex);
        }
        return group;
    }

    private static Finding finding(Fault fault, Group group) {
        return new Finding(
                group.sender,
                fault.clause(),
                group.isOnlyAGuess ? "likely mistake" : "readable packets",
                group.isOfJudgedSender && !group.isOnlyAGuess && !group.mayBeNoise
                        ? Finding.Verdict.FAIL
                        : Finding.Verdict.WARN,
                group.isOnlyAGuess ? "values that fit each other" : "packets that can be read",
                fault.cause() + " (" + group.count + (group.count == 1 ? " packet)" : " packets)") + group.example,
                List.copyOf(group.shown),
                (group.isOnlyAGuess
                                ? "This is a guess from the values, so look at how the firmware fills in the field."
                                : group.mayBeNoise
                                        ? "Noise may have done this, so check again with more bursts."
                                        : "Correct this first and check again, as receivers drop such packets.")
                        + (group.rightHex.isEmpty() ? "" : " The first of them should be " + group.rightHex + "."),
                group.plots);
    }

    static Optional<Address> senderOf(Packet packet) {
        return packet.message().toOptional().map(Message::sender);
    }
}
