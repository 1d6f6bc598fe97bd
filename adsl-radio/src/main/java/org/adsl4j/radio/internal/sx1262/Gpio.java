package org.adsl4j.radio.internal.sx1262;

import com.sun.jna.Memory;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A GPIO chip, through version 2 of Linux's interface. Its structures are laid out alike on 32 and on 64 bits. */
final class Gpio implements AutoCloseable {
    private static final List<String> PI_LABELS = List.of("pinctrl-rp1", "pinctrl-bcm2711", "pinctrl-bcm2835");
    private static final int MOST_CHIPS = 32;

    private static final int CHIP_INFO = 0x8044B401;
    private static final int REQUEST_LINES = 0xC250B407;
    private static final int GET_VALUES = 0xC010B40E;
    private static final int SET_VALUES = 0xC010B40F;

    private static final long INPUT = 0x04;
    private static final long OUTPUT = 0x08;
    private static final long RISING_EDGES = 0x10;
    private static final long WALL_CLOCK_STAMPS = 0x800;
    private static final int OUTPUT_VALUES_ATTRIBUTE = 2;
    private static final int EVENT_BYTES = 48;
    private static final short POLLIN = 1;

    private final int chip;
    private final List<Line> lines = new ArrayList<>();

    private Gpio(int chip) {
        this.chip = chip;
    }

    static Gpio at(String path) throws IOException {
        int chip = Libc.open(path, Libc.READ_WRITE);
        if (chip < 0) {
            throw refusal(path, Libc.errno());
        }
        return new Gpio(chip);
    }

    /** The chip behind a Raspberry Pi's header, whose number differs between models and kernels. */
    static Gpio ofRaspberryPi() throws IOException {
        IOException failure = new IOException(
                "no GPIO chip of a Raspberry Pi was found; on another computer, add gpio=/dev/gpiochipN to the board");
        for (int number = 0; number < MOST_CHIPS; number++) {
            String path = "/dev/gpiochip" + number;
            int chip = Libc.open(path, Libc.READ_WRITE);
            int errno = Libc.errno();
            if (chip < 0) {
                failure = errno == Libc.ENOENT ? failure : refusal(path, errno);
            } else if (PI_LABELS.contains(label(chip))) {
                return new Gpio(chip);
            } else {
                Libc.close(chip);
            }
        }
        throw failure;
    }

    Line input(int pin, String role) throws IOException {
        return request(pin, role, INPUT, false);
    }

    Line risingEdges(int pin, String role) throws IOException {
        return request(pin, role, INPUT | RISING_EDGES | WALL_CLOCK_STAMPS, false);
    }

    Line output(int pin, String role, boolean startsHigh) throws IOException {
        return request(pin, role, OUTPUT, startsHigh);
    }

    @Override
    public void close() {
        lines.forEach(line -> Libc.close(line.descriptor));
        Libc.close(chip);
    }

    private Line request(int pin, String role, long flags, boolean startsHigh) throws IOException {
        try (Memory request = new Memory(592)) { // struct gpio_v2_line_request
            request.clear();
            request.setInt(0, pin);
            request.setString(256, "adsl4j " + role);
            request.setLong(288, flags);
            if (startsHigh) {
                request.setInt(296, 1); // one attribute: its kind, its values and its mask
                request.setInt(320, OUTPUT_VALUES_ATTRIBUTE);
                request.setLong(328, 1);
                request.setLong(336, 1);
            }
            request.setInt(560, 1); // one line
            if (Libc.ioctl(chip, REQUEST_LINES, request) < 0) {
                throw lineRefusal(Libc.errno(), pin, role);
            }
            Line line = new Line(request.getInt(588));
            lines.add(line);
            return line;
        }
    }

    private static String label(int chip) {
        try (Memory info = new Memory(68)) { // struct gpiochip_info
            info.clear();
            return Libc.ioctl(chip, CHIP_INFO, info) < 0 ? "" : info.getString(32);
        }
    }

    private static IOException refusal(String path, int errno) {
        return Libc.isForbidden(errno)
                ? new IOException("you may not open " + path
                        + "; join the group gpio (sudo usermod -aG spi,gpio $USER), and log in again")
                : Libc.failure(path + " cannot be opened", errno);
    }

    private static IOException lineRefusal(int errno, int pin, String role) {
        String line = "GPIO " + pin + " (" + role + ")";
        return switch (errno) {
            case Libc.EBUSY ->
                new IOException(line + " is in use, and gpioinfo shows by what; stop that program, such as"
                        + " meshtasticd or another adsl, or move an overlay such as pps-gpio to another pin");
            case Libc.EINVAL -> new IOException(line + " does not exist, or Linux is older than 5.11");
            default -> Libc.failure(line + " cannot be used", errno);
        };
    }

    /** One pin. Reading and setting it allocate nothing. */
    static final class Line {
        private final int descriptor;
        private final Memory values = new Memory(16);
        private final Memory event = new Memory(EVENT_BYTES);

        private Line(int descriptor) {
            this.descriptor = descriptor;
            values.setLong(8, 1);
        }

        boolean isHigh() throws IOException {
            Libc.check(Libc.ioctl(descriptor, GET_VALUES, values), "a GPIO line cannot be read");
            return (values.getLong(0) & 1) != 0;
        }

        void set(boolean isHigh) throws IOException {
            values.setLong(0, isHigh ? 1 : 0);
            Libc.check(Libc.ioctl(descriptor, SET_VALUES, values), "a GPIO line cannot be set");
        }

        /** Any thread may call this, so it shares no memory. */
        boolean awaitEdge(int millis) throws IOException {
            try (Memory wanted = new Memory(8)) { // struct pollfd
                wanted.setInt(0, descriptor);
                wanted.setShort(4, POLLIN);
                int ready = Libc.poll(wanted, 1, millis);
                if (ready < 0 && Libc.errno() != Libc.EINTR) {
                    throw Libc.failure("a GPIO line cannot be waited for", Libc.errno());
                }
                return ready > 0;
            }
        }

        /** The kernel's stamp of the newest edge that is waiting. */
        Optional<Instant> takeEdge() throws IOException {
            Optional<Instant> newest = Optional.empty();
            while (awaitEdge(0)) {
                if (Libc.read(descriptor, event, EVENT_BYTES) != EVENT_BYTES) {
                    throw Libc.failure("a GPIO line's edge cannot be read", Libc.errno());
                }
                newest = Optional.of(Instant.EPOCH.plusNanos(event.getLong(0)));
            }
            return newest;
        }
    }
}
