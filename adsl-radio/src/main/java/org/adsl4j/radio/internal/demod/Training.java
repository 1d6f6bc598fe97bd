package org.adsl4j.radio.internal.demod;

import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.internal.dsp.PhaseCurve;
import org.adsl4j.radio.internal.dsp.Phasor;
import org.adsl4j.radio.internal.dsp.Signal;
import org.adsl4j.radio.modulate.Waveform;

/**
 * What the known chips tell of the paths by which a burst came. Replica and taps are in half chips: elements 2n and
 * 2n + 1 lie a quarter chip before and after edge n, at which chip n begins.
 *
 * @param firstEdge where the search begins
 * @param delayChips how far the first tap lags behind the burst's supposed start
 * @param mainTap the strongest of the gains
 * @param replica what was sent before the first edge, the latest first
 * @param turned the replica's phase at the edge before the first
 */
record Training(
        int firstEdge, double delayChips, Signal gains, int mainTap, Signal replica, double turned, float noisePower) {
    /** An unsteady carrier keeps its phase for no longer than this. */
    private static final int STEADY_CHIPS = 12;

    /** Echoes keep their phases for about this long. */
    private static final double ECHO_SECONDS = 0.9e-3;

    private static final int MOST_CHIPS = 80;

    /** An earlier path that is weaker than this, against the strongest, is left as noise. */
    private static final double EARLY_PATH_SHARE = 0.1;

    /** Taps to either side of the echoes, for a start that lies between two half chips. */
    private static final int SPARE_TAPS = 1;

    /** Preamble that is supposed before the known chips, for the echoes to bring. */
    private static final int LEAD_CHIPS = 24;

    static Training of(Excerpt excerpt, byte[] given, Leeway leeway) {
        Channel channel = excerpt.opening().channel();
        int echoTaps = leeway.echoTaps(channel);
        int first = echoTaps == 0 || channel == Channel.LDR ? excerpt.opening().syncEnd() - LoudBurst.SYNC_CHIPS : 0;
        int most = echoTaps == 0 ? STEADY_CHIPS : (int) Math.min(MOST_CHIPS, ECHO_SECONDS * channel.chipsPerSecond());
        int end = first;
        while (end < Math.min(given.length, first + most) && given[end] >= 0) {
            end++;
        }
        Waveform waveform = Waveform.of(channel);
        byte[] chips = new byte[LEAD_CHIPS + end];
        for (int i = 0; i < chips.length; i++) {
            chips[i] = i < LEAD_CHIPS ? (byte) (given[0] ^ (i & 1)) : given[i - LEAD_CHIPS];
        }
        Known known = new Known(new PhaseCurve(chips, waveform.gaussianBt()), waveform.radiansPerChip(), first, end);
        int early = 0;
        int spare = echoTaps == 0 ? 0 : SPARE_TAPS;
        if (echoTaps > 0) {
            early = echoTaps - known.fit(excerpt, 0, echoTaps, 2 * echoTaps + 1).firstTap(EARLY_PATH_SHARE);
        }
        double delay = -(early + spare) / 2.0;
        int taps = echoTaps + 1 + 2 * spare;
        EchoFit fit = known.fit(excerpt, delay, 0, taps);
        Signal replica = new Signal(taps);
        for (int tap = 0; tap < taps; tap++) {
            known.put(2 * first - 1 - tap, replica, tap);
        }
        double turned = waveform.radiansPerChip() * known.curve.zigzag(LEAD_CHIPS + first - 1);
        return new Training(first, delay, fit.gains(), fit.strongestTap(), replica, turned, fit.leftPower());
    }

    private record Known(PhaseCurve curve, double radiansPerChip, int first, int end) {
        /** So many of the taps come before the delay. */
        EchoFit fit(Excerpt excerpt, double delayChips, int earlyTaps, int taps) {
            Signal samples = new Signal(2 * (end - first) + 1);
            for (int n = 0; n < samples.length(); n++) {
                excerpt.read(delayChips + first + n / 2.0 - 0.25, 0, samples, n);
            }
            Signal replica = new Signal(samples.length() + taps - 1);
            for (int n = 0; n < replica.length(); n++) {
                put(2 * first + n + earlyTaps - (taps - 1), replica, n);
            }
            return new EchoFit(samples, replica, taps);
        }

        /** After the known chips the replica is left at zero, its mean. */
        void put(int element, Signal out, int at) {
            if (element <= 2 * end) {
                out.setTurnedBack(
                        at, 1, 0, Phasor.index(-radiansPerChip * curve.at(LEAD_CHIPS + element / 2.0 - 0.25)));
            }
        }
    }
}
