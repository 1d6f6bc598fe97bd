package org.adsl4j.lab.report;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.adsl4j.formats.svg.Markup;
import org.adsl4j.lab.check.Checker;
import org.adsl4j.lab.check.Finding;
import org.adsl4j.lab.report.Statements.Assurance;
import org.adsl4j.lab.report.Statements.OptionalParameter;
import org.adsl4j.node.access.Band;
import org.adsl4j.protocol.payload.ReceiveCapability;
import org.adsl4j.protocol.payload.Status;
import org.adsl4j.protocol.payload.Traffic;

/** The Declaration as a page to sign, in the order of the specification's template, and an annex on the run behind it. */
final class DeclarationPages {
    static final String STYLE = """
            .sheet { margin-top: 3em; padding: 1em 2em 2em; border: 1px solid #5d6b7a; overflow-wrap: anywhere; break-before: page; }
            .sheet h2 { margin: .4em 0 .2em; font-size: 1.7em; } .sheet h3 { margin: 1em 0 .2em; break-after: avoid; }
            .sheet p { margin: .5em 0; } .sheet th, .sheet td { overflow-wrap: break-word; } .sheet small { color: #5d6b7a; }
            .form { table-layout: fixed; } .form th { width: 30%; font-weight: 400; } .form td { border-color: #5d6b7a; }
            .form td:empty { height: 1.9em; } .form .tall td { height: 4.4em; } .signing { break-inside: avoid; }
            .sheet ul { margin: .3em 0; padding-left: 1.6em; } .sheet li { list-style: "\\2610\\a0\\a0"; } .sheet li.affirmed { list-style: "\\2612\\a0\\a0"; }
            @media print { .sheet { margin: 0; padding: 0; border: 0; } .sheet table:not(.form) { font-size: 10.5px; } .hint { display: none; } }
            """;

    private final Optional<Statements> statements;
    private final Evidence evidence;

    DeclarationPages(Optional<Statements> statements, Evidence evidence) {
        this.statements = statements;
        this.evidence = evidence;
    }

    String html(Checker.Result result, String origin) {
        return declaration() + annex(result, origin);
    }

    private String declaration() {
        return "<section class=sheet id=declaration><h2>Declaration of Conformity</h2>\n"
                + "<p>Made under ED Decision 2022/024/R and its technical specification, ADS-L 4 SRD-860.</p>\n"
                + (statements.isPresent()
                        ? ""
                        : "<p class=hint><small>Fill in the rest by hand, or with adsl check --declaration FILE.</small></p>\n")
                + form(
                        row("Manufacturer", stated(all -> all.product().manufacturer())),
                        tallRow(
                                "Address",
                                lines(statements.stream()
                                        .flatMap(all -> all.product().postalAddress().stream())
                                        .map(Markup::escape))),
                        row("Product name", stated(all -> all.product().name())),
                        row("Part number", stated(all -> all.product().partNumber())),
                        row("Firmware version", stated(all -> all.product().firmware())))
                + "<p><b>Through the person who signs below, the manufacturer declares that this product conforms to"
                + " ADS-L 4 SRD-860, Issue 2. The manufacturer alone is responsible for this declaration.</b></p>\n"
                + "<h3>What the product sends and receives</h3>\n"
                + form(
                        row(
                                "Bands and power",
                                lines(Arrays.stream(Band.values()).flatMap(this::sending))),
                        row("Optional parameters sent", optionalParameters()),
                        row(
                                "Reception, and average dwell time",
                                lines(Arrays.stream(Band.values()).map(this::reception))))
                + "<h3>The manufacturer also declares</h3>\n<ul>"
                + Arrays.stream(Assurance.values()).map(this::assurance).collect(Collectors.joining("\n"))
                + "</ul>\n<div class=signing><h3>Signed for the manufacturer</h3>\n"
                + form(
                        row(
                                "Date",
                                stated(all -> all.signatory()
                                        .date()
                                        .map(LocalDate::toString)
                                        .orElse(""))),
                        row(
                                "Authorised representative",
                                stated(all -> all.signatory().name())),
                        row("Position", stated(all -> all.signatory().position())),
                        tallRow("Signature and company stamp", ""))
                + "<p><small>The notes in brackets come from one test run. The annex says what that run left unchecked."
                + " adsl4j laid out this page, and certifies nothing.</small></p></div></section>\n";
    }

    private Stream<String> sending(Band band) {
        int heard = evidence.on(band).size();
        Optional<String> power = statements.map(all -> all.erpDbm().get(band)).map(Wording::power);
        return heard == 0 && power.isEmpty()
                ? Stream.empty()
                : Stream.of(Wording.band(band)
                        + (band == Band.M ? ", 868.2 and 868.4 MHz: " : ", 869.525 MHz: ")
                        + power.orElse("________ dBm ERP")
                        + note(heard == 0 ? "not heard" : "heard in " + Wording.count(heard, "packet")));
    }

