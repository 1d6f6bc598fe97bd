package org.adsl4j.station.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.adsl4j.formats.flarm.FlarmSentences;
import org.adsl4j.formats.gdl90.Gdl90;
import org.adsl4j.formats.json.JsonObject;
import org.adsl4j.formats.json.JsonOut;
import org.adsl4j.formats.sbs.SbsWriter;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.node.traffic.Aircraft;
import org.adsl4j.node.traffic.Lookout;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.node.traffic.Situation;
import org.adsl4j.node.traffic.TrafficPicture;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.Verification;
import org.adsl4j.protocol.payload.Position;
import org.junit.jupiter.api.Test;

/**
 * Holds what FLARM, GDL 90, SBS and the page say against known paths. {@code -Dadsl.runs=10000} makes the long run, and
 * {@code -Dadsl.seed=N} begins at another seed.
 */
class PictureTruthTest {
    /** For the steps in which the formats give position, track and speed. */
    private static final double ROUNDING_METRES = 12;

    private static final double LONGEST_EXTRAPOLATION_SECONDS = 5;

    @Test
    void noTargetIsFurtherOffThanItsAgeExplainsOrShownTwiceOrMissing() {
        int first = Integer.getInteger("adsl.seed", 0);
        List<String> failures = new ArrayList<>();
        long checked = 0;
        for (int seed = first; seed < first + Integer.getInteger("adsl.runs", 150); seed++) {
            Run run = new Run(new SplittableRandom(seed));
            try {
                run.toItsEnd();
            } catch (AssertionError e) {
                failures.add("seed " + seed + " at " + Math.round(10 * run.seconds) / 10.0 + " s, " + run + ": "
                        + e.getMessage());
            }
            checked += run.checked;
        }

        assertThat(failures).as("%d runs failed", failures.size()).isEmpty();
        assertThat(checked).isGreaterThan(100L * Integer.getInteger("adsl.runs", 150));
    }

    /** What the page says of a target's age. The cockpit feeds give none, and are judged by the same. */
    private record Age(double seconds, boolean isKnown) {}

    private static final class Run {
        final TestSky sky;
        final SplittableRandom random;
        final Lookout lookout = new Lookout(new TrafficPicture(100, Set.of()));
        final Optional<Flight> own;
        final double startError;
        final double drift;
        final double stepAt;
        final double step;
        final int fixLostAt;
        final Map<TestSky.Sender, Double> lastOwnWord = new HashMap<>();
        final Map<TestSky.Sender, Integer> ownWords = new HashMap<>();
        final Map<String, TestSky.Sender> sbsIds = new HashMap<>();
        double seconds;
        double lastFix = Double.NEGATIVE_INFINITY;
        long checked;

        Run(SplittableRandom random) {
            this.random = random;
            sky = new TestSky(random);
            own = random.nextBoolean() ? Optional.of(Flight.random(TestSky.SITE, random)) : Optional.empty();
            startError = random.nextBoolean()
                    ? 0
                    : random.nextInt(4) == 0 ? random.nextDouble(-1e6, 1e6) : random.nextDouble(-4, 4);
            drift = random.nextDouble(-200e-6, 200e-6);
            stepAt = random.nextDouble(2 * TestSky.SECONDS);
            step = random.nextBoolean() ? -startError : random.nextDouble(-25, 25);
            fixLostAt = random.nextInt(2 * TestSky.SECONDS);
            lookout.standsAt(Fix.builder(Instant.EPOCH, TestSky.SITE)
                    .altitudeHaeMetres(500)
                    .build());
            own.ifPresent(flight -> lookout.onNoFix());
        }

        void toItsEnd() {
            record Event(double at, Runnable action) {}
            List<Event> events = new ArrayList<>();
            sky.arrivals.forEach(arrival -> events.add(new Event(arrival.seconds(), () -> hear(arrival))));
            double phase = random.nextDouble();
            for (int i = -1; i < TestSky.SECONDS + 18; i++) {
                int second = i;
                own.ifPresent(flight ->
                        events.add(new Event(second + random.nextDouble(0.05, 0.15), () -> fix(flight, second))));
                events.add(new Event(second + phase, this::look));
            }
            events.sort(Comparator.comparingDouble(Event::at));
            for (Event event : events) {
                seconds = event.at;
                event.action.run();
            }
        }

