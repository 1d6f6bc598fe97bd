package org.adsl4j.node.beacon;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import org.adsl4j.node.access.CarrierSense;
import org.adsl4j.node.access.MediumAccess;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.access.Sender;
import org.adsl4j.node.access.Slot;
import org.adsl4j.node.access.Transmission;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.SignatureBlock;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.FlightState;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Payload;
import org.adsl4j.protocol.payload.Status;
import org.adsl4j.protocol.payload.Traffic;
import org.jspecify.annotations.Nullable;

/**
 * The airborne participant: it is handed fixes, received packets, carrier sense and the time, and says what to send. It
 * is not safe for use by several threads.
 */
public final class Beacon implements Sender {
    /** From this age on, Status gets the next forced transmission. */
    private static final Duration STATUS_URGENT = Duration.ofSeconds(12);

    private static final int GROUND_INTERVAL_SECONDS = 10;
    private static final int PLANNING_DRAWS = 200;

    private final BeaconSettings settings;
    private final RandomGenerator random;
    private final MediumAccess access;
    private final FixScreen screen;
    private final FreshFixes fixes;
    private final FlightStateDetector flight;
    private final SoftVersioning versions = new SoftVersioning();
    private final Progress progress = new Progress();
    private final Duration statusAirtime;
    private final Duration trafficAirtime;
    private final Duration signatureAirtime;
    private final Schedule schedule;

    /** Each second adds the schedule's share, and a Traffic packet takes one. */
    private double trafficCredit;

    private Optional<Withheld> withheld = Optional.empty();
    private Status status;

    /** Takes back what the last transmission counted for. */
    private Runnable undo = () -> {};

    private Emergency emergency = Emergency.NONE;
    private boolean hasNewEmergency;
    private long plannedSecond = Long.MIN_VALUE;
    private long trafficSecond = Long.MIN_VALUE;
    private long trafficCount;
    private long statusCount;
    private @Nullable Moment trafficAttempt;
    private @Nullable Moment statusAttempt;
    private @Nullable Moment lastTraffic;
    private @Nullable Moment lastStatus;
    private @Nullable Moment lastSignature;

    public Beacon(BeaconSettings settings, RandomGenerator random) {
        this.settings = settings;
        this.random = random;
        status = settings.status;
        access = new MediumAccess(settings.limits, random);
        screen = new FixScreen(settings.worstDilution);
        fixes = new FreshFixes(settings.propagates);
        flight = new FlightStateDetector(settings.category);
        Channel channel = settings.band.channel(0);
        statusAirtime = statusFrame().airtime();
        trafficAirtime = Frame.of(
                        channel, packet(Traffic.builder().build(), true).build())
                .airtime();
        signatureAirtime = Duration.ofSeconds(8 * SignatureBlock.BYTES).dividedBy(channel.chipsPerSecond());
        schedule = Schedule.within(
                settings.limits.hourlyOn(channel),
                trafficAirtime,
                statusAirtime,
                settings.key.map(key -> signatureAirtime));
        trafficCredit = schedule.trafficPerSecond() > 0 ? 1 : 0;
        trafficCount = random.nextInt(2);
        statusCount = random.nextInt(2);
    }

    public void onFix(Fix fix, Moment now) {
        withheld = screen.objection(fix);
        if (withheld.isPresent()) {
            fixes.clear();
            progress.onDoubtedFix(now);
            return;
        }
        progress.onBelievedFix(now);
        Fix accepted = screen.accept(fix);
        flight.update(accepted);
        fixes.add(accepted, now.utc());
    }

    /** Why the latest fix will not be sent, if it was not believed. */
    public Optional<Withheld> withheld() {
        return withheld;
    }

    public Schedule schedule() {
        return schedule;
    }

    /** The source says that it has no fix, so its last one is not to be sent either. */
    public void onFixLost() {
        fixes.clear();
    }

    public void onPacket(Packet packet, Moment now) {
        if (settings.needsVersion1()
                && packet.message()
                        .toOptional()
                        .filter(message -> !message.sender().equals(settings.address))
                        .isPresent()) {
            versions.heard(packet, now.utc());
        }
    }

    /** Takes effect with the next Traffic packet, which even on the ground goes out within a second. */
    public void setEmergency(Emergency status) {
        hasNewEmergency |= status != emergency;
        emergency = status;
    }

