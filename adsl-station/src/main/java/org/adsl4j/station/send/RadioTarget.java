package org.adsl4j.station.send;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.adsl4j.node.access.CarrierSense;
import org.adsl4j.node.access.Transmission;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.radio.device.SoapyDevice;
import org.adsl4j.radio.iq.SampleSource;
import org.adsl4j.radio.modulate.Emission;
import org.adsl4j.radio.receive.Receiver;
import org.adsl4j.radio.receive.Spectrum;
import org.adsl4j.station.Clocks;
import org.adsl4j.station.Supervisor;
import org.adsl4j.station.Worker;
import org.adsl4j.station.io.Stop;

/** Sends through a SoapySDR radio, whose receiver gives carrier sense and the packets of others. */
public final class RadioTarget implements Target, CarrierSense {
    private static final int BINS = 128;
    private static final double PADDING_SECONDS = 0.2e-3;

    /** Older samples say nothing about now, so the channel then counts as busy. */
    private static final long FRESH_NANOS = 50_000_000;

    private static final double BUSY_ABOVE_NOISE_DB = 10;
    private static final int NOISE_READINGS = 200;
    private static final long NANOS_BETWEEN_NOISE_READINGS = 20_000_000;

    /** A radio that delivers nothing for so long has failed, whether or not it says so. */
    private static final Duration LONGEST_SILENCE = Duration.ofSeconds(5);

    private final SampleSource device;
    private final Aerial aerial;
    private final Clocks clocks;
    private final Supervisor supervisor = new Supervisor();
    private final OptionalDouble busyDbfs;
    private final Deque<Spectrum> noise = new ArrayDeque<>();
    private final Worker listening;
    private float[] latest = new float[0];
    private long latestAt;
    private long noiseReadAt;

    private volatile boolean isClosing;

    /** Puts samples on the air. */
    interface Aerial {
        void send(float[] iq) throws IOException;
    }

    /** Without a threshold, a channel is busy 10 dB above its quiet level of the last seconds. */
    public RadioTarget(SoapyDevice device, OptionalDouble busyDbfs, Consumer<Reception> heard) {
        this(device, device::send, busyDbfs, heard, Clocks.SYSTEM);
    }

    RadioTarget(SampleSource device, Aerial aerial, OptionalDouble busyDbfs, Consumer<Reception> heard, Clocks clocks) {
        this.device = device;
        this.aerial = aerial;
        this.busyDbfs = busyDbfs;
        this.clocks = clocks;
        latestAt = nanos();
        listening = supervisor.start("listening", Worker.OnFailure.END_STATION, () -> listen(heard));
    }

    /** That of the thread that listens. It gives up when the radio fails. */
    public Supervisor supervisor() {
        return supervisor;
    }

    /** Throws an {@link UncheckedIOException} once the receiver has failed, as it would say "busy" for ever. */
    @Override
    public synchronized boolean isBusy(Channel channel, Duration listeningTime) {
        failure().ifPresent(cause -> {
            throw new UncheckedIOException(cause);
        });
        int wanted = Math.max(
                BINS,
                (int) Math.ceil(listeningTime.toNanos() / 1e9 * device.tuning().sampleRateHz()) + BINS / 2);
        if (noise.isEmpty() || nanos() - latestAt > FRESH_NANOS || latest.length < 2 * wanted) {
            return true;
        }
        double threshold = busyDbfs.orElseGet(() -> BUSY_ABOVE_NOISE_DB
                + noise.stream()
                        .mapToDouble(reading -> reading.levelDbfs(channel))
                        .sorted()
                        .skip(noise.size() / 5)
                        .findFirst()
                        .orElseThrow());
        return Spectrum.of(device.tuning(), latest, latest.length / 2 - wanted, latest.length / 2, BINS)
                        .levelDbfs(channel)
                > threshold;
    }

    /** Refuses once the receiver has failed: every burst would then be a forced one. */
    @Override
    public void send(Transmission transmission) throws IOException {
        Optional<IOException> failure = failure();
        if (failure.isPresent()) {
            throw failure.get();
        }
        Emission burst = Emission.of(transmission.frame(), PADDING_SECONDS).withAmplitude(0.7);
        int samples =
                (int) ((burst.endSeconds() + PADDING_SECONDS) * device.tuning().sampleRateHz());
        float[] iq = new float[2 * samples];
        burst.addTo(iq, samples, 0, device.tuning());
        aerial.send(iq);
    }

    @Override
    public void close() {
        isClosing = true;
        listening.awaitEnd(Duration.ofSeconds(3));
        Stop.closeQuietly(device);
    }

    private synchronized Optional<IOException> failure() {
        if (listening.state() == Worker.State.FAILED) {
            return Optional.of(new IOException("the radio's receiver has failed, so nothing more is sent"));
        }
        return Optional.of(LONGEST_SILENCE)
                .filter(longest -> nanos() - latestAt > longest.toNanos())
                .map(longest -> new IOException("the radio has delivered no samples for " + longest.toSeconds()
                        + " s, so nothing more is sent"));
    }

    private long nanos() {
        return clocks.now().steady().toNanos();
    }

    private boolean listen(Consumer<Reception> heard) throws IOException {
        float[] iq = new float[1 << 13];
        try (Receiver receiver =
                Receiver.builder(device.tuning()).live(effort -> {}).build(heard)) {
            while (!isClosing) {
                int samples = device.read(iq);
                remember(iq, samples);
                receiver.accept(iq, samples);
            }
        }
        return false;
    }

    private synchronized void remember(float[] iq, int samples) {
        int capacity = 2 * (int) (0.011 * device.tuning().sampleRateHz());
        int added = Math.min(capacity, 2 * samples);
        int kept = Math.min(latest.length, capacity - added);
        float[] joined = kept + added == latest.length ? latest : new float[kept + added];
        System.arraycopy(latest, latest.length - kept, joined, 0, kept);
        System.arraycopy(iq, 2 * samples - added, joined, kept, added);
        latest = joined;
        latestAt = samples > 0 ? nanos() : latestAt;
        if (samples >= 4 * BINS && (noise.isEmpty() || latestAt - noiseReadAt > NANOS_BETWEEN_NOISE_READINGS)) {
            noiseReadAt = latestAt;
            noise.addLast(Spectrum.of(device.tuning(), iq, 0, 4 * BINS, BINS));
            if (noise.size() > NOISE_READINGS) {
                noise.removeFirst();
            }
        }
    }
}