        @Override
        public String toString() {
            return sky.senders.size() + " aircraft, clock off by " + (float) clockError()
                    + (own.isPresent() ? ", GNSS" : "");
        }

        private double clockError() {
            return startError + drift * seconds + (seconds >= stepAt ? step : 0);
        }

        private Moment computer() {
            return new Moment(
                    TestSky.timeAt(seconds + clockError()), Duration.ofNanos(Math.round(1e9 * seconds * (1 + drift))));
        }

        private void fix(Flight flight, int second) {
            if (second < fixLostAt || second >= fixLostAt + 8) {
                lookout.onFix(flight.fixAt(second), computer());
                lastFix = second;
            } else if (fixLostAt % 2 == 0) {
                lookout.onNoFix();
            }
        }

        private void hear(TestSky.Arrival arrival) {
            Instant now = lookout.timeOfDay(computer()).utc();
            Report report = Report.of(Reception.builder(Packet.of(arrival.message()))
                            .time(now)
                            .build())
                    .withSignature(arrival.signature(), Verification.ABSENT);
            arrival.ownWordOf().ifPresent(sender -> {
                lastOwnWord.put(sender, seconds);
                ownWords.merge(sender, 1, Integer::sum);
            });
            for (Aircraft aircraft : lookout.onReport(report, computer()).moved()) {
                String[] line = SbsWriter.lines(aircraft, false).strip().split(",", -1);
                Shown shown = Shown.inSbs(line);
                TestSky.Sender sender = nearestTo(shown);
                double age = Moment.secondsBetween(Shown.timeInSbs(line), now);
                requireNear("SBS", shown, sender, seconds, sender.flight().speed() * (age + timeSlack()));
                require(
                        sbsIds.computeIfAbsent(shown.id(), id -> sender).equals(sender),
                        () -> "SBS gives two aircraft as " + shown.id());
            }
        }

        private void look() {
            Situation situation = lookout.situation(computer());
            Map<TestSky.Sender, Age> ages = lookAtPage(situation);
            String flarm = FlarmSentences.eachSecond(situation);
            List<byte[]> gdl90 = Gdl90.eachSecond(situation, 0, 0);
            double heartbeat = seconds - situation.now().get(java.time.temporal.ChronoField.NANO_OF_SECOND) / 1e9;
            lookAtOwn("FLARM", Shown.ownInFlarm(flarm), seconds);
            lookAtOwn(
                    "GDL 90",
                    Shown.inGdl90(gdl90, 0x0A).stream().map(Shown::position).findFirst(),
                    heartbeat);
            if (Shown.ownInFlarm(flarm).isPresent()) {
                lookAtCockpit("FLARM", Shown.inFlarm(flarm), ages, seconds);
            }
            lookAtCockpit("GDL 90", Shown.inGdl90(gdl90, 0x14), ages, heartbeat);
        }

        private Map<TestSky.Sender, Age> lookAtPage(Situation situation) {
            Map<TestSky.Sender, Age> ages = new HashMap<>();
            List<Shown> current = new ArrayList<>();
            for (Aircraft aircraft : situation.aircraft()) {
                JsonObject state =
                        JsonObject.parse(JsonOut.object(json -> AircraftState.write(json, aircraft, situation)));
                if (state.flag("current").orElseThrow()) {
                    Shown shown = Shown.onPage(state);
                    TestSky.Sender sender = nearestTo(shown);
                    Age age = new Age(
                            state.number("age_s").orElseThrow(),
                            state.number("timestamp_s").isPresent());
                    requireNear(
                            "the page", shown, sender, seconds, sender.flight().speed() * (age.seconds + timeSlack()));
                    require(age.seconds <= 15.1, () -> "the page shows a position of " + age + " as current");
                    require(
                            !isHeardDirectly(sender)
                                    || state.text("emergency")
                                            .orElseThrow()
                                            .equals(sender.emergency().label()),
                            () -> "the page has lost the emergency of " + sender.address());
                    ages.put(sender, age);
                    current.add(shown);
                }
            }
            requireEachOnce("the page", current);
            return ages;
        }

