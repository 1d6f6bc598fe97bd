package org.adsl4j.app.options;

import java.io.UncheckedIOException;
import org.adsl4j.app.console.Console;
import org.adsl4j.formats.json.JsonOut;
import org.adsl4j.formats.json.ReportWriter;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.node.traffic.TrafficPicture;
import org.adsl4j.station.Feed;
import org.adsl4j.station.Station;
import picocli.CommandLine.Option;

/** The options of the commands that print packets. */
public final class PrintOptions {
    @Option(names = "--json", description = "Print one JSON object for each packet.")
    public boolean json;

    @Option(names = "--explain", description = "Show each field with its bits, value and clause.")
    public boolean explain;

    public void findUnused(UnusedOptions unused) {
        unused.without("packets as text; leave out --json", !json, "--explain");
    }

    /** For patient sources, which wait for the reader. */
    public void printAtOnce(Station station, Console console) {
        station.addListener(report -> {
            console.print(format(report));
            if (console.isTerminal()) {
                console.flush();
            }
        });
    }

    /** A live source must not wait for a slow reader. */
    public void printThroughQueue(Station station, Console console) {
        station.addFeed("standard output", new Feed() {
            @Override
            public Delivery delivery() {
                return Delivery.COMPLETE;
            }

            @Override
            public void onReport(Report report) {
                untilReaderGoes(() -> console.print(format(report)));
            }

            @Override
            public boolean takesSimulated() {
                return true;
            }

            @Override
            public void onLate(Report report, TrafficPicture.Changes changes) {
                onReport(report);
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
        });
    }

    public String format(Report report) {
        if (json) {
            return JsonOut.object(out -> write(out, report));
        }
        return PacketText.line(report) + (explain ? "\n" + PacketText.explanation(report.packet()) : "");
    }

    public void write(JsonOut out, Report report) {
        ReportWriter.write(out, report);
        if (explain) {
            ReportWriter.writeExplanation(out, report.packet());
        }
    }
}
