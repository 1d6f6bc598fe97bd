package org.adsl4j.station.web;

import io.javalin.http.Context;
import java.util.Arrays;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.adsl4j.formats.json.JsonObject;
import org.adsl4j.formats.json.JsonOut;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.protocol.payload.Coded;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.station.io.Notices;
import org.adsl4j.station.send.Transmitter;

/** Declares and clears an emergency, for the station's own page and for programs, but for no other web site. */
final class EmergencyRoute {
    private static final String KEY = "emergency";
    private static final Pattern JSON = Pattern.compile("(?i)application/json\\s*(;.*)?");

    private final PageSettings settings;
    private final Notices notices;

    EmergencyRoute(PageSettings settings, Notices notices) {
        this.settings = settings;
        this.notices = notices;
    }

    /** Returns the transmitter's state after the change. */
    String declare(Context context) {
        Transmitter transmitter = settings.transmitter()
                .filter(any -> settings.hasEmergencyControl())
                .orElseThrow(
                        () -> new RefusedException(
                                Doorkeeper.Refusal.CONTROL_OFF,
                                "the emergency control is off; it needs adsl fly --emergency-control, and a page that is not public"));
        if (isFromAnotherSite(context)) {
            throw new RefusedException(
                    Doorkeeper.Refusal.FOREIGN_SITE, "only the station's own page may declare or clear an emergency");
        }
        // A browser lets no other site send this type, so it also guards where a browser names no origin.
        if (!JSON.matcher(Objects.requireNonNullElse(context.header("Content-Type"), ""))
                .matches()) {
            throw new RefusedException(
                    Doorkeeper.Refusal.NOT_JSON, "the request needs the header Content-Type: application/json");
        }
        Emergency status = JsonObject.parse(context.body().replaceFirst("^\uFEFF", ""))
                .parsed(KEY, EmergencyRoute::statusCalled)
                .orElseThrow(JsonObject.missing(KEY));
        transmitter.declare(status);
        notices.tell("Emergency status: " + status.label() + ", set through the page from " + context.ip());
        return JsonOut.object(new TransmitterState(transmitter.state(), true)::write);
    }

    private static boolean isFromAnotherSite(Context context) {
        String origin = context.header("Origin");
        String site = context.header("Sec-Fetch-Site");
        return (origin != null && !origin.replaceFirst("^https?://", "").equalsIgnoreCase(context.header("Host")))
                || (site != null && !site.equals("same-origin"));
    }

    private static Emergency statusCalled(String label) {
        try {
            Emergency status = Coded.byLabel(Emergency.class, label);
            if (isChoice(status)) {
                return status;
            }
        } catch (IllegalArgumentException unknown) {
            // Its message would offer a status that is no choice here.
        }
        throw new IllegalArgumentException(SafeText.quoted(label) + " is not one of "
                + Arrays.stream(Emergency.values())
                        .filter(EmergencyRoute::isChoice)
                        .map(Emergency::label)
                        .collect(Collectors.joining(", ")));
    }

    private static boolean isChoice(Emergency status) {
        return status == Emergency.NONE || status.isDeclared();
    }
}
