package org.adsl4j.app.cli;

import java.io.UncheckedIOException;
import org.adsl4j.app.station.Feed;
import org.adsl4j.app.station.Station;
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

    /** A live source must not wait for a slow reader, so it prints through a queue. */
    void addTo(Station station, Console console, boolean onlyFiles) {
        if (onlyFiles) {
            station.addListener(report -> {
                console.print(format(report));
                if (console.isTerminal()) {
                    console.flush();
                }
            });
            return;
        }
        station.addFeed(
                "standard output",
                new Feed() {
                    @Override
                    public void onReport(Report report) {
                        untilReaderGoes(() -> console.print(format(report)));
                    }

                    @Override
                    public void flush() {
                        untilReaderGoes(console::flush);
                    }

                    private void untilReaderGoes(Runnable output) {
                        try {
                            output.run();
                        } catch (UncheckedIOException e) {
                            if (!console.isReaderGone()) {
                                throw e;
                            }
                            console.stop().request();
                        }
                    }
                },
                true);
    }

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
