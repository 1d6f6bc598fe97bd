package org.adsl4j.lab.report;

import static org.adsl4j.lab.check.Finding.Verdict.FAIL;
import static org.adsl4j.lab.check.Finding.Verdict.NOT_OBSERVED;
import static org.adsl4j.lab.check.Finding.Verdict.PASS;
import static org.adsl4j.lab.check.Finding.Verdict.WARN;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.adsl4j.lab.check.Finding;
import org.adsl4j.lab.report.Statements.OptionalParameter;
import org.adsl4j.node.access.Band;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.payload.ReceiveCapability;
import org.adsl4j.protocol.payload.Status;
import org.adsl4j.protocol.payload.Traffic;

/** Holds a maker's statements against the run. One that the run contradicts is a failure. */
final class StatementChecks {
    static final String CLAUSE = "A.4";

    private static final int SHOWN_PACKETS = 5;

    private final Evidence evidence;
    private final List<Finding> findings = new ArrayList<>();

    private StatementChecks(Evidence evidence) {
        this.evidence = evidence;
    }

    static List<Finding> of(Statements statements, Evidence evidence) {
        StatementChecks checks = new StatementChecks(evidence);
        for (Band band : Band.values()) {
            checks.sending(band, statements.erpDbm().containsKey(band));
        }
        inOrder(statements.erpDbm()).forEach(checks::power);
        statements.optionalParameters().ifPresent(checks::optionalParameters);
        inOrder(statements.receives()).forEach(checks::reception);
        return checks.findings;
    }

    /** A band that was not heard contradicts nothing, as the receiver may not have listened there. */
    private void sending(Band band, boolean isDeclared) {
        List<Report> heard = evidence.on(band);
        String check = "declared band: " + Wording.band(band);
        String expected = "packets only on the bands that are declared";
        String measured = "heard in " + Wording.count(heard.size(), "packet");
        if (isDeclared && heard.isEmpty()) {
            add(check, NOT_OBSERVED, expected, "it is declared, but no packet is known to have been sent on it");
        } else if (isDeclared) {
            add(check, evidence.hasEnoughFixes() ? PASS : NOT_OBSERVED, expected, measured);
        } else if (!heard.isEmpty()) {
            flag(
                    check,
                    FAIL,
                    expected,
                    "not declared, but " + measured,
                    heard,
                    "Declare this band and its power, or stop sending on it.");
        }
    }

    /** The limits are those of C.2 to C.4, and the nominal powers the Performance appendix's. Nothing is measured, so nothing passes. */
    private void power(Band band, double erpDbm) {
        double nominalDbm = band == Band.M ? 12 : 20;
        double limitDbm = band == Band.M ? 14 : 27;
        String check = "declared power: " + Wording.band(band);
        String declared = Wording.power(erpDbm) + " is declared";
        if (erpDbm > limitDbm) {
            flag(
                    check,
                    FAIL,
                    "at most " + Wording.power(limitDbm),
                    declared,
                    List.of(),
                    "Lower the power, or correct the figure. It is in dBm, not mW, and ERP is 2.15 dB less than EIRP.");
        } else if (erpDbm < nominalDbm) {
            flag(
                    check,
                    WARN,
                    "nominally at least " + Wording.power(nominalDbm),
                    declared,
                    List.of(),
                    "The Performance appendix advises more power, for the sake of range. Less is allowed.");
        }
    }

    private void optionalParameters(Set<OptionalParameter> declared) {
        int all = evidence.count(Traffic.class);
        String expected = "the optional parameters that are declared, and no others";
        for (OptionalParameter parameter : OptionalParameter.values()) {
            List<Report> sent = evidence.with(parameter);
            String check = "declared: " + parameter.label();
            String measured = "sent in " + sent.size() + " of " + Wording.count(all, "Traffic packet");
            if (!declared.contains(parameter)) {
                if (!sent.isEmpty()) {
                    flag(
                            check,
                            FAIL,
                            expected,
                            "not declared, but " + measured,
                            sent,
                            "Add it to the optional parameters, or stop sending it.");
                }
            } else if (!evidence.hasEnoughFixes()) {
                add(check, NOT_OBSERVED, expected, measured + "; too few have a fix");
            } else if (sent.isEmpty()) {
                flag(
                        check,
                        FAIL,
                        expected,
                        "declared, but " + measured,
                        List.of(),
                        "Take it out of the optional parameters, or check a run in which the device sends it.");
            } else {
                add(check, PASS, expected, measured);
            }
        }
    }

    private void reception(Band band, ReceiveCapability declared) {
        List<Report> denying = evidence.denying(band, declared);
        String check = "declared reception: " + Wording.band(band);
        String expected = "a Status that says \"" + declared.label() + "\", as is declared";
        String all = Wording.count(evidence.count(Status.class), "Status packet");
        if (!denying.isEmpty()) {
            String said = evidence.received(band).stream()
                    .filter(share -> share != declared)
                    .map(share -> "\"" + share.label() + "\"")
                    .collect(Collectors.joining(" or "));
            flag(
                    check,
                    FAIL,
                    expected,
                    said + " in " + denying.size() + " of " + all,
                    denying,
                    "Give the true share of listening both in the Declaration and in Status (G.2.2 to G.2.4).");
        } else if (evidence.hasEnoughStatus()) {
            add(check, PASS, expected, "\"" + declared.label() + "\" in all " + all);
        } else {
            add(check, NOT_OBSERVED, expected, "too few to tell: " + all);
        }
    }

    private void add(String check, Finding.Verdict verdict, String expected, String measured) {
        flag(check, verdict, expected, measured, List.of(), "");
    }

    private void flag(
            String check,
            Finding.Verdict verdict,
            String expected,
            String measured,
            List<Report> offenders,
            String advice) {
        List<String> packets = offenders.stream()
                .limit(SHOWN_PACKETS)
                .map(report -> report.packet().toHex())
                .toList();
        findings.add(new Finding(
                        Optional.of(evidence.device().address()), CLAUSE, check, verdict, expected, measured, packets)
                .withAdvice(advice));
    }

    private static <V> Map<Band, V> inOrder(Map<Band, V> byBand) {
        Map<Band, V> ordered = new EnumMap<>(Band.class);
        ordered.putAll(byBand);
        return ordered;
    }
}
