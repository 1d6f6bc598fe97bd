package org.adsl4j.node.traffic;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Traffic;

/** A lookout, and short ways to let it hear things. Times are seconds after noon, and places metres from home. */
final class Air {
    static final Instant NOON = Instant.parse("2026-07-01T12:00:00Z");
    static final Position HOME = new Position(47.5, 8.5);
    static final Address GLIDER = Address.icao(0x3D1234);

    final Lookout lookout = new Lookout(new TrafficPicture(100, Set.of()));

    /** A straight flight. */
    record Leg(Offset start, Offset velocity) {
        static Leg eastFrom(double north, double east) {
            return new Leg(new Offset(north, east), new Offset(0, 40));
        }

        Traffic at(double second) {
            Position position = start.plus(velocity.times(second)).from(HOME);
            return Traffic.builder()
                    .fixTime(time(second))
                    .position(position.latitudeDegrees(), position.longitudeDegrees())
                    .altitudeHaeMetres(1000)
                    .speedMetresPerSecond(velocity.length())
                    .trackDegrees(velocity.bearingDegrees())
                    .build();
        }

        Position placeAt(double second) {
            return at(second).position().orElseThrow();
        }
    }

    static Instant time(double seconds) {
        return NOON.plusMillis(Math.round(1000 * seconds));
    }

    TrafficPicture.Changes hear(Leg leg, double second) {
        return hear(Message.of(GLIDER, leg.at(second)), second + 0.4, report -> report);
    }

    TrafficPicture.Changes hear(Message message, double seconds, UnaryOperator<Report> how) {
        Report report = Report.of(
                Reception.builder(Packet.of(message)).time(time(seconds)).build());
        return lookout.onReport(how.apply(report), Moment.of(time(seconds)));
    }

    void check(
            Optional<Position> claim,
            Optional<PositionCheck.Verdict> verdict,
            Optional<PositionCheck.Located> located,
            double seconds) {
        lookout.onCheck(new PositionCheck(GLIDER, claim, verdict, located, false), Moment.of(time(seconds)));
    }

    /** In the order of their ids. */
    List<Aircraft> at(double seconds) {
        return lookout.situation(Moment.of(time(seconds))).aircraft().stream()
                .sorted(Comparator.comparing(one -> one.id().toString()))
                .toList();
    }
}