    /** A statement that differs from what was sent has failed, so what was sent is also what is stated. */
    private String optionalParameters() {
        String sent = lines(Arrays.stream(OptionalParameter.values())
                .filter(parameter -> !evidence.with(parameter).isEmpty())
                .map(parameter -> parameter.label().replace('_', ' ')
                        + note("in " + evidence.with(parameter).size() + " of "
                                + Wording.count(evidence.count(Traffic.class), "Traffic packet"))));
        return sent.isEmpty() ? "none" + note("none was heard") : sent;
    }

    /** Likewise, what Status says is what is stated. */
    private String reception(Band band) {
        return Wording.band(band) + ": "
                + evidence.received(band).stream()
                        .map(DeclarationPages::dwellTime)
                        .collect(Collectors.joining(", or "))
                + note("as its Status says");
    }

    private static String dwellTime(ReceiveCapability share) {
        return switch (share) {
            case NONE -> "not received";
            case OCCASIONAL -> "occasional, over 5 % of the Direct slot";
            case PARTIAL -> "partial, over 40 % of the Direct slot";
            case FULL -> "full, over 80 % of the Direct slot";
        };
    }

    private String assurance(Assurance assurance) {
        return (statements.filter(all -> all.affirmed().contains(assurance)).isPresent()
                        ? "<li class=affirmed>"
                        : "<li>")
                + switch (assurance) {
                    case QUALITY_CONTROL ->
                        "Design and production are soundly controlled, so that every unit is of the same quality and keeps to the standard.";
                    case EU_RULES_AND_CE_MARK ->
                        "The product satisfies every EU rule that applies to it, among them those on safety, electromagnetic"
                                + " compatibility and radio performance. It bears the CE mark, and has the papers for it.";
                    case APPROVED_ADDRESSES ->
                        "Its sender addresses come from an approved range, as F.2.2 requires."
                                + note("it sent as " + evidence.device().address());
                    case TRAFFIC_AND_STATUS ->
                        "In normal operation it sends both Traffic and Status, as Subpart G defines them."
                                + note(evidence.count(Traffic.class) + " Traffic and " + evidence.count(Status.class)
                                        + " Status packets were heard");
                };
    }

    private String annex(Checker.Result result, String origin) {
        Stream<String> neverChecked = Stream.of(
                cells("A.4", "quality control, EU rules, CE mark", "these rest on the manufacturer's word"),
                cells("F.2.2", "approval of the address range", "only the table of the address was looked at"),
                cells(
                        "G.2",
                        "reception and dwell time",
                        "the device's Status was read, but its receiver was not tested"));
        return "<section class=sheet id=annex><h2>Annex: the test run</h2>\n"
                + form(
                        row(
                                "Product",
                                stated(all -> all.product().name() + ", "
                                        + all.product().partNumber() + ", firmware "
                                        + all.product().firmware())),
                        row(
                                "Sender",
                                evidence.device().address() + ", "
                                        + Wording.count(
                                                evidence.device().reports().size(), "packet")),
                        row("Input", InputFindings.account(result)),
                        row("Run", Markup.escape(origin)),
                        row("Checks", Markup.escape(FindingFormats.summary(result))))
                + table("Warnings", "What was seen", rows(result, Finding.Verdict.WARN))
                + table(
                        "What was not checked",
                        "Why not",
                        Stream.concat(rows(result, Finding.Verdict.NOT_OBSERVED), neverChecked))
                + "</section>\n";
    }

    private static Stream<String> rows(Checker.Result result, Finding.Verdict verdict) {
        return Outcome.with(InputFindings.withThoseOf(result), verdict).stream()
                .map(finding -> cells(finding.clause(), finding.check(), finding.measured()));
    }

    private static String cells(String... texts) {
        return Arrays.stream(texts).map(Markup::escape).collect(Collectors.joining("<td>", "<tr><td>", "\n"));
    }

    private static String table(String title, String lastColumn, Stream<String> rows) {
        String body = rows.collect(Collectors.joining());
        return body.isEmpty()
                ? ""
                : "<h3>" + title + "</h3><table><thead><tr><th>Clause<th>Check<th>" + lastColumn + "<tbody>\n" + body
                        + "</table>\n";
    }

    /** The maker's text as HTML, or nothing where a pen must fill it in. */
    private String stated(Function<Statements, String> text) {
        return statements.map(text).map(Markup::escape).orElse("");
    }

    private static String form(String... rows) {
        return "<table class=form>" + String.join("\n", rows) + "</table>\n";
    }

    private static String row(String name, String html) {
        return "<tr><th>" + name + "<td>" + html + "</td>";
    }

    private static String tallRow(String name, String html) {
        return "<tr class=tall><th>" + name + "<td>" + html + "</td>";
    }

    private static String lines(Stream<String> html) {
        return html.collect(Collectors.joining("<br>"));
    }

    private static String note(String text) {
        return " <small>(" + Markup.escape(text) + ")</small>";
    }
}
