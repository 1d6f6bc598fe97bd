package org.adsl4j.station.web;

import java.time.Instant;
import java.util.Optional;
import java.util.OptionalDouble;
import org.adsl4j.formats.gnss.Geoid;
import org.adsl4j.formats.json.JsonOut;
import org.adsl4j.formats.json.PayloadWriter;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.node.traffic.Aircraft;
import org.adsl4j.node.traffic.Listing;
import org.adsl4j.node.traffic.Origin;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.node.traffic.Situation;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.payload.Traffic;

/** The JSON of one aircraft on the page. */
final class AircraftState {
    private AircraftState() {}

    static void write(JsonOut json, Aircraft aircraft, Situation situation) {
        Optional<Reception> reception = aircraft.lastObservation().report().map(Report::reception);
        Instant validAt = aircraft.sighting().map(Aircraft.Sighting::validAt).orElse(aircraft.lastHeard());
        json.text("id", aircraft.id().toString())
                .text("address", aircraft.address().hex())
                .text("registration", aircraft.registration().map(SafeText::printable))
                .text(
                        "competition_number",
                        aircraft.listing().flatMap(Listing::competitionNumber).map(SafeText::printable))
                .text("model", aircraft.listing().flatMap(Listing::model).map(SafeText::printable))
                .flag("anonymous", aircraft.isAnonymous())
                .texts("other_systems", aircraft.otherSystems())
                .number("age_s", Math.max(0, Moment.secondsBetween(validAt, situation.now())), 1)
                .number("silent_s", Math.max(0, Moment.secondsBetween(aircraft.lastHeard(), situation.now())), 1)
                .flag(
                        "current",
                        aircraft.sighting()
                                .filter(seen -> seen.isCurrentAt(situation.now()))
                                .isPresent())
                .integer("messages", aircraft.messages())
                .text("signature", aircraft.signature().label())
                .flag(
                        "simulated",
                        aircraft.lastObservation().isReplay()
                                && aircraft.lastObservation().station().isPresent())
                .flag("jumped", aircraft.hasJumped())
                .text("channel", reception.flatMap(Reception::channel).map(Channel::name))
                .flag("predicted", reception.filter(Reception::isPredicted).isPresent())
                .number("snr_db", reception.map(Reception::snrDb).orElse(OptionalDouble.empty()), 1)
                .text(
                        "station",
                        aircraft.sighting()
                                .map(Aircraft.Sighting::observation)
                                .orElse(aircraft.lastObservation())
                                .station());
        writeNetwork(json, aircraft, situation.now());
        aircraft.sighting()
                .ifPresentOrElse(
                        seen -> write(json, aircraft, seen, situation.own()),
                        () -> json.text("category", aircraft.category().label())
                                .text("emergency", aircraft.emergency().label()));
    }

    /** A located position has an object of its own, so that no reader takes it for the aircraft's word. */
    private static void writeNetwork(JsonOut json, Aircraft aircraft, Instant now) {
        json.texts(
                        "heard_by",
                        aircraft.heardBy().stream().map(SafeText::printable).toList())
                .flag("shared_address", aircraft.sharesAddress())
                .flag("beyond_horizon", aircraft.isBeyondHorizon());
        aircraft.positionCheck().ifPresent(verdict -> json.text("position_check", verdict.label()));
        aircraft.located()
                .ifPresent(found -> json.object(
                        "located",
                        out -> out.number("lat", found.position().latitudeDegrees(), 6)
                                .number("lon", found.position().longitudeDegrees(), 6)
                                .number("age_s", Math.max(0, Moment.secondsBetween(found.time(), now)), 1)
                                .number("error_m", Math.ceil(found.errorMetres()), 0)
                                .integer("stations", found.stations())));
    }

    private static void write(JsonOut json, Aircraft aircraft, Aircraft.Sighting seen, Optional<Fix> own) {
        Traffic.Builder shown = seen.declared().toBuilder();
        // A reserved code has no constant to be written back from.
        if (aircraft.category() != seen.declared().category()) {
            shown.category(aircraft.category());
        }
        if (aircraft.emergency() != seen.declared().emergency()) {
            shown.emergency(aircraft.emergency());
        }
        PayloadWriter.writeTraffic(json, seen.fix(), shown.build());
        Optional<Origin> origin = seen.observation().origin();
        json.text("path", seen.path().label())
                .text("system", origin.map(Origin::system).orElse(Origin.ADSL))
                .number(
                        "alt_pressure_m",
                        origin.map(Origin::pressureAltitudeMetres).orElse(OptionalDouble.empty()),
                        0)
                .number(
                        "alt_msl_m",
                        seen.fix().altitudeHaeMetres().orElse(Double.NaN) - Geoid.heightMetres(seen.position()),
                        0)
                .number(
                        "range_m",
                        own.map(fix -> Offset.between(fix.position(), seen.position())
                                        .length())
                                .orElse(Double.NaN),
                        0);
    }
}
