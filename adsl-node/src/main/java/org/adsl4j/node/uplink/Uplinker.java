package org.adsl4j.node.uplink;

import java.time.Duration;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.adsl4j.node.access.AccessLimits;
import org.adsl4j.node.access.CarrierSense;
import org.adsl4j.node.access.MediumAccess;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.access.Sender;
import org.adsl4j.node.access.Slot;
import org.adsl4j.node.access.Transmission;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.FaultException;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.FisbUplink;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.TrafficUplink;
import org.jspecify.annotations.Nullable;

/**
 * Sends traffic and then weather, on HDR in the Uplink slot (G.3, G.4). It spreads the hour's airtime evenly, so that a
 * backlog cannot silence the traffic later. It is not safe for use by several threads.
 */
public final class Uplinker implements Sender {
    private static final Duration LONGEST_BURST = Duration.ofNanos(10_400_000);

    private final Settings settings;
    private final RandomGenerator random;
    private final MediumAccess access;
    private final TargetPool targets;
    private final WeatherBacklog weather;
    private final Duration eachSecond;
    private Duration allowance = Duration.ZERO;
    private long plannedSecond = Long.MIN_VALUE;
    private @Nullable Moment attempt;

    /** Takes back what the last transmission counted for. */
    private Runnable undo = () -> {};

    /** No product is sent twice within a {@code cycle}, and at most {@code backlog} of them wait. */
    public record Settings(Address address, Position station, AccessLimits limits, Duration cycle, int backlog) {
        public static final Duration USUAL_CYCLE = Duration.ofMinutes(5);
        public static final int USUAL_BACKLOG = 5000;

        public Settings {
            if (address.hasReservedTable() || address.isRandom()) {
                throw new FaultException(
                        "F.2.2", "a station's address cannot be of the reserved or the privacy tables, 0 to 4");
            }
        }

        public Settings(Address address, Position station) {
            this(address, station, AccessLimits.DEFAULT, USUAL_CYCLE, USUAL_BACKLOG);
        }
    }

    public Uplinker(Settings settings, RandomGenerator random) {
        this.settings = settings;
        targets = new TargetPool(settings.station());
        this.random = random;
        access = new MediumAccess(settings.limits, random);
        weather = new WeatherBacklog(settings.backlog, settings.cycle, random);
        eachSecond = settings.limits.hourlyOnOBand().dividedBy(3601);
    }

    /** An ADS-L packet: its Traffic is forwarded verbatim, and its Status tells who wants the uplink. */
    public void onReport(Report report, Moment now) {
        targets.add(report, now);
    }

    public void onTarget(ForeignTarget target, Moment now) {
        targets.add(target, now.utc());
    }

    public WeatherBacklog weather() {
        return weather;
    }

    /** How many positions were too old, or dated in the future. */
    public long droppedPositions() {
        return targets.dropped();
    }

    /** How many positions gave way to a newer or a better one of the same aircraft. */
    public long supersededPositions() {
        return targets.superseded();
    }

    /** How many positions in ADS-L packets were repeats, could not be believed or dated, or came in an uplink themselves. */
    public long refusedPositions() {
        return targets.refused();
    }

    public boolean isIdle() {
        return weather.isEmpty() && !targets.hasUnsent();
    }

    @Override
    public Optional<Transmission> poll(Moment now, CarrierSense sense) {
        if (now.utc().getEpochSecond() != plannedSecond
                && now.utc().get(ChronoField.NANO_OF_SECOND) >= Slot.UPLINK.startMillis() * 1_000_000) {
            plannedSecond = now.utc().getEpochSecond();
            allowance = Collections.min(List.of(allowance, LONGEST_BURST)).plus(eachSecond);
            // Stations within earshot must not all begin at the same instant; three packets still fit.
            attempt = now.plus(Duration.of(random.nextInt(1000, 15_000), ChronoUnit.MICROS));
        }
        if (attempt == null || now.isBefore(attempt)) {
            return Optional.empty();
        }
        attempt = null;
        List<TrafficUplink.Target> chosen = targets.choose(now, TrafficUplink.MAX_TARGETS * packetsLeft(now));
        if (chosen.isEmpty() && weather.isEmpty()) {
            return Optional.empty();
        }
        Frame frame = Frame.of(
                Channel.HDR,
                Message.of(
                        settings.address,
                        chosen.isEmpty()
                                ? FisbUplink.builder()
                                        .stationPosition(settings.station)
                                        .utcCoupled(true)
                                        .applicationData(weather.peek())
                                        .build()
                                : TrafficUplink.of(chosen)));
        if (frame.airtime().compareTo(allowance) > 0) {
            return Optional.empty();
        }
        MediumAccess.Answer answer = access.request(Channel.HDR, frame.airtime(), Slot.UPLINK, now, sense);
        attempt = answer.maySend() ? now.plus(frame.airtime()).plus(settings.limits.pause()) : answer.retry();
        if (!answer.maySend()) {
            return Optional.empty();
        }
        allowance = allowance.minus(frame.airtime());
        Runnable unmark = chosen.isEmpty() ? weather.markSent() : targets.markSent(chosen, now.utc());
        undo = () -> {
            unmark.run();
            allowance = allowance.plus(frame.airtime());
            attempt = now.plus(settings.limits.listening());
        };
        return Optional.of(new Transmission(now.utc(), frame, answer.verdict() == MediumAccess.Verdict.SEND_FORCED));
    }

    @Override
    public Moment nextPoll(Moment now) {
        Moment opening = now.plus(Slot.UPLINK.untilNextOpening(now.utc()));
        return attempt != null && now.isBefore(attempt) && attempt.isBefore(opening) ? attempt : opening;
    }

    @Override
    public void onUnsent() {
        access.withdraw();
        undo.run();
        undo = () -> {};
    }

    private int packetsLeft(Moment now) {
        long millisLeft = Slot.UPLINK.endMillis()
                - now.utc().get(ChronoField.NANO_OF_SECOND) / 1_000_000
                - LONGEST_BURST.toMillis();
        return (int) Math.max(
                1,
                Math.min(
                        allowance.dividedBy(LONGEST_BURST),
                        1
                                + millisLeft
                                        / settings.limits
                                                .pause()
                                                .plus(LONGEST_BURST)
                                                .toMillis()));
    }
}
