package org.adsl4j.app.decode;

import java.util.stream.Collectors;
import org.adsl4j.app.options.PacketText;
import org.adsl4j.app.options.PrintOptions;
import org.adsl4j.formats.json.JsonOut;
import org.adsl4j.formats.json.LogEntry;
import org.adsl4j.formats.json.ReportWriter;
import org.adsl4j.formats.text.Times;
import org.adsl4j.lab.check.Diagnosis;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.network.Packet;

/** A diagnosis as it is printed. The guess is under no key from which any reader takes a packet or a position. */
final class DiagnosisText {
    private DiagnosisText() {}

    /** For bytes that receivers drop, or read as nonsense. */
    static String ofBroken(LogEntry entry, Diagnosis diagnosis, PrintOptions print) {
        if (print.json) {
            return JsonOut.object(json -> {
                json.text("time", entry.time().map(Times::format))
                        .text("type", "broken")
                        .integer("line", entry.line())
                        .text("bytes", entry.hex());
                write(json, diagnosis);
                if (print.explain) {
                    ReportWriter.writeExplanation(json, diagnosis.meant());
                }
            });
        }
        return heading(entry)
                + advice(diagnosis)
                + (print.explain
                        ? "\n  These are the fields of the right bytes, which are a guess.\n"
                                + PacketText.explanation(diagnosis.meant())
                        : "");
    }

    /** For a packet that receivers take. It is shown as they see it. */
    static String ofReadable(Report report, Diagnosis diagnosis, PrintOptions print) {
        return print.json
                ? JsonOut.object(json -> {
                    print.write(json, report);
                    write(json, diagnosis);
                })
                : print.format(report).stripTrailing() + "\n" + advice(diagnosis);
    }

    static String ofUnexplained(LogEntry entry, Packet withRightCrc) {
        return heading(entry)
                + "  No usual mistake explains it. These are its fields with a new CRC, and any may be wrong.\n"
                + PacketText.explanation(withRightCrc);
    }

    private static String heading(LogEntry entry) {
        return entry.time()
                        .map(time -> Times.format(time).substring(11, 23) + "Z ")
                        .orElse("") + "broken packet in line " + entry.line() + ": " + entry.hex() + "\n";
    }

    private static void write(JsonOut json, Diagnosis diagnosis) {
        json.objects(
                        "mistakes",
                        diagnosis.mistakes(),
                        (out, mistake) -> out.text("clause", mistake.clause()).text("cause", mistake.cause()))
                .text("right_bytes", diagnosis.rightHex());
    }

    private static String advice(Diagnosis diagnosis) {
        return diagnosis.mistakes().stream()
                        .map(mistake -> "  likely mistake: " + mistake + "\n")
                        .collect(Collectors.joining())
                + "  right bytes: " + diagnosis.rightHex();
    }
}
