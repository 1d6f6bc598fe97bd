package org.adsl4j.lab.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.adsl4j.formats.svg.Markup;
import org.adsl4j.lab.check.Checker;
import org.adsl4j.lab.check.Finding;
import org.adsl4j.lab.report.Statements.Assurance;

/** A maker's Declaration of Conformity (A.4) for the one device of a run, or the reason why the run gives no grounds for one. */
public final class Declaration {
    private static final String GROUNDS = "grounds for a Declaration";

    private final Checker.Result result;
    private final Optional<Statements> statements;
    private final Optional<Evidence> evidence;
    private final List<Finding> onStatements;

    private Declaration(Checker.Result result, Optional<Statements> statements) {
        this.result = result;
        this.statements = statements;
        evidence = result.devices().size() == 1
                ? Optional.of(new Evidence(result.devices().get(0), result.findings()))
                : Optional.empty();
        onStatements = statements
                .flatMap(stated -> evidence.map(seen -> StatementChecks.of(stated, seen)))
                .orElse(List.of());
    }

    /** Without statements it is a form, in which only what was measured is filled in. */
    public static Declaration of(Checker.Result result, Optional<Statements> statements) {
        return new Declaration(result, statements);
    }

    /** The findings on the maker's statements, and on whether they can be declared. They belong in every form of the report. */
    public List<Finding> findings() {
        if (statements.isEmpty()) {
            return List.of();
        }
        return Stream.concat(onStatements.stream(), Stream.of(grounds())).toList();
    }

    static boolean isRefusal(Finding finding) {
        return finding.check().equals(GROUNDS) && finding.verdict() == Finding.Verdict.FAIL;
    }

    /** Who asks for a Declaration and gets none must see a failure. If no other shows, this one is the input's, not the device's. */
    private Finding grounds() {
        Optional<String> whyNone = whyNone();
        String expected =
                "one device, no failure, enough Traffic and Status to judge, and all four further declarations";
        String measured = whyNone.map(reason -> "there are none, because " + reason)
                .orElse("nothing speaks against it; the HTML report has it for the maker to sign");
        if (whyNone.isPresent() && FindingFormats.isSuccess(result.plus(onStatements))) {
            return new Finding(Optional.empty(), "", GROUNDS, Finding.Verdict.FAIL, expected, measured, List.of())
                    .withAdvice("Supply what is missing, and check again.");
        }
        return new Finding(
                evidence.map(seen -> seen.device().address()),
                evidence.isPresent() ? StatementChecks.CLAUSE : "",
                GROUNDS,
                whyNone.isPresent() ? Finding.Verdict.NOT_OBSERVED : Finding.Verdict.PASS,
                expected,
                measured,
                List.of());
    }

    /** Why there is no Declaration, as words that follow "because". Empty if there is one. */
    private Optional<String> whyNone() {
        if (evidence.isEmpty()) {
            return Optional.of(
                    result.devices().isEmpty()
                            ? "no device could be judged"
                            : result.devices().size() + " devices were heard; name yours with --address");
        }
        List<String> reasons = new ArrayList<>();
        long failures = result.count(Finding.Verdict.FAIL);
        if (failures > 0) {
            reasons.add(Wording.count(failures, "check") + " of the device failed");
        }
        if (!result.account().faults().isEmpty() || result.leftOut() > 0) {
            reasons.add("a part of the input was not judged");
        }
        int contradicted = Outcome.with(onStatements, Finding.Verdict.FAIL).size();
        if (contradicted > 0) {
            reasons.add(Wording.count(contradicted, "statement") + " cannot stand");
        }
        List<String> missing = evidence.get().essentialChecksMissing();
        if (!missing.isEmpty()) {
            reasons.add("too little was checked (it needs a longer run with times, in flight, for: "
                    + String.join(", ", missing) + ")");
        }
        List<String> denied = statements.stream()
                .flatMap(stated -> Arrays.stream(Assurance.values())
                        .filter(assurance -> !stated.affirmed().contains(assurance)))
                .map(Assurance::label)
                .toList();
        if (!denied.isEmpty()) {
            reasons.add("the maker does not affirm " + String.join(", ", denied));
        }
        return reasons.isEmpty() ? Optional.empty() : Optional.of(String.join(", and ", reasons));
    }

    String html(Checker.Result reported, String origin) {
        return whyNone()
                .map(reason -> "<h2>No Declaration of Conformity</h2>\n<p>There is none, because "
                        + Markup.escape(reason) + ".</p>\n")
                .orElseGet(() -> new DeclarationPages(statements, evidence.orElseThrow()).html(reported, origin));
    }
}
