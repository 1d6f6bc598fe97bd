package org.adsl4j.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.adsl4j.app.cli.ManualPage.Block;
import org.adsl4j.app.cli.ShellLine.Command;
import org.adsl4j.app.console.Console;
import org.adsl4j.station.io.Endpoint;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/**
 * Does what a page tells its reader to do, and notes where the page is wrong. CONTRIBUTING.md states the rules.
 *
 * <p>The commands name files in the current folder, which Java cannot change. So this is a program that is started in a
 * temporary folder, and runs the commands of all pages within itself.
 */
final class ManualReader {
    /** A line that begins with one of these, and has no ./adsl in it, is left to the reader and to .ci/run. */
    private static final Set<String> OTHER_PROGRAMS = Set.of(
            "mosquitto_pub",
            "sudo",
            "sudoedit",
            "journalctl",
            "mvn",
            "curl",
            "tar",
            "sqlite3",
            "rtl_sdr",
            ".ci/run",
            ".ci/fuzz",
            "adsl-bench/run");

    /** Radios, anything on the network, and files outside the folder. */
    private static final Pattern OUTSIDE =
            Pattern.compile("(?i).*://.*|(rtlsdr|soapy|sx1262|gpsd)(:.*)?|[/~].*|\\.\\./.*");

    private static final String MARK = ".manual-test";

    private final List<String> faults = new ArrayList<>();

    private ManualReader() {}

    /** The arguments are a folder for the reports and the pages. Each report has its page's number, and is empty if all is well. */
    public static void main(String[] args) throws IOException {
        for (int i = 1; i < args.length; i++) {
            startAfresh();
            ManualReader reader = new ManualReader();
            reader.follow(ManualPage.read(Path.of(args[i])));
            Files.write(Path.of(args[0], String.valueOf(i - 1)), reader.faults);
        }
        System.exit(0);
    }

    /** Makes a folder that this program may run in, and empty. */
    static Path newFolder(Path folder) throws IOException {
        Files.createFile(Files.createDirectory(folder).resolve(MARK));
        return folder;
    }