    /** For equipment that comes or goes in flight. It refuses what {@link BeaconSettings} would. */
    public void setStatus(Status changed) {
        BeaconSettings.requireAgreement(changed, settings.address);
        status = changed;
    }

    /** Why no position is going out. Empty while they go out as often as they should. */
    public Optional<Silence> silence(Moment now) {
        double seconds = Math.max(
                flight.state() == FlightState.ON_GROUND ? GROUND_INTERVAL_SECONDS : 1, 1 / schedule.trafficPerSecond());
        return Double.isInfinite(seconds)
                ? Optional.of(Silence.NO_AIRTIME)
                : progress.silence(lastTraffic, Duration.ofSeconds((long) Math.ceil(seconds)), now);
    }

    public FlightState flightState() {
        return flight.state();
    }

    @Override
    public Optional<Transmission> poll(Moment now, CarrierSense sense) {
        if (now.utc().getEpochSecond() != plannedSecond
                && now.utc().get(ChronoField.NANO_OF_SECOND) >= Slot.DIRECT.startMillis() * 1_000_000) {
            plan(now);
        }
        boolean statusGoesFirst =
                statusAttempt != null && access.mayForce(now) && isOlder(lastStatus, STATUS_URGENT, now);
        if (!statusGoesFirst && trafficAttempt != null && !now.isBefore(trafficAttempt)) {
            Optional<Transmission> traffic = tryTraffic(now, sense);
            if (traffic.isPresent()) {
                return traffic;
            }
        }
        return statusAttempt != null && !now.isBefore(statusAttempt)
                ? tryStatus(now, sense, statusGoesFirst)
                : Optional.empty();
    }

    @Override
    public Moment nextPoll(Moment now) {
        Duration wait = Slot.DIRECT.untilNextOpening(now.utc());
        for (Moment attempt : Arrays.asList(trafficAttempt, statusAttempt)) {
            if (attempt != null && now.isBefore(attempt) && attempt.since(now).compareTo(wait) < 0) {
                wait = attempt.since(now);
            }
        }
        return now.plus(wait);
    }

    /** The payload is tried again, on the same channel, so that the channels still alternate. */
    @Override
    public void onUnsent() {
        access.withdraw();
        undo.run();
        undo = () -> {};
    }

    /** At the opening of each Direct slot, picks a random time in it for each payload that is due. */
    private void plan(Moment now) {
        plannedSecond = now.utc().getEpochSecond();
        boolean isResting = flight.state() == FlightState.ON_GROUND
                && !hasNewEmergency
                && Math.abs(plannedSecond - trafficSecond) < GROUND_INTERVAL_SECONDS
                && !isOlder(lastTraffic, Duration.ofSeconds(GROUND_INTERVAL_SECONDS), now);
        Duration airtime =
                withLateness(trafficAirtime.plus(settings.key.isPresent() ? signatureAirtime : Duration.ZERO));
        trafficCredit = Math.min(1, trafficCredit) + schedule.trafficPerSecond();
        boolean isAffordable = trafficCredit >= 1 || hasNewEmergency;
        trafficAttempt =
                isResting || !isAffordable ? null : randomMoment(now, airtime, at -> fixes.expectsUsable(at, airtime));
        boolean isStatusUrgent = lastStatus != null && isOlder(lastStatus, STATUS_URGENT, now);
        statusAttempt = isOlder(lastStatus, schedule.statusInterval().minusMillis(550), now)
                ? randomMoment(now, withLateness(statusAirtime), at -> !isStatusUrgent || isClearOfTraffic(at, airtime))
                : null;
    }

    /** Close to Traffic, Status has to wait for the pause, and may then miss the slot. */
    private boolean isClearOfTraffic(Instant at, Duration airtime) {
        return trafficAttempt == null
                || Duration.between(trafficAttempt.utc(), at)
                                .abs()
                                .compareTo(settings.limits.pause().plus(airtime).plus(withLateness(statusAirtime)))
                        > 0;
    }

    private Moment randomMoment(Moment now, Duration airtime, Predicate<Instant> suits) {
        for (int draw = 0; draw < PLANNING_DRAWS; draw++) {
            Moment moment = now.plus(Duration.of(random.nextInt(550_000), ChronoUnit.MICROS));
            if (Slot.DIRECT.waitFor(moment.utc(), airtime).isZero() && suits.test(moment.utc())) {
                return moment;
            }
        }
        return now;
    }

