package org.adsl4j.app.history;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.adsl4j.app.console.Console;
import org.adsl4j.app.console.UsageException;
import org.adsl4j.app.options.HistoryOptions;
import org.adsl4j.app.options.KeysOption;
import org.adsl4j.app.options.Site;
import org.adsl4j.formats.json.PacketLine;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.node.traffic.Register;
import org.adsl4j.station.Station;
import org.adsl4j.station.Statistics;
import org.adsl4j.station.history.History;
import org.adsl4j.station.history.HistoryFeed;
import org.adsl4j.station.history.HistoryFile;
import org.adsl4j.station.history.Retention;
import org.adsl4j.station.io.Input;
import org.adsl4j.station.io.SourceName;
import org.adsl4j.station.source.Sources;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Adds packet logs to a history. They pass through a station, so it gets just the positions that one would have believed. */
final class Import {
    @Option(
            names = "--import",
            paramLabel = "LOG",
            arity = "1..*",
            description =
                    "Add these packet logs, or the daily logs in these folders. The history is made if it is missing.")
    List<String> names = new ArrayList<>();

    @Option(
            names = "--station",
            paramLabel = "LAT,LON[,ALT]",
            description = "Where the antenna of the imported logs was, for the graph of range.")
    @Nullable
    Site site;

    @Mixin
    KeysOption keys = new KeysOption();

    boolean isWanted() {
        return !names.isEmpty();
    }

    void check() {
        if (site != null && !isWanted()) {
            throw new UsageException("--station needs --import");
        } else if (keys.file != null && !isWanted()) {
            throw new UsageException("--keys needs --import, as the history holds no signatures");
        }
        for (String name : names) {
            if (SourceName.of(name).isRadioOrBroker()) {
                throw new UsageException("--import takes files; to keep what " + SafeText.quoted(name)
                        + " hears, give --history to adsl rx");
            }
        }
    }

    void into(HistoryFile file, Register register, Console console) throws IOException {
        Station.Builder settings = Station.builder()
                .notices(console)
                .stoppedBy(console.stop())
                .register(register)
                .keys(keys.read(console));
        Optional.ofNullable(site).ifPresent(place -> settings.site(place.toFix()));
        long packets = 0;
        for (String log : logs(console)) {
            // Each gets a picture of its own, as they need not come in the order of their times.
            Station station = settings.build();
            HistoryFeed feed = HistoryOptions.add(station, file, Retention.EVERYTHING);
            AtomicLong simulated = new AtomicLong();
            try (station) {
                if (feed.trouble().isEmpty()) {
                    console.stop()
                            .await(new Sources()
                                    .withStandardInput(console.standardInput())
                                    .withLineHandler(line -> isSimulated(line) && simulated.incrementAndGet() > 0)
                                    .start(List.of(log), station.sources()));
                }
            }
            if (simulated.get() > 0) {
                console.tell(Input.nameOf(log) + ": left out " + Statistics.count(simulated.get(), "packet")
                        + " that a hub's station had replayed or simulated");
            }
            if (feed.trouble().isPresent()
                    || feed.lostPositions() > 0
                    || console.stop().isRequested()) {
                console.fault("The import has stopped at " + Input.nameOf(log)
                        + ". It can be run again, as nothing is kept twice.");
                return;
            }
            packets += station.statistics().packets();
        }
        summarize(file, packets, register, console);
    }

    /** Few lines have the word, and only those are read twice. */
    private static boolean isSimulated(String line) {
        return line.contains("replay") && PacketLine.parse(line).isReplay();
    }

    private static void summarize(HistoryFile file, long packets, Register register, Console console)
            throws IOException {
        try (History history = History.open(file, register)) {
            console.tell("Read " + Statistics.count(packets, "packet") + ". " + HistoryCommand.extentOf(history));
            Instant usualStart = Instant.now().minus(Retention.USUAL.age());
            if (history.period()
                    .filter(held -> held.firstSecond() < usualStart.getEpochSecond())
                    .isPresent()) {
                console.tell(
                        "A station that uses this file will in time remove what is older than 30 days, unless it is given --history-days.");
            }
        }
    }

    private List<String> logs(Console console) throws IOException {
        List<String> logs = new ArrayList<>();
        for (String name : names) {
            logs.addAll(Files.isDirectory(Path.of(name)) ? logsIn(Path.of(name), console) : List.of(name));
        }
        return logs;
    }

    private static List<String> logsIn(Path folder, Console console) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            Map<Boolean, List<String>> byIsLog = files.map(Path::toString)
                    .sorted()
                    .collect(Collectors.partitioningBy(name -> name.matches("(?i).*\\.jsonl(\\.\\w+)*")));
            List<String> logs = requireNonNull(byIsLog.get(true));
            List<String> others = requireNonNull(byIsLog.get(false));
            if (logs.isEmpty()) {
                throw new IOException(folder + " holds no packet log, whose name would end in .jsonl");
            } else if (!others.isEmpty()) {
                console.tell(folder + ": passing over " + Statistics.count(others.size(), "file")
                        + " without .jsonl in the name, such as " + others.get(0));
            }
            return logs;
        }
    }
}
