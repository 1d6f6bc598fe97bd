package org.adsl4j.node.history;

import java.util.List;

/** One aircraft's stored positions. They are many, so they are asked for only where they decide something. */
@FunctionalInterface
public interface Trail {
    /** About one for each step, the earliest first. Both seconds are included. */
    List<Point> between(long firstSecond, long lastSecond, long stepSeconds);
}
