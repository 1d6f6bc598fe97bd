package org.adsl4j.app.tx;

import java.io.IOException;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.adsl4j.app.console.Console;
import org.adsl4j.app.console.UsageException;
import org.adsl4j.app.options.GnssOptions;
import org.adsl4j.app.options.KeysOption;
import org.adsl4j.app.options.Sent;
import org.adsl4j.app.options.TargetOptions;
import org.adsl4j.node.access.Band;
import org.adsl4j.node.access.CarrierSense;
import org.adsl4j.node.access.ClockCheck;
import org.adsl4j.node.access.InputClock;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.beacon.Beacon;
import org.adsl4j.node.beacon.BeaconSettings;
import org.adsl4j.protocol.FaultException;
import org.adsl4j.protocol.network.Parity;
import org.adsl4j.protocol.network.SigningKey;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.station.Clocks;
import org.adsl4j.station.Worker;
import org.adsl4j.station.io.Causes;
import org.adsl4j.station.io.Input;
import org.adsl4j.station.send.RadioTarget;
import org.adsl4j.station.send.SystemClock;
import org.adsl4j.station.send.Target;
import org.adsl4j.station.source.Gnss;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Sends an aircraft's position from a GNSS source, by the specification's rules.")
public final class TxCommand implements Callable<Integer> {
    private static final Duration LAST_FIX_LASTS = Duration.ofMillis(500);

    private final Console console;

    @Option(
            names = "--gnss",
            paramLabel = "SOURCE",
            required = true,
            description = "The position: " + GnssOptions.SOURCES + ".")
    String source = "";

    @Option(
            names = "--address",
            paramLabel = "ADDRESS",
            required = true,
            description = "Such as icao:3D1234, flarm:, ogn:, fanet: or a table's number; or random, for privacy.")
    String address = "";

    @Option(
            names = "--category",
            paramLabel = "NAME",
            required = true,
            description = "Such as glider, paraglider, light_fixed_wing or uas_open.")
    Category category = Category.UNKNOWN;

    @Option(
            names = "--channel",
            paramLabel = "M|LDR|HDR",
            description = "Default: M, which alternates between its two frequencies.")
    Band band = Band.M;

    @Option(
            names = "--emergency",
            paramLabel = "STATUS",
            description = "none, general, medical, no_communications, unlawful_interference or downed.")
    Emergency emergency = Emergency.NONE;

    @Option(
            names = "--emergency-file",
            paramLabel = "FILE",
            description = "Write one of those words into this file to change the status while running.")
    @Nullable
    Path emergencyFile;

    @Option(
            names = "--sign",
            paramLabel = "FILE",
            description =
                    "Sign a packet every ten seconds, or as often as the airtime allows, with this key from adsl keygen.")
    @Nullable
    Path keyFile;

    @Option(names = "--fec", description = "Send Reed-Solomon parity in place of the CRC.")
    boolean fec;

    @Option(names = "--unscrambled", description = "Send with key index 3.")
    boolean unscrambled;

    @Option(names = "--propagate", description = "Carry each fix forward to the quarter seconds after it.")
    boolean propagates;

    @Option(
            names = "--max-hdop",
            paramLabel = "HDOP",
            description = "A fix with a higher HDOP is poor: it can continue a track, but not start one. Default: 10.")
    double worstDilution = BeaconSettings.WORST_DILUTION;

    @Option(
            names = "--fix-delay-ms",
            paramLabel = "MS",
            description =
                    "How long the receiver takes to deliver a fix, for checking the clock before a radio sends. Default: 75.")
    long fixDelayMillis = ClockCheck.USUAL_DELAY.toMillis();

    @Mixin
    GnssOptions gnss = new GnssOptions();

    @Mixin
    TargetOptions target = new TargetOptions();

    @Mixin
    StatusOptions status = new StatusOptions();

