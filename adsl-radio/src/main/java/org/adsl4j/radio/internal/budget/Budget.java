package org.adsl4j.radio.internal.budget;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * One band's account of work. Each second of signal pays into it, and every step draws on it. Work is counted and not timed,
 * so the same samples always give the same packets.
 */
public final class Budget {
    /** What a second of signal pays in at full effort, in seconds of a desktop's core. */
    private static final double CORE_SHARE = 0.6;

    /** So much signal's pay can be saved up, for the crowd in the next slot. */
    private static final double SAVED_SECONDS = 0.5;

    /** A step goes to its full depth while the savings are fuller than its reserve by this share. */
    private static final double FULL_DEPTH_MARGIN = 0.4;

    /** It does not shrink with the effort, so that on a slow machine the bar holds still from slot to slot. */
    private static final double MOST_DEBT_SECONDS = 0.2;

    /** The bar begins about where a packet is barely heard, which is the noise of so many hertz. */
    private static final double LOWEST_BAR_HZ = 100e3;

    /** It has risen by this ratio when no more is lent. */
    private static final double BAR_RANGE = 1e5;

    private final Map<Step, Long> skipped = new ConcurrentHashMap<>();
    private double capacity = CORE_SHARE * SAVED_SECONDS;
    private double seconds = capacity;

    /** The effort is the share of the full pay that this machine can keep up with, from 0 to 1. */
    public void earn(double signalSeconds, double effort) {
        capacity = effort * CORE_SHARE * SAVED_SECONDS;
        seconds = Math.min(capacity, Math.max(-MOST_DEBT_SECONDS, seconds) + effort * CORE_SHARE * signalSeconds);
    }

    public void spend(Work work, double count) {
        seconds -= work.seconds * count;
    }

    /** Whether there is time for the step. A refusal is counted. */
    public boolean allows(Step step) {
        return counted(step, spareShare(step) > 0);
    }

    /** The same for a burst, whose power is given over the noise density. The loudest may be read on credit. */
    public boolean allows(Step step, double powerInNoiseHz) {
        return step == Step.READ
                ? counted(step, seconds > -MOST_DEBT_SECONDS && powerInNoiseHz >= barHz())
                : allows(step);
    }

    /** How deep a search may go, from 0 to 1. One that is cut short is counted as skipped. */
    public double depth(Step step) {
        double depth = Math.max(0, Math.min(1, spareShare(step) / FULL_DEPTH_MARGIN));
        counted(step, depth == 1);
        return depth;
    }

    /** How often the step has been skipped. Any thread may ask. */
    public long skipped(Step step) {
        return skipped.getOrDefault(step, 0L);
    }

    /** It rises evenly in decibels with the debt, so that a weak burst does not use up what a loud one needs a moment later. */
    private double barHz() {
        return seconds > 0 ? 0 : LOWEST_BAR_HZ * Math.pow(BAR_RANGE, -seconds / MOST_DEBT_SECONDS);
    }

    private double spareShare(Step step) {
        return seconds / capacity - step.reserve;
    }

    private boolean counted(Step step, boolean isAllowed) {
        if (!isAllowed) {
            skipped.merge(step, 1L, Long::sum);
        }
        return isAllowed;
    }
}
