package org.adsl4j.node.beacon;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.adsl4j.node.access.InputClock;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.access.Transmission;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.Payload;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Traffic;

/** A beacon on a simulated clock, fed by a GNSS receiver that flies north. */
final class Cockpit {
    static final Instant START = Instant.parse("2026-07-01T23:59:30Z");
    static final Address OWN = Address.icao(0x3D1234);

    final List<Transmission> sent = new ArrayList<>();
    final Beacon beacon;
    final InputClock clock;
    Instant time = START;
    Position place = new Position(47.5, 8.5);
    double altitude = 1000;
    double speed = 30;
    double climb;
    int fixesASecond = 4;
    BiPredicate<Channel, Instant> isBusy = (channel, at) -> false;
    Predicate<Transmission> isHeldBack = transmission -> false;
    Consumer<Moment> eachFix = now -> {};

    Cockpit(Category category, UnaryOperator<BeaconSettings.Builder> change) {
        beacon = new Beacon(change.apply(BeaconSettings.builder(OWN, category)).build(), new SplittableRandom(1));
        clock = new InputClock(beacon, (channel, listening) -> isBusy.test(channel, now()), transmission -> {
            if (isHeldBack.test(transmission)) {
                beacon.onUnsent();
            } else {
                sent.add(transmission);
            }
        });
    }

    static Cockpit glider() {
        return new Cockpit(Category.GLIDER, settings -> settings);
    }

    /** Each fix arrives 80 ms after its time. */
    Cockpit fly(int seconds) {
        for (int i = 0; i < seconds * fixesASecond; i++) {
            Moment now = clock.advanceTo(time.plusMillis(80));
            beacon.onFix(
                    Fix.builder(time, place)
                            .altitudeHaeMetres(altitude)
                            .speedMetresPerSecond(speed)
                            .trackDegrees(0)
                            .horizontalAccuracyMetres(8)
                            .build(),
                    now);
            eachFix.accept(now);
            time = time.plusMillis(1000 / fixesASecond);
            place = new Offset(speed / fixesASecond, 0).from(place);
            altitude += climb / fixesASecond;
        }
        clock.advanceTo(time);
        return this;
    }

    Cockpit idle(int seconds) {
        time = time.plusSeconds(seconds);
        clock.advanceTo(time);
        return this;
    }

    Instant now() {
        return clock.now().orElseThrow().utc();
    }

    List<Transmission> all(Class<? extends Payload> type) {
        return sent.stream()
                .filter(one -> one.frame().packet().payload(type).isPresent())
                .toList();
    }

    Packet lastPacket() {
        return all(Traffic.class).get(all(Traffic.class).size() - 1).frame().packet();
    }

    Traffic last() {
        return lastPacket().payload(Traffic.class).orElseThrow();
    }

    static Traffic traffic(Transmission one) {
        return one.frame().packet().payload(Traffic.class).orElseThrow();
    }

    static Instant end(Transmission one) {
        return one.time().plus(one.frame().airtime());
    }

    static List<Double> gaps(List<Transmission> some) {
        return IntStream.range(1, some.size())
                .mapToObj(i -> Moment.secondsBetween(
                        some.get(i - 1).time(), some.get(i).time()))
                .toList();
    }
}
