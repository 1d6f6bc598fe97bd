package org.adsl4j.app.tx;

import java.io.IOException;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.adsl4j.app.console.Console;
import org.adsl4j.app.console.UsageException;
import org.adsl4j.app.options.GnssOptions;
import org.adsl4j.app.options.KeysOption;
import org.adsl4j.app.options.SendLoop;
import org.adsl4j.app.options.Sent;
import org.adsl4j.app.options.TargetOptions;
import org.adsl4j.node.access.Band;
import org.adsl4j.node.access.ClockCheck;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.beacon.Beacon;
import org.adsl4j.node.beacon.BeaconSettings;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.beacon.FixReplay;
import org.adsl4j.node.beacon.LiveFixes;
import org.adsl4j.protocol.FaultException;
import org.adsl4j.protocol.network.Parity;
import org.adsl4j.protocol.network.SigningKey;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.station.Clocks;
import org.adsl4j.station.io.Input;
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
        SendLoop loop = new SendLoop(console, target, advice::onTransmission);
        EmergencySwitch emergencies = new EmergencySwitch(Optional.ofNullable(emergencyFile), emergency, console);
        Sent sent = target.isRadio()
                ? sendLive(loop, beacon, advice, emergencies)
                : sendToFile(loop, beacon, advice, emergencies);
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

    private Sent sendToFile(SendLoop loop, Beacon beacon, Advice advice, EmergencySwitch emergencies)
            throws IOException {
        // No output is begun for a file that is not there. A pipe would not survive the trial.
        if (isFile() && !console.input(source).isPipe()) {
            console.open(source).close();
        }
        return loop.onFiles(beacon, clock -> {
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
        });
    }

    private Sent sendLive(SendLoop loop, Beacon beacon, Advice advice, EmergencySwitch emergencies) throws IOException {
        ClockCheck clock = new ClockCheck(Duration.ofMillis(fixDelayMillis));
        ClockAdvice clockAdvice = new ClockAdvice(console, clock);
        LiveFixes fixes = new LiveFixes(beacon, clock, clockAdvice);
        FixReplay replay = new FixReplay();
        BiConsumer<Fix, Moment> take = (fix, now) -> {
            beacon.onFix(fix, now);
            advice.onFix(fix, beacon.withheld());
        };
        Consumer<Fix> onFix = read -> {
            Moment arrival = Clocks.SYSTEM.now();
            emergencies.changed().ifPresent(change -> loop.submit(now -> beacon.setEmergency(change)));
            if (target.radiatesReplay) {
                Fix moved = replay.moved(read, arrival.utc());
                loop.submitAt(moved.time(), now -> {
                    fixes.admitReplay();
                    take.accept(moved, now);
                });
            } else {
                loop.submit(now -> fixes.admit(read, arrival).ifPresent(fix -> take.accept(fix, now)));
            }
        };
        SendLoop.Reading reading = new SendLoop.Reading(source, () -> {
            gnss.read(source, console, onFix, () -> loop.submit(now -> beacon.onFixLost()));
            console.stop().sleep(LAST_FIX_LASTS);
        });
        Sent sent = loop.live(
                fixes, List.of(reading), heard -> loop.submit(now -> beacon.onPacket(heard.packet(), now)), () -> true);
        if (fixes.hasRefusedAll() && !console.supervisor().hasGivenUp()) {
            clockAdvice.onAllRefused(Input.nameOf(source), Clocks.SYSTEM.now());
        }
        return sent;
    }
}
