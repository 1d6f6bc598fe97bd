package org.adsl4j.radio.receive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Framing;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.SignatureBlock;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.radio.internal.clean.Cleaner;
import org.adsl4j.radio.internal.clean.Cleaning;
import org.adsl4j.radio.internal.clean.Finding;
import org.adsl4j.radio.internal.clean.Removal;
import org.adsl4j.radio.internal.demod.Alignment;
import org.adsl4j.radio.internal.demod.Burst;
import org.adsl4j.radio.internal.demod.Canceller;
import org.adsl4j.radio.internal.demod.KnownChips;
import org.adsl4j.radio.internal.detect.Candidate;
import org.adsl4j.radio.internal.detect.Detector;
import org.adsl4j.radio.internal.detect.Detectors;
import org.adsl4j.radio.internal.detect.FaintSearch;
import org.adsl4j.radio.internal.detect.NeighbourBurst;
import org.adsl4j.radio.internal.dsp.Baseband;
import org.adsl4j.radio.internal.dsp.Signal;
import org.adsl4j.radio.internal.dsp.Subband;
import org.adsl4j.radio.internal.predict.Predictor;
import org.adsl4j.radio.internal.repair.FrameReader;
import org.adsl4j.radio.internal.repair.Plausibility;
import org.adsl4j.radio.internal.repair.Repairer;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.radio.receive.Agenda.Failure;
import org.adsl4j.radio.survey.Interferer;

/**
 * Receives one band. It tries the strongest candidate first; each packet that it hears it takes out of the samples, and
 * then looks again at what that burst had covered. It does the same when a cleaner takes out an interferer.
 */
final class Lane {
    /** {@link #MEMORY_SECONDS}, the detectors' reach, and the samples that the cleaners hold back. */
    private static final double HISTORY_SECONDS = 0.19;

    /** Nothing that is anchored further back is tried again. It covers a block, the longest burst and the cleaners. */
    static final double MEMORY_SECONDS = 0.15;

    /** By then the cleaners have had their first look. */
    private static final double PREDICTION_WAITS_SECONDS = 0.025;

    private static final double SAME_START_SECONDS = 0.5e-3;
    private static final double RAMP_SECONDS = 0.2e-3;
    private static final double MAX_SNR_DB = 99;

    private final Baseband band;
    private final Detectors detectors;
    private final DoubleSupplier noiseDensity;
    private final Timebase timebase;
    private final Plausibility plausibility;
    private final Repairer repairer;
    private final FrameReader reader;
    private final Canceller canceller;
    private final Cleaning cleaning;
    private final Optional<Predictor> predictor;
    private final Findings findings;
    private final WorkBudget coherentBudget = WorkBudget.forCandidates();
    private final WorkBudget lastResortBudget = WorkBudget.forLastResort();
    private final WorkBudget cleaningBudget = WorkBudget.forCleaning();
    private final RepairCredit repairCredit = new RepairCredit();
    private final Agenda agenda = new Agenda();
    private final List<Delivery> deliveries = new ArrayList<>();
    private final BandObserver observer;
    private long settled;
    private long scanned;
    private long predicted;
    private long skipped;
    private double loraUntil;

    private record Found(Packet packet, Channel channel, Alignment alignment, int correctedBits, boolean isPredicted) {
        double start() {
            return alignment.start();
        }
    }

    private record Delivery(Found found, Canceller.Measurement measurement) {}

    /** A burst that begins like ADS-L and was read clearly, but holds no packet. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Impostor(Burst burst, byte[] wrapped) {}

    /** The channels are those of one band. Without a threshold for it, nothing is predicted. */
    Lane(
            Subband input,
            Tuning tuning,
            List<Channel> channels,
            Optional<Position> station,
            Timebase timebase,
            BandObserver observer,
            OptionalDouble predictionBits) {
        this.observer = observer;
        band = new Baseband(
                input.sampleRateHz(), tuning.centerHz() + input.offsetHz(), HISTORY_SECONDS, input.blockSamples());
        detectors = new Detectors(band, channels);
        noiseDensity = detectors::noiseDensity;
        this.timebase = timebase;
        plausibility = new Plausibility(station);
        repairer = new Repairer(plausibility);
        reader = new FrameReader(band, repairer, noiseDensity);
        canceller = new Canceller(band);
        findings = new Findings(band, observer);
        cleaning = new Cleaning(band, detectors.remnants()::cover, new CleaningHost());
        predictor = predictionBits.stream()
                .mapToObj(bits -> new Predictor(band, channels, bits))
                .findAny();
    }

