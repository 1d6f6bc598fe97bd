package org.adsl4j.node.locate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * What one sender's claims say of the difference between two antennas' clocks, packet by packet. That of an honest sender is a
 * straight line, and the same as that of any other honest one.
 */
final class Trace {
    /** Two packets alone cannot tell a clock's drift from lost samples. */
    private static final int FEWEST_POINTS = 3;

    /** Noise and a turn make a smaller step from one packet to the next. */
    private static final double LARGEST_STEP_METRES = 250;

    final Emitter sender;
    Claim claim;
    private List<Point> points = new ArrayList<>(6);

    /** The time is by the first antenna's clock. */
    private record Point(double seconds, double metres) {
        double metresAt(double time, double drift) {
            return metres + drift * (time - seconds);
        }
    }

    Trace(Emitter sender, Claim claim) {
        this.sender = sender;
        this.claim = claim;
    }

    void add(double seconds, double metres, Claim latest) {
        int at = points.size();
        while (at > 0 && points.get(at - 1).seconds > seconds) {
            at--;
        }
        points.add(at, new Point(seconds, metres));
        claim = latest;
    }

    /** Gives the drift from each packet to the next, in metres a second. */
    void forEachDrift(DoubleConsumer action) {
        for (int i = 1; i < points.size(); i++) {
            double apart = points.get(i).seconds - points.get(i - 1).seconds;
            if (apart > 0) {
                action.accept((points.get(i).metres - points.get(i - 1).metres) / apart);
            }
        }
    }

    /** Keeps the unbroken run of packets around that time, and says whether there is one. No sample was lost within it. */
    boolean keepRunAround(double time, double drift) {
        int after = 0;
        while (after < points.size() && points.get(after).seconds <= time) {
            after++;
        }
        if (after == 0 || after == points.size() || !followsOn(after, drift)) {
            return false;
        }
        int from = after - 1;
        int to = after + 1;
        while (from > 0 && followsOn(from, drift)) {
            from--;
        }
        while (to < points.size() && followsOn(to, drift)) {
            to++;
        }
        points = points.subList(from, to);
        return points.size() >= FEWEST_POINTS;
    }

    boolean spans(double time) {
        return points.get(0).seconds <= time && time <= points.get(points.size() - 1).seconds;
    }

    int size() {
        return points.size();
    }

    /** The mean of its packets, each carried to that time. */
    double metresAt(double time, double drift) {
        double sum = 0;
        for (Point point : points) {
            sum += point.metresAt(time, drift);
        }
        return sum / points.size();
    }

    /** Adds its sums of squares about its own mean: of time, of time by metres, and of metres beyond the drift. */
    void addScatter(double drift, double[] sums) {
        double meanSeconds = 0;
        for (Point point : points) {
            meanSeconds += point.seconds / points.size();
        }
        double meanMetres = metresAt(meanSeconds, drift);
        for (Point point : points) {
            double seconds = point.seconds - meanSeconds;
            double metres = point.metresAt(meanSeconds, drift) - meanMetres;
            sums[0] += seconds * seconds;
            sums[1] += seconds * metres;
            sums[2] += metres * metres;
        }
    }

    private boolean followsOn(int index, double drift) {
        Point point = points.get(index);
        return Math.abs(points.get(index - 1).metresAt(point.seconds, drift) - point.metres) < LARGEST_STEP_METRES;
    }
}
