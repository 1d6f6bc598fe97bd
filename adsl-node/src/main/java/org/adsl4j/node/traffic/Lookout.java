package org.adsl4j.node.traffic;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.adsl4j.node.access.ClockCheck;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.beacon.WeekRollover;

/**
 * All that a station decides about the traffic: what time it is, where it is itself, and what it believes of the others.
 * Each method is handed the computer's two clocks. For one thread at a time.
 */
public final class Lookout {
    /** Another receiver's fix may truly be so old, and must not be made younger for being near the computer's time. */
    private static final Duration FOREIGN_DELAY = Duration.ofSeconds(15);

    private final TrafficPicture picture;
    private final ClockCheck clock;
    private final ReplayClock replay = new ReplayClock();
    private final OwnAircraft own = new OwnAircraft();
    private boolean hasHeardLive;
    private boolean hasHeardPacket;
    private long packets;

    public Lookout(TrafficPicture picture) {
        this(picture, new ClockCheck(ClockCheck.USUAL_DELAY));
    }

    /** A participant that also sends gives the check that its sender goes by, so that both believe one time. */
    public Lookout(TrafficPicture picture, ClockCheck clock) {
        this.picture = picture;
        this.clock = clock;
    }

    /** The site counts only until a GNSS receiver has said anything, even that it has no fix. */
    public void standsAt(Fix site) {
        own.standsAt(site);
    }

    /** Takes a fix as it comes from a GNSS receiver. It also sets the station's time, unless it is simulated. */
    public void onFix(Fix read, Moment computer) {
        Fix fix = read.isSimulated() ? read : WeekRollover.undone(read, computer.utc());
        own.onFix(fix, computer);
        if (!fix.isSimulated()) {
            clock.onFix(fix.time(), computer);
        }
    }

    public void onNoFix() {
        own.onNoFix();
    }

    /** The report's signature has been checked already. */
    public TrafficPicture.Changes onReport(Report report, Moment computer) {
        boolean isPacket = report.origin().isEmpty();
        packets += isPacket ? 1 : 0;
        hasHeardPacket |= isPacket;
        Optional<Instant> time = report.reception().time();
        // Other receivers' files are not in step with a log, so they give the time only where there is none.
        if (time.isPresent() && report.isReplay() && (isPacket || !hasHeardPacket)) {
            replay.follow(report, time.get(), computer);
        }
        hasHeardLive |= time.isPresent() && !report.isReplay();
        Viewpoint viewpoint = viewpoint(computer);
        return picture.take(
                viewpoint.timeSource() == Viewpoint.TimeSource.GNSS
                        ? byGnss(report, computer, viewpoint.now())
                        : report,
                viewpoint);
    }

    /** The time by which to date what an antenna hears. Any thread may ask, also while another gives a fix. */
    public Moment timeOfDay(Moment computer) {
        return clock.timeOfDay(computer);
    }

    /** The time of the picture: the time of day, or while only replays have been heard, their own time. */
    public Moment now(Moment computer) {
        return viewpoint(computer).now();
    }

    /** Where the antenna is, or last was. */
    public Optional<Fix> place() {
        return own.roughly();
    }

    public Situation situation(Moment computer) {
        Moment now = now(computer);
        return new Situation(now.utc(), picture.snapshotAt(now), own.at(now.utc(), computer), packets);
    }

    /** What another program has dated may go by the computer's clock, where the picture goes by the GNSS. */
    private static Report byGnss(Report report, Moment computer, Moment gnss) {
        return report.reception()
                .time()
                .filter(time -> Duration.between(time, computer.utc())
                                .abs()
                                .compareTo(Duration.between(time, gnss.utc()).abs())
                        < 0)
                .filter(time -> report.origin().isEmpty()
                        || Duration.between(time, gnss.utc()).abs().compareTo(FOREIGN_DELAY) > 0)
                .map(time -> report.withReception(report.reception().toBuilder()
                        .time(time.plus(Duration.between(computer.utc(), gnss.utc())))
                        .build()))
                .orElse(report);
    }

    private Viewpoint viewpoint(Moment computer) {
        boolean keepsTimeOfDay = hasHeardLive || (replay.isContemporary() && clock.hasHadFix());
        Viewpoint.TimeSource source = clock.hasHadFix() ? Viewpoint.TimeSource.GNSS : Viewpoint.TimeSource.COMPUTER;
        return replay.read(computer)
                .filter(time -> !keepsTimeOfDay)
                .map(time -> new Viewpoint(time, Viewpoint.TimeSource.COMPUTER, own.roughly()))
                .orElseGet(() -> new Viewpoint(clock.timeOfDay(computer), source, own.roughly()));
    }
}