    /** How many candidates the work budget had no room for. */
    long skipped() {
        return skipped;
    }

    /** The effort is a share of the full one, from 0 to 1. */
    List<Reception> process(Signal block, double effort) {
        band.receive(block);
        for (WorkBudget budget : List.of(coherentBudget, lastResortBudget, cleaningBudget)) {
            budget.grant(block.length() / band.sampleRateHz(), effort);
        }
        repairCredit.earn(block.length() / band.sampleRateHz());
        cleaning.cleanAhead();
        long horizon = Math.max(scanned, band.end() - band.samplesIn(Detector.REACH_SECONDS));
        for (Detector detector : detectors.all()) {
            detector.scan(scanned, horizon, agenda::add);
        }
        scanned = horizon;
        agenda.giveUpBefore(oldest(), failure -> findings.givenUp(failure, detectors.noiseDensity()));
        deliveries.removeIf(delivery -> delivery.found.start() < (double) band.first());
        int alreadyDelivered = deliveries.size();
        readPackets();
        // A burst that is still arriving must not be taken for an interferer.
        long finished = agenda.earliestAnchor(scanned) - band.samplesIn(Detector.REACH_SECONDS);
        cleaning.cleanBehind(oldest(), finished, this::readPackets);
        predictor.ifPresent(known -> predict(known, finished, effort));
        if (oldest() > settled) {
            observer.settled(band, settled, oldest());
            settled = oldest();
        }
        List<Reception> receptions = new ArrayList<>();
        for (Delivery delivery : deliveries.subList(alreadyDelivered, deliveries.size())) {
            receptions.add(describe(delivery));
        }
        return receptions;
    }

    /** It comes last, when whatever can be read or cleaned has gone. */
    private void predict(Predictor known, long finished, double effort) {
        int reach = band.samplesIn(FaintSearch.REACH_SECONDS);
        long from = Math.max(predicted, oldest() + reach);
        predicted = Math.max(from, Math.min(finished, band.end() - band.samplesIn(PREDICTION_WAITS_SECONDS)) - reach);
        // While louder bursts go unread, there is no time for the faintest.
        if (!coherentBudget.isSpent()) {
            known.search(from, predicted, effort, new PredictionHost());
        }
    }

    private void readPackets() {
        do {
            for (Candidate next = agenda.takeStrongest(band.end());
                    next != null;
                    next = agenda.takeStrongest(band.end())) {
                if (next.isRough()) {
                    next.detector().narrow(next, agenda::add);
                    continue;
                }
                boolean isLastResort = next.detector().isLastResort();
                WorkBudget budget = isLastResort ? lastResortBudget : coherentBudget;
                if ((isLastResort && budget.isMinimal())
                        || agenda.hasFailedAlready(next)
                        || detectors.remnants().explain(next)) {
                    continue;
                }
                if (budget.admits(next.power(), noiseDensity)) {
                    attempt(next, budget);
                } else if (!isLastResort) {
                    skipped++;
                }
            }
        } while (cleaning.refine());
    }

