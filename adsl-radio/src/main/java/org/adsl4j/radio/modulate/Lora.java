package org.adsl4j.radio.modulate;

import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * The settings of a LoRa radio, which makes frames of chirps. A radio whose clock is fast has a bandwidth that is wider
 * by as much.
 *
 * @param isInverted whether the preamble and the data sweep down, as in LoRaWAN's downlinks
 */
public record Lora(int spreadingFactor, double bandwidthHz, int preambleSymbols, int syncWord, boolean isInverted) {
    public static final Lora FANET = new Lora(7, 250e3, 8, 0xF1, false);

    private static final int HEADER_SYMBOLS = 8;
    private static final double SLOW_SYMBOL_SECONDS = 0.016;

    public Lora {
        Require.within("a spreading factor", spreadingFactor, 5, 12, "");
        Require.within("LoRa's bandwidth", bandwidthHz / 1e3, 7, 510, "kHz");
        Require.within("LoRa's preamble", preambleSymbols, 1, 65_535, "symbols");
        Require.within("LoRa's sync word", syncWord, 0, 255, "");
    }

    /** A LoRaWAN uplink: eight symbols of preamble and the public sync word. */
    public static Lora of(int spreadingFactor, double bandwidthHz) {
        return new Lora(spreadingFactor, bandwidthHz, 8, 0x34, false);
    }

    public Lora withPreamble(int symbols) {
        return new Lora(spreadingFactor, bandwidthHz, symbols, syncWord, isInverted);
    }

    public Lora withSyncWord(int word) {
        return new Lora(spreadingFactor, bandwidthHz, preambleSymbols, word, isInverted);
    }

    /** The same radio, sweeping the other way. */
    public Lora inverted() {
        return new Lora(spreadingFactor, bandwidthHz, preambleSymbols, syncWord, !isInverted);
    }

    public int chipsPerSymbol() {
        return 1 << spreadingFactor;
    }

    public double symbolSeconds() {
        return chipsPerSymbol() / bandwidthHz;
    }

    /** How long a frame with so many data symbols lasts. */
    public double frameSeconds(int dataSymbols) {
        return (preambleSymbols + Chirps.SYNC_SYMBOLS + Chirps.REVERSED_SYMBOLS + dataSymbols) * symbolSeconds();
    }

    /** A frame at half of full scale. Each data symbol is the number of chips by which its chirp is advanced. */
    public Emission frame(double carrierHz, double startSeconds, int[] dataSymbols) {
        for (int symbol : dataSymbols) {
            Require.within("a symbol", symbol, 0, chipsPerSymbol() - 1, "");
        }
        return new Emission(new Chirps(this, dataSymbols.clone()), carrierHz, startSeconds);
    }

    /** A frame of random symbols. As on the air, the header and all slow symbols use only every fourth value. */
    public Emission frame(double carrierHz, double startSeconds, int dataSymbols, RandomGenerator random) {
        int sparse = symbolSeconds() > SLOW_SYMBOL_SECONDS ? dataSymbols : HEADER_SYMBOLS;
        int[] symbols = IntStream.range(0, dataSymbols)
                .map(i -> i < sparse ? 4 * random.nextInt(chipsPerSymbol() / 4) + 1 : random.nextInt(chipsPerSymbol()))
                .toArray();
        return frame(carrierHz, startSeconds, symbols);
    }
}
