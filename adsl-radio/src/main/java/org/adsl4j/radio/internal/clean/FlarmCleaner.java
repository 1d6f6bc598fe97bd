package org.adsl4j.radio.internal.clean;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.coding.Manchester;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.internal.budget.Step;
import org.adsl4j.radio.internal.budget.Work;
import org.adsl4j.radio.internal.demod.Canceller;
import org.adsl4j.radio.internal.demod.ErrorEvent;
import org.adsl4j.radio.internal.demod.MBandBurst;
import org.adsl4j.radio.internal.demod.Neighbour;
import org.adsl4j.radio.internal.demod.Prefix;
import org.adsl4j.radio.internal.demod.SoftWord;
import org.adsl4j.radio.internal.dsp.Baseband;
import org.adsl4j.radio.internal.dsp.Signal;

/**
 * Rebuilds the bursts of FLARM and of OGN trackers from their chips, and subtracts them. Their content is never read. A
 * doubtful bit is subtracted only as far as it is sure; when a burst beside it has gone, it is decided again.
 */
public final class FlarmCleaner {
    /** Senders differ in their preambles; the canceller finds how much of this one is there. */
    private static final int SPARE_PAIRS = 10;

    private static final int MOST_ROUNDS = 3;

    /** With fewer wrong bits than this to expect, deciding again gains nothing. */
    private static final double SURE_ERRORS = 1.5;

    /** A change under this share of the burst's power uncovers nothing. */
    private static final double WORTH_TELLING = 0.01;

    /** A change lies in a few bits, where it has so many times its mean power. */
    private static final double CHANGE_PEAK = 10;

    private static final double MARGIN_SECONDS = 0.5e-3;
    private static final double SAME_START_SECONDS = 30e-6;
    private static final double SAME_FREQUENCY_HZ = 700;

    private final Baseband band;
    private final Host host;
    private final Canceller canceller;
    private final List<Removed> removed = new ArrayList<>();

    /** A burst that has been subtracted, and what was taken from the samples. */
    private static final class Removed {
        final MBandBurst burst;
        final long from;
        Signal taken;
        int rounds;
        double power;
        boolean isDoubtful;
        boolean isDue;

        Removed(MBandBurst burst, long from, int length) {
            this.burst = burst;
            this.from = from;
            taken = new Signal(length);
        }

        Channel channel() {
            return burst.channel();
        }

        long to() {
            return from + taken.length();
        }
    }

    public FlarmCleaner(Baseband band, Host host) {
        this.band = band;
        this.host = host;
        canceller = new Canceller(band, host.budget());
    }

    public void forgetBefore(long oldest) {
        removed.removeIf(each -> each.from < oldest);
    }

    /** Takes out a neighbour's burst, unless that is only what has stayed of one. */
    public Optional<Canceller.Measurement> subtract(MBandBurst burst) {
        if (removed.stream().anyMatch(earlier -> isRemainOf(earlier.burst, burst))) {
            return Optional.empty();
        }
        int margin = band.samplesIn(MARGIN_SECONDS);
        long from = (long) burst.start() - margin;
        long to = Math.min(band.end(), (long) burst.end(Neighbour.BODY_BYTES, false) + margin);
        Removed fresh = new Removed(burst, from, (int) (to - from));
        Canceller.Measurement measured = subtract(fresh, burst);
        removed.add(fresh);
        host.found(new Finding(
                burst.neighbour().orElseThrow().kind(),
                measured.start(),
                measured.end(),
                measured.frequencyHz(),
                fresh.power,
                false));
        return Optional.of(measured);
    }

    /** Is told that something has been taken out of the samples. */
    public void reconsider(Removal removal) {
        for (Removed each : removed) {
            each.isDue |= each.isDoubtful
                    && removal.mayHaveDisturbed(each.channel(), (double) each.from, (double) each.to(), each.power);
        }
    }

    /** Decides again one of the doubtful bursts from beside which something has gone. Returns whether there was one. */
    public boolean refine() {
        Removed next = null;
        for (Removed each : removed) {
            if (each.isDue
                    && (next == null
                            || each.rounds < next.rounds
                            || (each.rounds == next.rounds && each.power > next.power))) {
                next = each;
            }
        }
        if (next == null) {
            return false;
        }
        next.isDue = false;
        if (host.budget().allows(Step.REFINE)) {
            decideAgain(next);
            next.isDue = false;
        }
        return true;
    }

    /** Only what has changed can have disturbed other bursts. */
    private void decideAgain(Removed target) {
        Signal before = target.taken;
        band.samples().add(before, (int) (target.from - band.first()), 1);
        Removal whole = Removal.of(subtract(target, target.burst.afresh()));
        before.add(target.taken, 0, -1);
        double change = before.energy(0, before.length()) / before.length();
        if (change > WORTH_TELLING * whole.power()) {
            host.changed(new Removal(
                    whole.from(), whole.to(), whole.channel(), Math.min(whole.power(), CHANGE_PEAK * change)));
        }
    }

    private boolean isRemainOf(MBandBurst before, MBandBurst burst) {
        return Math.abs(before.start() - burst.start()) < band.samplesIn(SAME_START_SECONDS)
                && Math.abs(before.frequencyHz() - burst.frequencyHz()) < SAME_FREQUENCY_HZ;
    }

    private Canceller.Measurement subtract(Removed target, MBandBurst burst) {
        host.budget().spend(Work.BYTE, Neighbour.BODY_BYTES);
        SoftWord body = burst.read(Prefix.NONE, Neighbour.BODY_BYTES);
        byte[] sync = ByteBuffer.allocate(Integer.BYTES)
                .putInt(burst.neighbour().orElseThrow().syncWord())
                .array();
        float[] certainties = new float[SPARE_PAIRS + 8 * (sync.length + Neighbour.BODY_BYTES)];
        Arrays.fill(certainties, 1);
        double errors = 0;
        for (ErrorEvent bit : body.events()) {
            double wrong = bit.cost() > 10 ? 0 : 1 / (1 + Math.exp(bit.cost() * Math.log(2)));
            certainties[SPARE_PAIRS + 8 * sync.length + bit.first()] = (float) (1 - 2 * wrong);
            errors += wrong;
        }
        int first = (int) (target.from - band.first());
        target.taken = band.samples().copy(first, target.taken.length());
        Canceller.Measurement measured =
                canceller.cancelManchester(burst, chips(sync, body.bytes()), SPARE_PAIRS, 8 * sync.length, certainties);
        target.taken.add(band.samples().copy(first, target.taken.length()), 0, -1);
        target.power = measured.power();
        target.isDoubtful = ++target.rounds < MOST_ROUNDS && errors > SURE_ERRORS;

        return measured;
    }

    /** The preamble is a run of the sync word's first bit. */
    private static byte[] chips(byte[] sync, byte[] body) {
        byte[] coded = Manchester.encode(Bits.join(sync, body));
        byte[] preamble = new byte[2 * SPARE_PAIRS];
        for (int i = 0; i < preamble.length; i++) {
            preamble[i] = coded[i % 2];
        }
        return Bits.join(preamble, coded);
    }
}