    private void attempt(Candidate candidate, WorkBudget budget) {
        double secondsBefore = budget.secondsLeft();
        budget.spend(WorkBudget.SECONDS_PER_ACQUISITION);
        double anchor = (double) candidate.anchor();
        int reach = candidate.detector().scanReach();
        Failure failure = new Failure(candidate, anchor - 2 * reach, anchor + reach, false, 0);
        double neededUntil = 0;
        Optional<Impostor> impostor = Optional.empty();
        List<NeighbourBurst> neighbours = new ArrayList<>(1);
        for (Burst burst : candidate.detector().acquire(candidate, neighbours::add)) {
            if (detectors.remnants().explain(burst) || !(burst.isSurelySynced() || coherentBudget.hasSlack())) {
                continue;
            }
            FrameReader.Outcome outcome = read(burst, budget);
            if (outcome instanceof FrameReader.Heard heard) {
                Found found =
                        new Found(heard.packet(), burst.channel(), burst.alignment(), heard.correctedBits(), false);
                if (isDelivered(found)) {
                    agenda.fail(new Failure(candidate, burst.start(), burst.start(), true, 0));
                } else {
                    deliver(found, budget);
                }
                return;
            } else if (outcome instanceof FrameReader.Incomplete incomplete) {
                neededUntil = Math.max(neededUntil, incomplete.end());
            } else if (outcome instanceof FrameReader.Failed failed && !failure.synced()) {
                failure = new Failure(
                        candidate, burst.start(), failed.end(), true, KnownChips.prevailingPower(band, burst));
                impostor = failed.clearBytes().map(bytes -> new Impostor(burst, bytes));
            }
        }
        // A neighbour's sync word may be a chance match just before a packet that the scan has yet to reach.
        boolean isAtHorizon = candidate.anchor() + reach >= scanned;
        for (NeighbourBurst neighbour : neighbours) {
            double rampEnd = neighbour.end() + band.samplesIn(RAMP_SECONDS);
            if (isAtHorizon || rampEnd > (double) band.end()) {
                neededUntil = rampEnd;
            } else if (cleaning.cleanBurst(neighbour)) {
                budget.spend(WorkBudget.SECONDS_PER_NEIGHBOUR);
                Burst burst = neighbour.burst();
                detectors.heard(burst.channel(), (long) burst.start(), (long) neighbour.end());
                return;
            }
        }
        if (neededUntil > 0) {
            agenda.postpone(candidate, Math.max(neededUntil, (double) band.end() + 1));
        } else if (impostor.isPresent() && takeOut(impostor.get(), budget)) {
            findings.givenUp(failure, detectors.noiseDensity());
        } else {
            budget.wasted(secondsBefore - budget.secondsLeft());
            agenda.fail(failure);
        }
    }

    /** That spares the adaptive path and the cleaners their turns at it, which would cost many times as much. */
    private boolean takeOut(Impostor impostor, WorkBudget budget) {
        Burst burst = impostor.burst;
        if (burst.start() < loraUntil) {
            return false; // Its removal takes a little of a packet too, which can then read clearly and wrongly.
        }
        budget.spend(impostor.wrapped.length * WorkBudget.SECONDS_PER_BYTE);
        Optional<Canceller.Measurement> removed = canceller.cancelIfExplained(
                burst.channel(), burst.alignment(), impostor.wrapped, detectors.noiseDensity());
        removed.ifPresent(measurement -> lookBeneath(burst.channel(), measurement));
        return removed.isPresent();
    }

    private FrameReader.Outcome read(Burst burst, WorkBudget budget) {
        long bytes = reader.bytesRead();
        long patterns = repairer.patternsTried();
        FrameReader.Outcome outcome = reader.read(
                burst, timebase.timeAt(burst.start() / band.sampleRateHz()), budget.patterns(repairCredit.depth()));
        repairCredit.spend(
                repairer.patternsTried() - patterns,
                outcome instanceof FrameReader.Heard heard && heard.correctedBits() > 0);
        budget.spend((reader.bytesRead() - bytes) * WorkBudget.SECONDS_PER_BYTE
                + (repairer.patternsTried() - patterns) * WorkBudget.SECONDS_PER_PATTERN);
        return outcome;
    }

    /** What cancelling leaves of a strong burst, or its mirror image, can decode a second time. */
    private boolean isDelivered(Found found) {
        for (Delivery earlier : deliveries) {
            if (Math.abs(earlier.found.start() - found.start()) < band.samplesIn(SAME_START_SECONDS)
                    && Arrays.equals(earlier.found.packet.toBytes(), found.packet.toBytes())) {
                return true;
            }
        }
        return false;
    }

