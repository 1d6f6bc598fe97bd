package org.adsl4j.formats.svg;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.LongStream;

/** A plot of lines, dots and bars on two linear axes, which fit themselves to the data. */
public final class Plot {
    private static final int WIDTH = 640;
    private static final int HEIGHT = 360;
    private static final int LEFT = 78;
    private static final int RIGHT = 28;
    private static final int TOP = 52;
    private static final int BOTTOM = 46;
    private static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#555555");

    private final String title;
    private final String xLabel;
    private final String yLabel;
    private final List<Series> series = new ArrayList<>();
    private final DoubleSummaryStatistics xRange = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics yRange = new DoubleSummaryStatistics();
    private boolean hasEqualScales;

    /** One point of a series. A NaN breaks a line. */
    public record Point(double x, double y) {}

    /** How a series is drawn. {@code TRACES} is a thin, faint line, for many laid over each other. */
    public enum Style {
        LINE,
        TRACES,
        DOTS,
        BARS
    }

    private record Series(String name, Style style, List<Point> points) {}

    public Plot(String title, String xLabel, String yLabel) {
        this.title = title;
        this.xLabel = xLabel;
        this.yLabel = yLabel;
    }

    /** A series without a name or without points is left out of the legend. */
    public Plot add(String name, Style style, List<Point> points) {
        series.add(new Series(name, style, List.copyOf(points)));
        points.stream().filter(Plot::isFinite).forEach(point -> include(point.x, point.y));
        return this;
    }

    /** Widens the axes to show this place. */
    public Plot include(double x, double y) {
        xRange.accept(x);
        yRange.accept(y);
        return this;
    }

    /** For a map. */
    public Plot withEqualScales() {
        hasEqualScales = true;
        return this;
    }

    public String toSvg() {
        double perPixel = !hasEqualScales
                ? 0
                : Math.max(
                        (xRange.getMax() - xRange.getMin()) / (WIDTH - LEFT - RIGHT),
                        (yRange.getMax() - yRange.getMin()) / (HEIGHT - TOP - BOTTOM));
        Axis x = Axis.fit(xRange, perPixel, LEFT, WIDTH - RIGHT);
        Axis y = Axis.fit(yRange, perPixel, HEIGHT - BOTTOM, TOP);
        StringBuilder svg = new StringBuilder("<svg xmlns='http://www.w3.org/2000/svg' role='img' viewBox='0 0 " + WIDTH
                + " " + HEIGHT
                + "' font-family='sans-serif' font-size='13' fill='#222'><title>" + Markup.escape(title) + "</title>"
                + "<rect width='100%' height='100%' fill='#fff'/>\n");
        svg.append(text(LEFT, 20, "font-size='15' font-weight='bold'", title));
        for (double tick : x.ticks()) {
            svg.append("<path stroke='#ddd' d='M" + round(x.pixel(tick)) + " " + TOP + "V" + (HEIGHT - BOTTOM) + "'/>");
            svg.append(text(x.pixel(tick), HEIGHT - BOTTOM + 16, "text-anchor='middle'", label(tick)));
        }
        for (double tick : y.ticks()) {
            svg.append("<path stroke='#ddd' d='M" + LEFT + " " + round(y.pixel(tick)) + "H" + (WIDTH - RIGHT) + "'/>");
            svg.append(text(LEFT - 6, y.pixel(tick) + 4, "text-anchor='end'", label(tick)));
        }
        svg.append(text((LEFT + WIDTH - RIGHT) / 2.0, HEIGHT - 10, "text-anchor='middle'", xLabel));
        svg.append(text(-(TOP + HEIGHT - BOTTOM) / 2.0, 16, "text-anchor='middle' transform='rotate(-90)'", yLabel));
        int legend = LEFT;
        for (int i = 0; i < series.size(); i++) {
            Series one = series.get(i);
            String colour = COLOURS.get(i % COLOURS.size());
            svg.append(path(one, colour, x, y));
            if (!one.name.isEmpty() && !one.points.isEmpty()) {
                svg.append("<rect x='" + legend + "' y='33' width='14' height='6' fill='" + colour + "'/>")
                        .append(text(legend + 18, 40, "", one.name));
                legend += 34 + 7 * one.name.length();
            }
        }
        return svg.append("</svg>\n").toString();
    }

    private static String path(Series series, String colour, Axis x, Axis y) {
        StringBuilder steps = new StringBuilder();
        boolean isJoined = false;
        for (Point point : series.points) {
            if (isFinite(point)) {
                steps.append(isJoined ? "L" : "M")
                        .append(round(x.pixel(point.x)))
                        .append(' ')
                        .append(round(y.pixel(point.y)));
                steps.append(
                        series.style == Style.DOTS ? "h0" : series.style == Style.BARS ? "V" + round(y.pixel(0)) : "");
            }
            isJoined = isFinite(point) && (series.style == Style.LINE || series.style == Style.TRACES);
        }
        String stroke = switch (series.style) {
            case LINE -> "stroke-width='1.8' stroke-linejoin='round'";
            case TRACES -> "stroke-width='0.7' opacity='0.45'";
            case DOTS -> "stroke-width='4' stroke-linecap='round'";
            case BARS ->
                "stroke-width='" + round(0.8 * (WIDTH - LEFT - RIGHT) / Math.max(10, series.points.size())) + "'";
        };
        return "<path fill='none' stroke='" + colour + "' " + stroke + " d='" + steps + "'/>\n";
    }

    private static String text(double x, double y, String attributes, String content) {
        return "<text x='" + round(x) + "' y='" + round(y) + "' " + attributes + ">" + Markup.escape(content)
                + "</text>\n";
    }

    private static String label(double value) {
        return BigDecimal.valueOf(value)
                .setScale(6, RoundingMode.HALF_EVEN)
                .stripTrailingZeros()
                .toPlainString();
    }

    private static double round(double pixels) {
        return Math.round(pixels * 10) / 10.0;
    }

    private static boolean isFinite(Point point) {
        return Double.isFinite(point.x) && Double.isFinite(point.y);
    }

    private record Axis(double low, double high, double step, int from, int to) {
        /** Ends on round numbers, unless a pixel must stand for a given amount. */
        static Axis fit(DoubleSummaryStatistics range, double perPixel, int from, int to) {
            double middle = range.getCount() == 0 ? 0 : (range.getMin() + range.getMax()) / 2;
            double half = perPixel > 0
                    ? 0.55 * perPixel * Math.abs(to - from)
                    : range.getMax() > range.getMin() ? range.getMax() - middle : 1;
            double decade = Math.pow(10, Math.floor(Math.log10(half / 4)));
            double step = decade
                    * (half / 4 <= decade * 1.3 ? 1 : half / 4 <= decade * 2.6 ? 2 : half / 4 <= decade * 6.5 ? 5 : 10);
            return perPixel > 0
                    ? new Axis(middle - half, middle + half, step, from, to)
                    : new Axis(
                            step * Math.floor((middle - half) / step + 1e-9),
                            step * Math.ceil((middle + half) / step - 1e-9),
                            step,
                            from,
                            to);
        }

        double pixel(double value) {
            return from + (value - low) / (high - low) * (to - from);
        }

        double[] ticks() {
            return LongStream.rangeClosed((long) Math.ceil(low / step - 1e-9), (long) Math.floor(high / step + 1e-9))
                    .mapToDouble(n -> n * step)
                    .toArray();
        }
    }
}