        private void lookAtCockpit(String feed, List<Shown> targets, Map<TestSky.Sender, Age> ages, double at) {
            requireEachOnce(feed, targets);
            for (Shown shown : targets) {
                TestSky.Sender sender = nearestTo(shown);
                require(ages.containsKey(sender), () -> feed + " shows what the page does not: " + shown);
                Age age = ages.get(sender);
                double carried = age.isKnown ? Math.min(LONGEST_EXTRAPOLATION_SECONDS, Math.max(1, age.seconds)) : 0;
                double turn = sender.flight().acceleration() * Math.pow(carried + timeSlack(), 2) / 2;
                requireNear(
                        feed,
                        shown,
                        sender,
                        at,
                        turn + sender.flight().speed() * (Math.max(0, age.seconds - carried) + timeSlack()));
            }
        }

        private void lookAtOwn(String feed, Optional<Position> shown, double at) {
            double age = seconds - lastFix;
            if (shown.isEmpty()) {
                require(own.isPresent() && age > 1, () -> feed + " lacks the own position");
                return;
            }
            double off = Offset.between(own.map(flight -> flight.at(at)).orElse(TestSky.SITE), shown.get())
                    .length();
            double allowed = own.map(flight -> flight.acceleration() * Math.pow(Math.max(1, age) + timeSlack(), 2) / 2
                            + flight.speed() * timeSlack())
                    .orElse(0.0);
            require(
                    (own.isEmpty() || age < 3.2) && off <= ROUNDING_METRES + allowed,
                    () -> feed + " has the own position " + off + " m off");
        }

        private void requireEachOnce(String feed, List<Shown> targets) {
            require(
                    targets.stream().map(Shown::id).distinct().count() == targets.size(),
                    () -> feed + " repeats an identity");
            List<TestSky.Sender> owners = targets.stream().map(this::nearestTo).toList();
            for (TestSky.Sender sender : sky.senders) {
                int times = Collections.frequency(owners, sender);
                require(times <= 1, () -> feed + " shows " + sender.address() + " twice");
                require(
                        !isHeardDirectly(sender)
                                || (times == 1
                                        && targets.get(owners.indexOf(sender)).hasAltitude()),
                        () -> feed + " lacks " + sender.address() + " or its altitude");
            }
        }

        private boolean isHeardDirectly(TestSky.Sender sender) {
            return seconds - lastOwnWord.getOrDefault(sender, Double.NEGATIVE_INFINITY) < 2;
        }

        /**
         * How well the station can know the time. Without GNSS, a clock's error shows only in the timestamps of aircraft that
         * are heard directly, and only to within the second that a sender may take.
         */
        private double timeSlack() {
            double error = Math.abs(Math.IEEEremainder(clockError(), 15));
            if (own.isPresent()) {
                return 0.2 + Math.min(error, 0.7);
            }
            boolean isShown =
                    ownWords.values().stream().filter(count -> count >= 3).count() >= 2;
            return error < 0.05 && startError == 0 ? 0.15 : isShown ? 1.5 : 15;
        }

        private TestSky.Sender nearestTo(Shown shown) {
            return Collections.min(
                    sky.senders,
                    Comparator.comparingDouble(sender -> Math.hypot(
                            sender.flight().start().latitudeDegrees()
                                    - shown.position().latitudeDegrees(),
                            0.675
                                    * (sender.flight().start().longitudeDegrees()
                                            - shown.position().longitudeDegrees()))));
        }

        private void requireNear(String feed, Shown shown, TestSky.Sender sender, double at, double allowedMetres) {
            double off =
                    Offset.between(sender.flight().at(at), shown.position()).length();
            checked++;
            require(
                    off <= ROUNDING_METRES + allowedMetres,
                    () -> feed + " has " + sender.address() + " " + Math.round(off) + " m off, where "
                            + Math.round(allowedMetres) + " are explained");
        }

        private static void require(boolean holds, Supplier<String> otherwise) {
            if (!holds) {
                throw new AssertionError(otherwise.get());
            }
        }
    }
}
