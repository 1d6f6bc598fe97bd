package org.adsl4j.radio.internal.sx1262;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.adsl4j.protocol.link.Channel;

/**
 * The SX1262's commands. A chip that does not behave is an {@link IOException}. Once started, it never enters standby RC,
 * which would stop a TCXO for the whole of the 5 ms that may pass between listening and sending.
 */
public final class Chip {
    static final int MOST_PACKET_BYTES = 255;
    static final int BUFFER_BYTES = 256;
    static final int LONGEST_FRAME_BYTES = 3 + BUFFER_BYTES;

    // Interrupts.
    static final int SENT = 0x001;
    static final int RECEIVED = 0x002;
    static final int SYNCED = 0x008;
    static final int TIMED_OUT = 0x200;

    // Commands.
    private static final int CLEAR_INTERRUPTS = 0x02;
    private static final int CLEAR_ERRORS = 0x07;
    private static final int SET_INTERRUPTS = 0x08;
    private static final int WRITE_REGISTER = 0x0D;
    private static final int WRITE_BUFFER = 0x0E;
    private static final int GET_INTERRUPTS = 0x12;
    private static final int GET_RECEIVED = 0x13;
    private static final int GET_PACKET_STATUS = 0x14;
    private static final int GET_LEVEL = 0x15;
    private static final int GET_ERRORS = 0x17;
    private static final int READ_REGISTER = 0x1D;
    private static final int READ_BUFFER = 0x1E;
    private static final int STANDBY = 0x80;
    private static final int RECEIVE = 0x82;
    private static final int SEND = 0x83;
    private static final int SET_FREQUENCY = 0x86;
    private static final int CALIBRATE = 0x89;
    private static final int SET_PACKET_TYPE = 0x8A;
    private static final int SET_MODULATION = 0x8B;
    private static final int SET_PACKET = 0x8C;
    private static final int SET_POWER = 0x8E;
    private static final int SET_BUFFER_BASES = 0x8F;
    private static final int SET_FALLBACK = 0x93;
    private static final int SET_AMPLIFIER = 0x95;
    private static final int SET_TCXO = 0x97;
    private static final int CALIBRATE_IMAGE = 0x98;
    private static final int SET_DIO2_SWITCH = 0x9D;
    private static final int GET_STATUS = 0xC0;

    // Registers, and their values.
    private static final int VERSION = 0x0320;
    private static final int SYNC = 0x06C0;
    private static final int MODULATION_QUALITY = 0x0889;
    private static final int GFSK_QUALITY = 0x04;
    private static final int RX_GAIN = 0x08AC;
    private static final int BOOSTED = 0x96;
    private static final int TX_CLAMP = 0x08D8;
    private static final int CLAMP_RAISED = 0x1E;

    private static final int MODE_XOSC = 3;
    private static final int MODE_RX = 5;
    private static final int OSCILLATOR_ERROR = 0x20;
    private static final int CONTINUOUS = 0xFFFFFF;
    private static final int DETECTOR_OFF = 0x00;
    private static final int DETECTOR_32_BITS = 0x07;
    private static final int RAMP_200_US = 0x04;

    private static final double STEP_HZ = 32e6 / (1 << 25);
    private static final long TICK_NANOS = 15_625;
    private static final long TCXO_START_NANOS = 5_000_000;
    private static final long RESET_NANOS = 1_000_000;
    private static final long BUSY_RISES_NANOS = 1_000;
    private static final long USUAL_BUSY_NANOS = 500_000;
    private static final long HUNG_AFTER_NANOS = 100_000_000;

    private final Bus bus;
    private final Board board;
    private final double ppm;
    private final byte[] frame = new byte[LONGEST_FRAME_BYTES];
    private int length;
    private int mode;

    /** The chip's oscillator runs fast by so many parts in a million. */
    public Chip(Bus bus, Board board, double ppm) {
        this.bus = bus;
        this.board = board;
        this.ppm = ppm;
    }

    /** Ends whatever the chip does, even if it hangs. Its settings are lost. */
    public void reset() throws IOException {
        try {
            bus.holdInReset(true);
            bus.pause(RESET_NANOS);
        } finally {
            bus.switchAntenna(false);
        }
        bus.holdInReset(false);
    }

