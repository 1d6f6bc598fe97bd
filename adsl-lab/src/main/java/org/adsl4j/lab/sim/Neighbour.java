package org.adsl4j.lab.sim;

import static org.adsl4j.lab.sim.Knob.hertz;
import static org.adsl4j.lab.sim.Knob.number;
import static org.adsl4j.lab.sim.Knob.whole;

import java.util.Iterator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.iq.Hertz;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.radio.modulate.Emission;
import org.adsl4j.radio.modulate.Interference;
import org.adsl4j.radio.modulate.Lora;
import org.adsl4j.radio.modulate.Mixer;
import org.adsl4j.radio.modulate.Schedule;
import org.adsl4j.radio.modulate.Waveform;

/**
 * Another user of the band, such as {@code lora:freq=868.3M,sf=7..9}. Each of its emissions draws anew. A level is the
 * Eb/N0 of an M-band packet of the same power.
 */
public final class Neighbour {
    private static final String FREQUENCY = "freq";
    private static final Knob WANDER = number("wander_deg", 0, 360, "3");
    private static final List<Knob> TRACKER =
            List.of(rate("20"), level("10..30"), hertz("offset_hz", -100e3, 100e3, "-10k..10k"), WANDER);
    private static final List<Recipe.Kind<Habit>> KINDS = List.of(
            new Recipe.Kind<>(
                    "spur",
                    air -> air.inTurn(air::spur, false),
                    List.of(
                            frequency("868.21M"),
                            level("25"),
                            hertz("sway_hz", 0, 10e3, "30"),
                            hertz("sway_rate_hz", 0.01, 1e3, "3"),
                            number("stay_s", 0.01, 1e9, "1000000000"))),
            new Recipe.Kind<>(
                    "clicks",
                    air -> air.atRandom(air::click),
                    List.of(rate("500"), level("45"), number("length_us", 0.2, 1000, "2..6"))),
            new Recipe.Kind<>("sparks", air -> air.atRandom(air::spark), List.of(rate("500"), level("45"))),
            new Recipe.Kind<>(
                    "lora",
                    air -> air.inTurn(air::lora, true),
                    List.of(
                            frequency("868.1M/868.3M/868.5M"),
                            level("25"),
                            duty(),
                            whole("sf", 5, 12, "7..9"),
                            hertz("bw", 62.5e3, 500e3, "125k"),
                            new Knob("sweep", Knob.Form.DIRECTION, 0, 1, "up"),
                            whole("preamble", 1, 256, "8"),
                            whole("sync", 0, 255, "0x34"),
                            whole("symbols", 0, 600, "30..60"),
                            number("ppm", -100, 100, "-10..10"),
                            WANDER)),
            new Recipe.Kind<>("flarm", air -> air.atRandom(at -> air.tracker(Interference::flarm, at)), TRACKER),
            new Recipe.Kind<>("ogn", air -> air.atRandom(at -> air.tracker(Interference::ognTracker, at)), TRACKER),
            new Recipe.Kind<>(
                    "fsk",
                    air -> air.inTurn(air::fsk, true),
                    List.of(
                            frequency("868.28M..868.32M"),
                            level("25"),
                            duty(),
                            hertz("chip_rate", 500, 1e6, "32768"),
                            hertz("deviation_hz", 0, 250e3, "50k"),
                            number("bt", 0.2, 10, "1"),
                            number("length_ms", 0.2, 10_000, "5..30"),
                            WANDER)));

    private final Recipe<Habit> recipe;

    private interface Habit {
        Iterator<Emission> of(Air air);
    }

    private interface Tracker {
        Emission send(Channel channel, double startSeconds, RandomGenerator random);
    }

    private Neighbour(Recipe<Habit> recipe) {
        this.recipe = recipe;
    }

    /** Refuses an unknown kind or setting, and a value that is out of range. */
    public static Neighbour parse(String text) {
        return new Neighbour(new Recipe<>(text, KINDS));
    }

