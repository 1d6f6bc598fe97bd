package org.adsl4j.app.demo;

import java.time.Duration;
import java.time.Instant;
import org.adsl4j.lab.sim.SimulatedNetwork;
import org.adsl4j.node.access.Moment;
import org.adsl4j.station.Hub;
import org.adsl4j.station.Intake;
import org.adsl4j.station.Source;
import org.adsl4j.station.SourceMonitor;

/** Stands in for a broker: it carries the simulated stations' messages to the hub, in real time, for so many seconds. */
record NetworkSource(SimulatedNetwork network, double seconds) implements Source {
    private static final Duration PAUSE = Duration.ofMillis(200);

    @Override
    public String name() {
        return "simulated stations";
    }

    @Override
    public void run(Intake intake) {
        intake.monitor().setState(SourceMonitor.State.RUNNING);
        Hub hub = intake.hub();
        Instant start = Instant.now();
        do {
            network.flyUntil(
                    Instant.now(), (station, message) -> hub.accept(new Hub.Envelope(name(), station, false), message));
            hub.tick();
        } while (intake.stop().sleep(PAUSE) && Moment.secondsBetween(start, Instant.now()) < seconds);
        hub.flush();
    }
}
