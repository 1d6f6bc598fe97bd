package org.adsl4j.node.network;

import org.adsl4j.node.access.Moment;
import org.jspecify.annotations.Nullable;

/** An allowance that grows at a steady rate, and of which only so much can be saved up. It starts full. */
final class Share {
    private final double perSecond;
    private final double most;
    private double left;
    private @Nullable Moment counted;

    Share(double perSecond, double most) {
        this.perSecond = perSecond;
        this.most = most;
        left = most;
    }

    /** Takes all of the amount, or nothing. */
    boolean take(int amount, Moment now) {
        if (counted != null) {
            left = Math.min(most, left + perSecond * Math.max(0, Moment.seconds(now.since(counted))));
        }
        counted = now;
        boolean isCovered = left >= amount;
        left -= isCovered ? amount : 0;
        return isCovered;
    }

    void spendAll() {
        left = 0;
    }
}
