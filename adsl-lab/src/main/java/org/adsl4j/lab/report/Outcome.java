package org.adsl4j.lab.report;

import java.util.Comparator;
import java.util.List;
import org.adsl4j.lab.check.Checker;
import org.adsl4j.lab.check.Finding;

/** What some findings come to as a whole: the gravest of their verdicts, and a sentence that says so. */
record Outcome(Finding.Verdict verdict, String sentence) {
    static Outcome of(Checker.Result result) {
        return of(InputFindings.withThoseOf(result));
    }

    static Outcome of(List<Finding> findings) {
        long inputFailures = with(findings, Finding.Verdict.FAIL).stream()
                .filter(InputFindings::isOne)
                .count();
        long failures = count(findings, Finding.Verdict.FAIL) - inputFailures;
        long warnings = count(findings, Finding.Verdict.WARN);
        long passes = count(findings, Finding.Verdict.PASS);
        long unseen = count(findings, Finding.Verdict.NOT_OBSERVED);
        String unjudged = unseen == 0 ? "" : " " + checks(unseen) + " could not be observed.";
        if (failures > 0) {
            return new Outcome(
                    Finding.Verdict.FAIL,
                    "Does not conform: " + checks(failures) + " failed"
                            + (warnings == 0 ? "." : " and " + warnings + " gave a warning."));
        } else if (inputFailures == 1 && findings.stream().anyMatch(Declaration::isRefusal)) {
            return new Outcome(Finding.Verdict.FAIL, "No check failed, but there are no grounds for a Declaration.");
        } else if (inputFailures > 0) {
            return new Outcome(
                    Finding.Verdict.FAIL,
                    findings.stream().anyMatch(InputFindings::saysNothingWasChecked)
                            ? "Nothing could be checked."
                            : "No verdict: part of the input could not be read.");
        } else if (warnings > 0) {
            return new Outcome(
                    Finding.Verdict.WARN, "No check failed, but " + warnings + " gave a warning." + unjudged);
        } else if (passes > 0) {
            return new Outcome(Finding.Verdict.PASS, "No fault was found in " + checks(passes) + "." + unjudged);
        }
        return new Outcome(Finding.Verdict.NOT_OBSERVED, "Nothing could be checked.");
    }

    /** The failures and then the warnings, each in the order given. */
    static List<Finding> problems(List<Finding> findings) {
        return findings.stream()
                .filter(Finding::needsAttention)
                .sorted(Comparator.comparing(finding -> finding.verdict() != Finding.Verdict.FAIL))
                .toList();
    }

    static List<Finding> with(List<Finding> findings, Finding.Verdict verdict) {
        return findings.stream().filter(finding -> finding.verdict() == verdict).toList();
    }

    static long count(List<Finding> findings, Finding.Verdict verdict) {
        return with(findings, verdict).size();
    }

    private static String checks(long number) {
        return number + (number == 1 ? " check" : " checks");
    }
}