    private Optional<Transmission> tryTraffic(Moment now, CarrierSense sense) {
        boolean signs = schedule.signatureInterval()
                .filter(interval -> isOlder(lastSignature, interval, now))
                .isPresent();
        Duration airtime = trafficAirtime.plus(signs ? signatureAirtime : Duration.ZERO);
        Optional<Fix> fix = fixes.usable(now.utc(), withLateness(airtime));
        if (fix.isEmpty()) {
            return Optional.empty();
        }
        Channel channel = settings.band.channel(trafficCount);
        MediumAccess.Answer answer = access.request(channel, airtime, Slot.DIRECT, now, sense);
        trafficAttempt = answer.maySend() ? null : answer.retry();
        if (!answer.maySend()) {
            if (answer.verdict() != MediumAccess.Verdict.WAIT) {
                progress.onObstacle(
                        answer.verdict() == MediumAccess.Verdict.BUSY ? Silence.BUSY_CHANNEL : Silence.NO_AIRTIME, now);
            }
            return Optional.empty();
        }
        boolean mayUseVersion1 = settings.needsVersion1() && versions.highestVersion(fix.get()) > 0;
        Traffic traffic = fix.get()
                .toTraffic()
                .flightState(flight.state())
                .emergency(emergency)
                .category(mayUseVersion1 ? settings.category : settings.category.inVersion0())
                .build();
        Packet.Builder packet = packet(traffic, mayUseVersion1);
        undo = trafficAsItIs(now);
        if (signs) {
            packet.signed(settings.key.orElseThrow(), now.utc());
            lastSignature = now;
        }
        trafficCount++;
        trafficCredit--;
        trafficSecond = now.utc().getEpochSecond();
        lastTraffic = now;
        hasNewEmergency = false;
        return Optional.of(new Transmission(
                now.utc(), Frame.of(channel, packet.build()), answer.verdict() == MediumAccess.Verdict.SEND_FORCED));
    }

    private Runnable trafficAsItIs(Moment now) {
        Moment sent = lastTraffic;
        Moment signed = lastSignature;
        long second = trafficSecond;
        boolean wasEmergencyNew = hasNewEmergency;
        return () -> {
            trafficCount--;
            trafficCredit++;
            lastTraffic = sent;
            lastSignature = signed;
            trafficSecond = second;
            hasNewEmergency = wasEmergencyNew;
            trafficAttempt = now.plus(settings.limits.listening());
            progress.onObstacle(Silence.RADIO, now);
        };
    }

    private Optional<Transmission> tryStatus(Moment now, CarrierSense sense, boolean goesFirst) {
        // Status and the pause after it must not cost Traffic its moment, which may be the only one in the second.
        if (!goesFirst
                && trafficAttempt != null
                && now.isBefore(trafficAttempt)
                && trafficAttempt.since(now).compareTo(settings.limits.pause().plus(withLateness(statusAirtime)))
                        <= 0) {
            statusAttempt = trafficAttempt;
            return Optional.empty();
        }
        MediumAccess.Answer answer =
                access.request(settings.band.channel(statusCount), statusAirtime, Slot.DIRECT, now, sense);
        statusAttempt = answer.maySend() ? null : answer.retry();
        if (!answer.maySend()) {
            return Optional.empty();
        }
        Frame frame = statusFrame();
        Moment sent = lastStatus;
        undo = () -> {
            statusCount--;
            lastStatus = sent;
            statusAttempt = now.plus(settings.limits.listening());
        };
        statusCount++;
        lastStatus = now;
        return Optional.of(new Transmission(now.utc(), frame, answer.verdict() == MediumAccess.Verdict.SEND_FORCED));
    }

    private Frame statusFrame() {
        return Frame.of(settings.band.channel(statusCount), packet(status, true).build());
    }

    private Packet.Builder packet(Payload payload, boolean mayUseVersion1) {
        Packet.Builder packet = Packet.builder(Message.of(settings.address, payload));
        return mayUseVersion1 ? packet.parity(settings.parity).keyIndex(settings.keyIndex) : packet;
    }

    private Duration withLateness(Duration airtime) {
        return airtime.plus(settings.limits.lateness());
    }

    private static boolean isOlder(@Nullable Moment event, Duration age, Moment now) {
        return event == null || now.since(event).compareTo(age) >= 0;
    }
}
