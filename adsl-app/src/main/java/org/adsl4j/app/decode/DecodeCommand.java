package org.adsl4j.app.decode;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.adsl4j.app.console.Console;
import org.adsl4j.app.options.KeysOption;
import org.adsl4j.app.options.PrintOptions;
import org.adsl4j.app.options.UnusedOptions;
import org.adsl4j.formats.json.LogEntry;
import org.adsl4j.formats.json.PacketLine;
import org.adsl4j.formats.json.PacketLog;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.lab.check.Diagnosis;
import org.adsl4j.lab.check.Mistakes;
import org.adsl4j.node.traffic.ProductCollector;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.node.traffic.SignatureChecker;
import org.adsl4j.protocol.Fault;
import org.adsl4j.station.Statistics;
import org.adsl4j.station.io.Causes;
import org.adsl4j.station.io.Input;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(description = "Turns packets into values, and says what is wrong with a broken one.")
public final class DecodeCommand implements Callable<Integer> {
    private static final Pattern LOOKS_LIKE_HEX =
            Pattern.compile("(?i)^[0-9a-fx\\s,:;{}\\[\\]-]{8,}$|[\\s:={][0-9a-fx\\s,:]{24}");

    private final Console console;
    private final Mistakes mistakes = new Mistakes();
    private final Map<Fault, Long> mistaken = new LinkedHashMap<>();
    private final ProductCollector products = new ProductCollector();
    private final Statistics tally = new Statistics();

    @Parameters(
            paramLabel = "FILE|HEX",
            description =
                    "Packets, or files of them: hex, a serial log, a radio chip's buffer or JSON with \"raw\". Default: standard input.")
    List<String> inputs = new ArrayList<>();

    @Mixin
    PrintOptions print = new PrintOptions();

    @Mixin
    KeysOption keys = new KeysOption();

    @Spec
    @SuppressWarnings("NullAway.Init")
    CommandSpec command;

    public DecodeCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        print.findUnused(UnusedOptions.toldOf(command, console));
        SignatureChecker signatures = new SignatureChecker(keys.read(console));
        for (String input : inputs.isEmpty() ? List.of(Console.STANDARD_STREAM) : inputs) {
            Predicate<LogEntry> decode = entry -> {
                Optional<String> text = describe(entry, signatures);
                text.ifPresent(console::print);
                if (input.equals(Console.STANDARD_STREAM)) {
                    console.flush();
                }
                return text.isPresent();
            };
            if (isPacket(input)) {
                decodeArgument(input, decode);
            } else {
                decodeFile(input, decode);
            }
        }
        console.flush();
        if (!print.json && tally.packets() > 1) {
            console.tell(tally.summary());
        }
        mistaken.forEach((mistake, count) -> console.fault(Statistics.count(count, "packet") + ": " + mistake));
        return console.exitStatus();
    }

    /** It is empty for what is no packet, if no mistake explains that. */
    private Optional<String> describe(LogEntry entry, SignatureChecker signatures) {
        Optional<Diagnosis> diagnosis = mistakes.in(entry);
        if (diagnosis.isPresent() && !diagnosis.get().isReadAsSent()) {
            diagnosis.get().mistakes().forEach(mistake -> mistaken.merge(mistake, 1L, Long::sum));
            return Optional.of(DiagnosisText.ofBroken(entry, diagnosis.get(), print));
        }
        if (entry.report().isEmpty() && !entry.mayBeOtherBytes() && print.explain && !print.json) {
            Mistakes.withRightCrc(entry).ifPresent(packet -> console.print(DiagnosisText.ofUnexplained(entry, packet)));
        }
        return entry.report().map(read -> {
            Report report = products.collect(signatures.check(read));
            tally.add(report);
            return diagnosis
                    .map(advice -> DiagnosisText.ofReadable(report, advice, print))
                    .orElseGet(() -> print.format(report));
        });
    }

    private void decodeArgument(String packet, Predicate<LogEntry> decode) {
        LogEntry entry = PacketLine.read(packet.strip().replaceAll("\\R", " "), Instant.now());
        if (!decode.test(entry)) {
            console.fault(SafeText.quoted(packet) + ": " + entry.refusal());
        }
    }

    private void decodeFile(String name, Predicate<LogEntry> decode) {
        try (InputStream in = console.input(name).openUnlessRecording()) {
            new PacketLog(in, Instant.now(), true, console.complaintsAboutFile(name)).forEach(text -> false, decode);
        } catch (IOException e) {
            console.fault(Causes.of(Input.nameOf(name), e));
        }
    }

    private static boolean isPacket(String input) {
        return input.startsWith("{") || (LOOKS_LIKE_HEX.matcher(input).find() && !new File(input).exists());
    }
}
