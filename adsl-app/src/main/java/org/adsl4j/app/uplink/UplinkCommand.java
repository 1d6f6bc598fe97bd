package org.adsl4j.app.uplink;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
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
import java.util.TreeMap;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.adsl4j.app.console.Console;
import org.adsl4j.app.console.UsageException;
import org.adsl4j.app.options.DevicesOption;
import org.adsl4j.app.options.KeysOption;
import org.adsl4j.app.options.Sent;
import org.adsl4j.app.options.Site;
import org.adsl4j.app.options.SourceOptions;
import org.adsl4j.app.options.TargetOptions;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.node.access.Band;
import org.adsl4j.node.access.CarrierSense;
import org.adsl4j.node.access.InputClock;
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
import org.adsl4j.station.Worker;
import org.adsl4j.station.io.Causes;
import org.adsl4j.station.io.Input;
import org.adsl4j.station.mqtt.Broker;
import org.adsl4j.station.send.RadioTarget;
import org.adsl4j.station.send.SystemClock;
import org.adsl4j.station.send.Target;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Sends traffic and FIS-B weather from the ground to the cockpit.")
public final class UplinkCommand implements Callable<Integer> {
    private static final int READ_AHEAD = 1000;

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

    public UplinkCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        List<String> names = Stream.concat(traffic.stream(), fisb.stream()).toList();
        Uplinker uplinker = new Uplinker(settings(names), target.random());
        boolean isLive = realTime || target.isRadio() || names.stream().anyMatch(UplinkInputs::isNetworkOrRadio);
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
        Sent sent = isLive ? runLive(uplinker, names, inputs) : runOnFiles(uplinker, names, inputs);
        WeatherBacklog.Counts counts = uplinker.weather().counts();
        console.tell(sent.summary());
        if (!traffic.isEmpty()) {
            console.tell("Positions not sent, as they were too old or dated in the future: "
                    + uplinker.droppedPositions() + ".");
        }
        if (uplinker.supersededPositions() > 0) {
            console.tell("Positions that gave way to a newer or better one of the same aircraft: "
                    + uplinker.supersededPositions() + ".");
        }
        if (opener.withheldReports() > 0) {
            console.tell(
                    "Reports not sent, as their aircraft may not be made public: " + opener.withheldReports() + ".");
        }
        if (!fisb.isEmpty() || !weather.isEmpty()) {
            console.tell("Products not sent: " + counts.duplicates() + " repeated within a cycle, " + counts.replaced()
                    + " replaced by newer ones, " + counts.dropped() + " dropped, " + opener.incompleteProducts()
                    + " incomplete.");
        }
        return lacksWeather ? 1 : console.exitStatus();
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
    private Sent runOnFiles(Uplinker uplinker, List<String> names, List<UplinkInputs.Reader> inputs)
            throws IOException {
        List<BlockingQueue<Optional<UplinkInputs.Item>>> queues = new ArrayList<>();
        Map<Integer, UplinkInputs.Item> heads = new TreeMap<>();
        for (int i = 0; i < inputs.size(); i++) {
            BlockingQueue<Optional<UplinkInputs.Item>> queue = new ArrayBlockingQueue<>(READ_AHEAD);
            queues.add(queue);
            read(
                    names.get(i),
                    inputs.get(i),
                    item -> uninterrupted(() -> {
                        queue.put(item);
                        return item;
                    }));
        }
        IntConsumer refill = index -> uninterrupted(queues.get(index)::take)
                .ifPresentOrElse(item -> heads.put(index, item), () -> heads.remove(index));
        IntStream.range(0, inputs.size()).forEach(refill);
        try (Target out = target.openFile(console)) {
            Sent sent = new Sent(out, target, console.stop());
            InputClock clock = new InputClock(withWeather(uplinker), CarrierSense.ALWAYS_CLEAR, sent);
            Moment now = clock.advanceTo(heads.values().stream()
                    .flatMap(item -> item.time().stream())
                    .min(Comparator.naturalOrder())
                    .orElse(Objects.requireNonNullElseGet(start, Instant::now)));
            while (!heads.isEmpty() && !console.stop().isRequested()) {
                int index = Collections.min(
                                heads.entrySet(),
                                Map.Entry.comparingByValue(
                                        Comparator.comparing(item -> item.time().orElse(Instant.MIN))))
                        .getKey();
                UplinkInputs.Item item = requireNonNull(heads.get(index));
                Instant due = Collections.max(List.of(now.utc(), item.time().orElse(now.utc())));
                Instant nextSecond = now.utc().plusSeconds(1);
                // The clock leaps over a long gap, so what waits is sent first.
                boolean mustWait = item.time().isEmpty()
                        ? uplinker.weather().isFull()
                        : due.isAfter(nextSecond) && !uplinker.isIdle();
                now = clock.advanceTo(mustWait ? nextSecond : due);
                if (!mustWait) {
                    item.action().apply(uplinker, now, Duration.ZERO);
                    refill.accept(index);
                }
            }
            boolean runsOn = !weather.isEmpty() && Double.isFinite(target.durationSeconds);
            Instant end = now.utc().plusSeconds(runsOn ? (long) (target.durationSeconds + cycleSeconds) : 1);
            while ((now.utc().isBefore(end) || !uplinker.isIdle())
                    && !console.stop().isRequested()) {
                now = clock.advanceTo(now.utc().plusSeconds(1));
                repeatsWeather = runsOn;
            }
            return sent;
        }
    }

