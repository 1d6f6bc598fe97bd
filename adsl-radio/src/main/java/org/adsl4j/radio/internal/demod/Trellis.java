package org.adsl4j.radio.internal.demod;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.adsl4j.radio.internal.dsp.Phasor;
import org.jspecify.annotations.Nullable;

/**
 * The soft word of plain GFSK, whose bits go wrong in groups because the phase remembers them. A state is twice the
 * surplus of ones over the tracked path, modulo the count at which the phase comes round, plus the last bit.
 */
final class Trellis implements SoftWord {
    private static final float IMPOSSIBLE = -1e30f;
    private static final float MAX_EVENT_NATS = 22;

    private static final double LOG2_E = 1 / Math.log(2);

    private final int bits;
    private final int states;
    private final int startState;
    private final byte[] tracked;

    /** For each step, state and bit. There is one step more than bits: the edge that closes the last. */
    private final float[] branches;

    private final float[] ahead;
    private final byte[] path;
    private double @Nullable [] sumsAhead;

    /** The word begins at edge {@code first}. */
    Trellis(ChipEdges edges, SequenceTracker.Track track, CarrierFit carrier, byte[] given, int first, int modulus) {
        bits = edges.count() - 1 - first;
        states = 2 * modulus;
        startState = track.chips[first - 1];
        tracked = Arrays.copyOfRange(track.chips, first, edges.count());
        branches = new float[(bits + 1) * states * 2];
        ahead = new float[(bits + 2) * states];
        float[] weights = carrier.weights();
        for (int step = bits; step >= 0; step--) {
            int edge = first + step;
            weigh(step, edges, edge, carrier, weights[edge], given[edge]);
            lookAhead(step);
        }
        path = bestPath();
    }

    private void weigh(int step, ChipEdges edges, int edge, CarrierFit carrier, float weight, int given) {
        for (int state = 0; state < states; state += 2) {
            double turn = state == 0 ? 0 : states == 4 ? Math.PI : (state == 2 ? 2 : -2) * carrier.radiansPerChip();
            int angle = Phasor.index(carrier.phase(edge) + turn);
            int at = (step * states + state) * 2;
            branches[at] = given == 1 ? IMPOSSIBLE : weight * edges.along(edge, 0, angle);
            branches[at + 1] = given == 0 ? IMPOSSIBLE : weight * edges.along(edge, 1, angle);
            branches[at + 2] = given == 1 ? IMPOSSIBLE : weight * edges.along(edge, 2, angle);
            branches[at + 3] = given == 0 ? IMPOSSIBLE : weight * edges.along(edge, 3, angle);
        }
    }

    private void lookAhead(int step) {
        for (int state = 0; state < states; state++) {
            float zero = onward(step, state, 0);
            float one = onward(step, state, 1);
            ahead[step * states + state] = zero > one ? zero : one;
        }
    }

    private byte[] bestPath() {
        byte[] best = new byte[bits + 2];
        best[0] = (byte) startState;
        for (int step = 0; step <= bits; step++) {
            best[step + 1] = (byte) bestNext(step, best[step]);
        }
        return best;
    }

    @Override
    public byte[] bytes() {
        byte[] bytes = new byte[bits / 8];
        for (int i = 0; i < bits; i++) {
            bytes[i >> 3] |= (byte) ((path[i + 1] & 1) << (7 - (i & 7)));
        }
        return bytes;
    }

    /** For each edge and each other phase that it may have, the best path that has it. */
    @Override
    public List<ErrorEvent> events() {
        float[] behind = new float[(bits + 1) * states];
        byte[] parents = new byte[behind.length];
        Arrays.fill(behind, IMPOSSIBLE);
        behind[startState] = 0;
        for (int step = 0; step < bits; step++) {
            for (int branch = 0; branch < 2 * states; branch++) {
                int to = (step + 1) * states + next(step, branch >> 1, branch & 1);
                float nats = behind[step * states + (branch >> 1)] + branches[step * states * 2 + branch];
                if (nats > behind[to]) {
                    behind[to] = nats;
                    parents[to] = (byte) (branch >> 1);
                }
            }
        }
        List<ErrorEvent> events = new ArrayList<>();
        for (int step = 1; step <= bits; step++) {
            for (int state = 0; state < states; state += 2) {
                int at = step * states + state;
                int better = behind[at] + ahead[at] > behind[at + 1] + ahead[at + 1] ? 0 : 1;
                float nats = ahead[startState] - behind[at + better] - ahead[at + better];
                if (state >> 1 != path[step] >> 1 && nats < MAX_EVENT_NATS) {
                    addDetour(step, state + better, (float) (Math.max(0, nats) * LOG2_E), parents, events);
                }
            }
        }
        return events;
    }

    @Override
    public double log2Probability(byte[] word, int length) {
        if (sumsAhead == null) {
            sumsAhead = sumAllPaths();
        }
        double nats = 0;
        int state = startState;
        for (int step = 0; step < length; step++) {
            int bit = word[step >> 3] >> (7 - (step & 7)) & 1;
            nats += branches[(step * states + state) * 2 + bit];
            state = next(step, state, bit);
        }
        return Math.min(0, (nats + sumsAhead[length * states + state] - sumsAhead[startState]) * LOG2_E);
    }

    private void addDetour(int step, int state, float cost, byte[] parents, List<ErrorEvent> events) {
        int reach = Long.SIZE / 2;
        long flips = 0;
        for (int at = step, in = state; in != path[at]; in = parents[at-- * states + in]) {
            if (step - at >= reach) {
                return;
            }
            flips |= (long) ((in ^ path[at]) & 1) << (reach - 1 + at - step);
        }
        for (int at = step, in = state; at < bits && in != path[at]; at++) {
            if (at - step >= reach) {
                return;
            }
            in = bestNext(at, in);
            flips |= (long) ((in ^ path[at + 1]) & 1) << (reach + at - step);
        }
        int skipped = Long.numberOfTrailingZeros(flips);
        ErrorEvent event = new ErrorEvent(step - reach + skipped, flips >>> skipped, cost);
        for (int i = events.size() - 1; i >= Math.max(0, events.size() - 8); i--) {
            if (events.get(i).first() == event.first() && events.get(i).flips() == event.flips()) {
                return;
            }
        }
        events.add(event);
    }

    private double[] sumAllPaths() {
        double[] sums = new double[ahead.length];
        for (int step = bits; step >= 0; step--) {
            for (int state = 0; state < states; state++) {
                int at = step * states + state;
                double zero = branches[2 * at] + sums[(step + 1) * states + next(step, state, 0)];
                double one = branches[2 * at + 1] + sums[(step + 1) * states + next(step, state, 1)];
                sums[at] = (zero > one ? zero : one) + LogSum.excess(Math.abs(zero - one));
            }
        }
        return sums;
    }

    private int bestNext(int step, int state) {
        return next(step, state, onward(step, state, 1) > onward(step, state, 0) ? 1 : 0);
    }

    private float onward(int step, int state, int bit) {
        return branches[(step * states + state) * 2 + bit] + ahead[(step + 1) * states + next(step, state, bit)];
    }

    private int next(int step, int state, int bit) {
        int doubled = (state & ~1) + 2 * (bit - tracked[step]);
        return (doubled < 0 ? doubled + states : doubled >= states ? doubled - states : doubled) + bit;
    }
}
