package org.adsl4j.radio.receive;

import java.util.Optional;
import org.adsl4j.radio.internal.budget.Budget;
import org.adsl4j.radio.internal.budget.Step;
import org.adsl4j.radio.internal.budget.Work;
import org.adsl4j.radio.internal.demod.Burst;
import org.adsl4j.radio.internal.demod.KnownChips;
import org.adsl4j.radio.internal.demod.MBandBurst;
import org.adsl4j.radio.internal.demod.Neighbour;
import org.adsl4j.radio.internal.detect.Candidate;
import org.adsl4j.radio.internal.dsp.Baseband;
import org.adsl4j.radio.internal.repair.FrameReader;
import org.adsl4j.radio.receive.Agenda.Failure;

/** Reads the candidates of one path, coherent or adaptive, and has what they hold taken out of the band. */
final class Reading {
    private static final double RAMP_SECONDS = 0.2e-3;

    private final Step step;
    private final Agenda agenda;
    private final Baseband band;
    private final FrameReader reader;
    private final Budget budget;
    private final Taker taker;

    /** Takes bursts out of the band. Each method returns whether it did. */
    interface Taker {
        boolean takePacket(Deliveries.Found found);

        boolean takeNeighbour(MBandBurst burst);

        /** A burst that begins like ADS-L and was read clearly, but holds no packet. */
        boolean takeImpostor(Burst burst, byte[] wrapped, Failure failure);
    }

    Reading(Step step, Agenda agenda, Baseband band, FrameReader reader, Budget budget, Taker taker) {
        this.step = step;
        this.agenda = agenda;
        this.band = band;
        this.reader = reader;
        this.budget = budget;
        this.taker = taker;
    }

    /** Gives the strongest candidate its turn. Returns whether there was one. */
    boolean tryNext(long scanned, double noiseDensity) {
        Optional<Candidate> next = agenda.next(band.end());
        next.filter(candidate -> budget.allows(step, candidate.power() / noiseDensity))
                .ifPresent(candidate -> attempt(candidate, scanned));
        return next.isPresent();
    }

    private void attempt(Candidate candidate, long scanned) {

        double anchor = (double) candidate.anchor();
        int reach = candidate.detector().scanReach();
        budget.spend(Work.LOOK, 1);
        Failure failure = new Failure(candidate, anchor - 2 * reach, anchor + reach, false, 0);
        for (Burst burst : candidate.detector().acquire(candidate)) {
            if (burst instanceof MBandBurst other && other.neighbour().isPresent()) {
                double end = burst.end(Neighbour.BODY_BYTES, false) + band.samplesIn(RAMP_SECONDS);
                // Its sync word may be a chance match just before a packet that the scan has yet to reach.
                if (candidate.anchor() + reach >= scanned || end > (double) band.end()) {
                    postpone(candidate, end);
                    return;
                } else if (taker.takeNeighbour(other)) {
                    return;
                }
            } else if (burst.isSurelySynced() || budget.allows(Step.REPAIR)) {
                FrameReader.Outcome outcome = reader.read(burst);
                if (outcome instanceof FrameReader.Incomplete incomplete) {
                    postpone(candidate, incomplete.end());
                    return;
                } else if (outcome instanceof FrameReader.Heard heard) {
                    if (!taker.takePacket(
                            new Deliveries.Found(heard.packet(), burst.alignment(), heard.correctedBits(), false))) {
                        agenda.fail(new Failure(candidate, burst.start(), burst.start(), true, 0));
                    }
                    return;
                } else if (outcome instanceof FrameReader.Failed failed && !failure.synced()) {
                    failure = new Failure(
                            candidate, burst.start(), failed.end(), true, KnownChips.prevailingPower(band, burst));
                    if (failed.clearBytes().isPresent()
                            && taker.takeImpostor(burst, failed.clearBytes().get(), failure)) {
                        return;
                    }
                }
            }
        }
        agenda.fail(failure);
    }

    private void postpone(Candidate candidate, double until) {
        agenda.postpone(candidate, Math.max(until, (double) band.end() + 1));
    }
}
