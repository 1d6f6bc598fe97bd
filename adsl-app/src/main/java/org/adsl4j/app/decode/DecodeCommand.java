package org.adsl4j.app.decode;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.adsl4j.app.console.Console;
import org.adsl4j.app.options.KeysOption;
import org.adsl4j.app.options.PrintOptions;
import org.adsl4j.formats.json.PacketLine;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.node.traffic.ProductCollector;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.node.traffic.SignatureChecker;
import org.adsl4j.station.Statistics;
import org.adsl4j.station.io.Causes;
import org.adsl4j.station.io.Input;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(description = "Turns packets, as hex or as JSON lines with \"raw\", into values.")
public final class DecodeCommand implements Callable<Integer> {
    private static final Pattern LOOKS_LIKE_HEX = Pattern.compile("(?i)[0-9a-fx\\h,:;{}\\[\\]-]{8,}");

    private final Console console;

    @Parameters(
            paramLabel = "FILE|HEX",
            description = "Files with a packet on each line, or packets. Default: standard input.")
    List<String> inputs = new ArrayList<>();

    @Mixin
    PrintOptions print = new PrintOptions();

    @Mixin
    KeysOption keys = new KeysOption();

    public DecodeCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        SignatureChecker signatures = new SignatureChecker(keys.read(console));
        ProductCollector products = new ProductCollector();
        Statistics tally = new Statistics();
        for (String input : inputs.isEmpty() ? List.of(Console.STANDARD_STREAM) : inputs) {
            Consumer<String> decode = line -> {
                Report report = products.collect(signatures.check(PacketLine.parse(line)));
                tally.add(report);
                console.print(print.format(report));
                if (input.equals(Console.STANDARD_STREAM)) {
                    console.flush();
                }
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
        return console.exitStatus();
    }

    private void decodeArgument(String packet, Consumer<String> decode) {
        try {
            decode.accept(packet.strip());
        } catch (IllegalArgumentException e) {
            console.fault(SafeText.quoted(packet) + ": " + e.getMessage());
        }
    }

    private void decodeFile(String name, Consumer<String> decode) {
        try {
            console.input(name).forEachRecord(decode, console);
        } catch (IOException e) {
            console.fault(Causes.of(Input.nameOf(name), e));
        }
    }

    private static boolean isPacket(String input) {
        return input.startsWith("{") || (LOOKS_LIKE_HEX.matcher(input).matches() && !new File(input).exists());
    }
}
