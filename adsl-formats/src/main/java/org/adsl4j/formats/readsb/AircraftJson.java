package org.adsl4j.formats.readsb;

import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import org.adsl4j.formats.adsb.Adsb;
import org.adsl4j.formats.adsb.CategoryCodes;
import org.adsl4j.formats.adsb.Units;
import org.adsl4j.formats.json.JsonOut;
import org.adsl4j.formats.json.PayloadWriter;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.traffic.Aircraft;
import org.adsl4j.node.traffic.Situation;
import org.adsl4j.protocol.payload.FlightState;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Traffic;

/** Writes {@code aircraft.json} and {@code receiver.json} as tar1090 reads them. */
public final class AircraftJson {
    private AircraftJson() {}

    public static String aircraft(Situation situation) {
        return JsonOut.object(json -> json.number("now", Moment.secondsBetween(Instant.EPOCH, situation.now()), 3)
                .integer("messages", situation.packets())
                .objects("aircraft", situation.aircraft(), (out, aircraft) -> write(out, aircraft, situation.now())));
    }

    public static String receiver(String version, Optional<Position> station) {
        return JsonOut.object(json -> {
            json.text("version", version).integer("refresh", 1000).integer("history", 0);
            station.ifPresent(position -> PayloadWriter.writePosition(json, station));
        });
    }

    /** What is unknown or contradicted is left out, and {@code alt_baro} is never filled in from a height. */
    private static void write(JsonOut json, Aircraft aircraft, Instant now) {
        json.text(
                        "hex",
                        (Adsb.shownAddress(aircraft).isIcao() ? "" : "~")
                                + Adsb.shownAddress(aircraft).hex().toLowerCase(Locale.ROOT))
                .text("type", isSecondHand(aircraft) ? "tisb_other" : "other")
                .integer("messages", aircraft.messages())
                .number("seen", Math.max(0, Moment.secondsBetween(aircraft.lastHeard(), now)), 1);
        if (!Adsb.callSign(aircraft).isEmpty()) {
            json.text("flight", String.format(Locale.ROOT, "%-8s", Adsb.callSign(aircraft)));
        }
        aircraft.lastObservation()
                .report()
                .ifPresent(report -> report.reception().levelDbfs().ifPresent(level -> json.number("rssi", level, 1)));
        Optional<Aircraft.Sighting> believed = aircraft.sighting().filter(seen -> !aircraft.isContradicted());
        if (believed.isEmpty() && aircraft.emergency().isDeclared()) {
            writeDeclarations(json, aircraft);
        }
        believed.ifPresent(seen -> {
            Fix fix = seen.fix();
            Traffic traffic = seen.declared();
            PayloadWriter.writePosition(json, Optional.of(seen.position()));
            json.number("seen_pos", Math.max(0, Moment.secondsBetween(seen.validAt(), now)), 1);
            if (traffic.flightState() == FlightState.ON_GROUND) {
                json.text("alt_baro", "ground");
            } else {
                seen.observation()
                        .origin()
                        .ifPresent(origin -> origin.pressureAltitudeMetres()
                                .ifPresent(metres -> json.number("alt_baro", metres / Units.FOOT, 0)));
            }
            fix.altitudeHaeMetres().ifPresent(metres -> json.number("alt_geom", metres / Units.FOOT, 0));
            fix.speedMetresPerSecond().ifPresent(speed -> json.number("gs", speed / Units.KNOT, 1));
            fix.trackDegrees().ifPresent(track -> json.number("track", track, 1));
            fix.climbMetresPerSecond().ifPresent(climb -> json.number("geom_rate", climb / Units.FOOT_A_MINUTE, 0));
            writeDeclarations(json, aircraft);
            json.integer("nic", Adsb.nic(traffic))
                    .integer("nac_p", Adsb.nacP(traffic))
                    .integer("nac_v", traffic.velocityAccuracy())
                    .integer("sil", traffic.sourceIntegrity())
                    .integer("gva", Adsb.gva(traffic))
                    .integer("sda", traffic.designAssurance());
        });
    }

    /** Its type then tells readers, our own among them, not to pass it on. */
    private static boolean isSecondHand(Aircraft aircraft) {
        return aircraft.sighting().flatMap(seen -> seen.observation().origin()).isPresent();
    }

    private static void writeDeclarations(JsonOut json, Aircraft aircraft) {
        json.text("category", CategoryCodes.of(aircraft.category()).adsb())
                .text("emergency", Adsb.EMERGENCY_NAMES.get(Adsb.emergency(aircraft.emergency())));
    }
}
