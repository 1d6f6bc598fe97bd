package org.adsl4j.radio.internal.sx1262;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.io.IOException;

/** A device of Linux's spidev. */
final class Spi implements AutoCloseable {
    private static final int SET_MODE = 0x40016B01;
    private static final int SET_SPEED = 0x40046B04;
    private static final int TRANSFER = 0x40206B00;
    private static final byte MODE_0 = 0;
    private static final byte NO_CHIP_SELECT = 0x40;

    /** A quarter of what the chip can do, for the sake of loose wires. */
    private static final int HZ = 4_000_000;

    private final String path;
    private final int descriptor;
    private final Memory out = new Memory(Chip.LONGEST_FRAME_BYTES);
    private final Memory in = new Memory(Chip.LONGEST_FRAME_BYTES);

    /** A struct spi_ioc_transfer, whose pointers have 64 bits on every system. */
    private final Memory transfer = new Memory(32);

    Spi(String path) throws IOException {
        this.path = path;
        descriptor = Libc.open(path, Libc.READ_WRITE);
        if (descriptor < 0) {
            throw refusal(Libc.errno());
        }
        transfer.clear();
        transfer.setLong(0, address(out));
        transfer.setLong(8, address(in));
        transfer.setInt(20, HZ);
    }

    void configure(boolean selectsChip) throws IOException {
        // Some controllers cannot leave their own select alone. The chip is not wired to it, so that does no harm.
        if (selectsChip || setMode(NO_CHIP_SELECT) < 0) {
            Libc.check(setMode(MODE_0), path + " is no SPI device");
        }
        out.setInt(0, HZ);
        Libc.check(Libc.ioctl(descriptor, SET_SPEED, out), path + " refuses its speed");
    }

    void exchange(byte[] frame, int count) throws IOException {
        out.write(0, frame, 0, count);
        transfer.setInt(16, count);
        Libc.check(Libc.ioctl(descriptor, TRANSFER, transfer), "an SPI transfer failed");
        in.read(0, frame, 0, count);
    }

    @Override
    public void close() {
        Libc.close(descriptor);
    }

    private int setMode(byte mode) {
        out.setByte(0, mode);
        return Libc.ioctl(descriptor, SET_MODE, out);
    }

    private IOException refusal(int errno) {
        if (errno == Libc.ENOENT) {
            return new IOException("there is no " + path
                    + "; on a Raspberry Pi, put dtparam=spi=on into /boot/firmware/config.txt and restart it");
        }
        return Libc.isForbidden(errno)
                ? new IOException("you may not open " + path
                        + "; join the group spi (sudo usermod -aG spi,gpio $USER), and log in again")
                : Libc.failure(path + " cannot be opened", errno);
    }

    /** The upper half of a 32-bit address must not repeat its top bit. */
    private static long address(Pointer pointer) {
        long address = Pointer.nativeValue(pointer);
        return Native.POINTER_SIZE == Integer.BYTES ? address & 0xFFFF_FFFFL : address;
    }
}
