package org.adsl4j.radio.device;

import java.io.IOException;
import org.adsl4j.radio.internal.sx1262.Board;
import org.adsl4j.radio.internal.sx1262.Boards;
import org.adsl4j.radio.internal.sx1262.LinuxBus;

/** Opens the radio chips that there is a driver for. */
public final class RadioChips {
    /** No crystal of such a board is further off, and more would move a burst out of its channel. */
    private static final int MOST_PPM = 50;

    private RadioChips() {}

    /**
     * Opens an SX1262 on Linux's SPI and GPIO devices. It radiates nothing until it is told to send.
     *
     * @param board a name such as {@code meshadv-mini}, settings such as {@code busy=20}, or both, with commas between
     * @param ppm how fast the chip's oscillator runs, in parts per million
     * @throws IllegalArgumentException if the board or the correction makes no sense
     * @throws IOException if the chip cannot be reached or started; the message says what to do
     */
    public static PacketRadio sx1262(String board, double ppm) throws IOException {
        Board parsed = Boards.parse(board);
        if (Double.isNaN(ppm) || Math.abs(ppm) > MOST_PPM) {
            throw new IllegalArgumentException(
                    "an SX1262 takes a correction from -" + MOST_PPM + " to " + MOST_PPM + " ppm, not " + ppm);
        }
        BundledLibrary.JNA.load();
        return Sx1262Radio.open(LinuxBus.open(parsed.wiring()), parsed, ppm);
    }
}
