package org.adsl4j.station.web;

import java.util.List;
import java.util.Locale;
import org.adsl4j.formats.json.JsonOut;
import org.adsl4j.radio.survey.Deafness;
import org.adsl4j.radio.survey.Hearing;
import org.adsl4j.radio.survey.Intrusion;
import org.adsl4j.radio.survey.Occupancy;
import org.adsl4j.radio.survey.Spectra;
import org.adsl4j.radio.survey.Spur;
import org.adsl4j.radio.survey.Survey;
import org.adsl4j.station.SourceMonitor;
import org.adsl4j.station.internal.band.Advice;
import org.adsl4j.station.internal.band.BandWords;

/** The JSON of one source and its band, which the Station view draws from. */
final class SourceState {
    /** As long as an aircraft stays in the picture. */
    private static final double FLARM_PROVES_SECONDS = 60;

    private SourceState() {}

    static void write(JsonOut json, SourceMonitor source, List<SourceMonitor> all) {
        json.text("name", source.name())
                .text("state", source.state().label())
                .flag("recording", source.isRecording())
                .integer("dropped_slots", source.droppedSlots())
                .integer("dropped_packets", source.droppedPackets())
                .text("effort", source.effort().name().toLowerCase(Locale.ROOT));
        source.tuning()
                .ifPresent(tuning ->
                        json.number("rate_hz", tuning.sampleRateHz(), 0).number("center_hz", tuning.centerHz(), 0));
        source.survey().ifPresent(survey -> {
            json.texts("advice", Advice.on(survey, all))
                    .text("flarm_proof", Advice.proofByFlarm(survey, FLARM_PROVES_SECONDS));
            write(json, survey);
        });
    }

    private static void write(JsonOut json, Survey survey) {
        json.number("surveyed_s", survey.seconds(), 3)
                .number("clipped", survey.clippedShare(), 5)
                .object("noise_dbfs", out -> {
                    for (Hearing hearing : survey.channels()) {
                        hearing.noiseDbfs()
                                .ifPresent(level -> out.number(hearing.channel().name(), level, 1));
                    }
                })
                .object("deaf", out -> {
                    for (Hearing hearing : survey.channels()) {
                        out.text(hearing.channel().name(), hearing.deafness().map(Deafness::label));
                    }
                })
                .objects(
                        "spurs", survey.spurs().stream().filter(Spur::isPresent).toList(), SourceState::write)
                .objects("interferers", survey.occupancies(), SourceState::write)
                .objects("unknown_senders", survey.unknownSenders(), SourceState::write)
                .objects(
                        "waterfall", survey.waterfall(), (out, row) -> write(out.integer("row", row.number()), row, 0));
        survey.meanSpectra().ifPresent(mean -> json.object("spectrum", out -> write(out, mean, 1)));
    }

    private static void write(JsonOut json, Spur spur) {
        json.number("freq_hz", spur.frequencyHz(), 0).number("level_dbfs", spur.levelDbfs(), 1);
    }

    private static void write(JsonOut json, Occupancy occupancy) {
        json.text("band", occupancy.region().label())
                .text("band_name", BandWords.nameOf(occupancy.region()))
                .text("kind", occupancy.kind().label())
                .text("kind_name", BandWords.nameOf(occupancy.kind()))
                .integer("bursts", occupancy.bursts())
                .number("recent_share", occupancy.recentShare(), 6)
                .number("total_share", occupancy.totalShare(), 6);
    }

    private static void write(JsonOut json, Intrusion sender) {
        json.number("offset_s", sender.startSeconds(), 3)
                .number("freq_hz", sender.frequencyHz(), 0)
                .number("level_dbfs", sender.levelDbfs(), 1);
    }

    /** Each cleaned band says at which of the input's levels it begins. */
    private static void write(JsonOut json, Spectra spectra, int decimals) {
        Spectra.Trace input = spectra.before();
        json.numbers("levels", levels(input), decimals)
                .objects(
                        "cleaned",
                        spectra.after(),
                        (out, band) -> out.integer("from", Math.round((band.lowHz() - input.lowHz()) / input.stepHz()))
                                .numbers("levels", levels(band), decimals));
    }

    private static double[] levels(Spectra.Trace trace) {
        return trace.levelsDbfs().stream().mapToDouble(level -> level).toArray();
    }
}
