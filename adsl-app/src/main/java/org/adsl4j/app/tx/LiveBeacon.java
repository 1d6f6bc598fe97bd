package org.adsl4j.app.tx;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.adsl4j.app.console.Console;
import org.adsl4j.app.options.AccessOptions;
import org.adsl4j.app.options.SendLoop;
import org.adsl4j.app.options.Sent;
import org.adsl4j.node.access.Band;
import org.adsl4j.node.access.CarrierSense;
import org.adsl4j.node.access.ClockCheck;
import org.adsl4j.node.access.InputClock;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.access.Sender;
import org.adsl4j.node.access.Transmission;
import org.adsl4j.node.beacon.Beacon;
import org.adsl4j.node.beacon.BeaconSettings;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.beacon.FixReplay;
import org.adsl4j.node.beacon.LiveFixes;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.ReceiveCapability;
import org.adsl4j.protocol.payload.Status;
import org.adsl4j.station.Clocks;
import org.adsl4j.station.io.Input;
import org.jspecify.annotations.Nullable;

/** An aircraft's beacon on a radio and on the computer's clock. Any thread may hand it an input. */
public final class LiveBeacon {
    private static final int REHEARSED_FIXES = 48;

    private final Console console;
    private final AircraftOptions aircraft;
    private final BeaconSettings settings;
    private final boolean sendsReplay;
    private final Beacon beacon;
    private final Advice advice;
    private final EmergencySwitch emergencies;
    private final ClockAdvice clockAdvice;
    private final LiveFixes fixes;
    private final FixReplay replay = new FixReplay();
    private final SendingWatch watch;
    private final SendLoop loop;
    private volatile @Nullable Supplier<Status> status;

    /** A position source. */
    public interface Fixes {
        /** Returns when the source ends or the command stops. */
        void read(Consumer<Fix> onFix, Runnable onLost) throws IOException;
    }

    public LiveBeacon(
            Console console,
            AircraftOptions aircraft,
            BeaconSettings settings,
            AccessOptions access,
            SendLoop.Output output) {
        this.console = console;
        this.aircraft = aircraft;
        this.settings = settings;
        sendsReplay = access.radiatesReplay;
        beacon = aircraft.beacon(settings, access.random());
        advice = aircraft.advice(console, beacon);
        emergencies = aircraft.emergencies(console);
        ClockCheck clock = new ClockCheck(Duration.ofMillis(aircraft.fixDelayMillis));
        clockAdvice = new ClockAdvice(console, clock);
        fixes = new LiveFixes(beacon, clock, clockAdvice);
        watch = new SendingWatch(console, aircraft.emergency);
        loop = new SendLoop(console, output, transmission -> {
            advice.onTransmission(transmission);
            watch.onSent(transmission, Clocks.SYSTEM.now());
        });
    }

    /** Sends until the source ends or the command stops, and then says what it has sent. */
    public void run(String source, Fixes reader) throws IOException {
        run(source, reader, fix -> {});
    }

    /** The same. The follower is given each fix when it is due, in the source's thread. */
    public void run(String source, Fixes reader, Consumer<Fix> follower) throws IOException {
        emergencies.changed().ifPresent(this::setEmergency);
        rehearse();
        SendLoop.Reading reading = new SendLoop.Reading(source, () -> {
            reader.read(fix -> follower.accept(take(fix)), () -> loop.submit(now -> beacon.onFixLost()));
            console.stop().sleep(TxCommand.LAST_FIX_LASTS);
        });
        Sent sent = loop.live(new Watched(), List.of(reading), this::onHeard, () -> true);
        if (fixes.hasRefusedAll() && !console.supervisor().hasGivenUp()) {
            clockAdvice.onAllRefused(Input.nameOf(source), Clocks.SYSTEM.now());
        }
        advice.finish(Input.nameOf(source), sent, console.stop());
    }

    public void onHeard(Reception heard) {
        loop.submit(now -> beacon.onPacket(heard.packet(), now));
    }

    /** What the device hears of each band. It is asked again and again, as Status also goes out without a fix. */
    public void followReception(Function<Band, ReceiveCapability> reception) {
        status = () -> aircraft.status.toStatus(reception);
    }

    /** It is also written into the emergency file, if there is one, so that it outlasts a restart. */
    public void declare(Emergency status) {
        setEmergency(status);
        emergencies.store(status);
    }

    private synchronized void setEmergency(Emergency status) {
        watch.onDeclared(status);
        loop.submit(now -> beacon.setEmergency(status));
    }

    public SendingWatch watch() {
        return watch;
    }

    public Sent sent() {
        return loop.sent();
    }

    /** Returns the fix as it is of now. */
    private Fix take(Fix read) {
        Moment arrival = Clocks.SYSTEM.now();
        emergencies.changed().ifPresent(this::setEmergency);
        if (!sendsReplay) {
            loop.submit(now -> fixes.admit(read, arrival).ifPresent(fix -> hand(fix, now)));
            return read;
        }
        Fix moved = replay.moved(read, arrival.utc());
        loop.submitAt(moved.time(), now -> {
            fixes.admitReplay();
            hand(moved, now);
        });
        return moved.toBuilder().simulated(true).build();
    }

    private void hand(Fix fix, Moment now) {
        beacon.onFix(fix, now);
        advice.onFix(fix, beacon.withheld());
    }

    /** Code that runs for the first time is too slow for the slot, so a second beacon first flies a little into nowhere. */
    private void rehearse() {
        Beacon understudy = new Beacon(settings, new SplittableRandom(0));
        InputClock clock = new InputClock(
                understudy,
                CarrierSense.ALWAYS_CLEAR,
                transmission -> transmission.frame().chips());
        for (int i = 0; i < REHEARSED_FIXES; i++) {
            Instant time = Instant.EPOCH.plusMillis(250L * i);
            understudy.onFix(Fix.builder(time, new Position(0, 0)).build(), clock.advanceTo(time));
        }
    }

    /** The checked beacon, which shows the watch how it is doing whenever it is polled. */
    private final class Watched implements Sender {
        @Override
        public Optional<Transmission> poll(Moment now, CarrierSense sense) {
            return fixes.poll(now, sense);
        }

        @Override
        public Moment nextPoll(Moment now) {
            Optional.ofNullable(status).map(Supplier::get).ifPresent(beacon::setStatus);
            watch.update(beacon.silence(now), clockAdvice.objection(now), now);
            return fixes.nextPoll(now);
        }

        @Override
        public void onUnsent() {
            fixes.onUnsent();
        }
    }
}
