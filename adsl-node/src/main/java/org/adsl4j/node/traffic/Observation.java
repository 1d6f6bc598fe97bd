package org.adsl4j.node.traffic;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.traffic.Aircraft.Path;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Payload;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.protocol.payload.TrafficUplink;
import org.adsl4j.protocol.payload.UnknownPayload;

/** What somebody says about one aircraft: what, when, by which path, and heard by which station. The picture is made of these. */
public sealed interface Observation {
    /** The aircraft that it is about, which need not be the sender. */
    Address address();

    /** When a packet was received, or when a reported fix was true. If it is empty, the picture takes it for now. */
    Optional<Instant> time();

    Path path();

    /** The name of the station, where there are several. */
    Optional<String> station();

    /** Whether it comes from a recording, a log or a simulation, and not from an antenna now. */
    boolean isReplay();

    /** The ADS-L packet that said it, if one did. */
    Optional<Report> report();

    /** Who has reported it, if no packet said it. */
    Optional<Origin> origin();

    /** That of the aircraft itself. An uplink's signature is the station's, and proves nothing of the aircraft. */
    default SignatureState signature() {
        return report().filter(report -> !path().isSecondHand())
                .map(Report::signature)
                .orElse(SignatureState.NONE);
    }

    /** The same, dated by a clock that is so far ahead. */
    Observation shifted(Duration step);

    /** What a packet says: one thing of its sender, or one of each target of an uplink, or nothing about any aircraft. */
    static List<Observation> allIn(Report report) {
        Optional<Message> readable = report.packet().message().toOptional();
        if (readable.isEmpty() || readable.get().payload() instanceof UnknownPayload) {
            return List.of();
        }
        Message message = readable.get();
        if (report.isStandIn()) {
            return StandIn.observationsIn(report, message);
        }
        if (message.payload() instanceof TrafficUplink uplink) {
            return uplink.targets().stream()
                    .<Observation>map(target -> new Received(target.address(), target.traffic(), Path.UPLINK, report))
                    .toList();
        }
        Path path = message.isRelayed() ? Path.RELAY : Path.DIRECT;
        return message.payload().isUplink()
                ? List.of()
                : List.of(new Received(message.sender(), message.payload(), path, report));
    }

    /** An ADS-L payload about the aircraft. Its timestamp repeats every 15 s, so the picture must work out how old it is. */
    record Received(Address address, Payload payload, Path path, Report carrier) implements Observation {
        @Override
        public Optional<Instant> time() {
            return carrier.reception().time();
        }

        @Override
        public Optional<String> station() {
            return carrier.station();
        }

        @Override
        public boolean isReplay() {
            return carrier.isReplay();
        }

        @Override
        public Optional<Report> report() {
            return Optional.of(carrier);
        }

        @Override
        public Optional<Origin> origin() {
            return Optional.empty();
        }

        @Override
        public Received shifted(Duration step) {
            return time().map(time -> carrier.reception().toBuilder()
                            .time(time.plus(step))
                            .build())
                    .map(reception -> new Received(address, payload, path, carrier.withReception(reception)))
                    .orElse(this);
        }
    }

    /**
     * A position that somebody other than the aircraft gives, with its whole time and free of ADS-L's steps and ranges.
     *
     * @param fix a value that no aircraft can have becomes unknown, as it would carry the position far astray
     * @param declared of this, only the flight state, the category, the emergency and the quality figures count
     * @param path it must be {@linkplain Path#isSecondHand second-hand}
     */
    record Reported(
            Address address,
            Fix fix,
            Traffic declared,
            Origin reporter,
            Path path,
            Optional<String> station,
            boolean isReplay)
            implements Observation {
        private static final double LOWEST_HAE_METRES = -1000;
        private static final double HIGHEST_HAE_METRES = 100_000;
        private static final double FASTEST_METRES_PER_SECOND = 1000;

        public Reported {
            if (!path.isSecondHand()) {
                throw new IllegalArgumentException("a reported position is not the aircraft's own word");
            }
            fix = fix.toBuilder()
                    .altitudeHaeMetres(within(fix.altitudeHaeMetres(), LOWEST_HAE_METRES, HIGHEST_HAE_METRES))
                    .speedMetresPerSecond(within(fix.speedMetresPerSecond(), 0, FASTEST_METRES_PER_SECOND))
                    .climbMetresPerSecond(
                            within(fix.climbMetresPerSecond(), -FASTEST_METRES_PER_SECOND, FASTEST_METRES_PER_SECOND))
                    .trackDegrees((within(fix.trackDegrees(), -360, 360) + 360) % 360)
                    .build();
        }

        public Reported asReplay() {
            return new Reported(address, fix, declared, reporter, path, station, true);
        }

        @Override
        public Optional<Instant> time() {
            return Optional.of(fix.time());
        }

        @Override
        public Optional<Report> report() {
            return Optional.empty();
        }

        @Override
        public Optional<Origin> origin() {
            return Optional.of(reporter);
        }

        @Override
        public Reported shifted(Duration step) {
            Fix later = fix.movedTo(fix.time().plus(step), fix.position()).build();
            return new Reported(address, later, declared, reporter, path, station, isReplay);
        }

        private static double within(OptionalDouble value, double least, double most) {
            double number = value.orElse(Double.NaN);
            return number >= least && number <= most ? number : Double.NaN;
        }
    }
}
