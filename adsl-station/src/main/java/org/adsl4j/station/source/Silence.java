package org.adsl4j.station.source;

import java.io.IOException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.adsl4j.formats.recording.RecordingInfo;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.radio.iq.Corrected;
import org.adsl4j.radio.iq.Hertz;
import org.adsl4j.radio.iq.SampleFormat;
import org.adsl4j.radio.iq.SampleSource;
import org.adsl4j.radio.receive.Receiver;

/** Explains a recording in which nothing was heard: it receives the first seconds again with each usual mistake undone. */
final class Silence {
    private static final double TRIED_SECONDS = 2.5;
    private static final List<SampleFormat> FORMATS =
            List.of(SampleFormat.CF32, SampleFormat.CU8, SampleFormat.CS8, SampleFormat.CS16);
    private static final List<Double> USUAL_RATES_HZ = List.of(2e6, 2.048e6, 2.4e6, 1.024e6);

    /** The receiver itself allows 35 ppm to either side of each. */
    private static final List<Integer> CRYSTAL_ERRORS_PPM = List.of(60, -60, 120, -120);

    /** Bytes that are read in the wrong format fill the whole range, and a radio's noise does not. */
    private static final double QUIET_RMS = 0.3;

    private static final double CLIPPED_SHARE = 0.02;

    private final Opener opener;
    private final RecordingInfo given;
    private final boolean swapsIq;
    private final double ppm;

    interface Opener {
        SampleSource open(RecordingInfo given) throws IOException;
    }

    private record Levels(double rms, double clippedShare, boolean isConstant) {}

    Silence(Opener opener, RecordingInfo given, boolean swapsIq, double ppm) {
        this.opener = opener;
        this.given = given;
        this.swapsIq = swapsIq;
        this.ppm = ppm;
    }

    String explain() throws IOException {
        Levels levels = levels(given, 256);
        if (levels.isConstant) {
            return "It holds no signal, not even noise.";
        }
        Optional<String> likely = byTrial();
        likely = likely.isPresent() ? likely : suspectFormat();
        if (likely.isPresent()) {
            return likely.get();
        }
        return levels.clippedShare > CLIPPED_SHARE
                ? Math.round(100 * levels.clippedShare) + " % of the samples are clipped: record with less gain."
                : "Other formats, rates, crystal errors and swapped I and Q give nothing at its start either. Check --rate"
                        + " and --center; or no ADS-L was sent in range.";
    }

    /** Strong packets survive a mix-up of signed and unsigned bytes, so this is worth asking even if some were heard. */
    Optional<String> suspectFormat() throws IOException {
        for (SampleFormat format : levels(given, 1).rms < QUIET_RMS ? List.<SampleFormat>of() : FORMATS) {
            if (levels(in(format), 1).rms < QUIET_RMS) {
                return Optional.of(
                        "The samples look like " + format.label() + ": try --format " + format.label() + ".");
            }
        }
        return Optional.empty();
    }

    private Optional<String> byTrial() throws IOException {
        if (firstPacket(given, !swapsIq, ppm).isPresent()) {
            return Optional.of(
                    swapsIq ? "I and Q are not swapped: leave out --swap-iq." : "I and Q are swapped: give --swap-iq.");
        }
        boolean isQuietAsGiven = levels(given, 1).rms < QUIET_RMS;
        for (SampleFormat format : FORMATS) {
            // A wrong format distorts, and its products can carry a mistuned packet into a channel.
            boolean isWorse = isQuietAsGiven && levels(in(format), 1).rms >= QUIET_RMS;
            if (!isWorse && firstPacket(in(format), swapsIq, ppm).isPresent()) {
                return Optional.of(
                        "The sample format is wrong: there are packets with --format " + format.label() + ".");
            }
        }
        for (double rateHz : USUAL_RATES_HZ) {
            RecordingInfo other =
                    new RecordingInfo(given.format(), Optional.of(rateHz), given.centerHz(), given.start());
            if (firstPacket(other, swapsIq, ppm).isPresent()) {
                return Optional.of("The sample rate is wrong: there are packets with --rate "
                        + Hertz.format(rateHz).replace(" ", "") + ".");
            }
        }
        for (int error : CRYSTAL_ERRORS_PPM) {
            Optional<Reception> heard = firstPacket(given, swapsIq, ppm + error);
            if (heard.isPresent()) {
                double left = 1e6
                        * heard.get().frequencyOffsetHz().orElse(0)
                        / heard.get().channel().orElseThrow().frequencyHz();
                return Optional.of("The frequency is far off: there are packets with --ppm "
                        + Math.round(ppm + error - left) + ".");
            }
        }
        return Optional.empty();
    }

    private RecordingInfo in(SampleFormat format) {
        return new RecordingInfo(Optional.of(format), given.rateHz(), given.centerHz(), given.start());
    }

    private Optional<Reception> firstPacket(RecordingInfo info, boolean swapped, double errorPpm) throws IOException {
        List<Reception> heard = new ArrayList<>();
        try (SampleSource source = Corrected.of(opener.open(info), swapped, errorPpm)) {
            if (source.tuning().channels().isEmpty()) {
                return Optional.empty();
            }
            float[] iq = new float[1 << 16];
            try (Receiver receiver =
                    Receiver.builder(source.tuning()).withoutThreads().build(heard::add)) {
                double left = TRIED_SECONDS * source.tuning().sampleRateHz();
                for (int count = source.read(iq); count >= 0 && left > 0 && heard.isEmpty(); count = source.read(iq)) {
                    receiver.accept(iq, count);
                    left -= count;
                }
            }
        }
        return heard.stream().findFirst();
    }

    private Levels levels(RecordingInfo info, int blocks) throws IOException {
        DoubleSummaryStatistics values = new DoubleSummaryStatistics();
        double energy = 0;
        long clipped = 0;
        try (SampleSource source = opener.open(info)) {
            float[] iq = new float[1 << 14];
            for (int count = source.read(iq);
                    count >= 0 && values.getCount() < (long) blocks * iq.length;
                    count = source.read(iq)) {
                for (int i = 0; i < 2 * count; i++) {
                    values.accept(iq[i]);
                    energy += iq[i] * iq[i];
                    clipped += Math.abs(iq[i]) > 0.99 && Math.abs(iq[i]) <= 1 ? 1 : 0;
                }
            }
        }
        double count = (double) Math.max(1, values.getCount());
        return new Levels(Math.sqrt(energy / count), (double) clipped / count, values.getMax() <= values.getMin());
    }
}
