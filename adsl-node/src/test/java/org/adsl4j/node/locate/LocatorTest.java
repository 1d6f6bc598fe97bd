package org.adsl4j.node.locate;

import static org.adsl4j.node.traffic.PositionCheck.Verdict.CONFIRMED;
import static org.adsl4j.node.traffic.PositionCheck.Verdict.CONTRADICTED;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.node.locate.Region.Craft;
import org.adsl4j.node.locate.Region.Spot;
import org.adsl4j.node.traffic.PositionCheck;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Status;
import org.junit.jupiter.api.Test;

class LocatorTest {
    private static final int SCENES = Integer.getInteger("adsl.scenes", 150);
    private static final Offset MAST = new Offset(6000, -5000);

    private final Region region = new Region(1).withStations(5, 18_000).withAircraft(12, 14_000);

    /** Any geometry and clocks; lost samples and packets, echoes, a misplaced station, a late one, liars and formations of them. */
    @Test
    void anHonestAircraftIsNeverContradicted() {
        int caught = 0;
        for (int seed = 0; seed < SCENES; seed++) {
            Region scene = awkwardScene(seed);
            List<Craft> honest = List.copyOf(scene.fleet);
            Offset mast = scene.anywhere(20_000);
            Offset formation = scene.anywhere(20_000);
            List<Craft> liars = IntStream.range(0, scene.random.nextInt(8))
                    .mapToObj(i -> scene.addLiar(formation.plus(scene.anywhere(i % 3 == 2 ? 20_000 : 200)), mast))
                    .toList();

            scene.run(30);

            assertThat(honest).as("scene %d", seed).noneMatch(craft -> craft.wasEver(CONTRADICTED));
            caught += liars.stream().anyMatch(liar -> liar.wasEver(CONTRADICTED)) ? 1 : 0;
        }
        assertThat(caught).isGreaterThan(SCENES / 4);
    }

    @Test
    void aLocationsErrorIsHonest() {
        List<Double> shares = errorShares(0);

        assertThat(shares.get(shares.size() * 95 / 100)).isBetween(0.1, 1.0);
        assertThat(shares.get(shares.size() - 1)).isLessThan(5);
    }

    @Test
    void itStaysHonestWhereOneStationHearsOnlyAnEcho() {
        List<Double> shares = errorShares(5000);

        assertThat(shares.get(shares.size() * 95 / 100)).isLessThan(1);
    }

    /** Each location's true error over the stated one, in rising order. */
    private static List<Double> errorShares(double longestDetourMetres) {
        List<Double> shares = new ArrayList<>();
        for (int seed = 0; seed < SCENES / 3; seed++) {
            Region scene = new Region(seed);
            IntStream.range(0, 4 + seed % 3).forEach(i -> scene.addStation(scene.anywhere(25_000)));
            scene.withAircraft(10, 20_000);
            Craft lost = scene.addAircraft(scene.anywhere(40_000));
            lost.losesFixAt = 0;
            scene.stations.get(0).detourMetres.put(lost, longestDetourMetres * Math.pow(seed % 10 / 9.0, 2));

            scene.run(20);

            lost.checks()
                    .forEach(check ->
                            check.located().ifPresent(at -> shares.add(lost.errorMetres(at) / at.errorMetres())));
        }
        shares.sort(null);
        assertThat(shares).hasSizeGreaterThan(SCENES / 2);
        return shares;
    }

    @Test
    void honestAircraftAreConfirmedAndALiarIsContradictedAndFound() {
        List<Craft> honest = List.copyOf(region.fleet);
        Craft liar = region.addLiar(new Offset(-3000, 2000), MAST);

        region.run(15);

        assertThat(honest).allSatisfy(craft -> assertThat(craft.verdict()).contains(CONFIRMED));
        assertThat(liar.verdict()).contains(CONTRADICTED);
        assertThat(liar.wasEver(CONFIRMED)).isFalse();
        assertThat(errors(liar)).hasSizeGreaterThan(5).allMatch(metres -> metres < 200);
        assertThat(region.locator.misplacedStations()).isEmpty();
        assertThat(region.locator.outcomes().get("refuted")).isPositive();
    }

    @Test
    void twoStationsCanContradictButNeitherConfirmNorLocate() {
        Region pair = new Region(2).withStations(2, 12_000).withAircraft(12, 14_000);
        Craft liar = pair.addLiar(new Offset(-6000, 2000), MAST);

        pair.run(15);

        assertThat(liar.verdict()).contains(CONTRADICTED);
        assertThat(pair.told)
                .allMatch(told -> told.check().address().equals(liar.address)
                        && told.check().located().isEmpty());
    }

    @Test
    void aClaimThatDriftsOffLosesItsConfirmationAndIsThenContradicted() {
        Craft astray = region.fleet.get(0);
        DoubleFunction<Spot> truth = astray.truth;
        astray.claim = seconds -> new Spot(
                truth.apply(seconds).place().plus(new Offset(40 * Math.max(0, seconds - 10), 0)),
                truth.apply(seconds).height());

        region.run(10);
        assertThat(astray.verdict()).contains(CONFIRMED);
        region.run(20);
        assertThat(astray.verdict()).contains(CONTRADICTED);
        astray.claim = truth;
        region.run(10);
        assertThat(astray.verdict()).contains(CONFIRMED);
    }

