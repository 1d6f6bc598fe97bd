package org.adsl4j.radio.receive;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.radio.internal.budget.Step;
import org.adsl4j.radio.internal.clean.ImpulseCleaner;
import org.adsl4j.radio.internal.dsp.Channelizer;
import org.adsl4j.radio.internal.dsp.Signal;
import org.adsl4j.radio.internal.dsp.Subband;
import org.adsl4j.radio.internal.survey.BandWatch;
import org.adsl4j.radio.internal.survey.InputWatch;
import org.adsl4j.radio.internal.survey.Span;
import org.adsl4j.radio.internal.survey.Surveyor;
import org.adsl4j.radio.iq.SampleSource;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.radio.survey.Intrusion;
import org.adsl4j.radio.survey.Region;
import org.adsl4j.radio.survey.Survey;

/**
 * Hears every ADS-L channel that a stream of samples covers. The packets and the closing survey do not depend on how
 * the stream is cut into calls, or on whether threads are used.
 *
 * <pre>{@code
 * try (Receiver receiver = Receiver.builder(source.tuning()).build(System.out::println)) {
 *     receiver.acceptAll(source);
 * }
 * }</pre>
 */
public final class Receiver implements AutoCloseable {
    private static final double M_BAND_CENTER_HZ = 868.3e6;
    private static final int QUEUED_BLOCKS = 8;
    private static final int QUEUED_BLOCKS_LIVE = 64;

    /** Silence that completes the longest burst and carries it past the detectors and the cleaners. */
    private static final double FLUSH_SECONDS = Lane.MEMORY_SECONDS + 0.02;

    private final Tuning tuning;
    private final Channelizer channelizer;
    private final ImpulseCleaner impulses;
    private final InputWatch inputWatch;
    private final Surveyor surveyor;
    private final List<Band> bands = new ArrayList<>();
    private final Runs runs = new Runs();
    private final Consumer<Reception> listener;
    private final Consumer<Effort> effortListener;
    private final Optional<Pace> pace;
    private final int queueLength;
    private final Deque<CompletableFuture<Void>> queued = new ArrayDeque<>();
    private CompletableFuture<Void> delivered = CompletableFuture.completedFuture(null);
    private volatile double effort = 1;
    private long blocks;
    private boolean isClosed;

    private record Band(
            Region region,
            Span span,
            Subband input,
            Lane lane,
            BandWatch watch,
            Optional<ExecutorService> thread,
            Queue<Signal> spareBlocks) {}

    /** What came of one block, in one band or more. */
    private record Yield(List<Reception> receptions, List<BandWatch.Findings> findings) {
        static final Yield NOTHING = new Yield(List.of(), List.of());

        Yield and(Yield other) {
            List<Reception> heard = new ArrayList<>(receptions);
            heard.addAll(other.receptions);
            heard.sort(Comparator.comparingDouble(
                    reception -> reception.offsetSeconds().orElse(0)));
            List<BandWatch.Findings> found = new ArrayList<>(findings);
            found.addAll(other.findings);
            return new Yield(heard, found);
        }
    }

    private Receiver(Builder settings, Consumer<Reception> listener) {
        tuning = settings.tuning;
        this.listener = listener;
        effortListener = settings.effortListener.orElse(ignored -> {});
        pace = settings.effortListener.map(ignored -> new Pace());
        queueLength = pace.isPresent() ? QUEUED_BLOCKS_LIVE : QUEUED_BLOCKS;
        channelizer = new Channelizer(tuning.sampleRateHz());
        inputWatch = new InputWatch(tuning);
        impulses = new ImpulseCleaner(
                channelizer, click -> inputWatch.found(click.inBand(tuning.sampleRateHz(), tuning.centerHz())));
        addBand(settings, Region.M_BAND, M_BAND_CENTER_HZ, 270e3, 600e3);
        addBand(settings, Region.O_BAND, Channel.HDR.frequencyHz(), 185e3, 430e3);
        Map<Region, Span> spans = new EnumMap<>(Region.class);
        bands.forEach(band -> spans.put(band.region, band.span));
        surveyor = new Surveyor(tuning, spans, settings.intrusionListener);
    }

