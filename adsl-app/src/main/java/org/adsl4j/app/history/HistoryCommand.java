package org.adsl4j.app.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.adsl4j.app.console.Console;
import org.adsl4j.app.console.UsageException;
import org.adsl4j.app.options.DevicesOption;
import org.adsl4j.formats.json.JsonOut;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.formats.track.LogWriter;
import org.adsl4j.formats.track.PastWriter;
import org.adsl4j.formats.track.RescueText;
import org.adsl4j.formats.track.TrackFormat;
import org.adsl4j.node.history.LastKnown;
import org.adsl4j.node.history.LogEntry;
import org.adsl4j.node.history.Track;
import org.adsl4j.node.traffic.Disclosure;
import org.adsl4j.node.traffic.Register;
import org.adsl4j.station.Statistics;
import org.adsl4j.station.history.FlightLog;
import org.adsl4j.station.history.History;
import org.adsl4j.station.history.HistoryFile;
import org.adsl4j.station.history.Period;
import org.adsl4j.station.io.Causes;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description =
                "Lists the flights in a station's history, gives an aircraft's last known position, and exports its track.")
public final class HistoryCommand implements Callable<Integer> {
    /** A flight's track begins and ends with a little of the ground. */
    private static final Duration AROUND_A_FLIGHT = Duration.ofMinutes(2);

    /** A station that hears nothing writes each minute once it is over. */
    private static final Duration STILL_LISTENING = Duration.ofMinutes(3);

    private static final int MOST_SUGGESTIONS = 5;
    private static final int MOST_EXPORTED_POINTS = 200_000;

    private final Console console;

