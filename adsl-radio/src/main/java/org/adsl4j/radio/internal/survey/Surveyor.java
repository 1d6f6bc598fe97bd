package org.adsl4j.radio.internal.survey;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.radio.survey.Deafness;
import org.adsl4j.radio.survey.Hearing;
import org.adsl4j.radio.survey.Interferer;
import org.adsl4j.radio.survey.Intrusion;
import org.adsl4j.radio.survey.Region;
import org.adsl4j.radio.survey.Spectra;
import org.adsl4j.radio.survey.Survey;

/**
 * Puts together what the watches find, block by block. Its time is that up to which every band has settled: only then
 * is it known which bursts were packets. The survey can be asked for from any thread.
 */
public final class Surveyor {
    private static final int STEPS_SHOWN = 256;

    /** A band's filter falls off over its last kilohertz, which would look like cleaning. */
    private static final double FILTER_EDGE_HZ = 30e3;

    private static final double JUDGING_SECONDS = 0.25;

    private final BiConsumer<Region, Intrusion> listener;
    private final Map<Region, Band> bands = new EnumMap<>(Region.class);
    private final Map<Channel, ChannelJudge> judges = new EnumMap<>(Channel.class);
    private final Waterfall before;
    private final OutsideSenders outsiders;
    private final InputHealth health = new InputHealth();
    private final HeardPackets heard = new HeardPackets();
    private final Fragments fragments = new Fragments();
    private final Ledger ledger = new Ledger();
    private final SpurList spurs = new SpurList();
    private final Deque<InputWatch.Look> looks = new ArrayDeque<>();
    private final Deque<Found> unsettled = new ArrayDeque<>();
    private double inputSeconds;
    private double seconds;
    private double judgedSeconds;
    private volatile double toldSeconds;

    private record Band(Waterfall after, List<ChannelJudge> judges, Deque<Glimpse> glimpses) {}

    private record Found(Region region, Intrusion intrusion) {}

    /** {@code spans} are the bands that are cleaned. The listener is told of each intrusion that is counted. */
    public Surveyor(Tuning tuning, Map<Region, Span> spans, BiConsumer<Region, Intrusion> listener) {
        this.listener = listener;
        Span whole = Powers.spanOf(tuning.centerHz(), tuning.sampleRateHz(), STEPS_SHOWN);
        double stepHz = whole.widthHz() / STEPS_SHOWN;
        before = new Waterfall(whole, stepHz);
        outsiders = new OutsideSenders(
                List.copyOf(spans.values()), intrusion -> unsettled.add(new Found(Region.ELSEWHERE, intrusion)));
        for (Map.Entry<Region, Span> band : spans.entrySet()) {
            Waterfall after = new Waterfall(flatPart(band.getValue(), whole, stepHz), stepHz);
            List<ChannelJudge> own = new ArrayList<>();
            for (Channel channel : tuning.channels()) {
                if (band.getValue().contains(channel.frequencyHz())) {
                    ChannelJudge judge = new ChannelJudge(channel);
                    judges.put(channel, judge);
                    own.add(judge);
                }
            }
            bands.put(band.getKey(), new Band(after, own, new ArrayDeque<>()));
        }
    }

    /** Takes all that came of one block. */
    public void add(InputWatch.Findings input, List<BandWatch.Findings> cleaned, List<Reception> receptions) {
        tell(take(input, cleaned, receptions));
    }

    /** The stream has ended, and its last block has been added. */
    public void finish() {
        tell(takeTheRest());
    }

    /** The listener has been told of what ended before this. */
    public double settledSeconds() {
        return toldSeconds;
    }

    public synchronized Survey survey() {
        List<Hearing> channels = new ArrayList<>();
        for (Channel channel : Channel.values()) {
            ChannelJudge judge = judges.get(channel);
            channels.add(
                    judge != null
                            ? judge.hearing()
                            : new Hearing(channel, Optional.of(Deafness.NOT_COVERED), OptionalDouble.empty(), 0, 1));
        }
        long lastRow = (long) (seconds / Waterfall.ROW_SECONDS);
        List<Spectra> waterfall = new ArrayList<>();
        for (long row = Math.max(1, lastRow - Waterfall.ROWS + 1); row <= lastRow; row++) {
            long number = row;
            spectra(number, stream -> stream.peaks(number)).ifPresent(waterfall::add);
        }
        return new Survey(
                seconds,
                health.clippedShare(),
                health.totalClippedShare(),
                channels,
                spurs.at(seconds),
                ledger.occupancies(seconds),
                ledger.unknownSenders(),
                spectra(lastRow, Waterfall::mean),
                waterfall);
    }

