package org.adsl4j.app.uplink;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.adsl4j.app.console.Console;
import org.adsl4j.app.console.UsageException;
import org.adsl4j.app.options.DevicesOption;
import org.adsl4j.app.options.KeysOption;
import org.adsl4j.app.options.SendLoop;
import org.adsl4j.app.options.Sent;
import org.adsl4j.app.options.Site;
import org.adsl4j.app.options.SourceOptions;
import org.adsl4j.app.options.TargetOptions;
import org.adsl4j.app.options.UnusedOptions;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.node.access.Band;
import org.adsl4j.node.access.CarrierSense;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.access.Sender;
import org.adsl4j.node.access.Transmission;
import org.adsl4j.node.traffic.Disclosure;
import org.adsl4j.node.traffic.Register;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.node.traffic.SignatureChecker;
import org.adsl4j.node.uplink.Uplinker;
import org.adsl4j.node.uplink.WeatherBacklog;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.station.Statistics;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(description = "Sends traffic and FIS-B weather from the ground to the cockpit.")
public final class UplinkCommand implements Callable<Integer> {
    /** A Traffic timestamp comes round in this time, so a replay that is moved by a multiple of it stays verbatim. */
    private static final int TIMESTAMP_CYCLE_SECONDS = 15;

    private final Console console;
    private final List<WeatherFile> weather = new ArrayList<>();
    private SignatureChecker signatures = new SignatureChecker(Map.of());
    private Register register = Register.withoutListings();
    private boolean repeatsWeather = true;

    @Option(
            names = "--address",
            paramLabel = "ADDRESS",
            required = true,
            description = "The station's, such as ogn:000001.")
    Address address = Address.ogn(0);

    @Option(names = "--station", paramLabel = "LAT,LON", required = true, description = "Where it stands.")
    Site site = Site.parse("0,0");

    @Option(names = "--traffic", paramLabel = "SOURCE", description = SourceOptions.TRAFFIC)
    List<String> traffic = new ArrayList<>();

    @Option(names = "--fisb", paramLabel = "SOURCE", description = "dump978's lines, from a file or tcp://HOST:PORT.")
    List<String> fisb = new ArrayList<>();

    @Option(names = "--weather", paramLabel = "FILE", description = "METAR and TAF as text. The file may change.")
    List<String> weatherFiles = new ArrayList<>();

    @Option(
            names = "--cycle",
            paramLabel = "SECONDS",
            description = "How often weather is repeated. Default: ${DEFAULT-VALUE}.")
    long cycleSeconds = Uplinker.Settings.USUAL_CYCLE.toSeconds();

    @Option(
            names = "--backlog",
            paramLabel = "N",
            description = "The most products that wait. Default: ${DEFAULT-VALUE}.")
    int backlog = Uplinker.Settings.USUAL_BACKLOG;

    @Option(
            names = "--start",
            paramLabel = "TIME",
            description =
                    "The time of recordings and weather, and the date of lines that have only a time of day. Default: now.")
    @Nullable
    Instant start;

    @Option(
            names = "--realtime",
            description = "Run on the clock and keep watching the files, as with a radio or a source on the network.")
    boolean realTime;

    @Option(names = "--mqtt-ca", paramLabel = "FILE", description = "Trust these PEM certificates for mqtts.")
    @Nullable
    Path authority;

    @Mixin
    KeysOption keys = new KeysOption();

    @Mixin
    DevicesOption devices = new DevicesOption();

    @Mixin
    TargetOptions target = new TargetOptions();

    @Spec
    @SuppressWarnings("NullAway.Init")
    CommandSpec command;

