package org.adsl4j.lab.check;

import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.adsl4j.formats.svg.Plot;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Traffic;

/** Pictures of one sender that are worth having whatever the verdict. */
public final class DevicePlots {
    private static final int MOST_POINTS = 2000;
    static final int SHOWN_CHIPS = 100;

    private DevicePlots() {}

    /** As many as the input allows. */
    public static List<Plot> of(Checker.Device device) {
        List<Plot> plots = new ArrayList<>();
        device.bursts().stream()
                .findFirst()
                .ifPresent(burst -> plots.addAll(List.of(spectrum(burst), eye(burst), start(burst))));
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
        List<Position> track = device.reports().stream()
                .flatMap(report -> report.packet().payload(Traffic.class).stream())
                .flatMap(traffic -> traffic.position().stream())
                .toList();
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
        return plots;
    }

    static Plot spectrum(BurstMeasurement burst) {
        return new Plot("Spectrum of one burst", "kHz from the channel's frequency", "dB")
                .add("", Plot.Style.LINE, burst.spectrum());
    }

    static Plot eye(BurstMeasurement burst) {
        double[] hertz = burst.frequenciesHz();
        int perChip = BurstMeasurement.PER_CHIP;
        return withLevels(
                new Plot("Eye diagram", "chips", "kHz")
                        .add(
                                "",
                                Plot.Style.TRACES,
                                IntStream.range(0, Math.min(200, hertz.length / perChip - 3))
                                        .boxed()
                                        .flatMap(chip -> IntStream.rangeClosed(0, 2 * perChip + 1)
                                                .mapToObj(i -> new Plot.Point(
                                                        i > 2 * perChip ? Double.NaN : (double) i / perChip,
                                                        hertz[chip * perChip + i] / 1e3)))
                                        .toList()),
                burst.channel,
                2);
    }

    static Plot start(BurstMeasurement burst) {
        return start(burst.frequenciesHz(), BurstMeasurement.PER_CHIP, burst.channel);
    }

    /** The frequency of a burst's first chips, of which there are so many values for each. */
    static Plot start(double[] hertz, int perChip, Channel channel) {
        return withLevels(
                new Plot("Frequency from the preamble on", "chips", "kHz")
                        .add(
                                "",
                                Plot.Style.LINE,
                                IntStream.range(0, Math.min(hertz.length, SHOWN_CHIPS * perChip))
                                        .mapToObj(i -> new Plot.Point((double) i / perChip, hertz[i] / 1e3))
                                        .toList()),
                channel,
                SHOWN_CHIPS);
    }

    /** One dot for each burst, between the limits of a tolerance. */
    static Plot byBurst(String title, String unit, double[] values, double low, double high) {
        Map<Boolean, List<Plot.Point>> areBeyond = IntStream.range(0, values.length)
                .mapToObj(i -> new Plot.Point(i + 1, values[i]))
                .collect(Collectors.partitioningBy(point -> point.y() < low || point.y() > high));
        return new Plot(title, "burst", unit)
                .add("other bursts", Plot.Style.DOTS, areBeyond.getOrDefault(false, List.of()))
                .add("offending bursts", Plot.Style.DOTS, areBeyond.getOrDefault(true, List.of()))
                .add("allowed", Plot.Style.LINE, twoLevels(low, high, values.length + 1));
    }

    private static Plot withLevels(Plot plot, Channel channel, double length) {
        return plot.add(
                "specified deviation",
                Plot.Style.LINE,
                twoLevels(-channel.deviationHz() / 1e3, channel.deviationHz() / 1e3, length));
    }

    private static List<Plot.Point> twoLevels(double low, double high, double length) {
        return List.of(
                new Plot.Point(0, low),
                new Plot.Point(length, low),
                new Plot.Point(Double.NaN, low),
                new Plot.Point(0, high),
                new Plot.Point(length, high));
    }
}