    private synchronized List<Found> take(
            InputWatch.Findings input, List<BandWatch.Findings> cleaned, List<Reception> receptions) {
        inputSeconds = input.endSeconds;
        looks.addAll(input.looks);
        for (Reception reception : receptions) {
            heard.add(reception);
        }
        double settledSeconds = inputSeconds;
        for (BandWatch.Findings findings : cleaned) {
            settledSeconds = Math.min(settledSeconds, findings.settledSeconds);
            Band band = bands.get(findings.region);
            if (band != null) {
                band.glimpses.addAll(findings.glimpses);
            }
            hold(findings.region, findings.intrusions);
            hold(findings.region, input.intrusions);
        }
        watchUntil(settledSeconds);
        List<Found> counted = count(seconds);
        if (seconds - judgedSeconds >= JUDGING_SECONDS) {
            judge();
        }
        return counted;
    }

    private synchronized List<Found> takeTheRest() {
        watchUntil(inputSeconds);
        outsiders.finish();
        List<Found> counted = count(Double.POSITIVE_INFINITY);
        // A shorter stream may be one burst from end to end.
        if (seconds >= JUDGING_SECONDS) {
            judge();
        }
        return counted;
    }

    private void hold(Region region, List<Intrusion> intrusions) {
        for (Intrusion intrusion : intrusions) {
            unsettled.add(new Found(region, intrusion));
        }
    }

    private void watchUntil(double settledSeconds) {
        seconds = Math.max(seconds, settledSeconds);
        while (!looks.isEmpty() && looks.getFirst().glimpse().startSeconds() < seconds) {
            InputWatch.Look look = looks.removeFirst();
            Slices slices = new Slices(look.glimpse().powers());
            before.add(look.glimpse());
            health.add(look, slices);
            outsiders.add(look.glimpse(), slices, look.load().clippedShare() > 0);
        }
        for (Band band : bands.values()) {
            while (!band.glimpses.isEmpty() && band.glimpses.getFirst().startSeconds() < seconds) {
                Glimpse glimpse = band.glimpses.removeFirst();
                band.after.add(glimpse);
                for (ChannelJudge judge : band.judges) {
                    judge.add(glimpse);
                }
            }
        }
    }

    private void judge() {
        judgedSeconds = seconds;
        health.judge().ifPresent(verdict -> judges.values().forEach(judge -> judge.judge(verdict, seconds)));
    }

    /** Counts the intrusions that had ended by then, and returns them. */
    private List<Found> count(double endedBySeconds) {
        List<Found> counted = new ArrayList<>();
        for (int left = unsettled.size(); left > 0; left--) {
            Found found = unsettled.removeFirst();
            if (found.intrusion.endSeconds() > endedBySeconds) {
                unsettled.addLast(found);
                continue;
            }
            Intrusion piece = withinTheStream(found.intrusion);
            if (piece.startSeconds() >= seconds || heard.explain(piece)) {
                continue;
            }
            Intrusion intrusion = fragments.join(found.region, piece);
            if (intrusion.kind() == Interferer.SPUR) {
                spurs.add(intrusion);
            } else {
                ledger.add(found.region, intrusion);
                judges.values().forEach(judge -> judge.add(intrusion));
            }
            counted.add(new Found(found.region, intrusion));
        }
        ledger.advanceTo(seconds);
        return counted;
    }

    /** The cleaners also see the silence before and after the stream. */
    private Intrusion withinTheStream(Intrusion intrusion) {
        return new Intrusion(
                intrusion.kind(),
                Math.max(0, intrusion.startSeconds()),
                Math.min(seconds, intrusion.endSeconds()),
                intrusion.frequencyHz(),
                intrusion.levelDbfs(),
                intrusion.isContinuation());
    }

    /** Without the lock, so that a slow listener does not hold up those who ask for the survey. */
    private void tell(List<Found> counted) {
        for (Found found : counted) {
            listener.accept(found.region, found.intrusion);
        }
        synchronized (this) {
            toldSeconds = seconds;
        }
    }

    private Optional<Spectra> spectra(long number, Function<Waterfall, Optional<Spectra.Trace>> part) {
        List<Spectra.Trace> after = new ArrayList<>();
        bands.values().forEach(band -> part.apply(band.after).ifPresent(after::add));
        return part.apply(before).map(trace -> new Spectra(number, trace, after));
    }

    /** The whole steps of the input that a band's filter passes evenly. */
    private static Span flatPart(Span band, Span whole, double stepHz) {
        double first = Math.max(0, Math.ceil((band.lowHz() + FILTER_EDGE_HZ - whole.lowHz()) / stepHz));
        double end = Math.min(STEPS_SHOWN, Math.floor((band.highHz() - FILTER_EDGE_HZ - whole.lowHz()) / stepHz));
        return new Span(whole.lowHz() + first * stepHz, whole.lowHz() + end * stepHz);
    }
}
