package org.adsl4j.station.web;

import io.javalin.http.Context;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.protocol.payload.Position;

/** Reads a request's parameters. What it refuses is answered with status 400 and the cause. */
final class Query {
    private Query() {}

    static String text(Context context, String name) {
        String value = context.queryParam(name);
        if (value == null) {
            throw new IllegalArgumentException("the parameter '" + name + "' is missing");
        }
        return value;
    }

    static MapView view(Context context) {
        return new MapView(
                number(context, "south"),
                number(context, "west"),
                number(context, "north"),
                number(context, "east"),
                (int) number(context, "zoom"));
    }

    static Position place(Context context) {
        return new Position(number(context, "lat"), Math.IEEEremainder(number(context, "lon"), 360));
    }

    static double number(Context context, String name) {
        String value = text(context, name);
        if (!value.matches("-?\\d{1,12}(\\.\\d{1,20})?(e-\\d{1,3})?")) {
            throw new IllegalArgumentException(
                    "the parameter '" + name + "' must be a number, not " + SafeText.quoted(value));
        }
        return Double.parseDouble(value);
    }
}
