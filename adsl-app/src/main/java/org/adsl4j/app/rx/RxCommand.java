package org.adsl4j.app.rx;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.adsl4j.app.console.Console;
import org.adsl4j.app.options.GnssOptions;
import org.adsl4j.app.options.SourceOptions;
import org.adsl4j.app.options.UnusedOptions;
import org.adsl4j.station.SourceMonitor;
import org.adsl4j.station.Station;
import org.adsl4j.station.Worker;
import org.adsl4j.station.io.Causes;
import org.adsl4j.station.web.PageSettings;
import org.adsl4j.station.web.WebServer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        description =
                "Receives ADS-L from a radio or a recording, and feeds the traffic to a map and to other programs.")
public final class RxCommand implements Callable<Integer>, StationOptions.Part {
    private final Console console;

    @Parameters(paramLabel = "SOURCE", description = SourceOptions.SOURCES + " Default: rtlsdr.")
    List<String> names = new ArrayList<>();

    @Mixin
    StationOptions options = new StationOptions();

    @Mixin
    OgnOptions ogn = new OgnOptions();

    @Option(
            names = "--gnss",
            paramLabel = "SOURCE",
            description = "For a station that moves: " + GnssOptions.SOURCES + ".")
    @Nullable
    String gnssSource;

    @Mixin
    GnssOptions gnss = new GnssOptions();

    @Spec
    @SuppressWarnings("NullAway.Init")
    CommandSpec command;

    public RxCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        List<String> chosen = ogn.apply(names, options.sources, options.feeds, console);
        UnusedOptions unused = UnusedOptions.toldOf(command, console);
        options.findUnused(unused, chosen, false);
        unused.without("--gnss", hasGnss(), "--gnss-altitude");
        return options.run(console, chosen, ogn.ofUnlisted(options.devices, console), this);
    }

    @Override
    public boolean hasGnss() {
        return gnssSource != null;
    }

    @Override
    public PageSettings begin(Station station, PageSettings page) {
        if (gnssSource != null) {
            follow(gnssSource, station);
        }
        return page;
    }

    @Override
    public void run(Station station, CompletableFuture<Void> sourcesEnded, Optional<WebServer> page) {
        station.stop().await(sourcesEnded);
        console.flush();
        if (page.isPresent()
                && (station.statistics().packets() > 0
                        || !station.situation().aircraft().isEmpty())
                && !station.stop().isRequested()) {
            keepServing(page.get(), station);
        }
    }

    /** Only a replay's last picture may stay. That of a live input would be taken for the present. */
    private void keepServing(WebServer page, Station station) {
        if (station.sources().monitors().stream().allMatch(source -> source.state() == SourceMonitor.State.ENDED)) {
            page.holdEndOfReplay();
        }
        console.tell("The input has ended; the map stays up until you press Ctrl-C.");
        station.stop().await(new CompletableFuture<>());
    }

    private void follow(String source, Station station) {
        station.onNoFix();
        station.supervisor().start("gnss", Worker.OnFailure.END_STATION, () -> {
            try {
                gnss.open(source, console).guide(station);
            } catch (IOException | IllegalArgumentException e) {
                console.fault(Causes.of(source, e));
                console.stop().request();
            }
            return false;
        });
    }
}
