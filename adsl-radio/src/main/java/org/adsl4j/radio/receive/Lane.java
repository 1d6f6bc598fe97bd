package org.adsl4j.radio.receive;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Framing;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.SignatureBlock;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.radio.internal.budget.Budget;
import org.adsl4j.radio.internal.budget.Step;
import org.adsl4j.radio.internal.clean.Finding;
import org.adsl4j.radio.internal.clean.FlarmCleaner;
import org.adsl4j.radio.internal.clean.Host;
import org.adsl4j.radio.internal.clean.Leftovers;
import org.adsl4j.radio.internal.clean.LoraCleaner;
import org.adsl4j.radio.internal.clean.Removal;
import org.adsl4j.radio.internal.clean.SpurCleaner;
import org.adsl4j.radio.internal.clean.UnknownSenderCleaner;
import org.adsl4j.radio.internal.demod.Alignment;
import org.adsl4j.radio.internal.demod.Burst;
import org.adsl4j.radio.internal.demod.Canceller;
import org.adsl4j.radio.internal.demod.MBandBurst;
import org.adsl4j.radio.internal.demod.Neighbour;
import org.adsl4j.radio.internal.detect.Detector;
import org.adsl4j.radio.internal.detect.Detectors;
import org.adsl4j.radio.internal.detect.Footprints;
import org.adsl4j.radio.internal.dsp.Baseband;
import org.adsl4j.radio.internal.dsp.Signal;
import org.adsl4j.radio.internal.dsp.Subband;
import org.adsl4j.radio.internal.predict.Predictor;
import org.adsl4j.radio.internal.repair.FrameReader;
import org.adsl4j.radio.internal.repair.Plausibility;
import org.adsl4j.radio.internal.repair.Repairer;
import org.adsl4j.radio.internal.survey.BandWatch;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.radio.survey.Interferer;

/** Receives one band. It wires the stages together, and tells them all when one has taken something out of the samples. */
final class Lane {
    /** Nothing that is anchored further back is tried again. It covers a block, the longest burst and the cleaners. */
    static final double MEMORY_SECONDS = 0.15;

    /** {@link #MEMORY_SECONDS}, the detectors' reach, and the samples that the cleaners hold back. */
    private static final double HISTORY_SECONDS = 0.19;

    private final Baseband band;
    private final Timebase timebase;
    private final BandWatch watch;
    private final Budget budget = new Budget();
    private final Footprints footprints;
    private final Detectors detectors;
    private final Agenda coherent;
    private final Agenda adaptive;
    private final Plausibility plausibility;
    private final Canceller canceller;
    private final Leftovers leftovers;
    private final SpurCleaner spurs;
    private final LoraCleaner lora;
    private final FlarmCleaner flarm;
    private final Optional<Predictor> predictor;
    private final Findings findings;
    private final Deliveries deliveries;

    /** Each returns whether it found anything to do. */
    private final List<BooleanSupplier> steps;

    private long scanned;

    /** The channels are those of one band. */
    Lane(
            Baseband band,
            List<Channel> channels,
            Optional<Position> station,
            Timebase timebase,
            boolean predicts,
            BandWatch watch) {
        this.band = band;
        this.timebase = timebase;
        this.watch = watch;
        Changes changes = new Changes();
        footprints = new Footprints(band);
        detectors = new Detectors(band, channels, footprints, budget);
        coherent = new Agenda(detectors.coherent());
        adaptive = new Agenda(detectors.adaptive());
        plausibility = new Plausibility(station);
        canceller = new Canceller(band, budget);
        leftovers = new Leftovers(band, footprints);
        spurs = new SpurCleaner(band, leftovers, changes);
        lora = new LoraCleaner(band, leftovers, changes);
        flarm = new FlarmCleaner(band, changes);
        predictor = predicts
                ? Optional.of(new Predictor(band, channels, Repairer.THRESHOLD_BITS, budget))
                : Optional.empty();
        findings = new Findings(band, watch::found);
        deliveries = new Deliveries(band, timebase);
        Repairer repairer = new Repairer(plausibility, Repairer.THRESHOLD_BITS, budget);
        FrameReader reader = new FrameReader(band, repairer, detectors::noiseDensity, timebase::timeAt, budget);
        Reading readAndRepair = new Reading(Step.READ, coherent, band, reader, budget, changes);
        Reading equalise = new Reading(Step.EQUALISE, adaptive, band, reader, budget, changes);
        UnknownSenderCleaner unknownSenders = new UnknownSenderCleaner(band, leftovers, changes);

        // A step gets only what those above it have left, and whatever it uncovers starts again at the top.
        steps = List.of(
                () -> readAndRepair.tryNext(scanned, detectors.noiseDensity()),
                flarm::refine,
                () -> equalise.tryNext(scanned, detectors.noiseDensity()),
                onceABlock(() -> leftovers.moveOn(oldest(), finished())),
                onceABlock(spurs::search),
                onceABlock(lora::search),
                onceABlock(unknownSenders::search),
                onceABlock(() -> predictor.ifPresent(known -> known.searchUntil(oldest(), finished(), changes))));
    }

