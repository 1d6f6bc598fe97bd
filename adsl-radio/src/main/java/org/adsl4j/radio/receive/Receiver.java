package org.adsl4j.radio.receive;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.radio.internal.clean.Cleaner;
import org.adsl4j.radio.internal.clean.ImpulseCleaner;
import org.adsl4j.radio.internal.dsp.Channelizer;
import org.adsl4j.radio.internal.dsp.Signal;
import org.adsl4j.radio.internal.dsp.Subband;
import org.adsl4j.radio.iq.SampleSource;
import org.adsl4j.radio.iq.Tuning;

/**
 * Hears every ADS-L channel that a stream of samples covers. The packets do not depend on how the stream is cut into
 * calls, or on whether threads are used.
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
    private final Cleaner impulses;
    private final List<Band> bands = new ArrayList<>();
    private final Consumer<Reception> listener;
    private final Consumer<Effort> effortListener;
    private final Optional<Pace> pace;
    private final int queueLength;
    private final Deque<CompletableFuture<Void>> queued = new ArrayDeque<>();
    private final AtomicLong skipped = new AtomicLong();
    private CompletableFuture<Void> delivered = CompletableFuture.completedFuture(null);
    private Effort effort = Effort.FULL;
    private long blocks;
    private boolean isClosed;

    private record Band(Subband input, Lane lane, Optional<ExecutorService> thread, Queue<Signal> spareBlocks) {}

    private Receiver(Builder settings, Consumer<Reception> listener) {
        tuning = settings.tuning;
        this.listener = listener;
        effortListener = settings.effortListener.orElse(ignored -> {});
        pace = settings.effortListener.map(ignored -> new Pace());
        queueLength = pace.isPresent() ? QUEUED_BLOCKS_LIVE : QUEUED_BLOCKS;
        channelizer = new Channelizer(tuning.sampleRateHz());
        impulses = new ImpulseCleaner(channelizer, click -> {});
        addBand(settings, true, M_BAND_CENTER_HZ, 270e3, 600e3);
        addBand(settings, false, Channel.HDR.frequencyHz(), 185e3, 430e3);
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
            taken += channelizer.offer(iq, taken, samples - taken);
            if (channelizer.isFull()) {
                dispatch();
            }
        }
    }

    /** Takes a source's samples to its end. */
    public void acceptAll(SampleSource source) throws IOException {
        float[] iq = new float[1 << 15];
        for (int samples = source.read(iq); samples >= 0; samples = source.read(iq)) {
            accept(iq, samples);
        }
    }

    /** How many candidates went untried because there were too many, as under a jammer. */
    public long skippedCandidates() {
        return skipped.get();
    }

    /** Decodes what is left, and returns when the last packet has been delivered. */
    @Override
    public void close() {
        if (isClosed) {
            return;
        }
        try {
            if (!delivered.isCompletedExceptionally()) {
                int samples = channelizer.blockSamples() + (int) (FLUSH_SECONDS * tuning.sampleRateHz());
                float[] silence = new float[1 << 12];
                for (int sent = 0; sent < samples; sent += silence.length / 2) {
                    accept(silence, silence.length / 2);
                }
            }
            awaitAllBut(0);
        } finally {
            isClosed = true;
            bands.forEach(band -> band.thread.ifPresent(ExecutorService::shutdownNow));
        }
    }

    private void addBand(Builder settings, boolean mBand, double centerHz, double halfWidthHz, double rateHz) {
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
        bands.add(new Band(
                input,
                new Lane(input, tuning, channels, settings.station, settings.timebase, new BandObserver() {}),
                thread,
                new ConcurrentLinkedQueue<>()));
    }

    private void dispatch() {
        awaitAllBut(queueLength - 1);
        pace.ifPresent(this::chooseEffort);
        impulses.cleanAhead(channelizer.offered());
        channelizer.transform();
        blocks++;
        CompletableFuture<List<Reception>> heard = CompletableFuture.completedFuture(List.of());
        for (Band band : bands) {
            heard = heard.thenCombine(process(band, effort), Receiver::inTimeOrder);
        }
        delivered = delivered.thenAcceptBoth(heard, (earlier, receptions) -> receptions.forEach(listener));
        queued.addLast(delivered);
    }

    private CompletableFuture<List<Reception>> process(Band band, Effort chosen) {
        Signal spare = band.spareBlocks.poll();
        Signal block = spare != null ? spare : new Signal(band.input.blockSamples());
        band.input.extract(block);
        Supplier<List<Reception>> work = () -> {
            long skippedBefore = band.lane.skipped();
            List<Reception> receptions = band.lane.process(block, chosen);
            skipped.addAndGet(band.lane.skipped() - skippedBefore);
            band.spareBlocks.add(block);
            return receptions;
        };
        return band.thread.isPresent()
                ? CompletableFuture.supplyAsync(work, band.thread.get())
                : CompletableFuture.completedFuture(work.get());
    }

    private void chooseEffort(Pace live) {
        double blockSeconds = channelizer.blockSamples() / tuning.sampleRateHz();
        Effort chosen = live.next(System.nanoTime() / 1e9, blocks * blockSeconds, queued.size() * blockSeconds);
        if (chosen != effort) {
            effort = chosen;
            effortListener.accept(chosen);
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

    private static List<Reception> inTimeOrder(List<Reception> some, List<Reception> more) {
        List<Reception> all = new ArrayList<>(some);
        all.addAll(more);
        all.sort(Comparator.comparingDouble(
                reception -> reception.offsetSeconds().orElse(0)));
        return all;
    }

    /** What a receiver may be told beside its tuning. */
    public static final class Builder {
        private final Tuning tuning;
        private Optional<Position> station = Optional.empty();
        private Timebase timebase = Timebase.UNKNOWN;
        private boolean threaded = true;
        private Optional<Consumer<Effort>> effortListener = Optional.empty();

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

        /** The samples come in real time: the receiver searches less when it falls behind, and reports each change. */
        public Builder live(Consumer<Effort> onChange) {
            effortListener = Optional.of(onChange);
            return this;
        }

        /** The listener is called for one reception at a time, from any of the threads, and should not block. */
        public Receiver build(Consumer<Reception> listener) {
            return new Receiver(this, listener);
        }
    }
}
