package org.adsl4j.lab.check;

import static org.adsl4j.lab.check.Finding.Verdict.FAIL;
import static org.adsl4j.lab.check.Finding.Verdict.NOT_OBSERVED;
import static org.adsl4j.lab.check.Finding.Verdict.PASS;
import static org.adsl4j.lab.check.Finding.Verdict.WARN;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.iq.Hertz;

/** What the samples show of one sender on one band (C.2 to C.4). */
final class WaveformChecks {
    private static final int FEWEST_TO_FAIL = 4;
    private static final double LEAST_PREAMBLE_FIT = 0.8;

    private final Sheet sheet;
    private final List<BurstMeasurement> bursts;
    private final List<BurstMeasurement> clear;
    private final Channel channel;
    private final String clause;

    /** Bursts that another transmitter overlaps are left out. If many all look so, the ripple is the device's own. */
    WaveformChecks(Sheet sheet, List<BurstMeasurement> all) {
        this.sheet = sheet;
        double ripple = sheet.tolerances.of(Tolerance.RIPPLE_PERCENT) / 100;
        clear = all.stream().filter(burst -> burst.ripple <= ripple).toList();
        List<BurstMeasurement> alone = all.stream()
                .filter(burst -> burst.ripple <= ripple || !burst.ripplesMoreThanNoise())
                .toList();
        bursts = alone.isEmpty() && sheet.isEnough(reportsOf(all)) ? all : alone;
        channel = all.get(0).channel;
        clause = channel.isMBand() ? "C.2" : channel == Channel.LDR ? "C.3" : "C.4";
    }

    void run() {
        if (bursts.isEmpty()) {
            sheet.unobserved(clause, "waveform", "as specified", "other transmitters overlap each burst");
            return;
        } else if (syncWord() == FAIL) {
            sheet.unobserved(clause, "waveform", "as specified", "a wrong sync word spoils the measurements");
            return;
        }
        Tolerances allowed = sheet.tolerances;
        BurstMeasurement first = bursts.get(0);
        near(
                        "carrier offset",
                        0,
                        allowed.offsetHz(),
                        burst -> burst.report.reception().frequencyOffsetHz().orElse(0),
                        burst -> 20,
                        0,
                        " Hz")
                .advise("Set the radio to "
                        + (channel.isMBand() ? "868.2 and 868.4 M" : Hertz.format(channel.frequencyHz()))
                        + "Hz, or calibrate its crystal. If the receiver's crystal is the one that is off, give --ppm.")
                .plot(() -> DevicePlots.spectrum(first));
        near(
                        "deviation",
                        channel.deviationHz(),
                        allowed.deviation() * channel.deviationHz(),
                        burst -> burst.deviationHz,
                        burst -> burst.errors[0],
                        0,
                        " Hz")
                .advise("Set the radio's frequency deviation to " + Hertz.format(channel.deviationHz())
                        + "Hz. That is the distance from the carrier, not that between the two frequencies.")
                .plot(() -> DevicePlots.eye(first));
        near(
                        "Gaussian BT",
                        channel.gaussianBt(),
                        allowed.gaussianBt() * channel.gaussianBt(),
                        burst -> burst.gaussianBt,
                        burst -> burst.errors[1],
                        2,
                        "")
                .advise("Turn on the radio's Gaussian filter, with a BT of " + channel.gaussianBt() + ".")
                .plot(() -> DevicePlots.eye(first));
        near("chip rate", 0, allowed.chipRatePpm(), burst -> burst.chipRatePpm, burst -> burst.errors[2], 0, " ppm")
                .advise("Set the radio to " + channel.chipsPerSecond()
                        + " chips a second, and check how its driver rounds the divider for that rate.");
        bandwidth();
        preamble();
        if (channel.isMBand()) {
            signatureCoding();
        }
    }

