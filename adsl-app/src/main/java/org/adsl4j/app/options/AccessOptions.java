package org.adsl4j.app.options;

import java.security.SecureRandom;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.node.access.AccessLimits;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that sends: whether it may go on the air, and within which limits. */
public final class AccessOptions {
    @Option(names = "--duration", paramLabel = "SECONDS", description = "Stop this long after the first transmission.")
    public double durationSeconds = Double.POSITIVE_INFINITY;

    @Option(names = "--seed", paramLabel = "N", description = "Make the random timing repeatable.")
    @Nullable
    Long seed;

    @Option(
            names = "--radiate",
            description = "Really transmit. You answer for the radio, its power and its filtering.")
    boolean radiates;

    @Option(
            names = "--radiate-replay",
            description =
                    "Also transmit positions that are replayed or simulated: into a cable or a shielded box only.")
    public boolean radiatesReplay;

    @Option(names = "--listen-us", paramLabel = "US", description = "How long to listen before sending. Default: 160.")
    long listeningMicros = AccessLimits.DEFAULT.listening().toNanos() / 1000;

    @Option(names = "--pause-ms", paramLabel = "MS", description = "The least pause on one frequency. Default: 100.")
    long pauseMillis = AccessLimits.DEFAULT.pause().toMillis();

    @Option(
            names = "--airtime",
            paramLabel = "SECONDS",
            description = "The most airtime in an hour. Default: 36 on the M band, 100 on LDR and HDR.")
    @Nullable
    Double hourlySeconds;

    public RandomGenerator random() {
        return seed == null ? new SplittableRandom(new SecureRandom().nextLong()) : new SplittableRandom(seed);
    }

    /** The lateness is that of the radio. */
    public AccessLimits limits(Duration lateness) {
        Optional<Duration> hourly =
                Optional.ofNullable(hourlySeconds).map(seconds -> Duration.ofMillis(Math.round(seconds * 1000)));
        // A chip listens twice within its lateness, and must still be loaded.
        long mostMicros = lateness.dividedBy(3).toNanos() / 1000;
        if (!lateness.isZero() && listeningMicros > mostMicros) {
            throw new BadInputException(
                    "--listen-us: a radio chip can listen for at most " + mostMicros + " and still send in time");
        }
        AccessLimits usual = AccessLimits.DEFAULT;
        try {
            return new AccessLimits(
                    Duration.of(listeningMicros, ChronoUnit.MICROS),
                    Duration.ofMillis(pauseMillis),
                    usual.longestTransmission(),
                    hourly.orElse(usual.hourlyOnMBand()),
                    hourly.orElse(usual.hourlyOnOBand()),
                    lateness);
        } catch (IllegalArgumentException e) {
            throw new BadInputException("--listen-us, --pause-ms, --airtime: " + e.getMessage(), e);
        }
    }

    /** Refuses what must not go on the air. The option is the one that names the radio. */
    public void checkForRadio(String option, boolean isReplay) {
        if (!radiates) {
            throw new BadInputException(option + " names a radio; give --radiate if it really is to transmit");
        }
        if (isReplay && !radiatesReplay) {
            throw new BadInputException(
                    "the input is a replay, which would put phantom aircraft on the air; into a cable or a shielded box, give --radiate-replay");
        }
    }
}