    /** Refuses a tuning that covers no channel. */
    public static Builder builder(Tuning tuning) {
        if (tuning.channels().isEmpty()) {
            throw new IllegalArgumentException("no ADS-L channel (868.2, 868.4 or 869.525 MHz) lies within " + tuning);
        }
        return new Builder(tuning);
    }

    /** Takes the next samples, I then Q. It waits if the receiver's threads are too far behind. */
    public void accept(float[] iq, int samples) {
        if (isClosed) {
            throw new IllegalStateException("the receiver is closed");
        }
        for (int taken = 0; taken < samples; ) {
            int offered = channelizer.offer(iq, taken, samples - taken);
            inputWatch.accept(iq, taken, offered);
            taken += offered;
            if (channelizer.isFull()) {
                dispatch();
            }
        }
    }

    /** Says that samples were lost before the next ones, whose {@link Reception#sampleTime} then has a new stream. */
    public void markGap() {
        runs.beginAt(Math.round(channelizer.offered() / tuning.sampleRateHz() * 1e9));
    }

    /** Takes a source's samples to its end. */
    public void acceptAll(SampleSource source) throws IOException {
        float[] iq = new float[1 << 15];
        for (int samples = source.read(iq); samples >= 0; samples = source.read(iq)) {
            if (source.followsGap()) {
                markGap();
            }
            accept(iq, samples);
        }
    }

    /** How many candidates went untried because there were too many, as under a jammer. */
    public long skippedCandidates() {
        return skipped(Step.READ);
    }

    /**
     * How often each step has been skipped or cut short for want of time, by its name: {@code read}, {@code clean},
     * {@code equalise}, {@code refine}, {@code repair} and {@code predict}. Any thread may ask.
     */
    public Map<String, Long> skippedSteps() {
        Map<String, Long> counts = new LinkedHashMap<>();
        for (Step step : Step.values()) {
            counts.put(step.label(), skipped(step));
        }
        return Collections.unmodifiableMap(counts);
    }

    /**
     * What else is on the band, and whether each channel can hear. Any thread may ask. It lags the samples by a fifth of
     * a second or so, and covers them all once the receiver is closed.
     */
    public Survey survey() {
        return surveyor.survey();
    }

    /** How far into the stream the receiver has finished: the packets before that have all been delivered. */
    public double settledSeconds() {
        return surveyor.settledSeconds();
    }

    /** Decodes what is left, and returns when the last packet has been delivered. */
    @Override
    public void close() {
        if (isClosed) {
            return;
        }
        try {
            if (!delivered.isCompletedExceptionally()) {
                flush();
            }
            awaitAllBut(0);
        } finally {
            isClosed = true;
            bands.forEach(band -> band.thread.ifPresent(ExecutorService::shutdownNow));
        }
    }

    private long skipped(Step step) {
        return bands.stream().mapToLong(band -> band.lane.skipped(step)).sum();
    }

    /** The input's watch does not see this silence, which is no part of the stream. */
    private void flush() {
        inputWatch.finish();
        float[] silence = new float[1 << 12];
        for (int left = channelizer.blockSamples() + (int) (FLUSH_SECONDS * tuning.sampleRateHz()); left > 0; ) {
            left -= channelizer.offer(silence, 0, silence.length / 2);
            if (channelizer.isFull()) {
                dispatch();
            }
        }
        awaitAllBut(0);
        surveyor.finish();
    }

    private void addBand(Builder settings, Region region, double centerHz, double halfWidthHz, double rateHz) {
        boolean mBand = region == Region.M_BAND;
        List<Channel> channels = tuning.channels().stream()
                .filter(channel -> channel.isMBand() == mBand)
                .toList();
        if (channels.isEmpty()) {
            return;
        }
        Subband input = new Subband(channelizer, centerHz - tuning.centerHz(), halfWidthHz, rateHz);
        Optional<ExecutorService> thread = !settings.threaded
                ? Optional.empty()
                : Optional.of(Executors.newSingleThreadExecutor(task -> {
                    Thread worker = new Thread(task, mBand ? "m-band" : "o-band");
                    worker.setDaemon(true);
                    return worker;
                }));
        BandWatch watch = new BandWatch(region);
        bands.add(new Band(
                region,
                Span.around(tuning.centerHz() + input.offsetHz(), halfWidthHz),
                input,
                new Lane(
                        Lane.bandOf(input, tuning),
                        channels,
                        settings.station,
                        settings.timebase,
                        settings.predicts,
                        watch),
                watch,
                thread,
                new ConcurrentLinkedQueue<>()));
    }

