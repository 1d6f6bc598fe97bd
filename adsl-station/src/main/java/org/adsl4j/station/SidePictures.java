package org.adsl4j.station;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.network.Arrival;
import org.adsl4j.node.network.PastPictures;
import org.adsl4j.node.network.ReplayTimes;
import org.adsl4j.node.traffic.Aircraft;
import org.adsl4j.node.traffic.Lookout;
import org.adsl4j.node.traffic.PositionCheck;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.node.traffic.SignatureChecker;
import org.adsl4j.node.traffic.TrafficPicture;
import org.adsl4j.protocol.network.VerifyingKey;
import org.adsl4j.protocol.payload.Address;

/** What a hub keeps apart from its picture of the real present: its stations' late packets, and their simulations. */
final class SidePictures {
    private final SignatureChecker signatures;
    private final PastPictures past;
    private final ReplayTimes replayTimes = new ReplayTimes();
    private final Lookout simulation;
    private boolean hasSimulation;

    SidePictures(Supplier<TrafficPicture> newPicture, Map<Address, VerifyingKey> keys) {
        signatures = new SignatureChecker(keys);
        past = new PastPictures(newPicture, keys);
        simulation = new Lookout(newPicture.get());
        simulation.keepTimeOfDay();
    }

    synchronized PastPictures.Judged takeLate(Report report, Moment now) {
        return past.take(report, now);
    }

    /** Returns it with its signature judged. */
    synchronized Arrival takeSimulated(Arrival arrival, Moment now) {
        Report report = signatures.check(arrival.report());
        if (!arrival.isLate()) {
            hasSimulation = true;
            simulation.onReport(replayTimes.inThePresent(report, now.utc()), now);
        }
        return new Arrival(report, arrival.isLate());
    }

    /** Returns whether the check is about the simulation, and so has been taken. */
    synchronized boolean takes(PositionCheck check, Moment now) {
        if (hasSimulation && check.isReplay()) {
            simulation.onCheck(check, now);
        }
        return hasSimulation && check.isReplay();
    }

    synchronized List<Aircraft> simulated(Moment now) {
        return hasSimulation ? simulation.situation(now).aircraft() : List.of();
    }

    synchronized void onTime(Moment now) {
        past.onTime(now);
    }
}
