package org.adsl4j.node.traffic;

import java.util.ArrayList;
import java.util.List;
import org.adsl4j.protocol.payload.Address;

/**
 * How far the clock that dates one station's packets is ahead of GNSS time, within the 15 s cycle of a timestamp. An
 * aircraft's own packets are fresh (G.1.16), so it is the error under which most of the latest ones are.
 */
final class ClockError {
    static final double CYCLE_SECONDS = 15;

    /** A fix of the whole second may be sent as late as the end of the Direct slot. */
    private static final double OLDEST_FRESH_SECONDS = 1.25;

    private static final double EARLIEST_FRESH_SECONDS = -0.1;

    private static final int MOST_SAMPLES = 24;
    private static final int MOST_OF_ONE_SENDER = 5;

    private final List<Sample> samples = new ArrayList<>();
    private double seconds;

    /** {@code lag} is from a packet's timestamp to its reception. */
    private record Sample(Address sender, double lag) {
        boolean isFreshUnder(double error) {
            double age = Math.IEEEremainder(lag - error, CYCLE_SECONDS);
            return age >= EARLIEST_FRESH_SECONDS && age <= OLDEST_FRESH_SECONDS;
        }
    }

    double seconds() {
        return seconds;
    }

    /** When one sender alone contradicts the clock, either may be wrong, and nobody else's fix can be dated. */
    boolean holdsFor(Address sender) {
        return seconds == 0
                || samples.stream()
                                .filter(sample -> sample.isFreshUnder(seconds))
                                .map(Sample::sender)
                                .distinct()
                                .mapToInt(witness -> witness.equals(sender) ? 2 : 1)
                                .sum()
                        >= 2;
    }

    void add(Address sender, double lagSeconds) {
        makeRoomFor(sender);
        Sample sample = new Sample(sender, lagSeconds);
        samples.add(sample);
        if (seconds != 0 || !sample.isFreshUnder(0)) {
            choose();
        }
    }

    /** The clock has been set forward by so much. */
    void step(double bySeconds) {
        samples.replaceAll(sample -> new Sample(sample.sender, sample.lag + bySeconds));
        seconds = Math.IEEEremainder(seconds + bySeconds, CYCLE_SECONDS);
        choose();
    }

    void forget() {
        samples.clear();
        seconds = 0;
    }

    private void makeRoomFor(Address sender) {
        int count = 0;
        for (int i = samples.size() - 1; i >= 0; i--) {
            if (samples.get(i).sender.equals(sender) && ++count == MOST_OF_ONE_SENDER) {
                samples.remove(i);
                return;
            }
        }
        if (samples.size() == MOST_SAMPLES) {
            samples.remove(0);
        }
    }

    /** The clock is taken to be right for as long as that explains half as much as any error does. */
    private void choose() {
        int underRightClock = freshUnder(0);
        if (2 * underRightClock >= samples.size()) {
            seconds = 0;
            return;
        }
        int most = freshUnder(seconds);
        for (Sample sample : samples) {
            int fresh = freshUnder(sample.lag);
            if (fresh > most) {
                most = fresh;
                seconds = Math.IEEEremainder(sample.lag, CYCLE_SECONDS);
            }
        }
        seconds = 2 * underRightClock >= most ? 0 : seconds;
    }

    private int freshUnder(double error) {
        int count = 0;
        for (Sample sample : samples) {
            count += sample.isFreshUnder(error) ? 1 : 0;
        }
        return count;
    }
}