    public UplinkCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        List<String> names = Stream.concat(traffic.stream(), fisb.stream()).toList();
        Uplinker uplinker = new Uplinker(settings(names), target.access.random());
        boolean isLive = realTime || target.isRadio() || names.stream().anyMatch(UplinkInputs::isNetworkOrRadio);
        findUnused(UnusedOptions.toldOf(command, console), names, isLive);
        signatures = new SignatureChecker(keys.read(console));
        register = devices.open(console, Disclosure.OPEN);
        SourceOptions receiving = new SourceOptions();
        receiving.station = site;
        receiving.start = start;
        receiving.authority = authority;
        UplinkInputs opener = new UplinkInputs(console, receiving, signatures, register, isLive);
        List<UplinkInputs.Reader> inputs = Stream.concat(
                        traffic.stream().map(opener::traffic), fisb.stream().map(opener::fisb))
                .toList();
        for (String file : weatherFiles) {
            weather.add(new WeatherFile(console.input(file), console));
        }
        boolean lacksWeather = weather.stream().anyMatch(WeatherFile::isEmpty);
        SendLoop loop = new SendLoop(console, target.output(console), transmission -> {});
        Sent sent = isLive ? runLive(loop, uplinker, inputs) : runOnFiles(loop, uplinker, inputs);
        WeatherBacklog.Counts counts = uplinker.weather().counts();
        console.tell(sent.summary());
        if (!traffic.isEmpty()) {
            console.tell("Positions not sent, as they were too old or dated in the future: "
                    + uplinker.droppedPositions() + ".");
        }
        tellIfAny("Positions not sent, as they lay outside --from and --duration", sent.unwantedTargets());
        if (sent.isCutShort() && !isLive && !traffic.isEmpty()) {
            console.tell("--duration ended the run, so the traffic after that time was not read.");
        }
        tellIfAny(
                "Positions not sent, as their packets were repeats, doubtful, undated or uplinks themselves",
                uplinker.refusedPositions());
        tellIfAny(
                "Positions that gave way to a newer or better one of the same aircraft",
                uplinker.supersededPositions());
        tellIfAny("Reports not sent, as their aircraft may not be made public", opener.withheldReports());
        tellIfAny("Packets not sent, as a live source had replayed or simulated them", opener.phantomPackets());
        if (!fisb.isEmpty() || !weather.isEmpty()) {
            console.tell("Products not sent: " + counts.duplicates() + " repeated within a cycle, " + counts.replaced()
                    + " replaced by newer ones, " + counts.dropped() + " dropped, " + opener.incompleteProducts()
                    + " incomplete.");
        }
        return lacksWeather ? 1 : console.exitStatus();
    }

    private void tellIfAny(String what, long count) {
        if (count > 0) {
            console.tell(what + ": " + count + ".");
        }
    }

    private void findUnused(UnusedOptions unused, List<String> names, boolean isLive) {
        target.findUnused(unused);
        unused.without("--fisb or --weather", !fisb.isEmpty() || !weatherFiles.isEmpty(), "--cycle", "--backlog");
        unused.without("--traffic", !traffic.isEmpty() || target.isRadio(), "--keys", "--devices");
        unused.without("an mqtts:// broker", traffic.stream().anyMatch(SourceOptions::isSecureBroker), "--mqtt-ca");
        unused.without(
                "a file that lacks its date",
                !isLive || !fisb.isEmpty() || names.stream().anyMatch(SourceOptions::mayLackDate),
                "--start");
    }

    private Uplinker.Settings settings(List<String> names) {
        try {
            target.check(Band.HDR, names.stream().anyMatch(UplinkInputs::isReplay));
            if (names.isEmpty() && weatherFiles.isEmpty()) {
                throw new BadInputException("there is nothing to send; give --traffic, --fisb or --weather");
            }
            if (cycleSeconds < 1
                    || backlog < 1
                    || target.limits().hourlyOnOBand().toSeconds() < 1) {
                throw new BadInputException("--cycle, --backlog and --airtime must be 1 or more");
            }
            return new Uplinker.Settings(
                    address, site.position(), target.limits(), Duration.ofSeconds(cycleSeconds), backlog);
        } catch (IllegalArgumentException e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
    }

    /** Merges the files by their own times; what has none is taken in as fast as the backlog has room. */
    private Sent runOnFiles(SendLoop loop, Uplinker uplinker, List<UplinkInputs.Reader> inputs) throws IOException {
        List<ReadAhead> files = inputs.stream()
                .map(input -> new ReadAhead(input, loop, console.stop()))
                .toList();
        files.forEach(ReadAhead::advance);
        return loop.onFiles(withWeather(uplinker), clock -> {
            Moment now = clock.advanceTo(files.stream()
                    .flatMap(file -> file.next().flatMap(UplinkInputs.Item::time).stream())
                    .min(Comparator.naturalOrder())
                    .orElse(Objects.requireNonNullElseGet(start, Instant::now)));
            for (Optional<ReadAhead> file = ReadAhead.earliest(files);
                    file.isPresent() && !console.stop().isRequested();
                    file = ReadAhead.earliest(files)) {
                UplinkInputs.Item item = file.get().next().orElseThrow();
                Instant due = Collections.max(List.of(now.utc(), item.time().orElse(now.utc())));
                Instant nextSecond = now.utc().plusSeconds(1);
                // The clock leaps over a long gap, so what waits is sent first.
                boolean mustWait = item.time().isEmpty()
                        ? uplinker.weather().isFull()
                        : due.isAfter(nextSecond) && !uplinker.isIdle();
                now = clock.advanceTo(mustWait ? nextSecond : due);
                if (!mustWait) {
                    item.action().apply(uplinker, now, Duration.ZERO);
                    file.get().advance();
                }
            }
            boolean runsOn = !weather.isEmpty() && Double.isFinite(target.access.durationSeconds);
            Instant end = now.utc().plusSeconds(runsOn ? (long) (target.access.durationSeconds + cycleSeconds) : 1);
            while ((now.utc().isBefore(end) || !uplinker.isIdle())
                    && !console.stop().isRequested()) {
                now = clock.advanceTo(now.utc().plusSeconds(1));
                repeatsWeather = runsOn;
            }
        });
    }

    private Sent runLive(SendLoop loop, Uplinker uplinker, List<UplinkInputs.Reader> inputs) throws IOException {
        return loop.live(
                withWeather(uplinker),
                inputs.stream()
                        .map(input -> input.into(liveItems(loop, uplinker, input.name())))
                        .toList(),
                heard -> {
                    if (register.allowsPublishing(heard.packet())) {
                        loop.submit(now -> uplinker.onReport(signatures.check(Report.of(heard)), now));
                    }
                },
                () -> weather.isEmpty() && uplinker.isIdle());
    }

    /** A replay is moved to the present by its first time, and then keeps its own pace. */
    private static Consumer<UplinkInputs.Item> liveItems(SendLoop loop, Uplinker uplinker, String source) {
        boolean isReplay = UplinkInputs.isReplay(source);
        AtomicReference<Duration> replayShift = new AtomicReference<>();
        return item -> {
            if (!isReplay || item.time().isEmpty()) {
                loop.submit(now -> item.action().apply(uplinker, now, Duration.ZERO));
                return;
            }
            Instant time = item.time().get();
            long cycles = (long) Math.ceil(Moment.secondsBetween(time, Instant.now()) / TIMESTAMP_CYCLE_SECONDS);
            replayShift.compareAndSet(null, Duration.ofSeconds(cycles * TIMESTAMP_CYCLE_SECONDS));
            Duration shift = requireNonNull(replayShift.get());
            loop.submitAt(time.plus(shift), now -> item.action().apply(uplinker, now, shift));
        };
    }

    private Sender withWeather(Uplinker uplinker) {
        return new Sender() {
            private long dropped;

            @Override
            public Optional<Transmission> poll(Moment now, CarrierSense sense) {
                weather.stream().filter(file -> repeatsWeather).forEach(file -> file.offerTo(uplinker.weather(), now));
                if (uplinker.weather().counts().dropped() > 2 * dropped) {
                    dropped = uplinker.weather().counts().dropped();
                    console.tell("More weather comes in than the airtime can carry: "
                            + Statistics.count(dropped, "product") + " dropped so far.");
                }
                return uplinker.poll(now, sense);
            }

            @Override
            public void onUnsent() {
                uplinker.onUnsent();
            }

            @Override
            public Moment nextPoll(Moment now) {
                return uplinker.nextPoll(now);
            }
        };
    }
}
