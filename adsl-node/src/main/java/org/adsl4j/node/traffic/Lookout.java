package org.adsl4j.node.traffic;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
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
    private Optional<Identity> aboard = Optional.empty();
    private Optional<Echoes> echoes = Optional.empty();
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

    /** The station is in this aircraft, which is then never part of the traffic. Say so before anything is heard. */
    public void fliesAs(Identity identity) {
        aboard = Optional.of(identity);
        echoes = Optional.of(new Echoes(identity.address()));
        picture.reserveNumber(identity.address().value());
    }

    /** Takes a fix as it comes from a GNSS receiver. It also sets the station's time, unless it is simulated. */
    public void onFix(Fix read, Moment computer) {
        Fix fix = read.isSimulated() ? read : WeekRollover.undone(read, computer.utc());
        own.onFix(fix, computer);
        echoes.ifPresent(ours -> ours.onFix(fix, computer));
        if (!fix.isSimulated()) {
            clock.onFix(fix.time(), computer);
        }
    }

    /** From now on no replay sets the picture's time. */
    public void keepTimeOfDay() {
        hasHeardLive = true;
    }

    public void onNoFix() {
        own.onNoFix();
    }

    /** Counts the packet, and takes in all that it says about aircraft. Its signature has been checked already. */
    public TrafficPicture.Changes onReport(Report report, Moment computer) {
        if (!report.isStandIn()) {
            packets++;
            // A packet that is about no aircraft still tells a log's time.
            followPacket(report, computer);
        }
        return take(Observation.allIn(report), computer);
    }

    public TrafficPicture.Changes onObservation(Observation observation, Moment computer) {
        observation.report().ifPresent(report -> followPacket(report, computer));
        return take(List.of(observation), computer);
    }

    /** Takes what the network has found out about a sender, after the packets that it was found from. */
    public void onCheck(PositionCheck check, Moment computer) {
        picture.take(check, now(computer));
    }

    /** How much the picture has left out so far, for each reason. */
    public Map<LeftOut, Long> leftOut() {
        return picture.leftOut();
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
        return new Situation(now.utc(), picture.snapshotAt(now), own.at(now.utc(), computer), packets, aboard);
    }

    private TrafficPicture.Changes take(List<Observation> heard, Moment computer) {
        for (Observation observation : heard) {
            if (observation instanceof Observation.Reported reported) {
                followReported(reported, computer);
            }
        }
        List<Observation> observations = echoes.map(ours -> heard.stream()
                        .filter(one -> !ours.includes(one, computer, picture::holds))
                        .toList())
                .orElse(heard);
        Viewpoint viewpoint = viewpoint(computer);
        return picture.takeAll(
                viewpoint.timeSource() == Viewpoint.TimeSource.GNSS
                        ? observations.stream()
                                .map(one -> byGnss(one, computer, viewpoint.now()))
                                .toList()
                        : observations,
                viewpoint);
    }

    private void followPacket(Report report, Moment computer) {
        hasHeardPacket = true;
        Optional<Instant> time = report.reception().time();
        if (time.isPresent() && report.isReplay() && replay.followPacket(time.get(), report.station(), computer)) {
            onReplayGoneBack();
        }
        hasHeardLive |= time.isPresent() && !report.isReplay();
    }

    /** Other receivers' files are not in step with a log, so they give the time only where there is none. */
    private void followReported(Observation.Reported reported, Moment computer) {
        if (reported.isReplay()
                && !hasHeardPacket
                && replay.followFix(reported.fix().time(), computer)) {
            onReplayGoneBack();
        }
        hasHeardLive |= !reported.isReplay();
    }

    /** A clock may have been set, or a line misdated, and nobody knows by how much. */
    private void onReplayGoneBack() {
        if (!keepsTimeOfDay()) {
            picture.doubtDates();
        }
    }

    private boolean keepsTimeOfDay() {
        return hasHeardLive || (replay.isContemporary() && clock.hasHadFix());
    }

    /** What another program has dated may go by the computer's clock, where the picture goes by the GNSS. */
    private static Observation byGnss(Observation observation, Moment computer, Moment gnss) {
        return observation
                .time()
                .filter(time -> Duration.between(time, computer.utc())
                                .abs()
                                .compareTo(Duration.between(time, gnss.utc()).abs())
                        < 0)
                .filter(time -> observation.report().isPresent()
                        || Duration.between(time, gnss.utc()).abs().compareTo(FOREIGN_DELAY) > 0)
                .map(time -> observation.shifted(Duration.between(computer.utc(), gnss.utc())))
                .orElse(observation);
    }

    private Viewpoint viewpoint(Moment computer) {
        Viewpoint.TimeSource source = clock.hasHadFix() ? Viewpoint.TimeSource.GNSS : Viewpoint.TimeSource.COMPUTER;
        return replay.read(computer)
                .filter(time -> !keepsTimeOfDay())
                .map(time -> new Viewpoint(time, Viewpoint.TimeSource.COMPUTER, own.roughly()))
                .orElseGet(() -> new Viewpoint(clock.timeOfDay(computer), source, own.roughly()));
    }
}