    @Parameters(index = "0", paramLabel = "FILE", description = "A history, as adsl rx --history writes it.")
    Path file = Path.of("");

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "AIRCRAFT",
            description = "An address such as 3D1234 or icao:3D1234, a registration, or a competition number.")
    @Nullable
    String aircraft;

    @Option(
            names = "--from",
            paramLabel = "TIME",
            converter = DayOrTime.Start.class,
            description = "Only from this time or UTC day on.")
    @Nullable
    Instant from;

    @Option(
            names = "--to",
            paramLabel = "TIME",
            converter = DayOrTime.End.class,
            description = "Only up to this time, or the end of this UTC day.")
    @Nullable
    Instant to;

    @Option(names = "--json", description = "Print a line of JSON for each flight, or for each aircraft that is found.")
    boolean json;

    @Option(
            names = "--csv",
            description = "Print the flights for a spreadsheet, with airfields, durations and launches.")
    boolean csv;

    @Option(
            names = "--airfield",
            paramLabel = "NAME",
            description = "Only the flights from or to this airfield: its code, or a part of its name.")
    @Nullable
    String airfield;

    @Option(
            names = "--export",
            paramLabel = "FILE",
            description =
                    "Write the aircraft's track to a file ending in .igc, .kml or .geojson. Without --from and --to, that of its last flight.")
    @Nullable
    String export;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "igc, kml or geojson, if the name does not say so, as with --export -.")
    @Nullable
    TrackFormat format;

    @Option(names = "--force", description = "Replace the exported file if it exists.")
    boolean force;

    @Mixin
    Import importing = new Import();

    @Mixin
    DevicesOption devices = new DevicesOption();

    public HistoryCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        check();
        Register register = devices.open(console, Disclosure.OPEN);
        if (register.isAwaitingListings()) {
            throw new IOException("the device database is needed to know who refuses, and could not be read");
        }
        if (importing.isWanted()) {
            importing.into(HistoryFile.at(file), register, console);
            return console.exitStatus();
        }
        try (History history = open(register)) {
            if (history.isSimulated()) {
                console.tell("SIMULATED: the demo made this history, and none of its aircraft is real.");
            }
            if (aircraft == null) {
                list(entries(FlightLog.of(history, period())), history);
            } else if (csv) {
                list(flightsOf(only(find(aircraft, history), aircraft), history), history);
            } else if (export == null) {
                describe(find(aircraft, history), history);
                tellEndOf(history);
            } else {
                export(only(find(aircraft, history), aircraft), export, history);
            }
        }
        return console.exitStatus();
    }

    private void check() {
        if (importing.isWanted()
                && (aircraft != null
                        || export != null
                        || from != null
                        || to != null
                        || json
                        || csv
                        || airfield != null)) {
            throw new UsageException("--import takes only the history and the logs: adsl history FILE --import LOG...");
        } else if (export != null && aircraft == null) {
            throw new UsageException("--export needs an aircraft: adsl history FILE AIRCRAFT --export track.igc");
        } else if (export == null && format != null) {
            throw new UsageException("--format needs --export");
        } else if (export == null && force) {
            throw new UsageException("--force needs --export");
        } else if (export != null && (json || csv || airfield != null)) {
            throw new UsageException("--export writes a track, and takes none of --json, --csv and --airfield");
        } else if (json && csv) {
            throw new UsageException("give either --json or --csv");
        } else if (from != null && to != null && to.isBefore(from)) {
            throw new UsageException("--to lies before --from");
        }
        importing.check();
    }

    private History open(Register register) throws IOException {
        try {
            return History.open(HistoryFile.at(file), register);
        } catch (IOException e) {
            throw new IOException(Causes.of(file.toString(), e), e);
        }
    }

    private Period period() {
        return new Period(
                from == null ? Period.ALWAYS.firstSecond() : from.getEpochSecond(),
                to == null ? Period.ALWAYS.lastSecond() : to.getEpochSecond());
    }

    private List<LogEntry> entries(FlightLog log) throws IOException {
        try {
            return log.entries(Optional.ofNullable(airfield), Integer.MAX_VALUE);
        } catch (IllegalArgumentException e) {
            throw new UsageException("--airfield: " + e.getMessage());
        }
    }

    private List<LogEntry> flightsOf(LastKnown known, History history) throws IOException {
        return entries(FlightLog.of(history, period(), known));
    }

    private void list(List<LogEntry> entries, History history) throws IOException {
        if (json) {
            entries.forEach(entry -> console.print(JsonOut.object(out -> LogWriter.writeEntry(out, entry))));
            return;
        } else if (csv) {
            try (OutputStream out = console.create(Console.STANDARD_STREAM, false)) {
                out.write(LogWriter.csv(entries).getBytes(UTF_8));
            }
        } else {
            FlightTable.of(entries).forEach(console::print);
        }
        console.flush();
        console.tell(Statistics.count(entries.size(), "flight") + ". " + extentOf(history));
    }

    private List<LastKnown> find(String name, History history) throws IOException {
        List<LastKnown> found = history.find(name);
        if (found.isEmpty()) {
            List<LastKnown> alike = history.search(name, MOST_SUGGESTIONS);
            throw new IOException(
                    "no aircraft " + SafeText.quoted(name) + " is in " + file + ". " + extentOf(history) + " "
                            + (alike.isEmpty()
                                    ? "A registration is known only if the station had --devices or the aircraft sent it, so try its address too."
                                    : "Did you mean " + namesOf(alike) + "?"));
        }
        return found;
    }

    private void describe(List<LastKnown> found, History history) throws IOException {
        if (found.size() > 1) {
            console.tell(
                    found.size() + " aircraft or devices have that name. The one that was heard last comes first.");
        }
        for (LastKnown known : found) {
            List<LogEntry> flights = flightsOf(known, history);
            if (json) {
                console.print(JsonOut.object(out ->
                        PastWriter.writeLastKnown(out, known).objects("flights", flights, LogWriter::writeFlight)));
            } else {
                RescueText.of(known, Instant.now()).forEach(console::print);
                console.print("");
                FlightTable.of(flights).forEach(console::print);
                if (found.size() > 1) {
                    console.print("");
                }
            }
            history.datedAhead(known).ifPresent(this::tellOfDateAhead);
        }
    }

    /** Only a person can know which clock was wrong, so a search must hear of these too. */
    private void tellOfDateAhead(LastKnown ahead) {
        console.flush();
        console.tell(ahead.aircraft().id() + " also has reports dated up to " + FlightTable.timeOf(ahead.lastHeard())
                + " UTC, after this computer's clock. If a clock was wrong, they may be its last:");
        RescueText.of(ahead, Instant.now()).forEach(line -> console.tell("  " + line));
    }

    /** An aircraft may have flown on after the station stopped, or after this copy of its file was made. */
    private void tellEndOf(History history) throws IOException {
        console.flush();
        history.lastListened()
                .filter(minute -> minute.isBefore(Instant.now().minus(STILL_LISTENING)))
                .ifPresent(minute -> console.tell("This history ends within the minute after "
                        + FlightTable.timeOf(minute) + " UTC. It knows nothing of what happened later."));
    }

    private static LastKnown only(List<LastKnown> sharing, String name) throws IOException {
        List<LastKnown> exact = sharing.stream()
                .filter(one -> one.aircraft().id().toString().equalsIgnoreCase(name))
                .toList();
        List<LastKnown> found = exact.isEmpty() ? sharing : exact;
        if (found.size() > 1) {
            throw new IOException("several aircraft have that name; give the address of one: " + namesOf(found));
        }
        return found.get(0);
    }

    private void export(LastKnown known, String name, History history) throws IOException {
        Period period = from == null && to == null ? lastFlightOf(known, history) : period();
        History.Drawing drawing = history.track(known.aircraft().id(), period, MOST_EXPORTED_POINTS);
        if (drawing.stepSeconds() > 1) {
            throw new IOException("that time holds more than " + MOST_EXPORTED_POINTS
                    + " seconds of the aircraft; choose a shorter one with --from and --to");
        }
        Track track = drawing.tracks().get(0);
        String text = formatOf(name).write(track);
        try (OutputStream out = console.create(name, force)) {
            out.write(text.getBytes(UTF_8));
        }
        console.tell("Exported " + Statistics.count(track.points().size(), "position") + ", from "
                + FlightTable.timeOf(track.points().get(0).time()) + " to "
                + FlightTable.timeOf(
                        track.points().get(track.points().size() - 1).time()) + " UTC.");
    }

    /** Of an aircraft that was heard only on the ground, its last hour. */
    private Period lastFlightOf(LastKnown known, History history) throws IOException {
        return flightsOf(known, history).stream()
                .map(LogEntry::flight)
                .reduce((earlier, later) -> later)
                .map(last -> Period.between(
                        last.firstHeard().minus(AROUND_A_FLIGHT),
                        last.lastHeard().plus(AROUND_A_FLIGHT)))
                .orElse(Period.between(known.lastHeard().minus(Duration.ofHours(1)), known.lastHeard()));
    }

    private TrackFormat formatOf(String name) {
        return Optional.ofNullable(format)
                .or(() -> Arrays.stream(TrackFormat.values())
                        .filter(one -> name.toLowerCase(Locale.ROOT).endsWith("." + one.label()))
                        .findAny())
                .orElseThrow(() -> new UsageException("--export: " + SafeText.quoted(name)
                        + " does not end in .igc, .kml or .geojson; give --format"));
    }

    private static String namesOf(List<LastKnown> some) {
        return some.stream()
                .map(LastKnown::aircraft)
                .map(one -> one.id()
                        + one.registration()
                                .map(name -> " (" + SafeText.printable(name) + ")")
                                .orElse(""))
                .collect(Collectors.joining(", "));
    }

    static String extentOf(History history) throws IOException {
        return history.period()
                .map(held -> "The history has positions from "
                        + FlightTable.timeOf(Instant.ofEpochSecond(held.firstSecond())) + " to "
                        + FlightTable.timeOf(Instant.ofEpochSecond(held.lastSecond())) + " UTC.")
                .orElse("The history has no position yet.");
    }
}
