package org.adsl4j.radio.internal.clean;

import org.adsl4j.radio.internal.budget.Step;
import org.adsl4j.radio.internal.budget.Work;
import org.adsl4j.radio.internal.dsp.Baseband;
import org.adsl4j.radio.survey.Interferer;
import org.jspecify.annotations.Nullable;

/** One LoRa frame, as a chain of straight chirps of one level. It is subtracted piece by piece as its samples come. */
final class LoraFrame {
    /** A piece must have this many times the energy of a sample of all else. */
    private static final double LEAST_RISE = 14;

    /** A piece's amplitude lies within this factor of the frame's. Part of a packet that resembles a chirp seldom does. */
    private static final double LEVEL_TOLERANCE = 1.6;

    private static final int SHORTEST_PIECE = 3;

    /** A frame has ended after so many windows without a chirp. Part of a wide frame may lie outside the band. */
    private static final int SILENT_WINDOWS = 6;

    /** Fewer windows than this were some other signal. */
    private static final int FEWEST_WINDOWS = 4;

    private final Baseband band;
    private final Chirps chirps;
    private int direction;
    private double amplitude;
    private long done;
    private long lastSeen;
    private long unreportedFrom = Long.MAX_VALUE;
    private boolean isReported;
    private long samples;
    private double hertzSum;
    private int searched;

    /** Begins at {@code from}, which may be well before the place where the frame was seen. */
    LoraFrame(Baseband band, Chirps chirps, long from, long seenAt, Chirps.Peak seen) {
        this.band = band;
        this.chirps = chirps;
        direction = seen.direction();
        done = from;
        lastSeen = seenAt;
        double power = band.samples().energy((int) (seenAt - band.first()), chirps.window()) / chirps.window();
        amplitude = chirps.fit(seen, Math.sqrt(power * Math.sqrt(seen.share()))).amplitude();
    }

    long done() {
        return done;
    }

    double power() {
        return amplitude * amplitude;
    }

    boolean hasEnded() {
        return done - lastSeen > (long) SILENT_WINDOWS * chirps.window();
    }

    void advance(long until, Host host) {
        long from = done;
        int window = chirps.window();
        while (done + window <= until && !hasEnded()) {
            Chirps.Piece piece = host.budget().allows(Step.CLEAN) ? remove(done, window, true) : null;
            done += piece == null ? window / 2 : piece.end();
            host.budget().spend(Work.SAMPLE, searched * window);
            searched = 0;
        }
        if (from < band.end() && samples > 0) {
            host.changed(Removal.ofAnything(from, done));
        }
        if (samples > (long) FEWEST_WINDOWS * window && lastSeen > unreportedFrom) {
            host.found(new Finding(
                    Interferer.LORA,
                    (double) unreportedFrom,
                    (double) lastSeen,
                    hertzSum / (double) samples,
                    power(),
                    isReported));
            unreportedFrom = lastSeen;
            isReported = true;
        }
    }

    /** Removes the strongest piece of a stretch and all before it; and those after it, unless the stretch is open. */
    private Chirps.@Nullable Piece remove(long from, int length, boolean isOpen) {
        Chirps.Piece piece = length < SHORTEST_PIECE ? null : strongest(from, length);
        if (piece == null) {
            return null;
        }
        chirps.subtract(piece);
        int count = piece.end() - piece.start();
        direction = piece.peak().direction();
        amplitude += (piece.amplitude() - amplitude) * 0.3 * count / chirps.window();
        // A steady carrier passes for a chirp over a third of a window at most.
        lastSeen = count > chirps.window() / 2 ? Math.max(lastSeen, from + piece.end()) : lastSeen;
        unreportedFrom = isReported ? unreportedFrom : Math.min(unreportedFrom, from + piece.start());
        samples += count;
        hertzSum += count * chirps.frequencyHz(piece);
        remove(from, piece.start(), false);
        if (!isOpen) {
            remove(from + piece.end(), length - piece.end(), false);
        }
        return piece;
    }

    /** The sweep turns round in every frame, between its preamble and its data. */
    private Chirps.@Nullable Piece strongest(long from, int length) {
        for (int turned = 1; turned >= -1; turned -= 2) {
            searched++;
            Chirps.Piece piece = chirps.fit(chirps.strongest(from, length, turned * direction), amplitude);
            if (belongs(piece, length)) {
                return piece;
            }
        }
        return null;
    }

    private boolean belongs(Chirps.Piece piece, int searchedLength) {
        int count = piece.end() - piece.start();
        // Any chirp fits a short part of any signal, but a symbol divides a stretch into three pieces at most.
        return count >= SHORTEST_PIECE
                && count > searchedLength / 4
                && piece.rise() > LEAST_RISE
                && piece.amplitude() < LEVEL_TOLERANCE * amplitude
                && amplitude < LEVEL_TOLERANCE * piece.amplitude();
    }
}