    public TxCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        Beacon beacon = new Beacon(settings(), target.random());
        beacon.setEmergency(emergency);
        Advice advice = new Advice(console, propagates);
        advice.onSchedule(beacon.schedule(), keyFile != null);
        Sent sent = target.isRadio() ? sendLive(beacon, advice) : sendToFile(beacon, advice);
        console.tell(sent.summary());
        advice.finish(
                Input.nameOf(source),
                sent.count("traffic") > 0 || console.stop().isRequested());
        return console.exitStatus();
    }

    private BeaconSettings settings() throws IOException {
        if (!(worstDilution >= 1)) {
            throw new UsageException("--max-hdop must be at least 1");
        }
        if (fixDelayMillis < 0 || fixDelayMillis > 1000) {
            throw new UsageException("--fix-delay-ms must be from 0 to 1000");
        }
        Optional<SigningKey> key = KeysOption.signingKey(keyFile, console);
        try {
            target.check(band, isFile());
            BeaconSettings.Builder builder = BeaconSettings.builder(sender(), category)
                    .band(band)
                    .limits(target.limits())
                    .worstDilution(worstDilution)
                    .parity(fec ? Parity.FEC : Parity.CRC)
                    .status(status.toStatus(
                            target.isRadio() ? target.tuning.chosen("").tuning().channels() : List.of()));
            key.ifPresent(builder::signWith);
            builder = unscrambled ? builder.unscrambled() : builder;
            BeaconSettings settings = (propagates ? builder.propagateFixes() : builder).build();
            if (settings.needsVersion1()) {
                console.tell(
                        "With this --category, --fec or --unscrambled, Traffic goes out as version 1, which OGN's ground receiver 0.3.3 ignores.");
            }
            return settings;
        } catch (IllegalArgumentException e) {
            String options = !(e instanceof FaultException refused)
                    ? ""
                    : switch (refused.fault().clause()) {
                        case "F.2.3" -> "--address, --transponder, --also-sends: ";
                        case "F.2.2" -> "--address: ";
                        case "D.1.2" -> "--channel, --sign, --fec: ";
                        default -> "--also-sends: ";
                    };
            throw new UsageException(options + e.getMessage());
        }
    }

    private Address sender() {
        if (address.strip().matches("(?i)random|privacy")) {
            return Address.random(new SecureRandom());
        }
        Address given = Address.parse(address);
        if (given.isRandom()) {
            throw new FaultException("F.2.2", "a privacy address is drawn at each start (F.2.4); give just: random");
        }
        return given;
    }

    private boolean isFile() {
        return !Gnss.isPort(source) && !source.equals(Console.STANDARD_STREAM);
    }

    private Sent sendToFile(Beacon beacon, Advice advice) throws IOException {
        // No output is begun for a file that is not there. A pipe would not survive the trial.
        if (isFile() && !console.input(source).isPipe()) {
            console.open(source).close();
        }
        try (Target out = target.openFile(console)) {
            Sent sent = new Sent(out, target, console.stop());
            InputClock clock = new InputClock(beacon, CarrierSense.ALWAYS_CLEAR, sent.andThen(advice::onTransmission));
            EmergencySwitch emergencies = new EmergencySwitch(Optional.ofNullable(emergencyFile), emergency, console);
            gnss.read(
                    source,
                    console,
                    fix -> {
                        Moment now = clock.advanceTo(fix.time());
                        emergencies.changed().ifPresent(beacon::setEmergency);
                        beacon.onFix(fix, now);
                        advice.onFix(fix, beacon.withheld());
                    },
                    () -> {
                        // The loss is reported for a later instant than the last fix, which was good for its own time.
                        clock.now()
                                .ifPresent(now -> clock.advanceTo(
                                        Collections.max(List.of(now.utc(), advice.nextExpected(LAST_FIX_LASTS)))));
                        beacon.onFixLost();
                    });
            clock.now().ifPresent(now -> clock.advanceTo(now.utc().plus(LAST_FIX_LASTS)));
            return sent;
        }
    }

    private Sent sendLive(Beacon beacon, Advice advice) throws IOException {
        SystemClock clock = target.systemClock();
        LiveFixes fixes =
                new LiveFixes(console, target.radiatesReplay, Duration.ofMillis(fixDelayMillis), Clocks.SYSTEM::now);
        EmergencySwitch emergencies = new EmergencySwitch(Optional.ofNullable(emergencyFile), emergency, console);
        try (RadioTarget radio = target.openRadio(heard -> clock.submit(now -> beacon.onPacket(heard.packet(), now)))) {
            console.supervisor().adopt(radio.supervisor());
            console.supervisor().start("gnss", Worker.OnFailure.END_STATION, () -> {
                try {
                    gnss.read(
                            source,
                            console,
                            read -> fixes.admit(read).ifPresent(fix -> {
                                Optional<Emergency> change = emergencies.changed();
                                clock.submit(now -> {
                                    change.ifPresent(beacon::setEmergency);
                                    beacon.onFix(fix, now);
                                    advice.onFix(fix, beacon.withheld());
                                });
                            }),
                            () -> clock.submit(now -> beacon.onFixLost()));
                    console.stop().sleep(LAST_FIX_LASTS);
                } catch (IOException | IllegalArgumentException e) {
                    console.fault(Causes.of(source, e));
                } finally {
                    clock.endWhen(() -> true);
                }
                return false;
            });
            Sent sent = new Sent(radio, target, console.stop());
            clock.run(fixes.whileTimeIsConfirmed(beacon), radio, sent.andThen(advice::onTransmission), console.stop());
            fixes.finish(Input.nameOf(source));
            return sent;
        }
    }
}
