package org.adsl4j.station.internal.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class OutageTest {
    private static final String DOWN = "silent; trying again";
    private static final String UP = "working again";

    private final List<String> told = new ArrayList<>();
    private final NavigableMap<Long, Runnable> due = new TreeMap<>();
    private long nanos;
    private final Outage outage =
            new Outage(told::add, () -> nanos, (delay, task) -> due.put(nanos + delay.toNanos(), task));

    @Test
    void aServerThatLetsInAndFailsAgainAndAgainIsOneOutageUntilAConnectionLasts() {
        for (int attempt = 0; attempt < 20; attempt++) {
            connectFor(10, "silent");
        }
        assertThat(told).containsExactly(DOWN, UP, DOWN);

        outage.opened();
        pass(14);
        assertThat(told).containsExactly(DOWN, UP, DOWN, UP);
    }

    @Test
    void aConnectionThatHadLastedIsAnnouncedAtOnce() {
        connectFor(3600, "silent");
        connectFor(3600, "silent");
        outage.opened();

        assertThat(told).containsExactly(DOWN, UP, DOWN, UP);
    }

    @Test
    void eachNewCauseIsToldOnceAndAServerThatWasAwayIsAnnouncedAtOnce() {
        for (String cause : List.of("refused", "refused", "silent", "silent")) {
            outage.closed();
            outage.failed(cause);
        }
        outage.opened();

        assertThat(told).containsExactly("refused; trying again", DOWN, UP);
    }

    private void connectFor(int seconds, String cause) {
        outage.opened();
        pass(seconds);
        outage.closed();
        outage.failed(cause);
        pass(1);
    }

    private void pass(int seconds) {
        nanos += Duration.ofSeconds(seconds).toNanos();
        while (!due.isEmpty() && due.firstKey() <= nanos) {
            due.pollFirstEntry().getValue().run();
        }
    }
}