    /** Resets the chip, sets it up, and leaves it standing by. */
    public void start() throws IOException {
        reset();
        bus.pause(RESET_NANOS);
        requireAnswer();
        if (board.tcxoCode().isPresent()) {
            command(SET_TCXO)
                    .put(board.tcxoCode().getAsInt(), 1)
                    .put(TCXO_START_NANOS / TICK_NANOS, 3)
                    .run();
        }
        command(CLEAR_ERRORS).put(0, 2).run();
        command(CALIBRATE).put(0x7F, 1).run();
        command(CALIBRATE_IMAGE).put(0xD7DB, 2).run(); // 863 to 870 MHz
        standBy();
        requireNoErrors();
        command(SET_DIO2_SWITCH).put(board.hasDio2Switch() ? 1 : 0, 1).run();
        command(SET_PACKET_TYPE).put(0, 1).run(); // GFSK
        command(SET_FALLBACK).put(MODE_XOSC << 4, 1).run();
        // Only with this setting is the power given in dBm.
        command(SET_AMPLIFIER).put(0x04070001, 4).run();
        writeRegister(TX_CLAMP, readRegister(TX_CLAMP) | CLAMP_RAISED); // an erratum
        raiseDio1On(RECEIVED);
    }

    /** Lets a reception time out, to see that DIO1 is where the board says. The chip must then be started again. */
    public void checkDio1() throws IOException {
        prepareReception(Channel.M1, 1);
        raiseDio1On(TIMED_OUT | RECEIVED);
        bus.takeEdge();
        command(RECEIVE).put(1, 3).run();
        for (long end = bus.nanos() + HUNG_AFTER_NANOS; bus.nanos() - end < 0; ) {
            bus.awaitEdge(HUNG_AFTER_NANOS);
            if (bus.takeEdge().isPresent()) {
                return;
            }
        }
        if (bus.takeEdge().isEmpty()) {
            throw new IOException("the SX1262 answers, but its DIO1 is not on GPIO "
                    + board.wiring().dio1() + "; check the board's name, or its setting dio1");
        }
    }

    /** A chip that has reset itself is in another mode, and has lost what was written to a register. */
    public void checkHealth() throws IOException {
        command(GET_STATUS).put(0, 1).run();
        requireMode();
        if ((readRegister(TX_CLAMP) & CLAMP_RAISED) != CLAMP_RAISED) {
            throw new IOException("the SX1262 has lost its settings");
        }
    }

    public void standBy() throws IOException {
        command(STANDBY).put(1, 1).run();
        mode = MODE_XOSC;
    }

    /** From standby: so many bytes will be read after each sync word. */
    void prepareReception(Channel channel, int bytes) throws IOException {
        Recipe recipe = Recipe.of(channel);
        tune(channel);
        setPacket(recipe.preambleBits, DETECTOR_OFF, recipe.syncAwaited(), bytes);
        command(SET_BUFFER_BASES).put(0, 2).run();
    }

    /**
     * From standby: all that a burst needs, so that one command can follow the listening. What the chip hears meanwhile
     * must not overwrite the burst. So it awaits more preamble than M and HDR have, and would store LDR further on.
     */
    public void prepareBurst(Channel channel, byte[] buffer) throws IOException {
        Recipe recipe = Recipe.of(channel);
        tune(channel);
        command(SET_POWER).put(board.chipDbm(channel), 1).put(RAMP_200_US, 1).run();
        setPacket(recipe.preambleBits, DETECTOR_32_BITS, recipe.syncSent(), buffer.length);
        command(SET_BUFFER_BASES).put(0, 1).put(buffer.length, 1).run();
        command(WRITE_BUFFER).put(0, 1).put(buffer).run();
    }

    /** Listens without end, so that a packet cannot take the chip out of reception just as the level is read. */
    public void listen() throws IOException {
        writeRegister(RX_GAIN, BOOSTED);
        clearInterrupts();
        bus.takeEdge();
        command(RECEIVE).put(CONTINUOUS, 3).run();
        mode = MODE_RX;
        awaitReady();
    }

    /** It allocates nothing. */
    double levelDbm() throws IOException {
        command(GET_LEVEL).put(0, 2).run();
        requireMode();
        return answer(1) / -2.0;
    }

    /** The chip must be ready. It stops by itself after the timeout, whatever becomes of this program. */
    void send(long timeoutNanos) throws IOException {
        command(SEND).put(timeoutNanos / TICK_NANOS, 3).runAtOnce();
        mode = MODE_XOSC;
    }

    int interrupts() throws IOException {
        return command(GET_INTERRUPTS).put(0, 3).run().answer(2);
    }

    void clearInterrupts() throws IOException {
        command(CLEAR_INTERRUPTS).put(0x03FF, 2).run();
    }

    /** Where the newest packet begins in the buffer. */
    int packetOffset() throws IOException {
        return command(GET_RECEIVED).put(0, 3).run().answer(1);
    }

    /** The newest packet's level at its sync word. Its mean level would include the noise after its end. */
    double packetDbm() throws IOException {
        return (command(GET_PACKET_STATUS).put(0, 4).run().answer(2) >> Byte.SIZE) / -2.0;
    }

