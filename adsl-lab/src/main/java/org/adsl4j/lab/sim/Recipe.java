package org.adsl4j.lab.sim;

import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.formats.text.SafeText;

/**
 * An impairment as it is typed: {@code KIND:NAME=VALUE,NAME=VALUE}. The first setting may go without its name.
 *
 * @param <M> what makes an impairment of the kind
 */
final class Recipe<M> {
    record Kind<M>(String name, M maker, List<Knob> knobs) {}

    private final Kind<M> kind;
    private final Map<String, List<Knob.Range>> values = new HashMap<>();

    Recipe(String text, List<Kind<M>> kinds) {
        String[] parts = text.toLowerCase(Locale.ROOT)
                .replace('\u2212', '-')
                .replaceAll("\\h", " ")
                .split(":", 2);
        kind = named(parts[0], kinds, Kind::name, "one of");
        if (parts.length > 1) {
            String[] settings = parts[1].split(",", -1);
            for (int i = 0; i < settings.length; i++) {
                set(settings[i], i == 0);
            }
        }
        kind.knobs.forEach(knob -> values.putIfAbsent(knob.name(), knob.parse(knob.usual())));
    }

    Kind<M> kind() {
        return kind;
    }

    /** The choices of a setting, or none if the kind has no such setting. */
    List<Knob.Range> ranges(String name) {
        return values.getOrDefault(name, List.of());
    }

    double draw(String name, RandomGenerator random) {
        return knob(name).draw(ranges(name), random);
    }

    private void set(String setting, boolean isFirst) {
        String[] sides = setting.split("=", 2);
        if (sides.length < 2 && !isFirst) {
            throw new BadInputException(SafeText.quoted(setting.strip())
                    + " is not NAME=VALUE; commas go between settings, and decimals take a point");
        }
        Knob knob = sides.length < 2 ? kind.knobs.get(0) : knob(sides[0]);
        if (values.put(knob.name(), knob.parse(sides[sides.length - 1])) != null) {
            throw new BadInputException(knob.name() + " is given twice");
        }
    }

    private Knob knob(String name) {
        return named(name, kind.knobs, Knob::name, "a setting of " + kind.name + ", which has");
    }

    private static <T> T named(String text, List<T> all, Function<T, String> name, String wanted) {
        String plain = text.strip().replace('-', '_');
        return all.stream()
                .filter(one -> name.apply(one).equals(plain))
                .findFirst()
                .orElseThrow(() -> new BadInputException(SafeText.quoted(text.strip()) + " is not " + wanted + " "
                        + all.stream().map(name).collect(joining(", "))));
    }
}
