package org.adsl4j.lab.report;

import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.adsl4j.formats.json.ReportWriter;
import org.adsl4j.formats.svg.Markup;
import org.adsl4j.formats.svg.Plot;
import org.adsl4j.lab.check.BurstMeasurement;
import org.adsl4j.lab.check.Checker;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Status;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.radio.iq.Hertz;

/** One printable file that needs nothing else. */
public final class HtmlReport {
    private static final String HEAD = """
            <!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
            <title>ADS-L conformity evidence</title><style>
            body { max-width: 60em; margin: 2em auto; padding: 0 1em; font: 13px/1.45 system-ui, sans-serif; color: #1b2530; }
            table { width: 100%; border-collapse: collapse; } tr, svg, .declaration { break-inside: avoid; }
            th, td { padding: 3px 10px 3px 0; text-align: left; vertical-align: top; border-bottom: 1px solid #dfe5ea; }
            code { display: block; font-size: 11px; overflow-wrap: anywhere; } svg { width: 49%; }
            .fail { color: #c41424; font-weight: 700; } .warn { color: #9a6200; font-weight: 700; } .pass { color: #12794a; }
            .not_observed { color: #5d6b7a; white-space: nowrap; } .declaration th { width: 40%; height: 2.4em; font-weight: 400; }
            </style><h1>ADS-L conformity evidence</h1>
            <p>Measured against ADS-L 4 SRD-860 Issue 2. <b>This is evidence, not certification.</b> The tolerances are adsl4j's or the
            user's, as the specification gives none. Frequency and chip rate include the error of the receiver's own crystal.</p>
            """;
    private static final int MOST_POINTS = 2000;

    private HtmlReport() {}

    public static String of(Checker.Result result, String origin) {
        StringBuilder html = new StringBuilder(
                HEAD + "<p>" + Markup.escape(origin + ": " + FindingFormats.summary(result)) + ".</p>\n");
        FindingFormats.bySender(result).forEach((sender, findings) -> {
            html.append("<h2>" + sender + "</h2><table><tr><th>Clause<th>Check<th>Verdict<th>Expected<th>Measured\n");
            findings.forEach(finding -> html.append("<tr><td>" + finding.clause() + "<td>" + finding.check()
                    + "<td class=" + finding.verdict().label() + ">" + FindingFormats.label(finding)
                    + "<td>" + Markup.escape(finding.expected()) + "<td>" + Markup.escape(finding.measured())
                    + finding.packets().stream()
                            .map(packet -> "<code>" + packet + "</code>")
                            .collect(Collectors.joining())
                    + "\n"));
            html.append("</table>\n");
            result.devices().stream()
                    .filter(device -> device.address().toString().equals(sender))
                    .forEach(device -> html.append("<p>")
                            .append(plots(device).map(Plot::toSvg).collect(Collectors.joining()))
                            .append("</p>")
                            .append(declaration(device)));
        });
        return html + "</html>\n";
    }