    /** Another sender's burst can only add to the width, so the narrower bursts decide a failure. */
    private void bandwidth() {
        List<BurstMeasurement> strong = atLeast(Tolerance.BANDWIDTH_DB);
        String width = "99 % of the power within " + channel.bandwidthHz() / 1000 + " kHz";
        if (strong.isEmpty()) {
            sheet.unobserved(
                    clause,
                    "occupied bandwidth",
                    width,
                    "it needs " + Sheet.number(sheet.tolerances.of(Tolerance.BANDWIDTH_DB), 0) + " dB");
            return;
        }
        double hertz = strong.stream()
                .mapToDouble(burst -> burst.bandwidthHz)
                .sorted()
                .skip(strong.size() / 5)
                .findFirst()
                .orElseThrow();
        // The M band's own waveform has lines on the channel's edges, which one bin more or less takes in.
        double margin = sheet.tolerances.of(Tolerance.BANDWIDTH_HZ);
        double most = channel.bandwidthHz() + margin;
        List<BurstMeasurement> wide =
                strong.stream().filter(burst -> burst.bandwidthHz > most).toList();
        sheet.add(
                        clause,
                        "occupied bandwidth",
                        hertz > most && strong.size() >= FEWEST_TO_FAIL
                                ? FAIL
                                : hertz > most || isMoreThanSpoilt(wide, strong) ? WARN : PASS,
                        width,
                        Sheet.number(hertz / 1e3, 0) + " \u00B1 " + Sheet.number(margin / 1e3, 0) + " kHz"
                                + evidence(strong, wide),
                        reportsOf(wide))
                .advise(
                        "Check the deviation and the Gaussian filter first, and then that the amplifier ramps up and down smoothly.")
                .plot(() -> DevicePlots.spectrum(wide.get(0)));
    }

    private void preamble() {
        int pairs = (int) Sheet.median(bursts.stream().mapToDouble(burst -> burst.preamblePairs));
        double fit = Sheet.median(bursts.stream().mapToDouble(burst -> burst.preambleFit));
        boolean isInverted =
                2 * bursts.stream().filter(burst -> burst.hasOtherPolarity).count() > bursts.size();
        // One burst's count may be a pair off.
        List<BurstMeasurement> odd = clear.stream()
                .filter(burst -> burst.hasOtherPolarity || !isRightPreamble(burst.preamblePairs, burst.preambleFit, 1))
                .toList();
        sheet.add(
                        clause + (channel.isMBand() ? ".3" : ".2"),
                        "preamble",
                        despite(odd, !isInverted && isRightPreamble(pairs, fit, 0) ? PASS : FAIL),
                        channel.isMBand()
                                ? "01 5 to 12 times, then 10011001"
                                : "10 " + channel.preamblePairs() + " times",
                        (fit > LEAST_PREAMBLE_FIT
                                        ? pairs + " \u00B1 1 pairs" + (isInverted ? " of the other polarity, 01," : "")
                                        : "another pattern")
                                + evidence(bursts, odd),
                        reportsOf(orAll(odd)))
                .advise("Set the length and the first bit of the radio's preamble to give the expected pattern.")
                .plot(() -> DevicePlots.start(orAll(odd).get(0)));
    }

    private boolean isRightPreamble(int pairs, double fit, int slack) {
        return fit > LEAST_PREAMBLE_FIT
                && (channel.isMBand()
                        ? pairs >= 5 - slack && pairs <= 12 + slack
                        : Math.abs(pairs - channel.preamblePairs())
                                <= sheet.tolerances.of(Tolerance.PREAMBLE_PAIRS) + slack);
    }

    /** In plain bits half the neighbours are equal; in Manchester chips a quarter. */
    private void signatureCoding() {
        List<BurstMeasurement> signed = bursts.stream()
                .filter(burst -> burst.report.packet().signature().isPresent())
                .toList();
        List<Report> coded = reportsOf(
                signed.stream().filter(burst -> burst.signatureFit <= 0.38).toList());
        sheet.each(
                        "C.2.1",
                        "signature without Manchester coding",
                        coded.size() == signed.size() || sheet.exceedsGlitches(coded.size(), signed.size())
                                ? FAIL
                                : WARN,
                        "plain bits after the parity",
                        reportsOf(signed),
                        report -> !coded.contains(report))
                .advise(
                        "Encode the packet in software and send the signature after it as it is. The radio's own Manchester coder would encode both.");
    }

