package org.adsl4j.lab.sim;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.adsl4j.node.access.Band;
import org.adsl4j.node.access.Slot;
import org.adsl4j.node.beacon.BeaconSettings;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.FlightState;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.ReceiveCapability;
import org.adsl4j.protocol.payload.Status;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.protocol.payload.Transponder;

/** The aircraft of a {@link Sky}: what each one is, what it carries and where it flies. They are numbered from 0. */
final class Fleet {
    private static final List<Category> MIX = List.of(
            Category.GLIDER,
            Category.LIGHT_FIXED_WING,
            Category.GLIDER,
            Category.UAS_OPEN,
            Category.PARAGLIDER,
            Category.GLIDER,
            Category.LIGHT_ROTORCRAFT,
            Category.LIGHT_FIXED_WING,
            Category.GLIDER,
            Category.HEAVY_ROTORCRAFT);

    private final Sky.Settings settings;
    private final SplittableRandom random;
    private final List<Offset> thermals;
    private final int firstAddress;
    private final List<Flight> flights = new ArrayList<>();

    Fleet(Sky.Settings settings, SplittableRandom random) {
        this.settings = settings;
        this.random = random;
        thermals = Stream.generate(() -> Flight.anywhere(Offset.ZERO, settings.radiusMetres(), random))
                .limit(6 + settings.aircraft() / 15)
                .toList();
        firstAddress = random.nextInt(0x100000, 0xE00000);
    }

    BeaconSettings beaconSettingsOf(int aircraft) {
        boolean hasTransponder = hasTransponder(aircraft);
        Status status = Status.builder()
                .mBandReceive(ReceiveCapability.FULL)
                .transponder(hasTransponder ? Transponder.MODE_S : Transponder.NONE)
                .trafficUplinkClient(hasTransponder)
                .fisbClient(hasTransponder)
                .build();
        return BeaconSettings.builder(addressOf(aircraft), categoryOf(aircraft))
                .band(bandOf(aircraft))
                .status(status)
                .build();
    }

    Flight launchNext() {
        Flight flight = new Flight(categoryOf(flights.size()), settings.radiusMetres(), thermals, random.split());
        flights.add(flight);
        return flight;
    }

    /** See {@link Sky#flyBefore}. */
    void flyBefore(int seconds, Consumer<Reception> heard) {
        for (int left = seconds; left > 0; left--) {
            flyOneSecond(settings.start().minusSeconds(left), heard);
        }
    }

    void flyOneSecond(Instant time, Consumer<Reception> heard) {
        for (int aircraft = 0; aircraft < flights.size(); aircraft++) {
            flyOneSecond(aircraft, time).ifPresent(heard);
        }
    }

    private Optional<Reception> flyOneSecond(int aircraft, Instant time) {
        Flight flight = flights.get(aircraft);
        flight.flyOneSecond();
        Channel channel = bandOf(aircraft).channel(time.getEpochSecond());
        double snrDb = Radio.snrDb(
                Radio.level(flight.place(), flight.height(), 0) + random.nextGaussian(0, Radio.FADING_DB), channel);
        if (snrDb < Radio.STATION_NEEDS_SNR_DB) {
            return Optional.empty();
        }
        Traffic traffic = flight.fix(time, settings.station(), settings.stationHaeMetres())
                .toTraffic()
                .category(categoryOf(aircraft))
                .flightState(FlightState.AIRBORNE)
                .emergency(Emergency.NONE)
                .build();
        return Optional.of(Reception.builder(Packet.of(Message.of(addressOf(aircraft), traffic)))
                .channel(channel)
                .time(time.plusMillis(Slot.DIRECT.startMillis()))
                .snrDb(Math.min(Sky.Burst.LOUDEST_DB, snrDb))
                .build());
    }

    static Category categoryOf(int aircraft) {
        return MIX.get(aircraft % MIX.size());
    }

    private static boolean hasTransponder(int aircraft) {
        return categoryOf(aircraft) == Category.LIGHT_FIXED_WING
                || categoryOf(aircraft).label().endsWith("rotorcraft");
    }

    Address addressOf(int aircraft) {
        return new Address(
                hasTransponder(aircraft) ? Address.TABLE_ICAO : Address.TABLE_FLARM + aircraft % 2,
                firstAddress + 97 * aircraft);
    }

    private Band bandOf(int aircraft) {
        return settings.bands().get(aircraft % settings.bands().size());
    }
}