    /** Refuses a tuning in which the neighbour would never be heard. */
    void requireWithin(Tuning tuning) {
        List<Knob.Range> ranges = recipe.kind().knobs().equals(TRACKER)
                ? Stream.of(Channel.M1, Channel.M2)
                        .map(channel -> new Knob.Range(channel.frequencyHz(), channel.frequencyHz()))
                        .toList()
                : recipe.ranges(FREQUENCY);
        double half = tuning.sampleRateHz() / 2;
        if (!ranges.isEmpty()
                && ranges.stream()
                        .allMatch(range ->
                                range.to() <= tuning.centerHz() - half || range.from() >= tuning.centerHz() + half)) {
            throw new BadInputException(
                    recipe.kind().name() + " at " + Hertz.format(ranges.get(0).from()) + "Hz lies outside " + tuning);
        }
    }

    Iterator<Emission> schedule(Tuning tuning, double noiseRms, double seconds, RandomGenerator random) {
        return recipe.kind().maker().of(new Air(recipe, tuning, noiseRms, seconds, random));
    }

    private static Knob frequency(String usual) {
        return hertz(FREQUENCY, 800e6, 1000e6, usual);
    }

    private static Knob level(String usual) {
        return number("level_db", -20, 80, usual);
    }

    private static Knob rate(String usual) {
        return number("per_s", 0.01, 20_000, usual);
    }

    private static Knob duty() {
        return number("duty_pct", 0.01, 100, "20");
    }

    /** The neighbour in one stream of samples. */
    private record Air(Recipe<Habit> recipe, Tuning tuning, double noiseRms, double seconds, RandomGenerator random) {
        /** Many senders, whose emissions may overlap. */
        Iterator<Emission> atRandom(DoubleFunction<Emission> sender) {
            return Schedule.atRandom(draw("per_s"), 0, seconds, random, at -> atLevel(sender.apply(at)));
        }

        /** One sender, which begins at once. */
        Iterator<Emission> inTurn(DoubleFunction<Emission> sender, boolean pauses) {
            return Stream.iterate(
                            sender.apply(0),
                            emission -> emission.startSeconds() < seconds,
                            last -> sender.apply(last.endSeconds() + (pauses ? pauseAfter(last) : 0)))
                    .map(this::atLevel)
                    .iterator();
        }

        Emission spur(double at) {
            return Interference.carrier(draw(FREQUENCY), at, draw("stay_s"))
                    .withSway(draw("sway_hz"), draw("sway_rate_hz"));
        }

        Emission click(double at) {
            return Interference.click(tuning, at, draw("length_us") / 1e6, random);
        }

        Emission spark(double at) {
            return Interference.spark(tuning, at);
        }

        /** One crystal sets both the carrier and the chirps. */
        Emission lora(double at) {
            double clock = 1 + draw("ppm") / 1e6;
            Lora radio = new Lora(
                    (int) draw("sf"),
                    draw("bw") * clock,
                    (int) draw("preamble"),
                    (int) draw("sync"),
                    draw("sweep") > 0);
            return wandering(radio.frame(draw(FREQUENCY) * clock, at, (int) draw("symbols"), random));
        }

        Emission tracker(Tracker system, double at) {
            Channel channel = random.nextBoolean() ? Channel.M1 : Channel.M2;
            return wandering(system.send(channel, at, random).withOffset(draw("offset_hz")));
        }

        Emission fsk(double at) {
            Waveform waveform = new Waveform(draw("chip_rate"), draw("deviation_hz"), draw("bt"));
            return wandering(Interference.fsk(waveform, draw(FREQUENCY), at, draw("length_ms") / 1e3, random));
        }

        private double pauseAfter(Emission last) {
            return (last.endSeconds() - last.startSeconds())
                    * (100 / draw("duty_pct") - 1)
                    * random.nextDouble(0.2, 1.8);
        }

        private Emission wandering(Emission emission) {
            return emission.withWander(Math.toRadians(draw(WANDER.name())), random.nextLong());
        }

        private Emission atLevel(Emission emission) {
            return emission.withAmplitude(Mixer.amplitudeFor(draw("level_db"), Channel.M1, noiseRms, tuning))
                    .withPhase(random.nextDouble(2 * Math.PI));
        }

        private double draw(String name) {
            return recipe.draw(name, random);
        }
    }
}
