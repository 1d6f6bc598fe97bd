package org.adsl4j.app.uplink;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.adsl4j.app.console.Console;
import org.adsl4j.app.options.SendLoop;
import org.adsl4j.app.options.SourceOptions;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.formats.weather.Dump978Line;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.traffic.Disclosure;
import org.adsl4j.node.traffic.Register;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.node.traffic.SignatureChecker;
import org.adsl4j.node.uplink.ForeignReport;
import org.adsl4j.node.uplink.ForeignTarget;
import org.adsl4j.node.uplink.Uplinker;
import org.adsl4j.protocol.Decoded;
import org.adsl4j.protocol.fisb.Apdu;
import org.adsl4j.protocol.fisb.Reassembler;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.OgnDiagnostics;
import org.adsl4j.protocol.payload.Payload;
import org.adsl4j.radio.survey.Hearing;
import org.adsl4j.station.Destination;
import org.adsl4j.station.Pace;
import org.adsl4j.station.Source;
import org.adsl4j.station.SourceGroup;
import org.adsl4j.station.io.Input;
import org.adsl4j.station.io.SourceName;
import org.adsl4j.station.source.LineInput;
import org.adsl4j.station.source.Playback;
import org.adsl4j.station.source.Sources;

/** Opens the sources of {@code adsl uplink}, and turns what they give into items for the uplinker. */
final class UplinkInputs {
    private final Console console;
    private final SourceOptions receiving;
    private final SignatureChecker signatures;
    private final Register register;
    private final boolean isLive;
    private final Instant today;
    private final Reassembler fisb = new Reassembler();
    private final AtomicLong withheld = new AtomicLong();
    private final AtomicLong phantoms = new AtomicLong();

    /** Something for the uplinker, and when it was heard, if it says. */
    record Item(Optional<Instant> time, Action action) {}

    /** {@code shift} moves a replay's times to the present. */
    interface Action {
        void apply(Uplinker uplinker, Moment now, Duration shift);
    }

    /** Runs to its end, or until the program stops. */
    interface Work {
        void read(Consumer<Item> items) throws IOException;
    }

    record Reader(String name, Work work) {
        SendLoop.Reading into(Consumer<Item> items) {
            return new SendLoop.Reading(name, () -> work.read(items));
        }
    }

    UplinkInputs(
            Console console, SourceOptions receiving, SignatureChecker signatures, Register register, boolean isLive) {
        this.register = register;
        this.signatures = signatures;
        this.console = console;
        this.receiving = receiving;
        this.isLive = isLive;
        today = Objects.requireNonNullElseGet(receiving.start, Instant::now);
    }

    static boolean isNetworkOrRadio(String name) {
        SourceName source = SourceName.of(name);
        return source.isUrl() || source.isRadio();
    }

    /** A file that another program keeps up to date is no replay. */
    static boolean isReplay(String name) {
        return !isNetworkOrRadio(name) && !name.equals(Console.STANDARD_STREAM) && !Sources.isAircraftJson(name);
    }

    long withheldReports() {
        return withheld.get();
    }

    long phantomPackets() {
        return phantoms.get();
    }

    long incompleteProducts() {
        synchronized (fisb) {
            return fisb.incomplete();
        }
    }

    /** The uplinker keeps the time itself, so only a file that changes is left to run at its own pace. */
    Reader traffic(String name) {
        return new Reader(name, items -> {
            Playback playback =
                    isLive && Sources.isAircraftJson(name) ? Playback.AT_ITS_OWN_PACE : Playback.AS_FAST_AS_POSSIBLE;
            Source source = receiving
                    .sources(console, List.of(name))
                    .withPlayback(playback)
                    .traffic(name);
            run(source, new Destination() {
                @Override
                public void flag(Address aircraft) {
                    register.flag(aircraft);
                }

                @Override
                public void accept(Report report, Pace pace) {
                    items.accept(itemOf(report, name));
                }

                @Override
                public void accept(ForeignReport report, String from, Hearing hearing) {
                    if (register.disclosureOf(report.target().address()) == Disclosure.OPEN) {
                        items.accept(itemOf(report));
                    } else {
                        withheld.incrementAndGet();
                    }
                }
            });
        });
    }

    /** From a file everything is sent; live, a newer product takes the place of one that still waits. */
    Reader fisb(String name) {
        AtomicReference<Instant> latest = new AtomicReference<>(today);
        return new Reader(
                name,
                items -> readLines(name, text -> {
                    Dump978Line line = Dump978Line.parse(text, requireNonNull(latest.get()));
                    line.time().ifPresent(latest::set);
                    for (Decoded<Apdu> apdu : line.apdus()) {
                        Optional<Apdu> whole;
                        synchronized (fisb) {
                            whole = apdu.toOptional()
                                    .flatMap(read -> fisb.accept(
                                            name, read, line.time().orElse(isLive ? Instant.now() : today)));
                        }
                        whole.ifPresent(product -> items.accept(new Item(
                                line.time(),
                                (uplinker, now, shift) -> uplinker.weather().offer(product, isLive, now))));
                    }
                    line.apdus().forEach(Decoded::orElseThrow);
                }));
    }

    private void readLines(String name, Consumer<String> handler) {
        LineInput lines = new LineInput(console.input(name), receiving.position());
        run(Source.of(Input.nameOf(name), intake -> lines.read(intake, handler)), (report, pace) -> {});
    }

    /** The group's supervisor has told of a failure and stopped the command, so it is not thrown again. */
    private void run(Source source, Destination destination) {
        console.stop()
                .await(new SourceGroup(destination, console.stop(), console)
                        .start(source)
                        .exceptionally(told -> null));
    }

    private static Item itemOf(ForeignReport report) {
        ForeignTarget target = report.target();
        Fix fix = target.fix();
        return new Item(
                Optional.of(report.knownFrom()),
                (uplinker, now, shift) -> uplinker.onTarget(
                        new ForeignTarget(
                                target.address(),
                                fix.movedTo(fix.time().plus(shift), fix.position())
                                        .build(),
                                target.traffic(),
                                target.system()),
                        now));
    }

    private Item itemOf(Report unchecked, String source) {
        Report report = signatures.check(unchecked);
        Optional<Instant> heard = report.reception().time();
        if (heard.isEmpty() && !(isLive && !isReplay(source))) {
            throw new BadInputException(
                    "a packet without its time of reception cannot be uplinked, as its age is unknown; hex has none, and samples need --start");
        }
        boolean isPhantom = isLive && report.isReplay() && !isReplay(source);
        return new Item(heard, (uplinker, now, shift) -> {
            if (!register.allowsPublishing(report.packet())) {
                // A tracker's report on itself would not have been sent anyway.
                boolean isDiagnostics = report.packet()
                        .payload(Payload.class)
                        .filter(payload -> payload.type() == OgnDiagnostics.TYPE)
                        .isPresent();
                withheld.addAndGet(isDiagnostics ? 0 : 1);
            } else if (isPhantom) {
                phantoms.incrementAndGet();
            } else {
                uplinker.onReport(
                        report.withReception(report.reception().toBuilder()
                                .time(heard.map(time -> time.plus(shift)).orElse(now.utc()))
                                .build()),
                        now);
            }
        });
    }
}
