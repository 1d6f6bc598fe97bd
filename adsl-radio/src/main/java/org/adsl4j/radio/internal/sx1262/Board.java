package org.adsl4j.radio.internal.sx1262;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.adsl4j.protocol.link.Channel;

/**
 * What surrounds the chip, and the power and the threshold that follow from it.
 *
 * @param tcxoCode the chip's code for the voltage of the TCXO; empty for a plain crystal
 * @param hasDio2Switch whether the chip works the antenna switch through DIO2
 * @param gainDb the most that an amplifier adds
 * @param antennaDbd the antenna's gain over a dipole
 * @param mostErpDbm the user's own limit
 */
public record Board(
        Wiring wiring,
        OptionalInt tcxoCode,
        boolean hasDio2Switch,
        double gainDb,
        double antennaDbd,
        double mostErpDbm) {
    static final int LEAST_CHIP_DBM = -9;
    static final int MOST_CHIP_DBM = 22;
    static final int M_BAND_ERP_DBM = 14; // C.2
    static final int O_BAND_ERP_DBM = 27; // C.3, C.4

    /**
     * The devices, and the numbers of the GPIO lines.
     *
     * @param gpio empty for the header of a Raspberry Pi
     * @param nss empty if the SPI controller selects the chip
     * @param txen high only while sending
     * @param rxen low only while sending
     * @param enables high while the board is in use
     */
    public record Wiring(
            String spi,
            Optional<String> gpio,
            OptionalInt nss,
            int busy,
            int dio1,
            int reset,
            OptionalInt txen,
            OptionalInt rxen,
            List<Integer> enables) {}

    /** The chip's most power that keeps to the limits. */
    int chipDbm(Channel channel) {
        double erpDbm = Math.min(mostErpDbm, channel.isMBand() ? M_BAND_ERP_DBM : O_BAND_ERP_DBM);
        // A poor antenna earns no more power: its figure is seldom true in every direction.
        return (int) Math.min(MOST_CHIP_DBM, Math.floor(erpDbm - gainDb - Math.max(0, antennaDbd)));
    }

    /** The threshold of polite access (EN 300 220-1, tables 32 and 45), which is stricter from 100 mW on. */
    public double busyAboveDbm(Channel channel) {
        double sensitivityDbm = 10 * Math.log10(Recipe.of(channel).bandwidthKhz()) - 117;
        double erpDbm = chipDbm(channel) + gainDb + antennaDbd;
        return sensitivityDbm + (erpDbm < 20 ? 15 : 11) + antennaDbd;
    }
}
