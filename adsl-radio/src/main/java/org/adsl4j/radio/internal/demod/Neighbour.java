package org.adsl4j.radio.internal.demod;

import org.adsl4j.radio.survey.Interferer;

/**
 * Another system that has the M band's modulation. Its sync word ends where that of ADS-L would, so the bytes after it are read
 * in the same way.
 */
public enum Neighbour {
    FLARM(Interferer.FLARM, 0xF531FAB6),
    OGN_TRACKER(Interferer.OGN_TRACKER, 0x0AF3656C);

    /** Both send 24 bytes and 2 more, which are never interpreted here. */
    public static final int BODY_BYTES = 26;

    private final Interferer kind;
    private final int syncWord;

    Neighbour(Interferer kind, int syncWord) {
        this.kind = kind;
        this.syncWord = syncWord;
    }

    public Interferer kind() {
        return kind;
    }

    public int syncWord() {
        return syncWord;
    }
}
