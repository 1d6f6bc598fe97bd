package org.adsl4j.app.cli;

import org.adsl4j.formats.json.JsonOut;
import org.adsl4j.formats.json.ReportWriter;
import org.adsl4j.node.traffic.Report;
import picocli.CommandLine.Option;

/** The options of the commands that print packets. */
final class PrintOptions {
    @Option(names = "--json", description = "Print one JSON object for each packet.")
    boolean json;

    @Option(names = "--explain", description = "Show each field with its bits, value and clause.")
    boolean explain;

    String format(Report report) {
        if (json) {
            return JsonOut.object(out -> {
                ReportWriter.write(out, report);
                if (explain) {
                    ReportWriter.writeExplanation(out, report.packet());
                }
            });
        }
        return PacketText.line(report) + (explain ? "\n" + PacketText.explanation(report.packet()) : "");
    }
}