    private Sent runLive(Uplinker uplinker, List<String> names, List<UplinkInputs.Reader> inputs) throws IOException {
        SystemClock clock = target.systemClock();
        AtomicInteger running = new AtomicInteger(inputs.size());
        clock.endWhen(() -> running.get() == 0 && weather.isEmpty() && uplinker.isIdle());
        try (Target out = target.isRadio()
                ? target.openRadio(heard -> {
                    if (register.allowsPublishing(heard.packet())) {
                        clock.submit(now -> uplinker.onReport(signatures.check(Report.of(heard)), now));
                    }
                })
                : target.openFile(console)) {
            if (out instanceof RadioTarget radio) {
                console.supervisor().adopt(radio.supervisor());
            }
            for (int i = 0; i < inputs.size(); i++) {
                boolean isReplay = UplinkInputs.isReplay(names.get(i));
                AtomicReference<Duration> replayShift = new AtomicReference<>();
                read(
                        names.get(i),
                        inputs.get(i),
                        next -> next.ifPresentOrElse(
                                item -> {
                                    Duration shift = !isReplay || item.time().isEmpty()
                                            ? Duration.ZERO
                                            : awaitTurn(item.time().get(), replayShift);
                                    clock.submit(now -> item.action().apply(uplinker, now, shift));
                                },
                                running::decrementAndGet));
            }
            Sent sent = new Sent(out, target, console.stop());
            clock.run(
                    withWeather(uplinker),
                    out instanceof CarrierSense radio ? radio : CarrierSense.ALWAYS_CLEAR,
                    sent,
                    console.stop());
            return sent;
        }
    }

    private Duration awaitTurn(Instant time, AtomicReference<Duration> shift) {
        long cycles = (long) Math.ceil(Moment.secondsBetween(time, Instant.now()) / TIMESTAMP_CYCLE_SECONDS);
        shift.compareAndSet(null, Duration.ofSeconds(cycles * TIMESTAMP_CYCLE_SECONDS));
        Duration chosen = requireNonNull(shift.get());
        console.stop().sleep(Duration.between(Instant.now(), time.plus(chosen)));
        return chosen;
    }

    /** An empty item marks the end. */
    private void read(String name, UplinkInputs.Reader input, Consumer<Optional<UplinkInputs.Item>> items) {
        console.supervisor().start("uplink input", Worker.OnFailure.END_STATION, () -> {
            try {
                input.read(item -> items.accept(Optional.of(item)));
            } catch (IOException | IllegalArgumentException | UncheckedIOException e) {
                console.fault(Causes.of(Broker.isUrl(name) ? "the broker" : Input.nameOf(name), e));
            } finally {
                items.accept(Optional.empty());
            }
            return false;
        });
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
            public Moment nextPoll(Moment now) {
                return uplinker.nextPoll(now);
            }
        };
    }

    private static <T> T uninterrupted(Callable<T> wait) {
        try {
            return wait.call();
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }
}
