package org.adsl4j.formats.gdl90;

import org.adsl4j.formats.json.JsonObject;
import org.adsl4j.formats.text.BadInputException;

/**
 * What a flight app broadcasts every 5 s to ask for GDL 90, as ForeFlight has defined it.
 *
 * @param app its name, which may hold any text
 * @param port the UDP port on which it listens
 */
public record Announcement(String app, int port) {
    /** The UDP port to which apps broadcast. */
    public static final int PORT = 63_093;

    /** No app may listen below this, but a machine's own services do. */
    private static final int LOWEST_PORT = 1024;

    /** Reads such as <code>{"App":"ForeFlight","GDL90":{"port":4000}}</code>. */
    public static Announcement parse(String text) {
        JsonObject json = JsonObject.parse(text);
        int port = json.object("GDL90")
                .orElseThrow(JsonObject.missing("GDL90"))
                .integer("port")
                .orElseThrow(JsonObject.missing("port"));
        if (port < LOWEST_PORT || port > 0xFFFF) {
            throw new BadInputException("the port " + port + " is not from " + LOWEST_PORT + " to 65535");
        }
        return new Announcement(json.text("App").orElseThrow(JsonObject.missing("App")), port);
    }
}
