package org.adsl4j.protocol.link;

/** The four ADS-L channels and their modulation (C.2 to C.4). */
public enum Channel {
    /** M band, 868.2 MHz (C.2). */
    M1(868_200_000, 200_000, 100_000, 50_000, 0.5, 0x724B, 8),
    /** M band, 868.4 MHz (C.2). */
    M2(868_400_000, 200_000, 100_000, 50_000, 0.5, 0x724B, 8),
    /** O band, low data rate (C.3). */
    LDR(869_525_000, 250_000, 38_400, 12_500, 1.0, 0xB42B, 40),
    /** O band, high data rate (C.4). */
    HDR(869_525_000, 250_000, 200_000, 50_000, 0.5, 0x2DD4, 12);

    private final int frequencyHz;
    private final int bandwidthHz;
    private final int chipsPerSecond;
    private final int deviationHz;
    private final double gaussianBt;
    private final int syncWord;
    private final int preamblePairs;

    Channel(
            int frequencyHz,
            int bandwidthHz,
            int chipsPerSecond,
            int deviationHz,
            double gaussianBt,
            int syncWord,
            int preamblePairs) {
        this.frequencyHz = frequencyHz;
        this.bandwidthHz = bandwidthHz;
        this.chipsPerSecond = chipsPerSecond;
        this.deviationHz = deviationHz;
        this.gaussianBt = gaussianBt;
        this.syncWord = syncWord;
        this.preamblePairs = preamblePairs;
    }

    public int frequencyHz() {
        return frequencyHz;
    }

    public int bandwidthHz() {
        return bandwidthHz;
    }

    public int chipsPerSecond() {
        return chipsPerSecond;
    }

    /** The rate of packet bits: half the chip rate where they are Manchester coded (C.2.1). */
    public int bitsPerSecond() {
        return isMBand() ? chipsPerSecond / 2 : chipsPerSecond;
    }

    /** How far above the carrier a 1 is sent, and how far below it a 0. */
    public int deviationHz() {
        return deviationHz;
    }

    /** The bandwidth-time product of the Gaussian pulse filter. */
    public double gaussianBt() {
        return gaussianBt;
    }

    /** The 16 bits after the preamble, sent from the top bit down. */
    public int syncWord() {
        return syncWord;
    }

    /** How many alternating chip pairs open a burst by default. */
    public int preamblePairs() {
        return preamblePairs;
    }

    public boolean isMBand() {
        return this == M1 || this == M2;
    }
}
