package org.adsl4j.station.internal.band;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.iq.Hertz;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.radio.survey.Deafness;
import org.adsl4j.radio.survey.Hearing;
import org.adsl4j.radio.survey.Interferer;
import org.adsl4j.radio.survey.Occupancy;
import org.adsl4j.radio.survey.Spectra;
import org.adsl4j.radio.survey.Survey;
import org.adsl4j.station.SourceMonitor;

/** Says what keeps a station from hearing, and what its operator can do about it. */
public final class Advice {
    /** One burst may be a chance likeness, and so may one in a hundred of the other senders'. */
    private static final int FEWEST_BURSTS = 2;

    private static final int BURSTS_PER_LIKENESS = 100;

    /** A signal this far above the middle of the spectrum, rather than the noise, is what clips. */
    private static final double OUTSTANDING_DB = 30;

    private Advice() {}

    /** A sentence or two for each trouble. A channel that another of the sources covers is not missed. */
    public static List<String> on(Survey survey, List<SourceMonitor> sources) {
        List<String> advice = new ArrayList<>();
        if (survey.isClipping()) {
            advice.add("The radio is clipping, in " + BandWords.percent(survey.clippedShare())
                    + " of its samples: use less gain, or an 868 MHz filter against a strong transmitter nearby."
                    + survey.meanSpectra().map(mean -> strongest(mean.before())).orElse(""));
        }
        Map<Deafness, List<Hearing>> deaf = new EnumMap<>(Deafness.class);
        for (Hearing hearing : survey.channels()) {
            Deafness cause = hearing.deafness().orElse(null);
            if (cause != null && (cause != Deafness.NOT_COVERED || !isCovered(hearing.channel(), sources))) {
                deaf.computeIfAbsent(cause, any -> new ArrayList<>()).add(hearing);
            }
        }
        deaf.forEach((cause, channels) -> advice.add(
                names(channels) + (channels.size() == 1 ? " is" : " are") + " deaf: " + remedy(cause, channels)));
        return advice;
    }

    /** For a station that hears no ADS-L: FLARM has the same channels and waveform, so it shows that the station would. */
    public static Optional<String> proofByFlarm(Survey survey, double withinSeconds) {
        if (!hasMet(survey, Interferer.FLARM, withinSeconds)) {
            return Optional.empty();
        }
        String counted = "it has counted " + survey.bursts(Interferer.FLARM) + " FLARM bursts";
        if (survey.isClipping() || survey.channels().stream().anyMatch(Advice::isDeafThoughCovered)) {
            return Optional.of("The station hears something: " + counted + ", but it may be missing ADS-L.");
        } else if (hasMet(survey, Interferer.UNREAD, withinSeconds)) {
            return Optional.of("The station works: " + counted + ". Another " + survey.bursts(Interferer.UNREAD)
                    + " began like ADS-L but held no valid packet; --record keeps such bursts.");
        }
        return Optional.of("The station works: " + counted + ", but no aircraft in range sends ADS-L on its channels.");
    }

    private static boolean hasMet(Survey survey, Interferer kind, double withinSeconds) {
        long others = survey.occupancies().stream()
                .filter(one -> one.kind() != kind && one.kind() != Interferer.IMPULSES)
                .mapToLong(Occupancy::bursts)
                .sum();
        return survey.bursts(kind) >= FEWEST_BURSTS + others / BURSTS_PER_LIKENESS
                && survey.occupancies().stream()
                        .anyMatch(one -> one.kind() == kind && survey.seconds() - one.lastSeconds() < withinSeconds);
    }

    private static boolean isDeafThoughCovered(Hearing hearing) {
        return hearing.deafness().filter(cause -> cause != Deafness.NOT_COVERED).isPresent();
    }

    /** Its frequency tells the operator whether a filter can help. */
    private static String strongest(Spectra.Trace input) {
        List<Double> sorted = input.levelsDbfs().stream().sorted().toList();
        double peak = sorted.get(sorted.size() - 1);
        if (peak - sorted.get(sorted.size() / 2) < OUTSTANDING_DB) {
            return "";
        }
        double hertz = input.lowHz() + (input.levelsDbfs().indexOf(peak) + 0.5) * input.stepHz();
        return String.format(Locale.ROOT, " The strongest signal is near %.2f MHz.", hertz / 1e6);
    }

    private static boolean isCovered(Channel channel, List<SourceMonitor> sources) {
        return sources.stream().anyMatch(source -> source.covers(channel));
    }

    private static String remedy(Deafness cause, List<Hearing> channels) {
        long excessDb = Math.round(
                channels.stream().mapToDouble(Hearing::excessDb).max().orElse(0));
        return switch (cause) {
            case NOT_COVERED ->
                "the radio is not tuned there. A radio at --center " + option(Tuning.ALL_CHANNELS.centerHz())
                        + " and --rate " + option(Tuning.ALL_CHANNELS.sampleRateHz()) + " covers every channel.";
            case NO_SIGNAL -> "the samples hold no noise at all. Raise the gain, or plug the radio in again.";
            case GAIN_TOO_LOW ->
                "the noise is smaller than the radio's steps. Raise the gain, and check the antenna and its amplifier.";
            case GAIN_TOO_HIGH -> "the noise alone nearly fills the radio's range. Use less gain.";
            case NOISY ->
                "even after cleaning, the noise is " + excessDb + " dB above the rest of the band. Move the radio and"
                        + " antenna away from computers and power supplies, with a longer USB lead. A sender that"
                        + " never pauses has the same effect.";
            case NOISE_RISEN ->
                "the noise has risen by " + excessDb + " dB. Look for a device that was switched on, and move away"
                        + " from it with a longer USB lead; against a mast nearby, use an 868 MHz filter and less gain.";
            case JAMMED ->
                "a signal that cannot be removed is there for most of the time. Move the antenna away from its"
                        + " sender; if that is a mast on another frequency, use an 868 MHz filter and less gain.";
        };
    }

    private static String option(double hertz) {
        return Hertz.format(hertz).replace(" ", "");
    }

    private static String names(List<Hearing> channels) {
        List<String> names =
                channels.stream().map(hearing -> hearing.channel().name()).toList();
        int last = names.size() - 1;
        return last == 0 ? names.get(0) : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
    }
}
