package org.adsl4j.station.send;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.adsl4j.node.access.AccessLimits;
import org.adsl4j.node.access.CarrierSense;
import org.adsl4j.node.access.Transmission;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.device.PacketRadio;
import org.adsl4j.radio.device.PacketRadio.Outcome;
import org.adsl4j.station.io.Causes;

/** Sends through a radio chip. A chip that has failed ends nothing, as it may well come back. */
public final class ChipTarget implements Target, CarrierSense {
    /** The {@link AccessLimits#lateness} for a chip: time to sign a packet, load it and listen, and to outlast a short pause. */
    public static final Duration LATENESS = Duration.ofMillis(15);

    private final PacketRadio radio;
    private final AccessLimits limits;
    private final boolean ownsRadio;
    private volatile Optional<String> failure = Optional.empty();

    /** The limits are those that the sender keeps to. Closing this closes the radio. */
    public ChipTarget(PacketRadio radio, AccessLimits limits) {
        this(radio, limits, true);
    }

    private ChipTarget(PacketRadio radio, AccessLimits limits, boolean ownsRadio) {
        this.radio = radio;
        this.limits = limits;
        this.ownsRadio = ownsRadio;
    }

    /** For a radio that also receives. Its owner closes it, once that has ended too. */
    public static ChipTarget sharing(PacketRadio radio, AccessLimits limits) {
        return new ChipTarget(radio, limits, false);
    }

    /** A chip that has failed is not called busy, which would make its next burst a forced one. It listens before that anyway. */
    @Override
    public boolean isBusy(Channel channel, Duration listening) {
        try {
            return radio.isBusy(channel, listening);
        } catch (IOException e) {
            failure = Optional.of(Causes.of(e));
            return false;
        }
    }

    @Override
    public Outcome offer(Transmission transmission) {
        long nanos = System.nanoTime();
        Duration used = Duration.between(transmission.time(), Instant.now());
        // Only a clock that has just been set puts a transmission in the future.
        if (used.isNegative() || used.compareTo(limits.lateness()) > 0) {
            return Outcome.LATE;
        }
        try {
            Outcome outcome = radio.send(
                    transmission.frame(),
                    limits.listening(),
                    transmission.forced(),
                    nanos + limits.lateness().minus(used).toNanos());
            failure = Optional.empty();
            return outcome;
        } catch (IOException e) {
            failure = Optional.of(Causes.of(e));
            return Outcome.FAILED;
        }
    }

    @Override
    public void send(Transmission transmission) throws IOException {
        Outcome outcome = offer(transmission);
        if (outcome != Outcome.SENT) {
            throw new IOException("the burst was not sent: " + failure.orElse(outcome.name()));
        }
    }

    /** Why the chip could not be started again, if that is how its last use ended. */
    public Optional<String> failure() {
        return failure;
    }

    @Override
    public void close() {
        if (ownsRadio) {
            radio.close();
        }
    }
}
