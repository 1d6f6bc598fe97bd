package org.adsl4j.lab.check;

import static org.adsl4j.lab.check.Finding.Verdict.FAIL;
import static org.adsl4j.lab.check.Finding.Verdict.WARN;
import static org.adsl4j.lab.check.Sheet.secondsOf;

import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.coding.Field;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Status;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.protocol.payload.TrafficUplink;

/** Whether a station uplinks ADS-L Traffic unchanged (G.3). It shows where the aircraft's own packet was heard too. */
final class CopyCheck {
    /** Just short of the time after which a timestamp repeats. */
    private static final double LOOKS_BACK_SECONDS = 13;

    private final Sheet sheet;
    private final Air air;

    private record Copy(Report uplink, TrafficUplink.Target target, Traffic original) {
        boolean isChanged() {
            return !target.traffic().equals(original);
        }

        String changedFields() {
            return Traffic.FIELDS.stream()
                    .filter(field -> original.code(field) != target.traffic().code(field))
                    .map(Field::name)
                    .collect(Collectors.joining(", "));
        }
    }

    CopyCheck(Sheet sheet, Air air) {
        this.sheet = sheet;
        this.air = air;
    }

    void run() {
        List<Copy> copies = Sheet.inOrder(sheet.with(TrafficUplink.class).stream()).stream()
                .flatMap(uplink -> uplink.packet().payload(TrafficUplink.class).orElseThrow().targets().stream()
                        .flatMap(target ->
                                originalOf(target, uplink)
                                        .map(original -> new Copy(uplink, target, original))
                                        .stream()))
                .toList();
        String expected = "ADS-L Traffic copied bit for bit";
        if (copies.isEmpty()) {
            sheet.unobserved("G.3", "verbatim copies", expected, "no uplinked fix was also heard from its aircraft");
            return;
        }
        List<Copy> changed = copies.stream().filter(Copy::isChanged).toList();
        boolean isProven = changed.stream().anyMatch(copy -> !hasOtherSystems(copy.target.address()));
        Set<Report> offenders = Set.copyOf(uplinksOf(changed));
        sheet.each(
                        "G.3",
                        "verbatim copies",
                        isProven ? FAIL : WARN,
                        expected,
                        uplinksOf(copies),
                        uplink -> !offenders.contains(uplink))
                .note(
                        changed.isEmpty()
                                ? ""
                                : "the copy of " + changed.get(0).target.address() + " differs in "
                                        + changed.get(0).changedFields())
                .advise(
                        "Copy the 15 bytes of an ADS-L Traffic payload as they came, without decoding, restamping or extrapolating them."
                                + (isProven
                                        ? ""
                                        : " This aircraft also sends by another system, from which the station may have taken it."));
    }

    /** The same payload, else the one with its timestamp, else the aircraft's only one of that second. */
    private Optional<Traffic> originalOf(TrafficUplink.Target target, Report uplink) {
        Traffic copy = target.traffic();
        NavigableMap<Double, Report> all = air.trafficFrom(target.address());
        if (all.isEmpty() || copy.timestampSeconds().isEmpty()) {
            return Optional.empty();
        }
        List<Traffic> recent =
                all.subMap(secondsOf(uplink) - LOOKS_BACK_SECONDS, secondsOf(uplink) + 1).values().stream()
                        .map(Sheet::trafficOf)
                        .toList();
        boolean sendsOnceASecond =
                all.size() >= 10 && air.secondsWithTraffic(target.address()).size() == all.size();
        return Stream.<Predicate<Traffic>>of(
                        copy::equals,
                        own -> own.timestampSeconds().equals(copy.timestampSeconds()),
                        own -> sendsOnceASecond
                                && Math.floor(own.timestampSeconds().orElse(-1))
                                        == Math.floor(copy.timestampSeconds().orElseThrow()))
                .flatMap(matches -> recent.stream().filter(matches).limit(1))
                .findFirst();
    }

    private boolean hasOtherSystems(Address aircraft) {
        return air.statusOf(aircraft)
                .filter(status -> status.code(Status.TRANSMITS) != 0 || status.code(Status.TRANSPONDER) != 0)
                .isPresent();
    }

    private static List<Report> uplinksOf(List<Copy> copies) {
        return copies.stream().map(Copy::uplink).distinct().toList();
    }
}
