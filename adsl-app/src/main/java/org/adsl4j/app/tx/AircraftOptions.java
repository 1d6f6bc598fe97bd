package org.adsl4j.app.tx;

import java.io.IOException;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.adsl4j.app.console.Console;
import org.adsl4j.app.console.UsageException;
import org.adsl4j.app.options.KeysOption;
import org.adsl4j.node.access.AccessLimits;
import org.adsl4j.node.access.Band;
import org.adsl4j.node.access.ClockCheck;
import org.adsl4j.node.beacon.Beacon;
import org.adsl4j.node.beacon.BeaconSettings;
import org.adsl4j.protocol.FaultException;
import org.adsl4j.protocol.network.Parity;
import org.adsl4j.protocol.network.SigningKey;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.ReceiveCapability;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that describe the aircraft and what its device sends. */
public final class AircraftOptions {
    @Option(
            names = "--address",
            paramLabel = "ADDRESS",
            description =
                    "Such as icao:3D1234, flarm:, ogn:, fanet: or a table's number; or random, for privacy. Required.")
    @Nullable
    String address;

    @Option(
            names = "--category",
            paramLabel = "NAME",
            description = "Such as glider, paraglider, light_fixed_wing or uas_open. Required.")
    @Nullable
    Category category;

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
    StatusOptions status = new StatusOptions();

    /** Refuses, with the option to change, what cannot be sent. The reception is what the device itself hears of each band. */
    public BeaconSettings settings(Console console, AccessLimits limits, Function<Band, ReceiveCapability> reception)
            throws IOException {
        if (address == null || category == null) {
            throw new UsageException(
                    "Missing required option: " + (address == null ? "'--address=ADDRESS'" : "'--category=NAME'"));
        }
        if (!(worstDilution >= 1)) {
            throw new UsageException("--max-hdop must be at least 1");
        }
        if (fixDelayMillis < 0 || fixDelayMillis > 1000) {
            throw new UsageException("--fix-delay-ms must be from 0 to 1000");
        }
        Optional<SigningKey> key = KeysOption.signingKey(keyFile, console);
        try {

            BeaconSettings.Builder builder = BeaconSettings.builder(sender(address), category)
                    .band(band)
                    .limits(limits)
                    .worstDilution(worstDilution)
                    .parity(fec ? Parity.FEC : Parity.CRC)
                    .status(status.toStatus(reception));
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

    /** For a device that shows the uplink's targets itself. */
    public void wantTraffic() {
        status.wantsTraffic = true;
    }

    /** For a demonstration. */
    public void assume(String someAddress, Category someCategory) {
        address = address == null ? someAddress : address;
        category = category == null ? someCategory : category;
    }

    Beacon beacon(BeaconSettings settings, RandomGenerator random) {
        Beacon beacon = new Beacon(settings, random);
        beacon.setEmergency(emergency);
        return beacon;
    }

    Advice advice(Console console, Beacon beacon) {
        Advice advice = new Advice(console, propagates);
        advice.onSchedule(beacon.schedule(), keyFile != null);
        return advice;
    }

    EmergencySwitch emergencies(Console console) {
        return new EmergencySwitch(Optional.ofNullable(emergencyFile), emergency, console);
    }

    private static Address sender(String address) {
        if (address.strip().matches("(?i)random|privacy")) {
            return Address.random(new SecureRandom());
        }
        Address given = Address.parse(address);
        if (given.isRandom()) {
            throw new FaultException("F.2.2", "a privacy address is drawn at each start (F.2.4); give just: random");
        }
        return given;
    }
}
