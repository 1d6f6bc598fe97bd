package org.adsl4j.radio.internal.detect;

import java.nio.ByteBuffer;
import org.adsl4j.radio.internal.demod.MBandBurst;
import org.adsl4j.radio.survey.Interferer;

/**
 * A burst of another system that has the M band's modulation. Its sync word ends where that of ADS-L would, so the
 * bytes after it are read in the same way.
 */
public record NeighbourBurst(Sender sender, MBandBurst burst) {
    /** Both send 24 bytes and 2 more, which are never interpreted here. */
    public static final int BODY_BYTES = 26;

    /** The band position at which it ends. */
    public double end() {
        return burst.end(BODY_BYTES, false);
    }

    /** The systems, by their sync words. */
    public enum Sender {
        FLARM(Interferer.FLARM, 0xF531FAB6),
        OGN_TRACKER(Interferer.OGN_TRACKER, 0x0AF3656C);

        private final Interferer kind;
        private final int syncWord;

        Sender(Interferer kind, int syncWord) {
            this.kind = kind;
            this.syncWord = syncWord;
        }

        public Interferer kind() {
            return kind;
        }

        int syncWord() {
            return syncWord;
        }

        public byte[] syncBytes() {
            return ByteBuffer.allocate(Integer.BYTES).putInt(syncWord).array();
        }
    }
}
