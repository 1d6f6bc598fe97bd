package org.adsl4j.lab.sim;

import static org.adsl4j.lab.sim.Knob.hertz;
import static org.adsl4j.lab.sim.Knob.number;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.adsl4j.radio.modulate.Echo;
import org.adsl4j.radio.modulate.Emission;
import org.adsl4j.radio.modulate.Waveform;

/** Something wrong with a sender or its path, such as {@code echo:delay_us=2..30,gain_db=-6}. Each burst draws anew. */
public final class Flaw {
    private static final List<Recipe.Kind<Effect>> KINDS = List.of(
            inWaveform("clock", Waveform::withClockError, number("ppm", -20_000, 20_000, "-3000..3000")),
            inWaveform("deviation", Waveform::withDeviationTimes, number("times", 0.1, 3, "0.8..1.2")),
            inWaveform("pulse", Waveform::withGaussianBt, number("bt", 0.2, 10, "0.3/1/10")),
            onAir(
                    "offset",
                    (burst, value, random) -> burst.withOffset(value.applyAsDouble("hz")),
                    hertz("hz", -100e3, 100e3, "-20k..20k")),
            onAir(
                    "drift",
                    (burst, value, random) -> burst.withDrift(1000 * value.applyAsDouble("hz_per_ms")),
                    number("hz_per_ms", -5000, 5000, "-400..400")),
            onAir(
                    "settle",
                    (burst, value, random) ->
                            burst.withSettling(value.applyAsDouble("hz"), value.applyAsDouble("decay_us") / 1e6),
                    hertz("hz", -100e3, 100e3, "-15k..15k"),
                    number("decay_us", 2, 10_000, "50..300")),
            onAir(
                    "wander",
                    (burst, value, random) ->
                            burst.withWander(Math.toRadians(value.applyAsDouble("deg")), random.nextLong()),
                    number("deg", 0, 360, "20")),
            onAir(
                    "jitter",
                    (burst, value, random) ->
                            burst.withJitter(Math.toRadians(value.applyAsDouble("deg")), random.nextLong()),
                    number("deg", 0, 90, "8")),
            onAir(
                    "echo",
                    (burst, value, random) -> burst.withEcho(new Echo(
                            value.applyAsDouble("delay_us") / 1e6,
                            value.applyAsDouble("gain_db"),
                            value.applyAsDouble("doppler_hz"),
                            random.nextDouble(2 * Math.PI))),
                    number("delay_us", 0, 500, "1..30"),
                    number("gain_db", -60, 20, "-10..-3"),
                    hertz("doppler_hz", -10e3, 10e3, "-150..150")),
            onAir(
                    "flutter",
                    (burst, value, random) -> burst.withFlutter(
                            value.applyAsDouble("depth_db"), value.applyAsDouble("hz"), random.nextDouble(2 * Math.PI)),
                    number("depth_db", 0, 60, "5"),
                    hertz("hz", 0, 10e3, "30..130")));

    private final Recipe<Effect> recipe;

    private interface Change<T> {
        T apply(T sound, ToDoubleFunction<String> value, RandomGenerator random);
    }

    private record Effect(Change<Waveform> inWaveform, Change<Emission> onAir) {}

    private Flaw(Recipe<Effect> recipe) {
        this.recipe = recipe;
    }

    /** Refuses an unknown kind or setting, and a value that is out of range. */
    public static Flaw parse(String text) {
        return new Flaw(new Recipe<>(text, KINDS));
    }

    Waveform applyTo(Waveform waveform, RandomGenerator random) {
        return recipe.kind().maker().inWaveform.apply(waveform, name -> recipe.draw(name, random), random);
    }

    Emission applyTo(Emission burst, RandomGenerator random) {
        return recipe.kind().maker().onAir.apply(burst, name -> recipe.draw(name, random), random);
    }

    private static Recipe.Kind<Effect> inWaveform(
            String name, BiFunction<Waveform, Double, Waveform> change, Knob knob) {
        Effect effect = new Effect(
                (waveform, value, random) -> change.apply(waveform, value.applyAsDouble(knob.name())),
                (burst, value, random) -> burst);
        return new Recipe.Kind<>(name, effect, List.of(knob));
    }

    private static Recipe.Kind<Effect> onAir(String name, Change<Emission> change, Knob... knobs) {
        return new Recipe.Kind<>(name, new Effect((waveform, value, random) -> waveform, change), List.of(knobs));
    }
}
