package org.adsl4j.app.fly;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.adsl4j.app.console.Console;
import org.adsl4j.app.console.UsageException;
import org.adsl4j.app.options.AccessOptions;
import org.adsl4j.app.options.GnssOptions;
import org.adsl4j.app.options.SendLoop;
import org.adsl4j.app.options.TargetOptions;
import org.adsl4j.app.options.UnusedOptions;
import org.adsl4j.app.rx.StationOptions;
import org.adsl4j.app.tx.AircraftOptions;
import org.adsl4j.app.tx.LiveBeacon;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.node.access.AccessLimits;
import org.adsl4j.node.access.HalfDuplex;
import org.adsl4j.node.beacon.BeaconSettings;
import org.adsl4j.node.traffic.Disclosure;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.radio.device.PacketRadio;
import org.adsl4j.station.io.SourceName;
import org.adsl4j.station.send.ChipTarget;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(description = "Is the device in an aircraft: sends its position with a radio chip, and shows the traffic.")
public final class FlyCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(
            paramLabel = "SOURCE",
            description =
                    "A second receiver, such as rtlsdr, named as for adsl rx. While it hears all channels, the chip only sends.")
    List<String> names = new ArrayList<>();

    @Option(
            names = "--radio",
            paramLabel = "sx1262:BOARD",
            description = "The radio chip, such as sx1262:meshadv-mini. Required.")
    @Nullable
    String radioName;

    @Option(
            names = "--gnss",
            paramLabel = "SOURCE",
            description = "The position: " + GnssOptions.SOURCES + ". Required.")
    @Nullable
    String gnssSource;

    @Option(names = "--demo", description = "Fly in a simulated sky, with no radio and no GNSS receiver.")
    boolean isDemo;

    @Option(names = "--emergency-control", description = "Let the page declare and clear an emergency.")
    boolean hasEmergencyControl;

    @Mixin
    AircraftOptions aircraft = new AircraftOptions();

    @Mixin
    AccessOptions access = new AccessOptions();

    @Mixin
    GnssOptions gnss = new GnssOptions();

    @Mixin
    StationOptions station = new StationOptions();

    @Spec
    @SuppressWarnings("NullAway.Init")
    CommandSpec command;

    public FlyCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        try {
            return isDemo ? demonstrate() : fly();
        } catch (BadInputException e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
    }

    private int fly() throws IOException {
        String chip = radioName;
        String source = gnssSource;
        if (chip == null || source == null) {
            throw new UsageException("give --radio and --gnss, or try it without hardware with --demo");
        } else if (SourceName.of(chip).kind() != SourceName.Kind.SX1262) {
            throw new UsageException(
                    "--radio is sx1262:BOARD, such as sx1262:meshadv-mini; an SDR is too slow to listen before it sends");
        } else if (names.stream().anyMatch(name -> SourceName.of(name).kind() == SourceName.Kind.SX1262)) {
            throw new UsageException("name the chip with --radio alone: it receives too");
        } else if (source.equals(Console.STANDARD_STREAM) && names.contains(source)) {
            throw new UsageException("standard input can give the position or the packets, but not both");
        }
        access.checkForRadio("--radio", GnssOptions.isReplay(source));
        if (access.radiatesReplay) {
            station.feeds.refuseForReplay();
        }
        station.feeds.findAppsByDefault();
        // Beside a dongle, --ppm is the dongle's.
        double ppm = station.sources.mayHaveSamples(names) ? 0 : station.sources.ppm;
        return run(new Equipment(
                chip,
                () -> TargetOptions.openChip(chip, ppm),
                source,
                (onFix, onLost) -> gnss.open(source, console).await(console.stop(), console, onFix, onLost)));
    }

    private int demonstrate() throws IOException {
        if (radioName != null || gnssSource != null || !names.isEmpty()) {
            throw new UsageException(
                    "--demo simulates the radio and the position; leave out --radio, --gnss and other receivers");
        }
        station.feeds.refuseForReplay();
        station.feeds.servePageByDefault();
        station.quiet |= !station.print.json && !station.print.explain;
        aircraft.assume("icao:3D1234", Category.GLIDER);
        access.radiatesReplay = true;
        hasEmergencyControl |= !station.feeds.isPagePublic;
        return run(DemoFlight.equipment(Optional.ofNullable(station.sources.station), access.random(), console.stop()));
    }

    private int run(Equipment equipment) throws IOException {
        if (hasEmergencyControl && (station.feeds.web == null || station.feeds.isPagePublic)) {
            throw new UsageException(
                    "--emergency-control is on the pilot's page, so it needs --web, and goes with no --public-page");
        }
        UnusedOptions unused = UnusedOptions.refused(command);
        station.findUnused(unused, names, true);
        unused.without(
                "real equipment; leave out --demo",
                !isDemo,
                "--radiate",
                "--radiate-replay",
                "--ppm",
                "--fix-delay-ms",
                "--gnss-altitude");
        HalfDuplex plan = new HalfDuplex(station.sources.chipBand, access.random());
        AccessLimits limits = access.limits(ChipTarget.LATENESS);
        aircraft.wantTraffic();
        BeaconSettings settings = aircraft.settings(console, limits, plan::capability);
        try (PacketRadio radio = equipment.radio().open()) {
            if (isDemo) {
                console.tell(
                        "A simulated glider is flying among others. Nothing goes on the air. Press Ctrl-C to stop.");
            }
            ChipTarget target = ChipTarget.sharing(radio, limits);
            LiveBeacon beacon = new LiveBeacon(
                    console,
                    aircraft,
                    settings,
                    access,
                    new SendLoop.Output(heard -> target, Duration.ZERO, Optional.empty(), access.durationSeconds));
            return station.run(
                    console,
                    names,
                    Disclosure.OPEN,
                    new Cockpit(equipment, radio, target, plan, settings, beacon, hasEmergencyControl));
        }
    }
}