    /** Leaves nothing in the current folder but the files of examples/. */
    private static void startAfresh() throws IOException {
        Path here = Path.of("").toAbsolutePath();
        // In a folder that was not made for this, the program ends here.
        Files.delete(here.resolve(MARK));
        try (Stream<Path> old = Files.walk(here)) {
            for (Path file : old.skip(1).sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
        Files.createFile(here.resolve(MARK));
        Path copies = Files.createDirectory(here.resolve("examples"));
        try (Stream<Path> examples = Files.list(Run.ROOT.resolve("examples"))) {
            for (Path file : examples.filter(Files::isRegularFile).toList()) {
                Files.copy(file, copies.resolve(file.getFileName()));
            }
        }
    }

    private void follow(ManualPage page) {
        for (int i = 0; i < page.blocks().size(); i++) {
            Block block = page.blocks().get(i);
            if (block.language().equals("sh")) {
                follow(ShellLine.allOf(block.lines()), page.outputOf(i));
            } else if (block.language().matches("bash|shell|console")
                    || block.lines().stream().anyMatch(line -> line.matches("(\\$ )?\\./adsl .*"))) {
                faults.add(block.lines() + ": commands belong in an sh block");
            }
        }
        for (String code : page.inlineCode()) {
            if (code.startsWith("./adsl ")) {
                try {
                    parse(ShellLine.of(code).pipeline().get(0));
                } catch (ParameterException e) {
                    faults.add(code + ": " + e.getMessage());
                }
            }
        }
    }

    private void follow(List<ShellLine> lines, Optional<Block> shown) {
        ByteArrayOutputStream screen = new ByteArrayOutputStream();
        boolean ranAll = true;
        for (ShellLine line : lines) {
            try {
                if (isToBeRun(line)) {
                    run(line, screen);
                } else {
                    ranAll = false;
                }
            } catch (IOException | ParameterException | IllegalArgumentException e) {
                faults.add(line.text() + ": " + e.getMessage());
                return;
            }
        }
        if (shown.isPresent() && !ranAll) {
            faults.add(lines.get(0).text() + ": the block is not run whole, so its output cannot be compared");
        } else if (shown.isPresent() && !matches(shown.get().lines(), screen.toString(UTF_8))) {
            faults.add(lines.get(0).text() + ": the block prints something else:\n" + screen.toString(UTF_8));
        }
    }

    /** A line is left out only if it must be and says so. Its options are parsed in any case. */
    private static boolean isToBeRun(ShellLine line) {
        if (line.pipeline().stream().noneMatch(command -> command.words().contains("./adsl"))
                && OTHER_PROGRAMS.contains(line.pipeline().get(0).program())) {
            return false;
        }
        boolean isLive = false;
        for (Command command : line.pipeline()) {
            isLive |= command.isAdsl() && isLive(parse(command));
            isLive |= Stream.concat(command.words().stream(), command.files().values().stream())
                    .anyMatch(OUTSIDE.asMatchPredicate());
        }
        require(line.pipeline().stream().anyMatch(Command::isAdsl) || !isLive, "the test does not know this program");
        require(
                line.isMarked() || !isLive,
                "it cannot be run here; say why, with '# needs ...' or '# runs until Ctrl-C'");
        require(isLive || !line.isMarked(), "it needs no radio, network or outside file and it ends, so it must run");
        require(isLive || !line.needsShell(), "the test knows only quotes, pipes, <, > and 2>");
        return !isLive;
    }

    private static ParseResult parse(Command command) {
        Console console = new Console(
                InputStream.nullInputStream(), OutputStream.nullOutputStream(), OutputStream.nullOutputStream(), false);
        String[] args = command.arguments();
        CommandLine adsl = Adsl.commandLine(console, name -> args.length > 0 && name.equals(args[0]))
                .setExpandAtFiles(false);
        boolean staysInside = Arrays.stream(args).noneMatch(OUTSIDE.asMatchPredicate());
        return adsl.parseArgs(
                staysInside && !adsl.getSubcommands().isEmpty()
                        ? ConfigFile.expand(adsl.getSubcommands().get(args[0]), args, console)
                        : args);
    }

    private static boolean isLive(ParseResult whole) {
        ParseResult command = whole.subcommand();
        if (command == null || command.isUsageHelpRequested()) {
            return false;
        }
        String name = command.commandSpec().name();
        boolean opensTheDongle =
                name.matches("rx|check") && command.matchedPositionals().isEmpty();
        boolean neverEnds = name.matches("demo|fly") && !command.hasMatchedOption("--duration");
        return opensTheDongle || neverEnds || command.matchedArgs().stream().anyMatch(ManualReader::reachesOutside);
    }

    private static boolean reachesOutside(ArgSpec argument) {
        return Arrays.asList(argument.auxiliaryTypes()).contains(Endpoint.class)
                || argument.paramLabel().contains("PORT|")
                || argument.originalStringValues().stream().anyMatch(OUTSIDE.asMatchPredicate());
    }

    private static void run(ShellLine line, ByteArrayOutputStream screen) throws IOException {
        byte[] piped = new byte[0];
        for (int i = 0; i < line.pipeline().size(); i++) {
            Command command = line.pipeline().get(i);
            boolean isLast = i == line.pipeline().size() - 1;
            String from = command.files().get("<");
            String to = command.files().get(">");
            String errorsTo = command.files().get("2>");
            ByteArrayOutputStream out = isLast && to == null ? screen : new ByteArrayOutputStream();
            ByteArrayOutputStream errors = errorsTo == null ? screen : new ByteArrayOutputStream();
            int status = run(command, from == null ? piped : Files.readAllBytes(Path.of(from)), out, errors);
            require(
                    status == (command.isAdsl() ? line.expectedStatus() : 0),
                    "its exit status is " + status + ":\n" + errors.toString(UTF_8));
            piped = to == null ? out.toByteArray() : new byte[0];
            if (to != null) {
                Files.write(Path.of(to), out.toByteArray());
            }
            if (errorsTo != null) {
                Files.write(Path.of(errorsTo), errors.toByteArray());
            }
        }
    }

    /** Three small tools are stood in for, so that the test needs only a JDK. */
    private static int run(Command command, byte[] in, OutputStream out, OutputStream errors) throws IOException {
        String[] args = command.arguments();
        if (command.isAdsl()) {
            return Adsl.run(new Console(new ByteArrayInputStream(in), out, errors, false), args);
        } else if (command.program().equals("echo")) {
            out.write((String.join(" ", args) + "\n").getBytes(UTF_8));
        } else if (command.program().equals("cat") && args.length == 1) {
            Files.copy(Path.of(args[0]), out);
        } else if (command.program().equals("gzip") && args.length == 2 && args[0].equals("-c")) {
            try (OutputStream packed = new GZIPOutputStream(out)) {
                Files.copy(Path.of(args[1]), packed);
            }
        } else {
            throw new IllegalArgumentException("the test does not know this program");
        }
        return 0;
    }

    /** Three dots stand for any text within a line, or for any lines if they are alone on theirs. */
    private static boolean matches(List<String> shown, String printed) {
        String pattern = shown.stream()
                .map(line -> line.strip().equals("...")
                        ? "(?s:.*\n)?"
                        : Arrays.stream(line.stripTrailing().split("\\.\\.\\.", -1))
                                .map(Pattern::quote)
                                .collect(Collectors.joining(".*", "", " *\n")))
                .collect(Collectors.joining());
        return printed.matches(pattern);
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllegalArgumentException(otherwise);
        }
    }
}
