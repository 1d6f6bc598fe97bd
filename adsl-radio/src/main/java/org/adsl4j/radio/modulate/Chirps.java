package org.adsl4j.radio.modulate;

/** A LoRa frame: the preamble, the sync word, chirps that sweep the other way, and the data. */
final class Chirps implements Modulation {
    static final int SYNC_SYMBOLS = 2;
    static final double REVERSED_SYMBOLS = 2.25;

    private final Lora radio;
    private final int[] data;

    Chirps(Lora radio, int[] data) {
        this.radio = radio;
        this.data = data;
    }

    @Override
    public double seconds() {
        return radio.frameSeconds(data.length);
    }

    @Override
    public double radiansAt(double time) {
        return (radio.isInverted() ? -2 : 2) * Math.PI * cyclesAt(time / radio.symbolSeconds());
    }

    private double cyclesAt(double symbols) {
        double inSync = symbols - radio.preambleSymbols();
        double inReversed = inSync - SYNC_SYMBOLS;
        double inData = inReversed - REVERSED_SYMBOLS;
        if (inSync < 0) {
            return chirp(0, symbols);
        }
        if (inReversed < 0) {
            // Each nibble is signed, and the high one goes first.
            int nibble = radio.syncWord() << (inSync < 1 ? 24 : 28) >> 28;
            return chirp(Math.floorMod(8 * nibble, radio.chipsPerSymbol()), inSync);
        }
        return inData < 0 || inData >= data.length ? -chirp(0, inReversed) : chirp(data[(int) inData], inData);
    }

    /** Every chirp, and the quarter of one too, turns by whole cycles, so the phase never jumps. */
    private double chirp(int advance, double symbols) {
        int size = radio.chipsPerSymbol();
        double chips = size * (symbols - Math.floor(symbols));
        double sinceWrap = Math.max(0, chips + advance - size);
        return chips * ((chips / 2 + advance) / size - 0.5) - sinceWrap;
    }
}
