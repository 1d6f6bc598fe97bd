package org.adsl4j.station.internal.io;

import com.sun.jna.Function;
import com.sun.jna.Memory;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import org.adsl4j.formats.aprs.ComputerStatus;
import org.adsl4j.radio.device.BundledLibrary;

/** Asks the operating system for the load, the memory and the state of the clock. */
public final class Computer {
    /** Linux's {@code struct timex} begins with five fields that each take the room of a C long. */
    private static final int TIMEX_BYTES = 512;

    private static final int FREQUENCY_FIELD = 2;
    private static final int ESTIMATED_ERROR_FIELD = 4;
    private static final double UNITS_A_PPM = 65_536;

    private final OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    private final Optional<Function> adjtimex = findAdjtimex();

    /** Loading what it needs can take a second, so that is done here and not while a feed waits. */
    public Computer() {}

    private record Clock(double errorMillis, double correctionPpm) {}

    public ComputerStatus status() {
        Clock clock =
                adjtimex.flatMap(Computer::kernelClock).orElse(new Clock(ComputerStatus.UNSYNCHRONISED_MILLIS, 0));
        return new ComputerStatus(
                Math.max(0, system.getSystemLoadAverage()),
                Math.max(0, system.getFreeMemorySize()),
                Math.max(0, system.getTotalMemorySize()),
                clock.errorMillis,
                clock.correctionPpm);
    }

    private static Optional<Function> findAdjtimex() {
        if (!Platform.isLinux()) {
            return Optional.empty();
        }
        try {
            BundledLibrary.JNA.load();
            return Optional.of(Function.getFunction(Platform.C_LIBRARY_NAME, "adjtimex"));
        } catch (IOException | UnsatisfiedLinkError e) {
            return Optional.empty();
        }
    }

    private static Optional<Clock> kernelClock(Function adjtimex) {
        try (Memory timex = new Memory(TIMEX_BYTES)) {
            // With no mode set, the call only reads.
            timex.clear();
            if (adjtimex.invokeInt(new Object[] {timex}) < 0) {
                return Optional.empty();
            }
            return Optional.of(new Clock(
                    Math.abs(field(timex, ESTIMATED_ERROR_FIELD)) / 1000, field(timex, FREQUENCY_FIELD) / UNITS_A_PPM));
        }
    }

    private static double field(Memory timex, int number) {
        return timex.getNativeLong((long) number * NativeLong.SIZE).doubleValue();
    }
}