    byte[] readBuffer(int offset, int bytes) throws IOException {
        command(READ_BUFFER).put(offset, 1).put(new byte[1 + bytes]).run();
        return Arrays.copyOfRange(frame, length - bytes, length);
    }

    /** The clock is read before the pin, so that a pause of this thread is not taken for a hung chip. */
    void awaitReady() throws IOException {
        long start = bus.nanos();
        for (long waited = 0; bus.isBusy(); waited = bus.nanos() - start) {
            if (waited > HUNG_AFTER_NANOS) {
                throw new IOException("the SX1262 stays busy; check the board's name and that it is seated, or its"
                        + " settings busy, reset and tcxo");
            }
            if (waited > USUAL_BUSY_NANOS) {
                bus.pause(USUAL_BUSY_NANOS);
            }
        }
    }

    private void tune(Channel channel) throws IOException {
        Recipe recipe = Recipe.of(channel);
        command(SET_FREQUENCY)
                .put(Math.round(channel.frequencyHz() / (STEP_HZ * (1 + ppm * 1e-6))), 4)
                .run();
        command(SET_MODULATION)
                .put(Math.round(1024e6 / channel.chipsPerSecond()), 3)
                .put(recipe.filterCode, 1)
                .put(recipe.bandwidthCode, 1)
                .put(Math.round(channel.deviationHz() / STEP_HZ), 3)
                .run();
        writeRegister(MODULATION_QUALITY, readRegister(MODULATION_QUALITY) | GFSK_QUALITY); // an erratum
    }

    private void setPacket(int preambleBits, int detector, byte[] sync, int bytes) throws IOException {
        command(SET_PACKET)
                .put(preambleBits, 2)
                .put(detector, 1)
                .put(Byte.SIZE * (long) sync.length, 1)
                .put(0, 2) // no address, and a fixed length
                .put(bytes, 1)
                .put(0x0100, 2) // no CRC, and no whitening
                .run();
        command(WRITE_REGISTER).put(SYNC, 2).put(Arrays.copyOf(sync, 8)).run();
    }

    private void raiseDio1On(int interrupts) throws IOException {
        command(SET_INTERRUPTS)
                .put(SENT | RECEIVED | SYNCED | TIMED_OUT, 2)
                .put(interrupts, 2)
                .put(0, 4)
                .run();
    }

    private void requireAnswer() throws IOException {
        command(READ_REGISTER).put(VERSION, 2).put(0, 1 + 5).run();
        if (!new String(frame, length - 5, 5, StandardCharsets.US_ASCII).equals("SX126")) {
            throw new IOException("no SX1262 answers on " + board.wiring().spi()
                    + "; check the board's name and that it is seated, or its settings spi, nss, busy and reset");
        }
    }

    private void requireNoErrors() throws IOException {
        int errors = command(GET_ERRORS).put(0, 3).run().answer(2);
        if ((errors & OSCILLATOR_ERROR) != 0) {
            throw new IOException("the SX1262's oscillator does not start; check the board's name, or add "
                    + (board.tcxoCode().isPresent()
                            ? "tcxo=no if it has a plain crystal"
                            : "tcxo=1.8 if it has a TCXO"));
        }
        if (errors != 0) {
            throw new IOException("the SX1262 cannot calibrate itself (errors 0x" + Integer.toHexString(errors)
                    + "); check its power supply");
        }
    }

    /** Every answer has the status in its second byte. */
    private void requireMode() throws IOException {
        if ((frame[1] >> 4 & 7) != mode) {
            throw new IOException("the SX1262 has left its mode by itself; check its power supply");
        }
    }

    private int readRegister(int address) throws IOException {
        return command(READ_REGISTER).put(address, 2).put(0, 2).run().answer(1);
    }

    private void writeRegister(int address, int value) throws IOException {
        command(WRITE_REGISTER).put(address, 2).put(value, 1).run();
    }

    private Chip command(int opcode) {
        length = 0;
        return put(opcode, 1);
    }

    private Chip put(long value, int bytes) {
        for (int i = bytes - 1; i >= 0; i--) {
            frame[length++] = (byte) (value >> (Byte.SIZE * i));
        }
        return this;
    }

    private Chip put(byte[] bytes) {
        System.arraycopy(bytes, 0, frame, length, bytes.length);
        length += bytes.length;
        return this;
    }

    private Chip run() throws IOException {
        awaitReady();
        runAtOnce();
        return this;
    }

    private void runAtOnce() throws IOException {
        bus.exchange(frame, length);
        bus.pause(BUSY_RISES_NANOS);
    }

    /** The number in the answer's last bytes. */
    private int answer(int bytes) {
        int value = 0;
        for (int i = length - bytes; i < length; i++) {
            value = value << Byte.SIZE | (frame[i] & 0xFF);
        }
        return value;
    }
}
