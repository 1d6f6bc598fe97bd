package org.adsl4j.lab.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.adsl4j.formats.json.JsonOut;
import org.adsl4j.formats.svg.Markup;
import org.adsl4j.lab.check.Account;
import org.adsl4j.lab.check.Checker;
import org.adsl4j.lab.check.Finding;
import org.adsl4j.protocol.payload.Address;

/** The findings for a terminal, for programs, and for a firmware's CI. */
public final class FindingFormats {
    private FindingFormats() {}

    /** Whether something was checked and nothing failed. Every form of the report says the same. */
    public static boolean isSuccess(Checker.Result result) {
        return Outcome.of(result).verdict() != Finding.Verdict.FAIL;
    }

    public static String summary(Checker.Result result) {
        List<Finding> all = InputFindings.withThoseOf(result);
        return Outcome.count(all, Finding.Verdict.FAIL) + " failed, " + Outcome.count(all, Finding.Verdict.WARN)
                + " warned, "
                + Outcome.count(all, Finding.Verdict.PASS) + " passed, "
                + Outcome.count(all, Finding.Verdict.NOT_OBSERVED)
                + " not observed";
    }

    /** The verdict, then each sender's failures and warnings, and then its other findings. */
    public static String text(Checker.Result result) {
        StringBuilder text =
                new StringBuilder(Outcome.of(result).sentence() + "\n" + InputFindings.account(result) + "\n");
        bySender(result).forEach((sender, findings) -> {
            text.append('\n').append(sender).append('\n');
            Stream.of(
                            Outcome.problems(findings),
                            Outcome.with(findings, Finding.Verdict.PASS),
                            Outcome.with(findings, Finding.Verdict.NOT_OBSERVED))
                    .flatMap(List::stream)
                    .forEach(finding -> text.append(lines(finding)));
        });
        return text + "\n" + summary(result) + ". This is evidence, not certification.";
    }

    private static String lines(Finding finding) {
        String line = String.format(
                Locale.ROOT,
                "  %-12s %-7s %-35s %s\n",
                label(finding),
                finding.clause(),
                finding.check(),
                finding.measured());
        return !finding.needsAttention()
                ? line
                : line
                        + detail("expected: ", finding.expected())
                        + detail("change:   ", finding.advice())
                        + detail(
                                "such as:  ",
                                finding.packets().stream().findFirst().orElse(""));
    }

    private static String detail(String name, String text) {
        return text.isEmpty() ? "" : " ".repeat(23) + name + text + "\n";
    }

    public static String json(Checker.Result result) {
        return JsonOut.object(json -> json.text(
                        "verdict", Outcome.of(result).verdict().label())
                .object("input", out -> {
                    out.integer("total", result.account().total());
                    for (Account.Fate fate : Account.Fate.values()) {
                        out.integer(fate.label(), result.account().count(fate));
                    }
                })
                .objects(
                        "findings",
                        InputFindings.withThoseOf(result),
                        (out, finding) -> out.text("address", finding.address().map(Address::hex))
                                .number(
                                        "address_table",
                                        finding.address()
                                                .map(address -> (double) address.table())
                                                .orElse(Double.NaN),
                                        0)
                                .text("clause", finding.clause())
                                .text("check", finding.check())
                                .text("verdict", finding.verdict().label())
                                .text("expected", finding.expected())
                                .text("measured", finding.measured())
                                .text("advice", Optional.of(finding.advice()).filter(advice -> !advice.isEmpty()))
                                .texts("packets", finding.packets())));
    }

    /** What was not observed is skipped, and a warning passes with its text. */
    public static String junit(Checker.Result result) {
        List<Finding> all = InputFindings.withThoseOf(result);
        StringBuilder xml =
                new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuite name=\"adsl check\" tests=\""
                        + all.size() + "\" failures=\"" + Outcome.count(all, Finding.Verdict.FAIL)
                        + "\" errors=\"0\" skipped=\"" + Outcome.count(all, Finding.Verdict.NOT_OBSERVED) + "\">\n");
        for (Finding finding : all) {
            String words = Markup.escape("expected " + finding.expected() + "; measured " + finding.measured()
                    + (finding.advice().isEmpty() ? "" : ". " + finding.advice()));
            String body = switch (finding.verdict()) {
                case FAIL ->
                    "<failure message=\"" + words + "\">" + String.join("\n", finding.packets()) + "</failure>";
                case NOT_OBSERVED -> "<skipped message=\"" + words + "\"/>";
                case WARN, PASS -> "<system-out>" + finding.verdict().label() + ": " + words + "</system-out>";
            };
            xml.append("  <testcase classname=\"" + subjectOf(finding) + "\" name=\""
                    + Markup.escape((finding.clause() + " " + finding.check()).strip()) + "\">" + body
                    + "</testcase>\n");
        }
        return xml + "  <system-out>" + InputFindings.account(result) + "</system-out>\n</testsuite>\n";
    }

    static Map<String, List<Finding>> bySender(Checker.Result result) {
        return InputFindings.withThoseOf(result).stream()
                .collect(Collectors.groupingBy(FindingFormats::subjectOf, LinkedHashMap::new, Collectors.toList()));
    }

    private static String subjectOf(Finding finding) {
        return InputFindings.isOne(finding) ? "the input" : finding.sender();
    }

    private static String label(Finding finding) {
        return finding.verdict() == Finding.Verdict.FAIL
                ? "FAIL"
                : finding.verdict().label().replace('_', ' ');
    }
}