    private void deliver(Found found, WorkBudget budget) {
        Channel channel = found.channel;
        byte[] bytes = found.packet.toBytes();
        byte[] signature = found.packet.signature().map(SignatureBlock::toBytes).orElse(new byte[0]);
        Canceller.Measurement measurement =
                canceller.cancel(channel, found.alignment, Framing.wrap(channel, bytes), signature);
        budget.spend((bytes.length + signature.length) * WorkBudget.SECONDS_PER_BYTE);
        deliveries.add(new Delivery(found, measurement));
        plausibility.learn(found.packet);
        predictor.ifPresent(known -> known.learn(
                found.packet,
                channel,
                secondsAt(found.start()),
                measurement.frequencyHz(),
                found.alignment.deviationScale()));
        lookBeneath(channel, measurement);
    }

    private void lookBeneath(Channel channel, Canceller.Measurement measurement) {
        lookAgain(new Removal(
                (long) measurement.start(), (long) measurement.end(), Optional.of(channel), measurement.power()));
        detectors.heard(channel, (long) measurement.start(), (long) measurement.end());
        detectors.remnants().examine(channel, measurement);
    }

    private void lookAgain(Removal removal) {
        agenda.retry(removal);
        cleaning.reconsider(removal);
        detectors.forget(removal.from(), removal.to());
        for (Detector detector : detectors.all()) {
            long first = Math.max(oldest(), removal.from() - detector.scanReach());
            long last = Math.min(scanned, removal.to() + detector.scanReach());
            agenda.withdraw(detector, first, last);

            if (first < last) {
                detector.scan(first, last, agenda::add);
            }
        }
    }

    private long oldest() {
        return band.end() - band.samplesIn(MEMORY_SECONDS);
    }

    private Reception describe(Delivery delivery) {
        Canceller.Measurement measured = delivery.measurement;
        Channel channel = delivery.found.channel;
        double seconds = Math.max(0, measured.start() / band.sampleRateHz());
        double snr = measured.power() / channel.bitsPerSecond() / detectors.noiseDensity();
        Reception.Builder reception = Reception.builder(delivery.found.packet)
                .channel(channel)
                .offsetSeconds(seconds)
                .snrDb(Math.min(MAX_SNR_DB, 10 * Math.log10(snr)))
                .levelDbfs(10 * Math.log10(measured.power()))
                .frequencyOffsetHz(band.centerHz() + measured.frequencyHz() - channel.frequencyHz())
                .correctedBits(delivery.found.correctedBits)
                .predicted(delivery.found.isPredicted);
        timebase.timeAt(seconds).ifPresent(reception::time);
        return reception.build();
    }

    /** The time of day runs on across a stream's gaps, so it is preferred. */
    private double secondsAt(double position) {
        double offset = position / band.sampleRateHz();
        return timebase.timeAt(offset).map(time -> time.toEpochMilli() / 1e3).orElse(offset);
    }

    private final class PredictionHost implements Predictor.Host {
        @Override
        public double secondsAt(double position) {
            return Lane.this.secondsAt(position);
        }

        @Override
        public boolean hasHeard(Channel channel, double position) {
            return deliveries.stream()
                    .anyMatch(heard -> (heard.found.channel == channel || !channel.isMBand())
                            && heard.measurement.start() < position
                            && position < heard.measurement.end());
        }

        @Override
        public void deliver(Predictor.Prediction guess) {
            Found found = new Found(guess.packet(), guess.channel(), guess.alignment(), guess.wrongBits(), true);
            if (!isDelivered(found)) {
                Lane.this.deliver(found, coherentBudget);
            }
        }
    }

    private final class CleaningHost implements Cleaner.Host {
        @Override
        public void changed(Removal removal) {
            lookAgain(removal);
        }

        @Override
        public double passedOverPower() {
            return coherentBudget.bar(noiseDensity);
        }

        @Override
        public void found(Finding finding) {
            if (finding.kind() == Interferer.LORA) {
                loraUntil = Math.max(loraUntil, finding.to());
            }
            findings.cleaned(finding, agenda.failures());
        }

        @Override
        public void spend(double seconds) {
            cleaningBudget.spend(seconds);
        }

        @Override
        public boolean hasSlack() {
            return hasTime() && coherentBudget.hasSlack();
        }

        @Override
        public boolean hasTime() {
            return !cleaningBudget.isSpent();
        }
    }
}
