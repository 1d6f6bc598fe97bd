package org.adsl4j.node.beacon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.adsl4j.node.access.AccessLimits;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.access.Transmission;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.Payload;
import org.adsl4j.protocol.payload.ReceiveCapability;
import org.adsl4j.protocol.payload.Status;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.protocol.payload.Transponder;
import org.junit.jupiter.api.Test;

/** A beacon whose radio may be late, and may hold a burst back. */
class BeaconOnAChipTest {
    private static final Duration LATENESS = Duration.ofMillis(15);

    private final Cockpit cockpit = onAChip();

    @Property(tries = 20, seed = "1")
    void everyRuleHoldsHoweverLateTheRadioIsAndWhateverItHoldsBack(@ForAll long seed) {
        Random random = new Random(seed);
        Cockpit flight = onAChip();
        flight.fixesASecond = 1 << random.nextInt(3);
        flight.isHeldBack = transmission -> random.nextInt(4) == 0;
        flight.isBusy = (channel, at) -> at.getEpochSecond() % 40 < 10;

        flight.fly(120);

        assertThat(flight.all(Traffic.class)).hasSizeGreaterThan(40);
        for (Class<? extends Payload> type : List.of(Traffic.class, Status.class)) {
            List<Transmission> some = flight.all(type);
            for (int i = 1; i < some.size(); i++) {
                assertThat(some.get(i).frame().channel())
                        .isNotEqualTo(some.get(i - 1).frame().channel());
            }
        }
        for (Transmission one : flight.sent) {
            Instant latestEnd = Cockpit.end(one).plus(LATENESS);
            assertThat(one.time().get(ChronoField.MILLI_OF_SECOND)).isGreaterThanOrEqualTo(450);
            assertThat(latestEnd.getEpochSecond()).isEqualTo(one.time().getEpochSecond());
            one.frame()
                    .packet()
                    .payload(Traffic.class)
                    .ifPresent(traffic -> assertThat(Math.floorMod(
                                    latestEnd.toEpochMilli()
                                            - Math.round(1000
                                                    * traffic.timestampSeconds().orElseThrow()),
                                    15_000))
                            .isLessThanOrEqualTo(500));
            flight.sent.stream()
                    .filter(later -> later.time().isAfter(one.time()))
                    .forEach(later -> assertThat(Moment.secondsBetween(latestEnd, later.time()))
                            .isGreaterThanOrEqualTo(
                                    one.forced()
                                            ? 2
                                            : later.frame().channel()
                                                            == one.frame().channel()
                                                    ? 0.1
                                                    : 0));
        }
    }

    @Test
    void aRadioThatWasDeadForAnHourHasUsedNoAirtime() {
        cockpit.isHeldBack = transmission -> true;
        cockpit.fly(3500);
        assertThat(silence()).contains(Silence.RADIO);

        cockpit.isHeldBack = transmission -> false;
        cockpit.fly(100);

        assertThat(cockpit.all(Traffic.class)).hasSize(100);
        assertThat(silence()).isEmpty();
    }

    @Test
    void anEmergencyOnTheGroundDoesNotWaitTenSecondsBecauseItsFirstBurstWasHeldBack() {
        cockpit.speed = 0;
        cockpit.fly(200);
        cockpit.beacon.setEmergency(Emergency.GENERAL);
        cockpit.isHeldBack = transmission -> true;
        cockpit.fly(1);
        cockpit.isHeldBack = transmission -> false;

        assertThat(cockpit.fly(1).last().emergency()).isEqualTo(Emergency.GENERAL);
    }

    @Test
    void silenceHasItsCause() {
        assertThat(cockpit.beacon.silence(Moment.of(Cockpit.START))).contains(Silence.NO_FIX);
        cockpit.fly(5);
        assertThat(silence()).isEmpty();

        cockpit.isBusy = (channel, at) -> true;
        cockpit.fly(3);
        assertThat(silence()).contains(Silence.BUSY_CHANNEL);
        cockpit.eachFix = now ->
                assertThat(cockpit.beacon.silence(now)).isIn(Optional.empty(), Optional.of(Silence.BUSY_CHANNEL));
        cockpit.fly(100);
        cockpit.eachFix = now -> {};

        cockpit.isBusy = (channel, at) -> false;
        cockpit.fly(3).idle(3);
        assertThat(silence()).contains(Silence.NO_FIX);

        cockpit.time = cockpit.time.plusMillis(100);
        cockpit.fly(5);
        assertThat(silence()).contains(Silence.UNTIMELY_FIX);
    }

    @Test
    void theRadioIsNotBlamedUntilTheFirstPositionHasHadItsTime() {
        cockpit.isHeldBack = transmission -> true;

        cockpit.fly(1);
        assertThat(silence()).contains(Silence.STARTING);
        cockpit.fly(2);
        assertThat(silence()).contains(Silence.RADIO);
    }

    @Test
    void onTheGroundTenSecondsAreNoSilence() {
        cockpit.speed = 0;
        cockpit.fly(200);
        cockpit.sent.clear();
        cockpit.eachFix = now -> assertThat(cockpit.beacon.silence(now)).isEmpty();

        assertThat(cockpit.fly(60).all(Traffic.class)).hasSize(6);
    }

    @Test
    void statusFollowsTheEquipmentButNotIntoAFault() {
        Status partial =
                Status.builder().mBandReceive(ReceiveCapability.PARTIAL).build();
        cockpit.beacon.setStatus(partial);
        assertThat(cockpit.fly(3).all(Status.class).get(0).frame().packet().payload(Status.class))
                .contains(partial);

        Beacon anonymous = new Beacon(
                BeaconSettings.builder(Address.ogn(1), Category.GLIDER).build(), new Random(1));
        assertThatThrownBy(() -> anonymous.setStatus(
                        Status.builder().transponder(Transponder.MODE_S).build()))
                .hasMessageContaining("ICAO");
    }

    private Optional<Silence> silence() {
        return cockpit.beacon.silence(cockpit.clock.now().orElseThrow());
    }

    private static Cockpit onAChip() {
        AccessLimits usual = AccessLimits.DEFAULT;
        return new Cockpit(
                Category.GLIDER,
                settings -> settings.limits(new AccessLimits(
                        usual.listening(),
                        usual.pause(),
                        usual.longestTransmission(),
                        usual.hourlyOnMBand(),
                        usual.hourlyOnOBand(),
                        LATENESS)));
    }
}
