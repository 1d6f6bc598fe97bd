package org.adsl4j.node.traffic;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.node.traffic.Aircraft.Path;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Traffic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The own aircraft flies north at 60 m/s, and it is second 40. */
class EchoesTest {
    private static final Instant START = Instant.parse("2026-07-01T12:00:00Z");
    private static final Address OWN = new Address(Address.TABLE_RANDOM, 0x3D1234);
    private static final Address NAMESAKE = Address.icao(OWN.value());

    private Lookout lookout = flownUntil(40);

    @ParameterizedTest
    @EnumSource
    void theOwnBitsOnTheWayFlownAreNoTrafficUnderAnyTable(Path path) {
        for (int table : new int[] {0, 5, 6, 7, 9}) {
            for (int age : new int[] {0, 3, 13}) {
                hear(new Address(table, OWN.value()), path, fix(40 - age, 40));
            }
        }

        assertThat(shown()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void theTugAndANamesakeElsewhereStay(Path path) {
        hear(new Address(Address.TABLE_RANDOM, 1), path, fix(40, 0));
        hear(NAMESAKE, path, fix(40, 2000));
        hear(OWN, path, fix(40, 0));

        assertThat(shown()).extracting(Aircraft::address).containsExactly(new Address(0, 1), NAMESAKE);
        assertThat(shown()).extracting(Aircraft::number).doesNotContain(OWN.value());
    }

    @Test
    void anAircraftThatWasGivenTheOwnAddressIsShownByItsOwnWord() {
        hear(OWN, Path.DIRECT, fix(40, 2000));

        assertThat(shown()).hasSize(1);
    }

    @Test
    void whatHasNoPositionIsOursUnlessANamesakeIsKnown() {
        Traffic mayday = Traffic.builder().emergency(Emergency.GENERAL).build();
        hear(OWN, Path.DIRECT, mayday);
        hear(NAMESAKE, Path.UPLINK, mayday);
        assertThat(shown()).isEmpty();

        hear(NAMESAKE, Path.DIRECT, fix(39, 2000));
        hear(NAMESAKE, Path.DIRECT, mayday);
        assertThat(shown()).extracting(Aircraft::emergency).containsExactly(Emergency.GENERAL);
    }

    @Test
    void withoutAFixTheOwnAircraftMayBeWhereverItCanHaveGot() {
        lookout = flownUntil(-1);
        hear(NAMESAKE, Path.UPLINK, fix(40, 0));
        assertThat(shown()).isEmpty();

        lookout = flownUntil(10);
        hear(NAMESAKE, Path.UPLINK, fix(40, 0));
        assertThat(shown()).isEmpty();
        hear(NAMESAKE, Path.UPLINK, fix(40, 20_000));
        assertThat(shown()).hasSize(1);
    }

    private static Lookout flownUntil(int lastSecond) {
        Lookout lookout = new Lookout(new TrafficPicture(10, Set.of()));
        lookout.fliesAs(new Identity(OWN, Category.GLIDER));
        for (int second = 0; second <= lastSecond; second++) {
            lookout.onFix(fix(second, 0), Moment.of(START.plusSeconds(second)));
        }
        return lookout;
    }

    private void hear(Address address, Path path, Fix fix) {
        Traffic traffic = fix.toTraffic().build();
        if (path == Path.OTHER_RECEIVER) {
            Origin origin = Origin.of(Optional.empty());
            lookout.onObservation(
                    new Observation.Reported(address, fix, traffic, origin, path, Optional.empty(), false), now());
        } else {
            hear(address, path, traffic);
        }
    }

    private void hear(Address address, Path path, Traffic traffic) {
        Report carrier = Report.of(Reception.builder(Packet.of(Message.of(address, traffic)))
                .time(now().utc())
                .build());
        lookout.onObservation(new Observation.Received(address, traffic, path, carrier), now());
    }

    private List<Aircraft> shown() {
        return lookout.situation(now()).aircraft();
    }

    private static Moment now() {
        return Moment.of(START.plusMillis(40_500));
    }

    private static Fix fix(int second, double metresEast) {
        return Fix.builder(START.plusSeconds(second), new Offset(60.0 * second, metresEast).from(new Position(47, 8)))
                .altitudeHaeMetres(1000)
                .velocity(new Offset(60, 0))
                .build();
    }
}