    /** Each bit by the majority of the bursts. Few or weak ones cannot convict. */
    private Finding.Verdict syncWord() {
        int word = IntStream.range(0, 16)
                .map(bit -> 1 << bit)
                .filter(mask -> 2
                                * bursts.stream()
                                        .filter(burst -> (burst.syncWord & mask) != 0)
                                        .count()
                        > bursts.size())
                .sum();
        boolean isClear = bursts.size() >= FEWEST_TO_FAIL
                && 2 * atLeast(Tolerance.SYNC_WORD_DB).size() >= bursts.size();
        List<BurstMeasurement> odd = clear.stream()
                .filter(burst -> burst.syncWord != channel.syncWord())
                .toList();
        Finding.Verdict verdict = word == channel.syncWord() ? despite(odd, PASS) : isClear ? FAIL : NOT_OBSERVED;
        sheet.add(
                        clause,
                        "sync word",
                        verdict,
                        StrayBursts.spelled(channel.syncWord()),
                        StrayBursts.spelled(word) + " in " + bursts.size() + " bursts"
                                + (word == channel.syncWord() && !odd.isEmpty()
                                        ? ", but not in " + odd.size() + " of them"
                                        : "")
                                + (verdict == NOT_OBSERVED ? ", which are too few or too weak to be sure" : ""),
                        reportsOf(orAll(odd)))
                .advise("Send " + StrayBursts.spelled(channel.syncWord())
                        + " as the sync word, with its top bit first.")
                .plot(() -> DevicePlots.start(orAll(odd).get(0)));
        return verdict;
    }

    /** A value fails only if it lies outside by more than its uncertainty, which is two standard errors. */
    private Sheet.Entry near(
            String check,
            double nominal,
            double tolerance,
            ToDoubleFunction<BurstMeasurement> value,
            ToDoubleFunction<BurstMeasurement> error,
            int decimals,
            String unit) {
        double median = Sheet.median(bursts.stream().mapToDouble(value));
        double scatter =
                1.5 * Sheet.median(bursts.stream().mapToDouble(burst -> Math.abs(value.applyAsDouble(burst) - median)));
        double doubt =
                2.5 * Math.max(scatter, Sheet.median(bursts.stream().mapToDouble(error))) / Math.sqrt(bursts.size());
        double excess = Math.abs(median - nominal) - tolerance;
        List<BurstMeasurement> odd = clear.stream()
                .filter(burst ->
                        Math.abs(value.applyAsDouble(burst) - nominal) > tolerance + 3 * error.applyAsDouble(burst))
                .toList();
        return sheet.add(
                        clause,
                        check,
                        despite(
                                odd,
                                excess > doubt
                                        ? FAIL
                                        : !(doubt <= tolerance) ? NOT_OBSERVED : excess > 0 ? WARN : PASS),
                        Sheet.number(nominal, decimals) + " \u00B1 " + Sheet.number(tolerance, decimals) + unit
                                + " (our tolerance)",
                        Sheet.number(median, decimals) + " \u00B1 "
                                + Sheet.number(Math.max(doubt, Math.pow(10, -decimals)), decimals) + unit
                                + evidence(bursts, odd),
                        reportsOf(orAll(odd)))
                .plot(() -> DevicePlots.byBurst(
                        "The " + check + " of each burst",
                        unit.strip(),
                        bursts.stream().mapToDouble(value).toArray(),
                        nominal - tolerance,
                        nominal + tolerance));
    }

    /** The median hides a fault in under half of the bursts, such as one on one of the two M channels. */
    private Finding.Verdict despite(List<BurstMeasurement> odd, Finding.Verdict ofMedian) {
        if (ofMedian == FAIL || odd.isEmpty()) {
            return ofMedian;
        }
        return isMoreThanSpoilt(odd, clear) ? FAIL : WARN;
    }

    private boolean isMoreThanSpoilt(List<BurstMeasurement> odd, List<BurstMeasurement> all) {
        return odd.size() >= FEWEST_TO_FAIL
                && Chance.ofAtLeast(odd.size(), all.size(), spoiltShare()) < Chance.UNLIKELY;
    }

    private double spoiltShare() {
        return sheet.tolerances.of(Tolerance.SPOILT_PERCENT) / 100;
    }

    private static String evidence(List<BurstMeasurement> all, List<BurstMeasurement> odd) {
        return " from " + all.size() + (all.size() == 1 ? " burst" : " bursts")
                + (odd.isEmpty() || odd.size() == all.size() ? "" : ", with " + odd.size() + " clearly outside");
    }

    private List<BurstMeasurement> atLeast(Tolerance decibels) {
        return bursts.stream()
                .filter(burst -> burst.report.reception().snrDb().orElse(0) >= sheet.tolerances.of(decibels))
                .toList();
    }

    private List<BurstMeasurement> orAll(List<BurstMeasurement> odd) {
        return odd.isEmpty() ? bursts : odd;
    }

    private static List<Report> reportsOf(List<BurstMeasurement> some) {
        return some.stream().map(burst -> burst.report).toList();
    }
}