    @Test
    void anAircraftThatLosesItsFixIsFollowedAndNoMoreConfirmed() {
        Craft jammed = region.fleet.get(0);
        jammed.losesFixAt = 10;

        region.run(20).told.clear();
        region.run(10);

        assertThat(errors(jammed)).hasSizeGreaterThan(6).allMatch(metres -> metres < 250);
        assertThat(jammed.checks())
                .allMatch(check -> check.verdict().isEmpty() && check.claim().isPresent());
    }

    @Test
    void statusAloneIsEnoughToLocateItsSender() {
        Craft jammed = region.fleet.get(0);
        jammed.everySeconds = 10;
        jammed.change = message -> Message.of(message.sender(), Status.builder().build());

        region.run(45);

        assertThat(errors(jammed)).hasSizeGreaterThan(1).allMatch(metres -> metres < 300);
    }

    @Test
    void aMisplacedStationIsNamedUntilItsPlaceIsPutRight() {
        region.stations.get(3).misplacement = new Offset(1000, 1000);

        region.run(20);
        assertThat(region.locator.misplacedStations()).containsExactly("station3");
        assertThat(region.fleet).filteredOn(craft -> craft.wasEver(CONFIRMED)).hasSizeGreaterThan(9);

        region.stations.get(3).misplacement = Offset.ZERO;
        region.run(40);
        assertThat(region.locator.misplacedStations()).isEmpty();
    }

    @Test
    void twinsAreJudgedEachByItself() {
        Craft honest = region.fleet.get(0);
        Craft twin = region.addLiar(
                honest.truth.apply(0).place().plus(new Offset(9000, 0)),
                honest.truth.apply(0).place().plus(new Offset(0, 7000)));
        twin.address = honest.address;

        region.run(15).told.clear();
        region.run(4);

        for (PositionCheck check : honest.checks()) {
            boolean isHonest = Offset.between(
                                    check.claim().orElseThrow(),
                                    honest.truth.apply(17).place().from(region.home))
                            .length()
                    < 500;
            assertThat(check.verdict()).contains(isHonest ? CONFIRMED : CONTRADICTED);
        }
        assertThat(honest.wasEver(CONFIRMED) && honest.wasEver(CONTRADICTED)).isTrue();
    }

    @Test
    void aRelayedPacketSaysNothingOfItsAircraft() {
        Craft relayed = region.addLiar(new Offset(-3000, 2000), MAST);
        relayed.change = Message::relayed;

        assertThat(region.run(15).fleet.get(0).checks()).isNotEmpty();
        assertThat(relayed.checks()).isEmpty();
    }

    @Test
    void somebodyWhoRepeatsAnAircraftsPacketsFromAMastDoesNotGetItContradicted() {
        Craft honest = region.fleet.get(0);
        Craft parrot = region.addLiar(Offset.ZERO, MAST);
        parrot.address = honest.address;
        parrot.claim = honest.claim;

        region.run(30);

        assertThat(region.locator.outcomes().get("refuted")).isPositive();
        assertThat(honest.wasEver(CONTRADICTED)).isFalse();
    }

    private static List<Double> errors(Craft craft) {
        return craft.checks().stream()
                .flatMap(check -> check.located().stream())
                .map(craft::errorMetres)
                .toList();
    }

    private static Region awkwardScene(long seed) {
        Region scene = new Region(seed);
        Random random = scene.random;
        double size = 3000 + 40_000 * random.nextDouble();
        double width = random.nextInt(4) == 0 ? 0.02 : 1;
        for (int i = 2 + random.nextInt(7); i > 0; i--) {
            Offset place = scene.anywhere(size);
            scene.addStation(new Offset(place.north(), width * place.east())).lossesPerSecond =
                    random.nextInt(3) == 0 ? 0.3 * random.nextDouble() : 0;
        }
        Offset thermal = scene.anywhere(size);
        double spread = random.nextBoolean() ? 3000 : 30_000;
        for (int i = 1 + random.nextInt(14); i > 0; i--) {
            Craft craft =
                    scene.addAircraft(i % 4 == 0 ? scene.anywhere(2 * size) : thermal.plus(scene.anywhere(spread)));
            if (random.nextInt(3) == 0) {
                scene.stations
                        .get(random.nextInt(scene.stations.size()))
                        .detourMetres
                        .put(craft, 5000 * Math.pow(random.nextDouble(), 2));
            }
        }
        if (random.nextBoolean()) {
            scene.stations.get(0).misplacement =
                    Offset.toward(360 * random.nextDouble(), Math.pow(10, 2 + 2.7 * random.nextDouble()));
        }
        scene.stations.get(1).delaySeconds += random.nextInt(4) == 0 ? 2 * random.nextDouble() : 0;
        scene.noiseMetres = 5 + 50 * random.nextDouble();
        scene.heardShare = 0.7 + 0.3 * random.nextDouble();
        return scene;
    }
}
