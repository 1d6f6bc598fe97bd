package org.adsl4j.radio.internal.sx1262;

import com.sun.jna.Platform;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.locks.LockSupport;
import org.adsl4j.radio.internal.sx1262.Gpio.Line;
import org.jspecify.annotations.Nullable;

/** A board's wires, through spidev and gpiochip. JNA's native part must have been loaded. */
public final class LinuxBus implements Bus {
    /** A thread that sleeps wakes too late for a shorter pause. */
    private static final long SHORTEST_SLEEP_NANOS = 150_000;

    private final Spi spi;
    private final Gpio gpio;
    private final Line busy;
    private final Line dio1;
    private final Line reset;
    private final @Nullable Line select;
    private final @Nullable Line sendEnable;
    private final @Nullable Line receiveEnable;
    private final List<Line> enables = new ArrayList<>();

    private LinuxBus(Board.Wiring wiring, Spi spi, Gpio gpio) throws IOException {
        this.spi = spi;
        this.gpio = gpio;
        // The inputs come first: if another program has the board, that shows before anything has disturbed it.
        busy = gpio.input(wiring.busy(), "busy");
        dio1 = gpio.risingEdges(wiring.dio1(), "dio1");
        spi.configure(wiring.nss().isEmpty());
        sendEnable = output(gpio, wiring.txen(), "txen", false);
        receiveEnable = output(gpio, wiring.rxen(), "rxen", true);
        select = output(gpio, wiring.nss(), "nss", true);
        reset = gpio.output(wiring.reset(), "reset", true);
        for (int pin : wiring.enables()) {
            enables.add(gpio.output(pin, "enable", true));
        }
    }

    public static Bus open(Board.Wiring wiring) throws IOException {
        if (!Platform.isLinux()) {
            throw new IOException("an SX1262 can be driven only from Linux");
        }
        Spi spi = new Spi(wiring.spi());
        Gpio gpio = null;
        try {
            gpio = wiring.gpio().isPresent() ? Gpio.at(wiring.gpio().get()) : Gpio.ofRaspberryPi();
            return new LinuxBus(wiring, spi, gpio);
        } catch (IOException e) {
            if (gpio != null) {
                gpio.close();
            }
            spi.close();
            throw e;
        }
    }

    @Override
    public void exchange(byte[] frame, int count) throws IOException {
        set(select, false);
        try {
            spi.exchange(frame, count);
        } finally {
            set(select, true);
        }
    }

    @Override
    public boolean isBusy() throws IOException {
        return busy.isHigh();
    }

    @Override
    public void holdInReset(boolean isHeld) throws IOException {
        reset.set(!isHeld);
    }

    /** One way is closed before the other opens. */
    @Override
    public void switchAntenna(boolean isSending) throws IOException {
        set(isSending ? receiveEnable : sendEnable, false);
        set(isSending ? sendEnable : receiveEnable, true);
    }

    @Override
    public void awaitEdge(long nanos) throws IOException {
        dio1.awaitEdge(Math.toIntExact(Math.max(0, nanos + 999_999) / 1_000_000));
    }

    @Override
    public Optional<Instant> takeEdge() throws IOException {
        return dio1.takeEdge();
    }

    @Override
    public long nanos() {
        return System.nanoTime();
    }

    @Override
    public Instant now() {
        return Instant.now();
    }

    @Override
    public void pause(long nanos) {
        long end = nanos() + nanos;
        for (long left = nanos; left > 0; left = end - nanos()) {
            if (left < SHORTEST_SLEEP_NANOS) {
                Thread.onSpinWait();
            } else {
                LockSupport.parkNanos(left);
            }
        }
    }

    @Override
    public void close() {
        for (Line enable : enables) {
            try {
                enable.set(false);
            } catch (IOException e) {
                // The board stays powered, with a chip that has been reset.
            }
        }
        gpio.close();
        spi.close();
    }

    private static @Nullable Line output(Gpio gpio, OptionalInt pin, String role, boolean startsHigh)
            throws IOException {
        return pin.isPresent() ? gpio.output(pin.getAsInt(), role, startsHigh) : null;
    }

    private static void set(@Nullable Line line, boolean isHigh) throws IOException {
        if (line != null) {
            line.set(isHigh);
        }
    }
}
