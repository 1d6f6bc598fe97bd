package org.adsl4j.app.tx;

import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import org.adsl4j.app.console.Console;
import org.adsl4j.app.console.UsageException;
import org.adsl4j.app.options.GnssOptions;
import org.adsl4j.app.options.SendLoop;
import org.adsl4j.app.options.Sent;
import org.adsl4j.app.options.TargetOptions;
import org.adsl4j.app.options.UnusedOptions;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.beacon.Beacon;
import org.adsl4j.node.beacon.BeaconSettings;
import org.adsl4j.station.io.Input;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(description = "Sends an aircraft's position from a GNSS source, by the specification's rules.")
public final class TxCommand implements Callable<Integer> {
    static final Duration LAST_FIX_LASTS = Duration.ofMillis(500);

    private final Console console;

    @Option(
            names = "--gnss",
            paramLabel = "SOURCE",
            required = true,
            description = "The position: " + GnssOptions.SOURCES + ".")
    String source = "";

    @Mixin
    AircraftOptions aircraft = new AircraftOptions();

    @Mixin
    GnssOptions gnss = new GnssOptions();

    @Mixin
    TargetOptions target = new TargetOptions();

    @Spec
    @SuppressWarnings("NullAway.Init")
    CommandSpec command;

    public TxCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        try {
            target.check(aircraft.band, GnssOptions.isReplay(source));
        } catch (IllegalArgumentException e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
        BeaconSettings settings = aircraft.settings(console, target.limits(), target::capability);
        target.findUnused(UnusedOptions.toldOf(command, console));
        if (target.isRadio()) {
            new LiveBeacon(console, aircraft, settings, target.access, target.output(console))
                    .run(source, (onFix, onLost) -> gnss.read(source, console, onFix, onLost));
        } else {
            sendToFile(aircraft.beacon(settings, target.access.random()));
        }
        return console.exitStatus();
    }

    private void sendToFile(Beacon beacon) throws IOException {
        Advice advice = aircraft.advice(console, beacon);
        EmergencySwitch emergencies = aircraft.emergencies(console);
        // No output is begun for a file that is not there. A pipe would not survive the trial.
        if (GnssOptions.isReplay(source) && !console.input(source).isPipe()) {
            console.open(source).close();
        }
        Sent sent = new SendLoop(console, target.output(console), advice::onTransmission).onFiles(beacon, clock -> {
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
        advice.finish(Input.nameOf(source), sent, console.stop());
    }
}
