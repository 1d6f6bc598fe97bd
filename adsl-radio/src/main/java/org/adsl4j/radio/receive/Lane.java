package org.adsl4j.radio.receive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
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
import org.adsl4j.radio.internal.demod.Burst;
import org.adsl4j.radio.internal.demod.Canceller;
import org.adsl4j.radio.internal.demod.KnownChips;
import org.adsl4j.radio.internal.detect.Candidate;
import org.adsl4j.radio.internal.detect.Detector;
import org.adsl4j.radio.internal.detect.Detectors;
import org.adsl4j.radio.internal.detect.LdrDetector;
import org.adsl4j.radio.internal.detect.MBandDetector;
import org.adsl4j.radio.internal.detect.NeighbourBurst;
import org.adsl4j.radio.internal.dsp.Baseband;
import org.adsl4j.radio.internal.dsp.Signal;
import org.adsl4j.radio.internal.dsp.Subband;
import org.adsl4j.radio.internal.repair.FrameReader;
import org.adsl4j.radio.internal.repair.Plausibility;
import org.adsl4j.radio.internal.repair.Repairer;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.radio.receive.Agenda.Failure;

/**
 * Receives one band. It tries the strongest candidate first; each packet that it hears it takes out of the samples, and
 * then looks again at what that burst had covered. It does the same when a cleaner takes out an interferer.
 */
final class Lane {
    /** {@link #MEMORY_SECONDS}, the detectors' reach, and the samples that the cleaners hold back. */
    private static final double HISTORY_SECONDS = 0.19;

    /** Nothing that is anchored further back is tried again. It covers a block, the longest burst and the cleaners. */
    static final double MEMORY_SECONDS = 0.15;

    private static final double SAME_START_SECONDS = 0.5e-3;
    private static final double RAMP_SECONDS = 0.2e-3;
    private static final double MAX_SNR_DB = 99;

    private final Baseband band;
    private final List<Detector> detectors;
    private final DoubleSupplier noiseDensity;
    private final Timebase timebase;
    private final Plausibility plausibility;
    private final Repairer repairer;
    private final FrameReader reader;
    private final Canceller canceller;
    private final Cleaning cleaning;
    private final Findings findings;
    private final WorkBudget coherentBudget = WorkBudget.forCandidates();
    private final WorkBudget lastResortBudget = WorkBudget.forLastResort();
    private final WorkBudget cleaningBudget = WorkBudget.forCleaning();
    private final Agenda agenda = new Agenda();
    private final List<Delivery> deliveries = new ArrayList<>();
    private final BandObserver observer;
    private long settled;
    private long scanned;
    private long skipped;

    private record Delivery(
            Packet packet, Channel channel, double start, Canceller.Measurement measurement, int correctedBits) {}

    /** The channels are those of one band. */
    Lane(
            Subband input,
            Tuning tuning,
            List<Channel> channels,
            Optional<Position> station,
            Timebase timebase,
            BandObserver observer) {
        this.observer = observer;
        band = new Baseband(
                input.sampleRateHz(), tuning.centerHz() + input.offsetHz(), HISTORY_SECONDS, input.blockSamples());
        if (channels.get(0).isMBand()) {
            MBandDetector detector = new MBandDetector(band, channels);
            detectors = Detectors.ofMBand(band, channels, detector);
            noiseDensity = detector::noiseDensity;
        } else {
            LdrDetector detector = new LdrDetector(band);
            detectors = Detectors.ofOBand(band, detector);
            noiseDensity = detector::noiseDensity;
        }
        this.timebase = timebase;
        plausibility = new Plausibility(station);
        repairer = new Repairer(plausibility);
        reader = new FrameReader(band, repairer, noiseDensity);
        canceller = new Canceller(band);
        findings = new Findings(band, observer);
        cleaning = new Cleaning(band, new CleaningHost());
    }

    /** How many candidates the work budget had no room for. */
    long skipped() {
        return skipped;
    }

