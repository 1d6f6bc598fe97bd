package org.adsl4j.lab.report;

import static org.adsl4j.lab.check.Finding.Verdict.FAIL;
import static org.adsl4j.lab.check.Finding.Verdict.PASS;
import static org.adsl4j.lab.check.Finding.Verdict.WARN;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.adsl4j.lab.check.Account;
import org.adsl4j.lab.check.Account.Fate;
import org.adsl4j.lab.check.Checker;
import org.adsl4j.lab.check.Finding;

/** What a report must say of its input, so that what was never judged is not taken to have passed. */
final class InputFindings {
    private static final String SOMETHING_TO_CHECK = "something to check";
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);

    private InputFindings() {}

    /** These findings have no clause, as they do not judge a device. */
    static boolean isOne(Finding finding) {
        return finding.clause().isEmpty();
    }

    static boolean saysNothingWasChecked(Finding finding) {
        return finding.check().equals(SOMETHING_TO_CHECK);
    }

    /** Those on the input, and then the checker's own. */
    static List<Finding> withThoseOf(Checker.Result result) {
        Account account = result.account();
        List<Finding> findings = new ArrayList<>();
        // A maker's statement that passes says nothing about the device.
        boolean hasPass = Outcome.with(result.findings(), PASS).stream()
                .anyMatch(finding -> !finding.clause().equals(StatementChecks.CLAUSE));
        if (!hasPass && result.count(FAIL) == 0) {
            findings.add(finding(
                    SOMETHING_TO_CHECK,
                    FAIL,
                    "enough packets for a check to pass",
                    "packets that were judged: " + account.count(Fate.JUDGED),
                    whyNothingWasChecked(result)));
        }
        if (!account.faults().isEmpty()) {
            findings.add(finding(
                    "readable input",
                    FAIL,
                    "input that can be read to its end",
                    String.join("; ", account.faults()),
                    "Correct the input and check again. What could not be read was not judged."));
        }
        if (account.count(Fate.UNREAD) > 0) {
            findings.add(
                    finding(
                            "decoded bursts",
                            WARN,
                            "a packet in each strong burst of ADS-L",
                            "strong bursts that gave no packet: " + account.count(Fate.UNREAD),
                            "Other transmitters may have spoilt them. If they remain on a quiet band, look at the device's parity (E.3)."));
        }
        if (result.leftOut() > 0) {
            findings.add(finding(
                    "room for all",
                    WARN,
                    "at most " + Checker.MOST_PACKETS + " packets and " + Checker.MOST_SENDERS
                            + " senders, no faster than they can be taken",
                    "packets that were left out: " + result.leftOut(),
                    "Check the input in parts. What was left out was not judged."));
        }
        findings.addAll(result.findings());
        return findings;
    }

    /** Such as "Lines or bursts that came in: 66 (60 judged, 6 broken)." */
    static String account(Checker.Result result) {
        Account account = result.account();
        String fates = Arrays.stream(Fate.values())
                .filter(fate -> account.count(fate) > 0)
                .map(fate -> account.count(fate) + " " + fate.words())
                .collect(Collectors.joining(", "));
        List<Instant> times = result.devices().stream()
                .flatMap(device -> device.reports().stream())
                .flatMap(report -> report.reception().time().stream())
                .sorted()
                .toList();
        return "Lines or bursts that came in: " + account.total() + (fates.isEmpty() ? "." : " (" + fates + ").")
                + (times.isEmpty()
                        ? ""
                        : " Those judged are from " + TIME.format(times.get(0)) + " to "
                                + TIME.format(times.get(times.size() - 1)) + " UTC.");
    }

    private static String whyNothingWasChecked(Checker.Result result) {
        if (result.account().count(Fate.JUDGED) > 0) {
            return "Let the device send for two minutes. If it was on for that long, find out why it fell silent.";
        } else if (result.account().count(Fate.OTHER_SENDER) > 0) {
            return "Only other senders were heard. Check without --address to see their addresses.";
        } else if (result.loudBursts() > 0) {
            return "There are " + result.loudBursts() + " strong bursts that no usual mistake explains. If they are the"
                    + " device's, look at its chip rate, deviation and preamble.";
        }
        return "Make sure that the device sends, and that the input holds its own packets.";
    }

    private static Finding finding(
            String check, Finding.Verdict verdict, String expected, String measured, String advice) {
        return new Finding(Optional.empty(), "", check, verdict, expected, measured, List.of(), advice, List.of());
    }
}