    private void dispatch() {
        awaitAllBut(queueLength - 1);
        pace.ifPresent(this::chooseEffort);
        impulses.clean(channelizer.offered());
        channelizer.transform();
        blocks++;
        InputWatch.Findings raw = inputWatch.take();
        CompletableFuture<Yield> heard = CompletableFuture.completedFuture(Yield.NOTHING);
        for (Band band : bands) {
            heard = heard.thenCombine(process(band), Yield::and);
        }
        delivered = delivered.thenAcceptBoth(heard, (earlier, all) -> {
            all.receptions.stream().map(runs::place).forEach(listener);
            surveyor.add(raw, all.findings, all.receptions);
        });
        queued.addLast(delivered);
    }

    private CompletableFuture<Yield> process(Band band) {
        Signal spare = band.spareBlocks.poll();
        Signal block = spare != null ? spare : new Signal(band.input.blockSamples());
        band.input.extract(block);
        Supplier<Yield> work = () -> {
            // The effort is read only now, so that a change also reaches the blocks that were queued.
            List<Reception> receptions = band.lane.process(block, effort);
            band.spareBlocks.add(block);
            return new Yield(receptions, List.of(band.watch.take()));
        };
        return band.thread.isPresent()
                ? CompletableFuture.supplyAsync(work, band.thread.get())
                : CompletableFuture.completedFuture(work.get());
    }

    private void chooseEffort(Pace live) {
        double blockSeconds = channelizer.blockSamples() / tuning.sampleRateHz();
        Effort before = live.announced();
        effort = live.next(System.nanoTime() / 1e9, blocks * blockSeconds, queued.size() * blockSeconds);
        if (live.announced() != before) {
            effortListener.accept(live.announced());
        }
    }

    /** Also hands on what the listener or a lane has thrown. */
    private void awaitAllBut(int allowed) {
        while (!queued.isEmpty()
                && (queued.size() > allowed || queued.getFirst().isDone())) {
            try {
                queued.removeFirst().join();
            } catch (CompletionException e) {
                queued.clear();
                throw e.getCause() instanceof RuntimeException cause ? cause : e;
            }
        }
    }

    /** What a receiver may be told beside its tuning. */
    public static final class Builder {
        private final Tuning tuning;
        private Optional<Position> station = Optional.empty();
        private Timebase timebase = Timebase.UNKNOWN;
        private boolean threaded = true;
        private boolean predicts = true;
        private Optional<Consumer<Effort>> effortListener = Optional.empty();
        private BiConsumer<Region, Intrusion> intrusionListener = (region, intrusion) -> {};

        private Builder(Tuning tuning) {
            this.tuning = tuning;
        }

        /** Where the antenna is. It lets repairs go deeper from the first packet on. */
        public Builder station(Position position) {
            station = Optional.of(position);
            return this;
        }

        /** Gives receptions their time, and lets repairs go a little deeper. */
        public Builder timebase(Timebase timebase) {
            this.timebase = timebase;
            return this;
        }

        /** Does all work in the caller's thread. The default is one more thread for each band. */
        public Builder withoutThreads() {
            threaded = false;
            return this;
        }

        /** Hears each packet by itself alone, as a test of a transmitter should. By default, a sender's earlier packets help. */
        public Builder withoutPrediction() {
            predicts = false;
            return this;
        }

        /** The samples come in real time: the receiver searches less when it falls behind, and reports each change. */
        public Builder live(Consumer<Effort> onChange) {
            effortListener = Optional.of(onChange);
            return this;
        }

        /** Reports each intrusion that the survey counts, in turn with the receptions but a little later. */
        public Builder intrusions(BiConsumer<Region, Intrusion> listener) {
            intrusionListener = listener;
            return this;
        }

        /** The listener is called for one reception at a time, from any of the threads, and should not block. */
        public Receiver build(Consumer<Reception> listener) {
            return new Receiver(this, listener);
        }
    }
}