    /** The samples of a band that comes out of this filter. */
    static Baseband bandOf(Subband input, Tuning tuning) {
        return new Baseband(
                input.sampleRateHz(), tuning.centerHz() + input.offsetHz(), HISTORY_SECONDS, input.blockSamples());
    }

    long skipped(Step step) {
        return budget.skipped(step);
    }

    /** The effort is a share of the full one, from 0 to 1. */
    List<Reception> process(Signal block, double effort) {
        band.receive(block);
        budget.earn(block.length() / band.sampleRateHz(), effort);
        band.showUntil(lora.cleanAhead(spurs.cleanAhead(band.received())));
        footprints.forgetBefore(oldest());
        flarm.forgetBefore(oldest());
        long horizon = Math.max(scanned, band.end() - band.samplesIn(Detector.REACH_SECONDS));
        for (Agenda agenda : List.of(coherent, adaptive)) {
            agenda.giveUpBefore(oldest(), failure -> findings.givenUp(failure, detectors.noiseDensity()));
            agenda.scan(scanned, horizon);
        }
        scanned = horizon;
        for (int step = 0; step < steps.size(); ) {
            step = steps.get(step).getAsBoolean() ? 0 : step + 1;
        }
        watch.settled(band, oldest());
        return deliveries.takeNew(detectors.noiseDensity());
    }

    private BooleanSupplier onceABlock(Runnable search) {
        long[] doneAt = {0};
        return () -> {
            if (doneAt[0] == band.received()) {
                return false;
            }
            doneAt[0] = band.received();
            search.run();
            return true;
        };
    }

    private long oldest() {
        return band.end() - band.samplesIn(MEMORY_SECONDS);
    }

    /** How far the detectors are done. A burst that is still arriving must not be taken for an interferer. */
    private long finished() {
        return coherent.earliestAnchor(adaptive.earliestAnchor(scanned)) - band.samplesIn(Detector.REACH_SECONDS);
    }

    /** What happens when a stage has found something. */
    private final class Changes implements Reading.Taker, Host, Predictor.Host {
        private double loraUntil;

        @Override
        public boolean takePacket(Deliveries.Found found) {
            if (deliveries.include(found)) {
                return false;
            }
            Packet packet = found.packet();
            Alignment alignment = found.alignment();
            byte[] signature = packet.signature().map(SignatureBlock::toBytes).orElse(new byte[0]);
            byte[] wrapped = Framing.wrap(alignment.channel(), packet.toBytes());
            Canceller.Timed timed = canceller.cancel(alignment, wrapped, signature, detectors.noiseDensity());
            Canceller.Measurement measured = timed.measured();
            deliveries.add(found, timed);
            plausibility.learn(packet);
            predictor.ifPresent(known -> known.learn(
                    packet,
                    alignment.channel(),
                    secondsAt(alignment.start()),
                    measured.frequencyHz(),
                    alignment.deviationScale()));
            return lookBeneath(Optional.of(measured));
        }

        @Override
        public boolean takeNeighbour(MBandBurst burst) {
            // What stays of a packet now and then resembles a neighbour's sync word, but only just.
            boolean isRemain = !burst.isSurelySynced()
                    && deliveries.overlap(burst.channel(), burst.start(), burst.end(Neighbour.BODY_BYTES, false));
            return !isRemain && lookBeneath(flarm.subtract(burst));
        }

        /** That spares the later steps their turns at it. Removing LoRa takes a little of a packet, which can then read clearly and wrongly. */
        @Override
        public boolean takeImpostor(Burst burst, byte[] wrapped, Agenda.Failure failure) {
            boolean isTaken = burst.start() >= loraUntil
                    && lookBeneath(canceller.cancelIfExplained(burst.alignment(), wrapped, detectors.noiseDensity()));
            if (isTaken) {
                findings.givenUp(failure, detectors.noiseDensity());
            }
            return isTaken;
        }

        @Override
        public void deliver(Predictor.Prediction guess) {
            takePacket(new Deliveries.Found(guess.packet(), guess.alignment(), guess.wrongBits(), true));
        }

        @Override
        public void changed(Removal removal) {
            detectors.forget(removal.from(), removal.to());
            leftovers.markChanged();
            flarm.reconsider(removal);
            coherent.lookAgain(removal, oldest(), scanned);
            adaptive.lookAgain(removal, oldest(), scanned);
        }

        @Override
        public void found(Finding finding) {
            loraUntil = finding.kind() == Interferer.LORA ? Math.max(loraUntil, finding.to()) : loraUntil;
            findings.cleaned(finding, Stream.concat(coherent.failures().stream(), adaptive.failures().stream()));
        }

        @Override
        public Budget budget() {
            return budget;
        }

        /** The time of day runs on across a stream's gaps, so it is preferred. */
        @Override
        public double secondsAt(double position) {
            double offset = position / band.sampleRateHz();
            return timebase.timeAt(offset)
                    .map(time -> time.toEpochMilli() / 1e3)
                    .orElse(offset);
        }

        @Override
        public boolean hasHeard(Channel channel, double position) {
            return footprints.cover(channel, (long) position);
        }

        private boolean lookBeneath(Optional<Canceller.Measurement> removed) {
            removed.ifPresent(footprints::add);
            removed.map(Removal::of).ifPresent(this::changed);
            return removed.isPresent();
        }
    }
}
