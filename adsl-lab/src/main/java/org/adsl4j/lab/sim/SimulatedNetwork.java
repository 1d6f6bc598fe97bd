package org.adsl4j.lab.sim;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.adsl4j.node.access.Band;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.access.Slot;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.FlightState;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Traffic;

/**
 * Stations around a gliding club, and the messages that they send to a hub. Beside the honest aircraft there are a liar, a
 * jammed one and two with one address. Arrival times are computed, so there are no samples, echoes or collisions.
 */
public final class SimulatedNetwork {
    /** It claims a flight, and sends from a mast. */
    public static final Address LIAR = Address.flarm(0xBAD001);

    /** It loses its fix soon after the start, and flies on. */
    public static final Address JAMMED = Address.flarm(0x0FF001);

    public static final Address TWINS = Address.flarm(0x222222);

    /** Schmerlat, LSPF. The offline map has it, so its launches get into the airfield's log. */
    private static final Position AIRFIELD = new Position(47.6902, 8.5262);

    private static final double GROUND_HAE_METRES = 510;
    private static final double RADIUS_METRES = 15_000;
    private static final int SECONDS_UNTIL_JAMMED = 20;

    /** A fix is for a quarter past the second, and is sent in the Direct slot before it is half a second old. */
    private static final int FIX_MILLIS = 250;

    private static final int LATEST_SENDING_MILLIS = 740;

    private final Instant start;
    private final SplittableRandom random;
    private final Fleet fleet;
    private final List<Flight> flights;
    private final List<SimulatedStation> stations = new ArrayList<>();
    private int second;
    private int secondsOnAir;
    private boolean isOnAir;

    /** The start is a whole second. The stations give the version as theirs. */
    public SimulatedNetwork(int honestAircraft, Instant start, String version, long seed) {
        this.start = start;
        random = new SplittableRandom(seed);
        fleet = new Fleet(
                new Sky.Settings(
                        honestAircraft,
                        Double.POSITIVE_INFINITY,
                        RADIUS_METRES,
                        AIRFIELD,
                        GROUND_HAE_METRES,
                        start,
                        List.of(Band.M),
                        seed),
                random);
        flights = Stream.generate(fleet::launchNext).limit(honestAircraft).toList();
        addStation("club", new Offset(300, 200), 12, 0, version);
        addStation("north", Offset.toward(350, 15_000), 260, 0, version);
        addStation("east", Offset.toward(80, 16_000), 90, 100, version);
        addStation("south", Offset.toward(175, 14_000), 40, 0, version);
        addStation("west", Offset.toward(262, 17_000), 170, 0, version);
    }

    /**
     * Hands on what was heard before the start: the club's launches of the last half hour, and the honest aircraft over so
     * many seconds. Call it before {@link #flyUntil}.
     */
    public void flyBefore(int seconds, Consumer<Reception> heard) {
        ClubDay club = new ClubDay(AIRFIELD, GROUND_HAE_METRES);
        for (int left = Math.max(seconds, ClubDay.SECONDS); left > 0; left--) {
            Instant time = start.minusSeconds(left);
            club.hear(ClubDay.SECONDS - left, time, heard);
            if (left <= seconds) {
                fleet.flyOneSecond(time, heard);
            }
        }
    }

    /** Hands on each station's name with the messages that it sends now. The first call switches the stations on. */
    public void flyUntil(Instant now, BiConsumer<String, byte[]> hub) {
        for (; second <= Moment.secondsBetween(start, now); second++) {
            flights.forEach(Flight::flyOneSecond);
            if (isOnAir) {
                sendAll(start.plusSeconds(second).plusMillis(FIX_MILLIS));
                secondsOnAir++;
            }
        }
        isOnAir = true;
        stations.forEach(station -> station.publish(now, message -> hub.accept(station.name(), message)));
    }

    private void addStation(String name, Offset place, double height, int clockAheadSeconds, String version) {
        Fix site = Fix.builder(start, place.from(AIRFIELD))
                .altitudeHaeMetres(GROUND_HAE_METRES + height)
                .build();
        stations.add(new SimulatedStation(name, site, GROUND_HAE_METRES, clockAheadSeconds, version, random.split()));
    }

    private void sendAll(Instant time) {
        for (int i = 0; i < flights.size(); i++) {
            Fix fix = flights.get(i).fix(time, AIRFIELD, GROUND_HAE_METRES);
            send(fleet.addressOf(i), Fleet.categoryOf(i), fix.toTraffic(), fix);
        }
        Fix mast = Fix.builder(time, new Offset(-4000, -5000).from(AIRFIELD))
                .altitudeHaeMetres(GROUND_HAE_METRES + 30)
                .build();
        send(
                LIAR,
                Category.LIGHT_FIXED_WING,
                circling(new Offset(-7000, 6000), 1200, time).toTraffic(),
                mast);
        Fix jammed = circling(new Offset(4000, 3000), 900, time);
        send(
                JAMMED,
                Category.LIGHT_ROTORCRAFT,
                secondsOnAir < SECONDS_UNTIL_JAMMED ? jammed.toTraffic() : Traffic.builder(),
                jammed);
        for (Offset centre : List.of(new Offset(7000, -8000), new Offset(1000, 11_000))) {
            Fix twin = circling(centre, 1500, time);
            send(TWINS, Category.ULTRALIGHT, twin.toTraffic(), twin);
        }
    }

    private Fix circling(Offset centre, double height, Instant time) {
        double radiusMetres = 2000;
        double speed = 40;
        double bearing = Math.toDegrees(second * speed / radiusMetres);
        return Fix.builder(
                        time, centre.plus(Offset.toward(bearing, radiusMetres)).from(AIRFIELD))
                .altitudeHaeMetres(GROUND_HAE_METRES + height)
                .velocity(Offset.toward(bearing + 90, speed))
                .climbMetresPerSecond(0)
                .horizontalAccuracyMetres(5)
                .verticalAccuracyMetres(9)
                .build();
    }

    private void send(Address address, Category category, Traffic.Builder claim, Fix truth) {
        Packet packet = Packet.of(Message.of(
                address,
                claim.category(category)
                        .flightState(FlightState.AIRBORNE)
                        .emergency(Emergency.NONE)
                        .build()));
        double millis = random.nextDouble(Slot.DIRECT.startMillis(), LATEST_SENDING_MILLIS);
        Fix from = truth.propagatedTo(start.plusSeconds(second).plusNanos((long) (millis * 1e6)));
        Channel channel = Band.M.channel(from.time().getEpochSecond());
        stations.forEach(station -> station.hear(packet, channel, from));
    }
}
