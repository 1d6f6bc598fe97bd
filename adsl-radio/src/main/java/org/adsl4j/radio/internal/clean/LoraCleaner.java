package org.adsl4j.radio.internal.clean;

import java.util.ArrayList;
import java.util.List;
import org.adsl4j.radio.internal.budget.Step;
import org.adsl4j.radio.internal.budget.Work;
import org.adsl4j.radio.internal.dsp.Baseband;

/**
 * Removes LoRa. All that it must know of a frame is how fast its chirps sweep, which is the bandwidth squared over two
 * to the spreading factor. It needs no preamble, sync word or header, and so can join a frame at any point.
 */
public final class LoraCleaner {
    /** The sweep of spreading factor 0 at 125 kHz. Twice the bandwidth sweeps as two factors lower. */
    private static final double BASE_HZ_PER_SECOND = 125e3 * 125e3;

    /** From factor 7 at 500 kHz, or 5 at 250 kHz, to factor 12 at 125 kHz. */
    private static final int FASTEST = 3;

    private static final int SLOWEST = 12;

    /** One chirp must explain this share of a window's power. No other signal comes near it. */
    private static final double LEAST_SHARE = 0.22;

    /** With the wrong sweep, no chirp explains this much. */
    private static final double CERTAIN_SHARE = 0.4;

    /** A chirp is confirmed by the windows after it, where its direction must explain so much more than the other. */
    private static final double LEAST_LEAD = 2.2;

    /** In samples of noise. Each piece that is fitted takes a little of a packet too, which a weaker one is not worth. */
    private static final double LEAST_WINDOW_ENERGY = 100;

    private static final double CONFIRMING_SECONDS = 8e-3;
    private static final int MOST_CONFIRMING_WINDOWS = 10;

    /** A loud stretch that is not LoRa is tested less and less often. */
    private static final double FIRST_RETRY_SECONDS = 1e-3;

    private static final double LAST_RETRY_SECONDS = 16e-3;
    private static final double LOOK_BACK_SECONDS = 1e-3;
    private static final int MOST_FRAMES = 3;

    private final Baseband band;
    private final Leftovers leftovers;
    private final Host host;

    /** Those that were seen last come first. */
    private final List<Chirps> sweeps = new ArrayList<>();

    private final List<LoraFrame> frames = new ArrayList<>();
    private long until;
    private long loudUntil = Long.MIN_VALUE;
    private long nextTest;
    private double retrySeconds;

    public LoraCleaner(Baseband band, Leftovers leftovers, Host host) {
        this.leftovers = leftovers;
        this.band = band;
        this.host = host;
    }

    /** Goes on with the frames that it follows, in new samples up to a position. Returns how far it has got. */
    public long cleanAhead(long cleanUntil) {
        until = cleanUntil;
        long done = until;
        for (LoraFrame frame : frames) {
            frame.advance(until, host);
            done = frame.hasEnded() ? done : Math.min(done, frame.done());
        }
        frames.removeIf(LoraFrame::hasEnded);
        return done;
    }

    /** Looks for new frames. */
    public void search() {
        long cleanedUntil = Long.MIN_VALUE;
        for (Leftovers.Stretch stretch : leftovers.loud()) {
            if (stretch.from() != loudUntil) {
                nextTest = Long.MIN_VALUE;
                retrySeconds = FIRST_RETRY_SECONDS;
            }
            loudUntil = stretch.to();
            // A test for which there was no time is dropped, as its samples may be gone.
            nextTest = Math.max(nextTest, Math.max(stretch.from(), cleanedUntil));
            while (nextTest < stretch.to()
                    && frames.size() < MOST_FRAMES
                    && host.budget().allows(Step.CLEAN)) {
                long from = Math.max(stretch.from(), cleanedUntil) - band.samplesIn(LOOK_BACK_SECONDS);
                cleanedUntil =
                        Math.max(cleanedUntil, Math.min(leftovers.to(), join(nextTest, from, leftovers.noisePower())));
                nextTest = Math.max(cleanedUntil, nextTest + band.samplesIn(retrySeconds));
                retrySeconds = Math.min(LAST_RETRY_SECONDS, 2 * retrySeconds);
            }
        }
    }

    /** If there is LoRa at one position, removes it from another on, and returns how far it got. */
    private long join(long at, long from, double noisePower) {
        Chirps best = null;
        Chirps.Peak bestPeak = null;
        for (Chirps sweep : sweeps()) {
            host.budget().spend(Work.SAMPLE, 2 * sweep.window());
            Chirps.Peak peak = sweep.strongest(at);
            if (peak.share() > (bestPeak == null ? LEAST_SHARE : bestPeak.share()) && goesOn(sweep, peak)) {
                best = sweep;
                bestPeak = peak;
                if (peak.share() > CERTAIN_SHARE) {
                    break;
                }
            }
        }
        if (best == null || bestPeak == null) {
            return Long.MIN_VALUE;
        }
        sweeps.remove(best);
        sweeps.add(0, best);
        LoraFrame frame = new LoraFrame(band, best, from, at, bestPeak);
        if (best.window() * frame.power() < LEAST_WINDOW_ENERGY * noisePower) {
            return Long.MIN_VALUE;
        }
        frame.advance(until, host);
        if (!frame.hasEnded()) {
            frames.add(frame);
        }
        return frame.done();
    }

    /** A step of FSK can pass for a fast chirp, but FSK steps up as often as down, and LoRa keeps to one direction. */
    private boolean goesOn(Chirps sweep, Chirps.Peak peak) {
        int window = sweep.window();
        int windows = Math.min(MOST_CONFIRMING_WINDOWS, band.samplesIn(CONFIRMING_SECONDS) / window);
        host.budget().spend(Work.SAMPLE, 2 * windows * window);
        double with = 0;
        double against = 0;
        for (int i = 1; i <= windows; i++) {
            long from = peak.from() + (long) i * window;
            with += sweep.strongest(from, window, peak.direction()).share();
            against += sweep.strongest(from, window, -peak.direction()).share();
        }
        return with > LEAST_SHARE * windows && with > LEAST_LEAD * against;
    }

    /** Their tables are made when the band is first loud. */
    private List<Chirps> sweeps() {
        for (int factor = FASTEST + sweeps.size(); factor <= SLOWEST; factor++) {
            sweeps.add(new Chirps(band, BASE_HZ_PER_SECOND / (1 << factor)));
        }
        return sweeps;
    }
}