    private static Stream<Plot> plots(Checker.Device device) {
        List<Plot> plots = new ArrayList<>();
        device.bursts().stream().findFirst().ifPresent(burst -> {
            double[] hertz = burst.frequenciesHz();
            int perChip = BurstMeasurement.PER_CHIP;
            plots.add(new Plot("Spectrum of one burst", "kHz from the channel's frequency", "dB")
                    .add("", Plot.Style.LINE, burst.spectrum()));
            plots.add(new Plot("Eye diagram", "chips", "kHz")
                    .add(
                            "",
                            Plot.Style.TRACES,
                            IntStream.range(0, Math.min(200, hertz.length / perChip - 3))
                                    .boxed()
                                    .flatMap(chip -> IntStream.rangeClosed(0, 2 * perChip + 1)
                                            .mapToObj(i -> new Plot.Point(
                                                    i > 2 * perChip ? Double.NaN : (double) i / perChip,
                                                    hertz[chip * perChip + i] / 1e3)))
                                    .toList()));
            plots.add(new Plot("Frequency from the preamble on", "chips", "kHz")
                    .add(
                            "",
                            Plot.Style.LINE,
                            IntStream.range(0, Math.min(hertz.length, 100 * perChip))
                                    .mapToObj(i -> new Plot.Point((double) i / perChip, hertz[i] / 1e3))
                                    .toList()));
        });
        Map<Integer, Long> starts = device.reports().stream()
                .flatMap(report -> report.reception().time().stream())
                .collect(Collectors.groupingBy(
                        time -> time.get(ChronoField.MILLI_OF_SECOND) / 25, Collectors.counting()));
        if (!starts.isEmpty()) {
            plots.add(new Plot(
                            "When packets begin (Uplink 200-450, Direct 450-1000)", "ms into the UTC second", "packets")
                    .include(0, 0)
                    .include(1000, 0)
                    .add(
                            "",
                            Plot.Style.BARS,
                            IntStream.range(0, 40)
                                    .mapToObj(bin -> new Plot.Point(
                                            25 * bin + 12.5,
                                            starts.getOrDefault(bin, 0L).doubleValue()))
                                    .toList()));
        }
        List<Position> track =
                traffic(device).flatMap(traffic -> traffic.position().stream()).toList();
        if (!track.isEmpty()) {
            plots.add(new Plot("Track", "km east of the first position", "km north")
                    .withEqualScales()
                    .add(
                            "",
                            Plot.Style.DOTS,
                            IntStream.iterate(0, i -> i < track.size(), i -> i + 1 + track.size() / MOST_POINTS)
                                    .mapToObj(i -> Offset.between(track.get(0), track.get(i)))
                                    .map(way -> new Plot.Point(way.east() / 1e3, way.north() / 1e3))
                                    .toList()));
        }
        return plots.stream();
    }

    private static String declaration(Checker.Device device) {
        Map<String, String> facts = new LinkedHashMap<>();
        Stream.of("Manufacturer and address", "Product name", "Part number", "Firmware version")
                .forEach(name -> facts.put(name, ""));
        facts.put(
                "Channels sent on",
                list(device.reports().stream()
                        .flatMap(report -> report.reception().channel().stream())
                        .map(channel -> channel + " at " + Hertz.format(channel.frequencyHz()) + "Hz")));
        facts.put("Power, ERP (not measured)", "");
        facts.put("Payloads sent", list(device.reports().stream().map(report -> ReportWriter.typeOf(report.packet()))));
        facts.put(
                "Optional parameters seen",
                list(traffic(device)
                        .flatMap(traffic -> Stream.of(
                                traffic.climbMetresPerSecond().isPresent() ? "vertical rate" : "",
                                traffic.verticalAccuracy() > 0 ? "vertical accuracy" : "",
                                traffic.velocityAccuracy() > 0 ? "velocity accuracy" : "",
                                traffic.navigationIntegrity() > 0 ? "navigation integrity" : "",
                                traffic.emergency() != Emergency.UNDEFINED ? "emergency status" : ""))));
        facts.put(
                "Reception, as its Status declares",
                list(device.reports().stream()
                        .flatMap(report -> report.packet().payload(Status.class).stream())
                        .map(status -> "M " + status.mBandReceive().label() + ", LDR "
                                + status.ldrReceive().label() + ", HDR "
                                + status.hdrReceive().label())));
        facts.put(
                "Address (approval of its range not checked)", device.address().toString());
        Stream.of("Date", "Name and position", "Signature").forEach(name -> facts.put(name, ""));
        return facts.entrySet().stream()
                .map(fact -> "<tr><th>" + fact.getKey() + "<td>" + Markup.escape(fact.getValue()))
                .collect(Collectors.joining(
                        "\n",
                        "<div class=declaration><h3>Facts for a Declaration of Conformity</h3><table>",
                        "</table></div>\n"));
    }

    private static Stream<Traffic> traffic(Checker.Device device) {
        return device.reports().stream().flatMap(report -> report.packet().payload(Traffic.class).stream());
    }

    private static String list(Stream<String> items) {
        return items.filter(item -> !item.isEmpty()).distinct().sorted().collect(Collectors.joining("; "));
    }
}
