package org.adsl4j.lab.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.adsl4j.formats.svg.Markup;
import org.adsl4j.formats.svg.Plot;
import org.adsl4j.lab.check.Checker;
import org.adsl4j.lab.check.DevicePlots;
import org.adsl4j.lab.check.Finding;

/** One printable file that needs nothing else. It gives the verdict, then what to change, and then the rest, folded. */
public final class HtmlReport {
    private static final String HEAD = """
            <!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
            <title>ADS-L conformity evidence</title><style>
            body { max-width: 60em; margin: 2em auto; padding: 0 1em; font: 14px/1.45 system-ui, sans-serif; color: #1b2530; }
            table { width: 100%; border-collapse: collapse; } tr, svg, article { break-inside: avoid; }
            th, td { padding: 3px 10px 3px 0; text-align: left; vertical-align: top; border-bottom: 1px solid #dfe5ea; }
            code { display: block; font-size: 11px; overflow-wrap: anywhere; } svg { display: block; width: 640px; max-width: 100%; }
            .fail { --tone: #c41424; } .warn { --tone: #9a6200; } .pass { --tone: #12794a; } .not_observed { --tone: #5d6b7a; }
            #verdict, article { margin: 1em 0; padding: .5em 1em; border: 1px solid #dfe5ea; border-left: 6px solid var(--tone); }
            #verdict { font-size: 1.35em; font-weight: 600; } #verdict, .word { color: var(--tone); } .word { font-weight: 700; }
            article h3 { margin: .2em 0 .5em; } dl { display: grid; grid-template-columns: 8.5em minmax(0, 1fr); gap: .3em; margin: 0 0 .5em; }
            dt { color: #5d6b7a; } dd { margin: 0; } summary { padding: .4em 0; font-weight: 600; cursor: pointer; }
            @media print { body { margin: 0; font-size: 12px; } svg { width: 520px; } h2, summary { break-after: avoid; } }
            """ + DeclarationPages.STYLE + """
            </style><script>addEventListener("beforeprint", () => document.querySelectorAll("details").forEach(part => part.open = true))</script>
            <h1>ADS-L conformity evidence</h1>
            """;
    private static final String CAVEAT = """
            <p>Measured against ADS-L 4 SRD-860 Issue 2. <b>This is evidence, not certification.</b> The tolerances are adsl4j's or the
            user's, as the specification gives none. Frequency and chip rate include the error of the receiver's own crystal.</p>
            """;

    private HtmlReport() {}

    public static String of(Checker.Result result, String origin) {
        return of(result, origin, Declaration.of(result, Optional.empty()));
    }

    /** The result must hold the Declaration's findings. */
    public static String of(Checker.Result result, String origin, Declaration declaration) {
        Outcome outcome = Outcome.of(result);
        Map<String, List<Finding>> bySender = FindingFormats.bySender(result);
        StringBuilder html = new StringBuilder(
                HEAD + "<p id=verdict class=" + outcome.verdict().label() + ">" + outcome.sentence() + "</p>\n<p>"
                        + Markup.escape(origin + ": " + FindingFormats.summary(result)) + ".</p>\n<p>"
                        + InputFindings.account(result) + "</p>\n");
        bySender.values().removeIf(findings -> InputFindings.isOne(findings.get(0)));
        if (bySender.size() > 1) {
            html.append("<table><tr><th>Sender<th>Verdict\n");
            bySender.forEach((sender, findings) -> html.append(senderRow(sender, Outcome.of(findings))));
            html.append("</table>\n");
        }
        html.append(CAVEAT);
        List<Finding> problems = Outcome.problems(InputFindings.withThoseOf(result));
        html.append(problems.isEmpty() ? "" : "<h2>What to change</h2>\n");
        problems.forEach(finding -> html.append(problem(finding)));
        for (Checker.Device device : result.devices()) {
            List<Finding> findings = bySender.getOrDefault(device.address().toString(), List.of());
            List<Plot> plots = DevicePlots.of(device);
            html.append("<h2>" + (problems.isEmpty() ? "The" : "The other") + " findings on " + device.address()
                            + "</h2>\n")
                    .append(table("Passed", "Evidence", Outcome.with(findings, Finding.Verdict.PASS)))
                    .append(table("Not observed", "Why not", Outcome.with(findings, Finding.Verdict.NOT_OBSERVED)))
                    .append(folded("Plots", plots.size(), svg(plots)));
        }
        return html + declaration.html(result, origin) + "</html>\n";
    }

    private static String senderRow(String sender, Outcome outcome) {
        return "<tr><td>" + sender + "<td class='word " + outcome.verdict().label() + "'>" + outcome.sentence() + "\n";
    }

    private static String problem(Finding finding) {
        String packets = finding.packets().stream()
                .map(packet -> "<code>" + Markup.escape(packet) + "</code>")
                .collect(Collectors.joining());
        return "<article class=" + finding.verdict().label() + "><h3><span class=word>"
                + (finding.verdict() == Finding.Verdict.FAIL ? "Failed" : "Warning") + ":</span> "
                + Markup.escape(finding.check() + (InputFindings.isOne(finding) ? "" : " (" + finding.clause() + ")"))
                + "</h3><dl>"
                + fact("Sender", InputFindings.isOne(finding) ? "" : finding.sender())
                + fact("Expected", Markup.escape(finding.expected()))
                + fact("Measured", Markup.escape(finding.measured()))
                + fact("What to change", Markup.escape(finding.advice())) + fact("Packets", packets) + "</dl>"
                + svg(finding.plots()) + "</article>\n";
    }

    private static String fact(String name, String html) {
        return html.isEmpty() ? "" : "<dt>" + name + "<dd>" + html;
    }

    private static String table(String title, String lastColumn, List<Finding> findings) {
        return folded(
                title,
                findings.size(),
                findings.stream()
                        .map(finding -> "<tr><td>" + Markup.escape(finding.clause()) + "<td>"
                                + Markup.escape(finding.check()) + "<td>" + Markup.escape(finding.expected()) + "<td>"
                                + Markup.escape(finding.measured()) + "\n")
                        .collect(Collectors.joining(
                                "", "<table><tr><th>Clause<th>Check<th>Expected<th>" + lastColumn + "\n", "</table>")));
    }

    private static String folded(String title, int count, String html) {
        return count == 0 ? "" : "<details><summary>" + title + " (" + count + ")</summary>" + html + "</details>\n";
    }

    private static String svg(List<Plot> plots) {
        return plots.stream().map(Plot::toSvg).collect(Collectors.joining());
    }
}
