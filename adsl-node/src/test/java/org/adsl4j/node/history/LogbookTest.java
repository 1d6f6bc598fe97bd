package org.adsl4j.node.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.protocol.payload.Category;

/** Every flight here crosses midnight, or follows it. */
@PropertyDefaults(tries = 30)
class LogbookTest {
    @Property(seed = "1")
    void aTugThatLaunchesAgainAtOnceHasTwoFlightsAndTowsBoth(@ForAll long seed) {
        Flown tug = tug().waits(100)
                .climbsOut(2.5)
                .landsAtHome()
                .go(10, 4, 0, 0)
                .go(10, 0, 0, 0)
                .waits(25);
        int again = tug.seconds();
        tug.climbsOut(3).landsAtHome().waits(100);
        Flown first = glider(2, 0).behind(tug, 100, 150).landsAtHome().waits(100);
        Flown second = glider(3, 0).behind(tug, again, 150).landsAtHome().waits(100);

        assertThat(log(seed, tug, first, second))
                .containsExactlyInAnyOrder(
                        "1 EDXX EDXX self -", "1 EDXX EDXX self -", "2 EDXX EDXX aerotow 1", "3 EDXX EDXX aerotow 1");
    }

    @Property(seed = "2")
    void twoWinchLaunchesBesideADepartingAeroplaneAreNoTow(@ForAll long seed) {
        assertThat(log(
                        seed,
                        tug().waits(92).climbsOut(3).landsAtHome().waits(100),
                        glider(2, 30).waits(100).winched().landsAtHome().waits(100),
                        glider(3, 60).waits(102).winched().landsAtHome().waits(100)))
                .containsExactlyInAnyOrder("1 EDXX EDXX self -", "2 EDXX EDXX winch -", "3 EDXX EDXX winch -");
    }

    @Property(seed = "3")
    void aTowWhoseTugIsNotHeardHasNoLaunchThoughAnotherFliesAhead(@ForAll long seed) {
        Flown unheard = tug().waits(100).climbsOut(2 + 3 * new Random(seed).nextDouble());

        assertThat(log(
                        seed,
                        glider(2, 0).behind(unheard, 100, 150).landsAtHome().waits(100),
                        tug().waits(90).climbsOut(3).landsAtHome().waits(100)))
                .containsExactlyInAnyOrder("1 EDXX EDXX self -", "2 EDXX EDXX - -");
    }

    @Property(seed = "4")
    void launchesThatAreFirstHeardAt100MetresHaveNoTimeOfTakeOff(@ForAll long seed) {
        Random random = new Random(seed);
        Flown tug = tug().waits(100).climbsOut(3).landsAtHome().waits(100);
        Flown towed = glider(2, 0).behind(tug, 100, 150).landsAtHome().waits(100);
        Flown winched = glider(3, 60)
                .waits(100)
                .winched()
                .go(200, 25, 0, 720)
                .landsAtHome()
                .waits(100);
        List<LogEntry> log = Flown.logOf(Stream.of(tug, towed, winched)
                .map(one -> one.heard(random, 0.1, 100, 0, 0))
                .toArray(Flown[]::new));

        assertThat(log)
                .allMatch(one ->
                        one.flight().takeOff().isEmpty() && one.duration().isEmpty());
        assertThat(log.stream().map(LogbookTest::text))
                .containsExactlyInAnyOrder("1 EDXX EDXX self -", "2 EDXX EDXX aerotow 1", "3 EDXX EDXX winch -");
    }

    @Property(seed = "5")
    void aLaunchInAGapHasNeitherKindNorDuration(@ForAll long seed) {
        Flown glider = glider(2, 0)
                .waits(100)
                .winched()
                .go(200, 25, 0, 720)
                .landsAtHome()
                .waits(100);

        assertThat(Flown.logOf(glider.heard(new Random(seed), 0.3, -1, 90, 250)))
                .singleElement()
                .satisfies(one -> {
                    assertThat(text(one)).isEqualTo("2 EDXX EDXX - -");
                    assertThat(one.duration()).isEmpty();
                });
    }

    @Property(seed = "6")
    void aTouchAndGoIsPartOfTheFlightAndALandingOutHasNoAirfield(@ForAll long seed) {
        Flown trainer = tug().waits(100)
                .climbsOut(2)
                .descendsTo(Offset.ZERO)
                .go(6, 18, 0, 0)
                .climbsOut(2)
                .landsAtHome();
        int seconds = trainer.seconds() - 110;
        Flown glider = glider(2, 60)
                .waits(100)
                .winched()
                .descendsTo(new Offset(0, 4000))
                .go(8, 0, 0, 0)
                .waits(100);

        assertThat(Flown.logOf(trainer.waits(100).heard(new Random(seed), 0.3, -1, 0, 0)))
                .singleElement()
                .satisfies(one ->
                        assertThat(one.duration().orElseThrow().toSeconds()).isBetween(seconds - 15L, seconds + 15L));
        assertThat(log(seed, glider)).containsExactly("2 EDXX - winch -");
    }

    @Property(seed = "7")
    void aPullUpAfterALowPassIsNoWinchLaunch(@ForAll long seed) {
        Flown glider = glider(2, 0)
                .go(1, 62, 20, 0)
                .go(5, 62, 0, 0)
                .go(12, 25, 13, 0)
                .go(30, 25, -0.8, 90)
                .landsAtHome()
                .waits(100);

        assertThat(log(seed, glider)).containsExactly("2 - EDXX - -");
    }

    @Property(seed = "8")
    void taxiingAndWalkingAreNoFlights(@ForAll long seed) {
        assertThat(log(
                        seed,
                        tug().waits(100)
                                .go(10, 17, 0, 0)
                                .go(30, 17, 0, 0)
                                .go(10, 0, 0, 0)
                                .waits(20),
                        new Flown(2, Category.PARAGLIDER, 0).go(1, 1.3, 0, 0).go(900, 1.3, -0.3, 0),
                        glider(3, 0).waits(40)))
                .isEmpty();
    }

    @Property(seed = "9")
    void taxiingOutOfHearingIsNoFlight(@ForAll long seed) {
        assertThat(log(
                        seed,
                        tug().waits(100)
                                .go(10, 17, 0, 0)
                                .go(30, 17, 0, 0)
                                .go(10, 4, 0, 0)
                                .go(60, 4, 0, 0)))
                .isEmpty();
    }

    private static Flown tug() {
        return new Flown(1, Category.LIGHT_FIXED_WING, 0);
    }

    private static Flown glider(int address, double eastMetres) {
        return new Flown(address, Category.GLIDER, eastMetres);
    }

    private static List<String> log(long seed, Flown... all) {
        Random random = new Random(seed);
        Stream.of(all).forEach(one -> one.heard(random, 0.3, -1, 0, 0));
        return Flown.logOf(all).stream().map(LogbookTest::text).toList();
    }

    private static String text(LogEntry entry) {
        return String.join(
                " ",
                "" + entry.flight().aircraft().address().value(),
                entry.from().map(Airfield::label).orElse("-"),
                entry.to().map(Airfield::label).orElse("-"),
                entry.launch().map(Launch::label).orElse("-"),
                entry.tug().map(tug -> "" + tug.address().value()).orElse("-"));
    }
}
