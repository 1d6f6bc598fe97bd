package org.adsl4j.radio.device;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.adsl4j.protocol.coding.Crc24;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.radio.internal.sx1262.Board;
import org.adsl4j.radio.internal.sx1262.Bus;
import org.adsl4j.radio.internal.sx1262.Capture;
import org.adsl4j.radio.internal.sx1262.Chip;
import org.adsl4j.radio.internal.sx1262.Ear;
import org.adsl4j.radio.internal.sx1262.Recipe;
import org.adsl4j.radio.internal.sx1262.Voice;
import org.jspecify.annotations.Nullable;

/** Shares one SX1262 between receiving and sending, and starts it again when it fails. */
final class Sx1262Radio implements PacketRadio {
    /** A silent chip is asked this often whether it is well. */
    private static final long LONGEST_WAIT_NANOS = 100_000_000;

    private static final int REHEARSALS = 5;

    private final Bus bus;
    private final Chip chip;
    private final Ear ear;
    private final Voice voice;
    private final AtomicLong restarts = new AtomicLong();
    private final AtomicLong unread = new AtomicLong();
    private final Thread atExit = new Thread(this::fallSilent, "sx1262 at exit");

    /** It is never held while a packet is awaited or decoded. */
    private final Lock lock = new ReentrantLock(true);

    /** Where the chip listens between the other calls; null while it rests. */
    private @Nullable Channel home;

    private boolean isRunning;
    private boolean isClosed;

    private interface Step<T> {
        T run() throws IOException;
    }

    private Sx1262Radio(Bus bus, Board board, double ppm) {
        this.bus = bus;
        chip = new Chip(bus, board, ppm);
        ear = new Ear(bus, chip, unread::incrementAndGet);
        voice = new Voice(bus, chip, board);
    }

    /** It takes over the bus, and closes it if it fails. */
    static PacketRadio open(Bus bus, Board board, double ppm) throws IOException {
        Sx1262Radio radio = new Sx1262Radio(bus, board, ppm);
        try {
            radio.chip.start();
            radio.chip.checkDio1();
            radio.start();
            radio.rehearse();
            Runtime.getRuntime().addShutdownHook(radio.atExit);
            return radio;
        } catch (IOException | RuntimeException e) {
            radio.close();
            throw e;
        }
    }

    @Override
    public Optional<Reception> receive(Channel channel, Duration patience) throws IOException {
        long deadline = bus.nanos() + patience.toNanos();
        // The chip reads on past the end of a short packet. To leave meanwhile would lose one that is already over.
        long finishNanos = retrying(() -> home == channel ? 0L : ear.nanosToFinish());
        if (finishNanos > 0) {
            bus.awaitEdge(finishNanos);
        }
        while (true) {
            Optional<Capture> capture = retrying(() -> {
                home = channel;
                ear.attend(channel);
                return ear.next();
            });
            Optional<Reception> reception = capture.isPresent() ? read(capture.get()) : Optional.empty();
            long leftNanos = deadline - bus.nanos();
            if (reception.isPresent() || leftNanos <= 0) {
                return reception;
            }
            if (capture.isEmpty()) {
                bus.awaitEdge(Math.min(leftNanos, LONGEST_WAIT_NANOS));
            }
        }
    }

    @Override
    public void rest() throws IOException {
        retrying(() -> {
            home = null;
            ear.stop();
            while (ear.next().isPresent()) {
                unread.incrementAndGet();
            }
            return true;
        });
    }

    @Override
    public boolean isBusy(Channel channel, Duration listening) throws IOException {
        return retrying(() -> {
            ear.listen(channel);
            boolean isBusy = voice.isBusy(channel, listening.toNanos());
            goHome();
            return isBusy;
        });
    }

    @Override
    public Outcome send(Frame frame, Duration listening, boolean isForced, long latestNanos) throws IOException {
        byte[] buffer = Recipe.buffer(frame);
        lock.lock();
        try {
            Outcome outcome = attempt(() -> speak(frame.channel(), buffer, listening.toNanos(), isForced, latestNanos))
                    .orElse(Outcome.FAILED);
            // What has been sent stays sent, even if the chip fails on its way back.
            attempt(() -> {
                goHome();
                return outcome;
            });
            return outcome;
        } finally {
            lock.unlock();
        }
    }

