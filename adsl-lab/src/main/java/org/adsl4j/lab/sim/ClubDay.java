package org.adsl4j.lab.sim;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.adsl4j.node.access.Band;
import org.adsl4j.node.access.Slot;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.FlightState;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Traffic;

/** Half an hour at a gliding club: an aerotow and two winch launches, each flown to its landing. */
final class ClubDay {
    static final int SECONDS = 1800;

    private static final double RUNWAY_DEGREES = 70;
    private static final Offset THRESHOLD = Offset.toward(RUNWAY_DEGREES, -250);
    private static final Offset ROPE = Offset.toward(RUNWAY_DEGREES, 50);
    private static final double GLIDING_METRES_PER_SECOND = 26;
    private static final double TURN_DEGREES_PER_SECOND = 12;
    private static final int STANDING_SECONDS = 60;

    private final Position airfield;
    private final double groundHaeMetres;
    private final List<Track> tracks;

    ClubDay(Position airfield, double groundHaeMetres) {
        this.airfield = airfield;
        this.groundHaeMetres = groundHaeMetres;
        tracks = List.of(
                new Track(Address.icao(0x4B0A01), Category.LIGHT_FIXED_WING, 0, THRESHOLD.plus(ROPE))
                        .aerotow()
                        .land(4),
                new Track(Address.flarm(0x4B0A02), Category.GLIDER, 0, THRESHOLD)
                        .aerotow()
                        .land(0.8),
                new Track(Address.flarm(0x4B0A03), Category.GLIDER, 500, THRESHOLD)
                        .winch()
                        .land(1),
                new Track(Address.flarm(0x4B0A04), Category.GLIDER, 1050, THRESHOLD)
                        .winch()
                        .land(1.2));
    }

    /** Hands on the packets of that second of the half hour. */
    void hear(int second, Instant time, Consumer<Reception> heard) {
        for (Track track : tracks) {
            int index = second - track.firstSecond;
            if (index >= 0 && index < track.states.size()) {
                heard.accept(Reception.builder(
                                Packet.of(Message.of(track.address, trafficOf(track, track.states.get(index), time))))
                        .channel(Band.M.channel(time.getEpochSecond()))
                        .time(time.plusMillis(Slot.DIRECT.startMillis()))
                        .build());
            }
        }
    }

    private Traffic trafficOf(Track track, State state, Instant time) {
        return Fix.builder(time, state.place.from(airfield))
                .altitudeHaeMetres(groundHaeMetres + state.height)
                .velocity(Offset.toward(state.heading, state.speed))
                .climbMetresPerSecond(state.climb)
                .horizontalAccuracyMetres(5)
                .build()
                .toTraffic()
                .category(track.category)
                .flightState(state.height > 1 ? FlightState.AIRBORNE : FlightState.ON_GROUND)
                .emergency(Emergency.NONE)
                .build();
    }

    /** In metres, seconds and degrees, from the middle of the airfield. */
    private record State(Offset place, double height, double heading, double speed, double climb) {}

    /** One aircraft's state at each second. It begins standing on the runway. */
    private static final class Track {
        final Address address;
        final Category category;
        final int firstSecond;
        final List<State> states = new ArrayList<>();
        State now;

        Track(Address address, Category category, int firstSecond, Offset place) {
            this.address = address;
            this.category = category;
            this.firstSecond = firstSecond;
            now = new State(place, 0, RUNWAY_DEGREES, 0, 0);
            fly(STANDING_SECONDS, 0, 0, 0);
        }

        Track aerotow() {
            return fly(16, 28, 0, 0).fly(110, 31, 2.8, 0).fly(100, 31, 2.8, 1.8);
        }

        Track winch() {
            return fly(4, 26, 0, 0).fly(5, 28, 6, 0).fly(24, 24, 12, 0).fly(6, 25, 4, 0);
        }

        /** Circles until it is just high enough to glide home, does so, and rolls out. */
        Track land(double sink) {
            double speed = GLIDING_METRES_PER_SECOND;
            while (now.height > sink * (now.place.length() / speed + 30)) {
                fly(1, speed, -sink, TURN_DEGREES_PER_SECOND / 3);
            }
            while (now.place.length() > 2 * speed) {
                double turn = Math.IEEEremainder(now.place.times(-1).bearingDegrees() - now.heading, 360);
                double secondsToGo = Math.max(1, now.place.length() / speed - 3) + Math.abs(turn) / 6;
                double most = now.place.length() < 300 ? 180 : TURN_DEGREES_PER_SECOND;
                fly(1, speed, -now.height / secondsToGo, Math.max(-most, Math.min(most, turn)));
            }
            return fly(1, speed, -now.height, 0).fly(12, 0, 0, 0).fly(STANDING_SECONDS, 0, 0, 0);
        }

        /** The speed changes evenly to the given one. */
        private Track fly(int seconds, double finalSpeed, double climb, double turnDegreesPerSecond) {
            for (int left = seconds; left > 0; left--) {
                double speed = now.speed + (finalSpeed - now.speed) / left;
                double heading = now.heading + turnDegreesPerSecond;
                now = new State(
                        now.place.plus(Offset.toward(heading, speed)), now.height + climb, heading, speed, climb);
                states.add(now);
            }
            return this;
        }
    }
}
