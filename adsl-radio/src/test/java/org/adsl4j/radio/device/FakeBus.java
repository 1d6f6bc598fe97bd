package org.adsl4j.radio.device;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.adsl4j.radio.internal.sx1262.Bus;

/** Just enough of an SX1262 to answer a driver, on a clock that only the driver and the test move. */
final class FakeBus implements Bus {
    static final HexFormat HEX = HexFormat.ofDelimiter(" ").withUpperCase();
    private static final int RC = 2;
    private static final int XOSC = 3;
    private static final int RX = 5;
    private static final long RAMP_NANOS = 292_000;

    /** Each frame in hex, and each change of a pin. */
    final List<String> log = new ArrayList<>();

    /** It is told of each entry before that takes effect. */
    Consumer<String> before = entry -> {};

    double levelDbm = -114;
    boolean isHung;
    boolean isUnplugged;
    boolean isClosed;
    boolean isAntennaSending;
    int bursts;
    long levelAtNanos;
    long burstAtNanos;

    private final Map<Integer, Byte> registers = new HashMap<>();
    private final byte[] buffer = new byte[256];
    private Optional<Instant> edge = Optional.empty();
    private long nanos;
    private long busyUntilNanos;
    private int mode = RC;
    private int interrupts;
    private int readBytes;
    private int offset;
    private int nextOffset;

    void brownOut() {
        mode = RC;
        interrupts = 0;
        registers.clear();
    }

    void syncWordPasses() {
        interrupts |= 8;
    }

    /** The chip has just read these bytes after a sync word, and zeros after them. */
    void deliver(byte[] bytes) {
        byte[] read = Arrays.copyOf(bytes, readBytes);
        offset = nextOffset;
        for (byte each : read) {
            buffer[nextOffset] = each;
            nextOffset = (nextOffset + 1) % buffer.length;
        }
        edge = (interrupts & 2) == 0 ? Optional.of(now()) : edge;
        interrupts |= 2 | 8;
    }

    @Override
    public void exchange(byte[] frame, int count) throws IOException {
        note(HEX.formatHex(frame, 0, count));
        if (isUnplugged) {
            throw new IOException("unplugged");
        }
        nanos += 20_000;
        int address = (frame[1] & 0xFF) << 8 | (frame[2] & 0xFF);
        byte[] answer = {};
        switch (frame[0] & 0xFF) {
            case 0x02 -> interrupts = 0;
            case 0x0D -> registers.put(address, frame[3]);
            case 0x12 -> answer = new byte[] {0, (byte) interrupts};
            case 0x13 -> answer = new byte[] {(byte) readBytes, (byte) offset};
            case 0x14 -> answer = HEX.parseHex("02 B4 E0");
            case 0x15 -> {
                levelAtNanos = nanos;
                answer = new byte[] {(byte) Math.round(-2 * levelDbm)};
            }
            case 0x1D ->
                answer = address == 0x320
                        ? "SX126".getBytes(StandardCharsets.US_ASCII)
                        : new byte[] {registers.getOrDefault(address, (byte) (address == 0x8D8 ? 0xC8 : 0))};
            case 0x1E -> {
                answer = new byte[count - 3];
                for (int i = 0; i < answer.length; i++) {
                    answer[i] = buffer[((frame[1] & 0xFF) + i) % buffer.length];
                }
            }
            case 0x80 -> mode = frame[1] == 0 ? RC : XOSC;
            case 0x82 -> {
                mode = RX;
                nextOffset = 0;
                edge = frame[3] == 1 ? Optional.of(now()) : edge;
            }
            case 0x83 -> {
                bursts++;
                burstAtNanos = nanos + RAMP_NANOS;
                busyUntilNanos = burstAtNanos;
                interrupts |= 1;
                mode = XOSC;
            }
            case 0x8C -> readBytes = frame[7] & 0xFF;
            default -> {}
        }
        frame[1] = (byte) (mode << 4);
        System.arraycopy(answer, 0, frame, count - answer.length, answer.length);
    }

    @Override
    public boolean isBusy() {
        nanos += 2_000;
        return isHung || nanos < busyUntilNanos;
    }

    @Override
    public void holdInReset(boolean isHeld) {
        if (isHeld) {
            note("reset");
            bursts -= nanos < busyUntilNanos ? 1 : 0;
            isHung = false;
            brownOut();
        }
    }

    @Override
    public void switchAntenna(boolean isSending) {
        note(isSending ? "antenna sends" : "antenna receives");
        isAntennaSending = isSending;
    }

    @Override
    public void awaitEdge(long most) {
        note("wait");
        nanos += edge.isPresent() ? 0 : most;
    }

    @Override
    public Optional<Instant> takeEdge() {
        Optional<Instant> taken = edge;
        edge = Optional.empty();
        return taken;
    }

    @Override
    public long nanos() {
        return nanos;
    }

    @Override
    public Instant now() {
        return Instant.EPOCH.plusNanos(nanos);
    }

    @Override
    public void pause(long length) {
        nanos += Math.max(0, length);
    }

    @Override
    public void close() {
        isClosed = true;
    }

    /** Does something once, just before the next entry that begins so. */
    void once(String start, Runnable action) {
        before = entry -> {
            if (entry.startsWith(start)) {
                before = later -> {};
                action.run();
            }
        };
    }

    private void note(String entry) {
        before.accept(entry);
        log.add(entry);
    }
}
