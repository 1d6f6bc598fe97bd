package org.adsl4j.app.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.adsl4j.app.console.Console;
import org.adsl4j.app.console.StreamNotices;
import org.adsl4j.app.options.GnssOptions;
import org.adsl4j.app.options.KeysOption;
import org.adsl4j.app.options.SourceOptions;
import org.adsl4j.app.options.UnusedOptions;
import org.adsl4j.lab.check.Account.Fate;
import org.adsl4j.lab.check.Checker;
import org.adsl4j.lab.report.Declaration;
import org.adsl4j.lab.report.FindingFormats;
import org.adsl4j.lab.report.HtmlReport;
import org.adsl4j.lab.report.Statements;
import org.adsl4j.node.access.Band;
import org.adsl4j.node.traffic.ProductCollector;
import org.adsl4j.node.traffic.SignatureChecker;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.radio.survey.Interferer;
import org.adsl4j.station.Destination;
import org.adsl4j.station.SourceGroup;
import org.adsl4j.station.SourceMonitor;
import org.adsl4j.station.Station;
import org.adsl4j.station.io.Input;
import org.adsl4j.station.io.SourceName;
import org.adsl4j.station.mqtt.Broker;
import org.adsl4j.station.source.SampleWatcher;
import org.adsl4j.station.source.Sources;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(description = "Judges each transmitter that is heard against the specification, clause by clause.")
public final class CheckCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(paramLabel = "SOURCE", description = SourceOptions.SOURCES + " Default: rtlsdr.")
    List<String> names = new ArrayList<>();

    @Option(names = "--address", paramLabel = "ADDRESS", description = "Judge only this sender.")
    @Nullable
    Address address;

    @Option(
            names = "--reference",
            paramLabel = "FILE",
            description = "A GNSS log of the same run, to judge position and timestamp by.")
    @Nullable
    String reference;

    @Option(
            names = "--duration",
            paramLabel = "SECONDS",
            description = "How long to listen to a radio or broker. Default: 120.")
    double seconds = 120;

    @Option(
            names = "--busy",
            description = "You hold the device's channels busy throughout, so that it must force each transmission.")
    boolean busy;

    @Option(names = "--json", description = "Print the findings as one JSON object.")
    boolean json;

    @Option(names = "--html", paramLabel = "FILE", description = "Write a report to print and file.")
    @Nullable
    String htmlFile;

    @Option(
            names = "--declaration",
            paramLabel = "FILE",
            description = "Your statements for the Declaration of Conformity, in TOML.")
    @Nullable
    String declarationFile;

    @Option(names = "--junit", paramLabel = "FILE", description = "Write JUnit XML.")
    @Nullable
    String junitFile;

    @Option(names = "--force", description = "Replace output files that exist.")
    boolean force;

    @Mixin
    ToleranceOptions tolerances = new ToleranceOptions();

    @Mixin
    SourceOptions sources = new SourceOptions();

    @Mixin
    GnssOptions gnss = new GnssOptions();

    @Mixin
    KeysOption keys = new KeysOption();

    @Mixin
    ShortHelp help = new ShortHelp();

    @Spec
    @SuppressWarnings("NullAway.Init")
    CommandSpec command;

    public CheckCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        if (help.showsAll) {
            console.print(help.text());
            return 0;
        }
        List<String> chosen = names.isEmpty() ? List.of(Sources.DONGLE) : names;
        UnusedOptions unused = UnusedOptions.toldOf(command, console);
        sources.findUnused(unused, chosen, false);
        unused.without("--reference", reference != null, "--gnss-altitude");
        unused.without("--html or --junit", htmlFile != null || junitFile != null, "--force");
        Checker checker = new Checker(tolerances.chosen(), Optional.ofNullable(address));
        Optional<Statements> statements = declarationFile == null
                ? Optional.empty()
                : Optional.of(DeclarationFile.read(console.input(declarationFile)));
        if (busy) {
            checker.assumeBusyChannel();
        }
        if (reference != null) {
            gnss.read(reference, console, checker::addReference, () -> {});
        }
        try (OutputStream html = create(htmlFile);
                OutputStream junit = create(junitFile)) {
            listen(chosen, checker);
            console.firstFaults().forEach(checker::addInputFault);
            Checker.Result run = checker.finish();
            Declaration declaration = Declaration.of(run, statements);
            Checker.Result result = run.plus(declaration.findings());
            console.print(json ? FindingFormats.json(result) : FindingFormats.text(result));
            String changes = (busy ? " --busy" : "") + tolerances.changes();
            String origin =
                    "Checked on " + LocalDate.now(ZoneOffset.UTC) + " by adsl4j " + Station.version() + ", from "
                            + chosen.stream()
                                    .map(name -> Broker.isUrl(name) ? "a broker" : Input.nameOf(name))
                                    .collect(Collectors.joining(", "))
                            + (changes.isEmpty() ? ", with the default tolerances" : ", with" + changes);
            html.write(HtmlReport.of(result, origin, declaration).getBytes(UTF_8));
            junit.write(FindingFormats.junit(result).getBytes(UTF_8));
            if (result.account().total() == 0) {
                console.fault("no packet was heard, so nothing was checked");
            }
            return FindingFormats.isSuccess(result) ? console.exitStatus() : 1;
        }
    }

    private void listen(List<String> chosen, Checker checker) throws IOException {
        if (chosen.stream().anyMatch(name -> SourceName.of(name).isRadioOrBroker())) {
            console.tell("Listening for " + Math.round(seconds) + " s; Ctrl-C ends it sooner.");
            CompletableFuture.delayedExecutor((long) (1000 * seconds), TimeUnit.MILLISECONDS)
                    .execute(console.stop()::request);
        }
        if (sources.chipBand == Band.M
                && chosen.stream().anyMatch(name -> SourceName.of(name).kind() == SourceName.Kind.SX1262)) {
            console.tell(
                    "A radio chip hears one M channel at a time. It misses half the packets, so expect a warning about the rate.");
        }
        SignatureChecker signatures = new SignatureChecker(keys.read(console));
        ProductCollector products = new ProductCollector();
        SampleWatcher tap = (name, source) -> {
            checker.begin(source.tuning());
            return (iq, count, at) -> checker.samples(iq, count);
        };
        Destination judge = (report, pace) -> checker.add(products.collect(signatures.check(report)));
        SourceGroup group = new SourceGroup(judge, console.stop(), new LineCounter(console, checker));
        console.stop()
                .await(sources.sources(console, chosen)
                        .withoutPrediction()
                        .withEntryHandler(checker::examine)
                        .withWatcher(new StreamNotices(console, StreamNotices.Tunings.PARTIAL, tap))
                        .start(chosen, group));
        for (SourceMonitor source : group.monitors()) {
            checker.count(Fate.LEFT_OUT, source.droppedPackets());
            source.survey().ifPresent(survey -> checker.count(Fate.UNREAD, survey.bursts(Interferer.UNREAD)));
        }
    }

    private OutputStream create(@Nullable String name) throws IOException {
        return name == null ? OutputStream.nullOutputStream() : console.create(name, force);
    }
}
