package org.adsl4j.radio.receive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Framing;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.SignatureBlock;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.radio.internal.demod.Burst;
import org.adsl4j.radio.internal.demod.Canceller;
import org.adsl4j.radio.internal.detect.Candidate;
import org.adsl4j.radio.internal.detect.Detector;
import org.adsl4j.radio.internal.detect.Detectors;
import org.adsl4j.radio.internal.detect.LdrDetector;
import org.adsl4j.radio.internal.detect.MBandDetector;
import org.adsl4j.radio.internal.dsp.Baseband;
import org.adsl4j.radio.internal.dsp.Signal;
import org.adsl4j.radio.internal.dsp.Subband;
import org.adsl4j.radio.internal.repair.FrameReader;
import org.adsl4j.radio.internal.repair.Plausibility;
import org.adsl4j.radio.internal.repair.Repairer;
import org.adsl4j.radio.iq.Tuning;
import org.jspecify.annotations.Nullable;

/**
 * Receives one band. It tries the strongest candidate first; each packet that it hears it takes out of the samples, and
 * then looks again at what that burst had covered.
 */
final class Lane {
    /** The longest burst with its signature, a block, and the detectors' reach. */
    private static final double HISTORY_SECONDS = 0.12;

    /** Nothing that is anchored further back is tried again. */
    static final double MEMORY_SECONDS = 0.1;

    private static final double SAME_FREQUENCY_HZ = 700;
    private static final double SAME_START_SECONDS = 0.5e-3;
    private static final double MAX_SNR_DB = 99;

    private final Baseband band;
    private final List<Detector> detectors;
    private final DoubleSupplier noiseDensity;
    private final Timebase timebase;
    private final Plausibility plausibility;
    private final Repairer repairer;
    private final FrameReader reader;
    private final Canceller canceller;
    private final WorkBudget budget = new WorkBudget();
    private final List<Waiting> waiting = new ArrayList<>();
    private final List<Failure> failures = new ArrayList<>();
    private final List<Delivery> deliveries = new ArrayList<>();
    private final BandObserver observer;
    private long settled;
    private long scanned;
    private long skipped;

    private record Waiting(Candidate candidate, double until) {}

    /** {@code synced} says that a sync word was found, so that the span is a burst's and not a guess. */
    private record Failure(Candidate candidate, double from, double to, boolean synced) {}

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
        reader = new FrameReader(band, repairer);
        canceller = new Canceller(band);
    }

    /** How many candidates the work budget had no room for. */
    long skipped() {
        return skipped;
    }

    List<Reception> process(Signal block, Effort effort) {
        band.append(block);
        budget.grant(block.length() / band.sampleRateHz(), effort);
        long horizon = band.end() - band.samplesIn(Detector.REACH_SECONDS);
        for (Detector detector : detectors) {
            detector.scan(scanned, horizon, this::enqueue);
        }
        scanned = horizon;
        failures.removeIf(failure -> failure.candidate.anchor() < oldest());
        deliveries.removeIf(delivery -> delivery.start < (double) band.first());
        int alreadyDelivered = deliveries.size();
        for (Candidate next = takeStrongest(); next != null; next = takeStrongest()) {
            if (budget.isSpent()) {
                skipped++;
            } else if (!hasFailedAlready(next)) {
                attempt(next);
            }
        }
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

    private void attempt(Candidate candidate) {
        budget.spend(WorkBudget.SECONDS_PER_ACQUISITION);
        double anchor = (double) candidate.anchor();
        int reach = candidate.detector().scanReach();
        Failure failure = new Failure(candidate, anchor - 2 * reach, anchor + reach, false);
        double neededUntil = 0;
        for (Burst burst : candidate.detector().acquire(candidate)) {
            FrameReader.Outcome outcome = read(burst);
            if (outcome instanceof FrameReader.Heard heard) {
                deliver(burst, heard);
                return;
            } else if (outcome instanceof FrameReader.Incomplete incomplete) {
                neededUntil = Math.max(neededUntil, incomplete.end());
            } else if (outcome instanceof FrameReader.Failed failed && !failure.synced) {
                failure = new Failure(candidate, burst.start(), failed.end(), true);
            }
        }
        if (neededUntil > 0) {
            waiting.add(new Waiting(candidate, Math.max(neededUntil, (double) band.end() + 1)));
        } else {
            failures.add(failure);
        }
    }

    private FrameReader.Outcome read(Burst burst) {
        long bytes = reader.bytesRead();
        long patterns = repairer.patternsTried();
        FrameReader.Outcome outcome =
                reader.read(burst, timebase.timeAt(burst.start() / band.sampleRateHz()), budget.patterns());
        budget.spend((reader.bytesRead() - bytes) * WorkBudget.SECONDS_PER_BYTE
                + (repairer.patternsTried() - patterns) * WorkBudget.SECONDS_PER_PATTERN);
        return outcome;
    }

    private void deliver(Burst burst, FrameReader.Heard heard) {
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
        lookAgain((long) measurement.start(), (long) measurement.end());
    }

    private void lookAgain(long from, long to) {
        for (Iterator<Failure> each = failures.iterator(); each.hasNext(); ) {
            Failure failure = each.next();
            if (failure.from < (double) to && failure.to > (double) from) {
                each.remove();
                enqueue(failure.candidate);
            }
        }
        for (Detector detector : detectors) {
            long first = Math.max(oldest(), from - detector.scanReach());
            long last = Math.min(scanned, to + detector.scanReach());
            waiting.removeIf(entry -> entry.candidate.detector().equals(detector)
                    && entry.candidate.anchor() >= first
                    && entry.candidate.anchor() < last);
            detector.forget(from, to);
            if (first < last) {
                detector.scan(first, last, this::enqueue);
            }
        }
    }

    /** One burst gives a candidate in each frame that it covers; once the strongest has failed, the rest would too. */
    private boolean hasFailedAlready(Candidate candidate) {
        for (Failure failure : failures) {
            Candidate tried = failure.candidate;
            if (failure.synced
                    && tried.channel() == candidate.channel()
                    && tried.channel() != Channel.HDR
                    && candidate.power() <= tried.power()
                    && Math.abs(tried.frequencyHz() - candidate.frequencyHz()) < SAME_FREQUENCY_HZ
                    && Math.abs(tried.anchor() - candidate.anchor())
                            <= 2L * candidate.detector().scanReach()) {
                return true;
            }
        }
        return false;
    }

    private @Nullable Candidate takeStrongest() {
        int best = -1;
        for (int i = 0; i < waiting.size(); i++) {
            Waiting entry = waiting.get(i);
            if (entry.until <= (double) band.end()
                    && (best < 0
                            || entry.candidate.power()
                                    > waiting.get(best).candidate.power())) {
                best = i;
            }
        }
        return best < 0 ? null : waiting.remove(best).candidate;
    }

    private void enqueue(Candidate candidate) {
        waiting.add(new Waiting(candidate, 0));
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
}