    List<Reception> process(Signal block, Effort effort) {
        band.receive(block);
        for (WorkBudget budget : List.of(coherentBudget, lastResortBudget, cleaningBudget)) {
            budget.grant(block.length() / band.sampleRateHz(), effort);
        }
        cleaning.cleanAhead();
        long horizon = Math.max(scanned, band.end() - band.samplesIn(Detector.REACH_SECONDS));
        for (Detector detector : detectors) {
            detector.scan(scanned, horizon, agenda::add);
        }
        scanned = horizon;
        agenda.giveUpBefore(oldest(), failure -> findings.givenUp(failure, noiseDensity.getAsDouble()));
        deliveries.removeIf(delivery -> delivery.start < (double) band.first());
        int alreadyDelivered = deliveries.size();
        readPackets();
        // A burst that is still arriving must not be taken for an interferer.
        long finished = agenda.earliestAnchor(scanned) - band.samplesIn(Detector.REACH_SECONDS);
        cleaning.cleanBehind(oldest(), finished, this::readPackets);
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

    private void readPackets() {
        do {
            for (Candidate next = agenda.takeStrongest(band.end());
                    next != null;
                    next = agenda.takeStrongest(band.end())) {
                boolean isLastResort = next.detector().isLastResort();
                WorkBudget budget = isLastResort ? lastResortBudget : coherentBudget;
                if (budget.isSpent()) {
                    skipped += isLastResort ? 0 : 1;
                } else if (!agenda.hasFailedAlready(next)) {
                    attempt(next, budget);
                }
            }
        } while (cleaning.refine());
    }

    private void attempt(Candidate candidate, WorkBudget budget) {
        budget.spend(WorkBudget.SECONDS_PER_ACQUISITION);
        double anchor = (double) candidate.anchor();
        int reach = candidate.detector().scanReach();
        Failure failure = new Failure(candidate, anchor - 2 * reach, anchor + reach, false, 0);
        double neededUntil = 0;
        List<NeighbourBurst> neighbours = new ArrayList<>(1);
        for (Burst burst : candidate.detector().acquire(candidate, neighbours::add)) {
            FrameReader.Outcome outcome = read(burst, budget);
            if (outcome instanceof FrameReader.Heard heard) {
                deliver(burst, heard, budget);
                return;
            } else if (outcome instanceof FrameReader.Incomplete incomplete) {
                neededUntil = Math.max(neededUntil, incomplete.end());
            } else if (outcome instanceof FrameReader.Failed failed && !failure.synced()) {
                failure = new Failure(
                        candidate, burst.start(), failed.end(), true, KnownChips.prevailingPower(band, burst));
            }
        }
        for (NeighbourBurst neighbour : neighbours) {
            if (neighbour.end() + band.samplesIn(RAMP_SECONDS) > (double) band.end()) {
                neededUntil = neighbour.end() + band.samplesIn(RAMP_SECONDS);
            } else if (cleaning.cleanBurst(neighbour)) {
                return;
            }
        }
        if (neededUntil > 0) {
            agenda.postpone(candidate, Math.max(neededUntil, (double) band.end() + 1));
        } else {
            agenda.fail(failure);
        }
    }

    private FrameReader.Outcome read(Burst burst, WorkBudget budget) {
        long bytes = reader.bytesRead();
        long patterns = repairer.patternsTried();
        FrameReader.Outcome outcome =
                reader.read(burst, timebase.timeAt(burst.start() / band.sampleRateHz()), budget.patterns());
        budget.spend((reader.bytesRead() - bytes) * WorkBudget.SECONDS_PER_BYTE
                + (repairer.patternsTried() - patterns) * WorkBudget.SECONDS_PER_PATTERN);
        return outcome;
    }

    private void deliver(Burst burst, FrameReader.Heard heard, WorkBudget budget) {
        byte[] bytes = heard.packet().toBytes();
        for (Delivery earlier : deliveries) {
            // What cancelling leaves of a strong burst, or its mirror image, can decode a second time.
            if (Math.abs(earlier.start - burst.start()) < band.samplesIn(SAME_START_SECONDS)
                    && Arrays.equals(earlier.packet.toBytes(), bytes)) {
                return;
            }
        }
        byte[] signature =
                heard.packet().signature().map(SignatureBlock::toBytes).orElse(new byte[0]);
        Canceller.Measurement measurement =
                canceller.cancel(burst.channel(), burst.alignment(), Framing.wrap(burst.channel(), bytes), signature);
        budget.spend((bytes.length + signature.length) * WorkBudget.SECONDS_PER_BYTE);
        deliveries.add(
                new Delivery(heard.packet(), burst.channel(), burst.start(), measurement, heard.correctedBits()));
        plausibility.learn(heard.packet());
        for (Detector detector : detectors) {
            detector.heard(burst.channel(), (long) measurement.start(), (long) measurement.end());
        }
        lookAgain((long) measurement.start(), (long) measurement.end());
    }

    private void lookAgain(long from, long to) {
        agenda.retry(from, to);
        cleaning.reconsider(from, to);
        for (Detector detector : detectors) {
            long first = Math.max(oldest(), from - detector.scanReach());
            long last = Math.min(scanned, to + detector.scanReach());
            agenda.withdraw(detector, first, last);
            detector.forget(from, to);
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
        Channel channel = delivery.channel;
        double seconds = Math.max(0, measured.start() / band.sampleRateHz());
        double snr = measured.power() / channel.bitsPerSecond() / noiseDensity.getAsDouble();
        Reception.Builder reception = Reception.builder(delivery.packet)
                .channel(channel)
                .offsetSeconds(seconds)
                .snrDb(Math.min(MAX_SNR_DB, 10 * Math.log10(snr)))
                .levelDbfs(10 * Math.log10(measured.power()))
                .frequencyOffsetHz(band.centerHz() + measured.frequencyHz() - channel.frequencyHz())
                .correctedBits(delivery.correctedBits);
        timebase.timeAt(seconds).ifPresent(reception::time);
        return reception.build();
    }

    private final class CleaningHost implements Cleaner.Host {
        @Override
        public void changed(long from, long to) {
            lookAgain(from, to);
        }

        @Override
        public void found(Finding finding) {
            findings.cleaned(finding, agenda.failures());
        }

        @Override
        public void spend(double seconds) {
            cleaningBudget.spend(seconds);
        }

        @Override
        public boolean hasTime() {
            return !cleaningBudget.isSpent();
        }
    }
}
