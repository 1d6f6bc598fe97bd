package org.adsl4j.radio.internal.survey;

import java.util.Optional;
import java.util.OptionalDouble;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.survey.Deafness;
import org.adsl4j.radio.survey.Hearing;
import org.adsl4j.radio.survey.Interferer;
import org.adsl4j.radio.survey.Intrusion;

/** Judges by what cleaning leaves in one channel whether it can hear. */
final class ChannelJudge {
    /** The quantile of a level that is taken as its floor. */
    static final double BETWEEN_BURSTS = 0.2;

    /** Ten times the noise leaves a third of the range. */
    private static final double DEAFENING = 10;

    /** The best is forgotten by 3 dB in this time, as the antenna or the gain may have been changed on purpose. */
    private static final double BEST_DOUBLING_SECONDS = 3600;

    private static final double JAMMING_SHARE = 1 / 2.0;

    /** A jammed channel must get this much better to be called well, or the verdict would flicker. */
    private static final double STILL_JAMMING_SHARE = 1 / 3.0;

    private final Channel channel;
    private final Coverage overlaid = new Coverage();
    private final Readings levels = new Readings();
    private double best = Double.POSITIVE_INFINITY;
    private double judgedSeconds;
    private double deafSeconds;
    private Hearing hearing;

    ChannelJudge(Channel channel) {
        this.channel = channel;
        hearing = new Hearing(channel, Optional.empty(), OptionalDouble.empty(), 0, 0);
    }

    Hearing hearing() {
        return hearing;
    }

    void add(Glimpse cleaned) {
        double halfHz = channel.bandwidthHz() / 2.0;
        levels.add(cleaned, cleaned.powers().between(channel.frequencyHz() - halfHz, channel.frequencyHz() + halfHz));
    }

    /** Cleaning can silence an unknown sender in the channel's middle, but takes much of the packets with it. */
    void add(Intrusion intrusion) {
        if (intrusion.kind() == Interferer.UNKNOWN
                && Math.abs(intrusion.frequencyHz() - channel.frequencyHz()) < channel.bandwidthHz() / 4.0) {
            overlaid.add(intrusion.startSeconds(), intrusion.endSeconds());
        }
    }

    void judge(InputHealth.Verdict input, double seconds) {
        if (levels.isEmpty()) {
            return;
        }
        float[] sorted = levels.sorted();
        double floor = Readings.quantile(sorted, BETWEEN_BURSTS);
        double rest = input.noiseDensity() * channel.bandwidthHz();
        double expected = Math.min(rest, best);
        overlaid.forgetBefore(seconds - Readings.SECONDS);
        double overlaidShare = overlaid.recentSeconds() / Math.min(seconds, Readings.SECONDS);
        Optional<Deafness> deafness = input.deafness().or(() -> deafness(sorted, rest, expected, overlaidShare));
        best *= 1 + Math.log(2) * (seconds - judgedSeconds) / BEST_DOUBLING_SECONDS;
        // The median must agree, or a gap in the samples would pass for a quiet band.
        if (deafness.isEmpty() && levels.isFull() && Readings.quantile(sorted, 0.5) < 2 * floor) {
            best = Math.min(best, Math.max(floor, rest));
        }
        deafSeconds += deafness.isPresent() ? seconds - judgedSeconds : 0;
        judgedSeconds = seconds;
        boolean isSilent = floor <= Powers.LEAST || deafness.equals(Optional.of(Deafness.NO_SIGNAL));
        hearing = new Hearing(
                channel,
                deafness,
                isSilent ? OptionalDouble.empty() : OptionalDouble.of(Powers.decibels(floor)),
                Math.max(0, Powers.decibels(floor) - Powers.decibels(expected)),
                Math.min(1, deafSeconds / seconds));
    }

    private Optional<Deafness> deafness(float[] sorted, double rest, double expected, double overlaidShare) {
        double floor = Readings.quantile(sorted, BETWEEN_BURSTS);
        if (floor > DEAFENING * rest) {
            return Optional.of(Deafness.NOISY);
        } else if (floor > DEAFENING * expected) {
            return Optional.of(Deafness.NOISE_RISEN);
        }
        int lost = 0;
        for (float level : sorted) {
            // Where cleaning has taken out even the noise, it has taken the packets too.
            lost += level > DEAFENING * expected || DEAFENING * level < expected ? 1 : 0;
        }
        double bearable = hearing.deafness().isPresent() ? STILL_JAMMING_SHARE : JAMMING_SHARE;
        return Math.max((double) lost / sorted.length, overlaidShare) > bearable
                ? Optional.of(Deafness.JAMMED)
                : Optional.empty();
    }
}
