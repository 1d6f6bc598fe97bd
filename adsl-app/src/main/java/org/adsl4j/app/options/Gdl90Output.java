package org.adsl4j.app.options;

import java.util.Locale;
import java.util.OptionalInt;
import org.adsl4j.formats.gdl90.Announcement;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.station.io.Endpoint;

/** A value of {@code --gdl90}. */
sealed interface Gdl90Output {
    Endpoint ANNOUNCEMENTS = new Endpoint("0.0.0.0", Announcement.PORT);

    /** To one app, whose address was typed. */
    record Typed(Endpoint app) implements Gdl90Output {}

    /** To the apps that announce themselves there. */
    record Auto(Endpoint listener) implements Gdl90Output {}

    record Off() implements Gdl90Output {}

    static Gdl90Output parse(String text) {
        String plain = text.strip().toLowerCase(Locale.ROOT);
        if (plain.startsWith("auto@")) {
            return new Auto(Endpoint.parse(plain.substring("auto@".length()), OptionalInt.of(Announcement.PORT)));
        }
        try {
            return switch (plain) {
                case "auto" -> new Auto(ANNOUNCEMENTS);
                case "off", "false" -> new Off();
                default -> new Typed(Endpoint.parse(text, OptionalInt.empty()));
            };
        } catch (BadInputException e) {
            throw new BadInputException(e.getMessage() + ", nor auto or off");
        }
    }
}