    @Override
    public long restarts() {
        return restarts.get();
    }

    @Override
    public long unread() {
        return unread.get();
    }

    @Override
    public void close() {
        lock.lock();
        try {
            if (!isClosed) {
                isClosed = true;
                switchOff();
                bus.close();
                Runtime.getRuntime().removeShutdownHook(atExit);
            }
        } catch (IllegalStateException e) {
            // The program is ending, and the hook is running.
        } finally {
            lock.unlock();
        }
    }

    private Outcome speak(Channel channel, byte[] buffer, long listeningNanos, boolean isForced, long latestNanos)
            throws IOException {
        if (!Voice.isInTime(bus.nanos() + listeningNanos, latestNanos)) {
            return Outcome.LATE;
        }
        // Preparing would end the reception of a packet that is going to make the channel busy anyway.
        if (!isForced && ear.isOn(channel) && ear.nanosToFinish() > 0 && voice.isBusy(channel, listeningNanos)) {
            return Outcome.BUSY;
        }
        ear.stop();
        return switch (voice.send(channel, buffer, listeningNanos, isForced, latestNanos)) {
            case SENT -> Outcome.SENT;
            case BUSY -> Outcome.BUSY;
            case LATE -> Outcome.LATE;
            case STIFLED -> {
                start();
                yield Outcome.LATE;
            }
        };
    }

    private Optional<Reception> read(Capture capture) {
        int wantedBytes = capture.wantedBytes();
        lock.lock();
        try {
            ear.expect(wantedBytes);
        } finally {
            lock.unlock();
        }
        Optional<Reception> reception = capture.decode();
        if (reception.isEmpty()) {
            unread.incrementAndGet();
        }
        return reception;
    }

    private void goHome() throws IOException {
        if (home == null) {
            ear.stop();
        } else {
            ear.listen(home);
        }
    }

    private <T> T retrying(Step<T> step) throws IOException {
        Optional<T> result = attempt(step);
        if (result.isEmpty()) {
            result = attempt(step);
        }
        return result.orElseThrow(
                () -> new IOException("the SX1262 fails as soon as it has been started; check its power supply"));
    }

    /** Takes the step with a chip that is well. Empty if the chip has failed, and has been started again. */
    private <T> Optional<T> attempt(Step<T> step) throws IOException {
        lock.lock();
        try {
            if (isClosed) {
                throw new IOException("the SX1262 has been closed");
            }
            if (!isRunning) {
                restart();
            }
            try {
                chip.checkHealth();
                return Optional.of(step.run());
            } catch (IOException e) {
                restart();
                return Optional.empty();
            } catch (RuntimeException | Error e) {
                switchOff();
                throw e;
            }
        } finally {
            lock.unlock();
        }
    }

    private void restart() throws IOException {
        start();
        restarts.incrementAndGet();
    }

    /** It begins with a reset, so the transmitter is off even if the rest fails. */
    private void start() throws IOException {
        isRunning = false;
        ear.forget();
        chip.start();
        isRunning = true;
    }

    private void switchOff() {
        isRunning = false;
        try {
            chip.reset();
        } catch (IOException e) {
            // The pins are out of reach, and a burst still ends by the chip's own timeout.
        }
    }

    /** Lets a burst end and starts no other, so that the program does not end with the amplifier switched on. */
    private void fallSilent() {
        lock.lock();
        try {
            voice.mute(true);
        } finally {
            lock.unlock();
        }
    }

    /** Loads the classes of every path without radiating, since their first use takes longer than the rules allow. */
    private void rehearse() throws IOException {
        byte[] bytes = new byte[Frame.LDR_PACKET_BYTES];
        bytes[1] = 1;
        Crc24.append(bytes);
        Packet packet = Packet.decode(bytes).orElseThrow();
        voice.mute(true);
        for (int i = 0; i < REHEARSALS; i++) {
            for (Channel channel : Channel.values()) {
                Frame frame = Frame.of(channel, packet);
                isBusy(channel, Duration.ZERO);
                send(frame, Duration.ZERO, true, bus.nanos() + LONGEST_WAIT_NANOS);
                read(Capture.of(frame, bus.now()));
            }
        }
        receive(Channel.M1, Duration.ZERO);
        rest();
        voice.mute(false);
    }
}
