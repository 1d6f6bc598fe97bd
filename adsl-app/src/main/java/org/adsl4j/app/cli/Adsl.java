package org.adsl4j.app.cli;

import static java.util.Objects.requireNonNull;

import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;
import org.adsl4j.app.check.CheckCommand;
import org.adsl4j.app.console.Console;
import org.adsl4j.app.console.UsageException;
import org.adsl4j.app.decode.DecodeCommand;
import org.adsl4j.app.demo.DemoCommand;
import org.adsl4j.app.encode.EncodeCommand;
import org.adsl4j.app.fly.FlyCommand;
import org.adsl4j.app.history.HistoryCommand;
import org.adsl4j.app.keygen.KeygenCommand;
import org.adsl4j.app.options.Converters;
import org.adsl4j.app.rx.RxCommand;
import org.adsl4j.app.sim.SimCommand;
import org.adsl4j.app.tx.TxCommand;
import org.adsl4j.app.uplink.UplinkCommand;
import org.adsl4j.app.vectors.VectorsCommand;
import org.adsl4j.station.Station;
import org.adsl4j.station.Worker;
import org.adsl4j.station.io.Causes;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The entry point. It exits with 0 on success, 1 when input was bad or a check failed, and 2 on wrong usage. */
@Command(
        name = "adsl",
        description = "Receives, sends and checks ADS-L 4 SRD-860 (Issue 2).",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Adsl.Version.class,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100)
public final class Adsl {
    private static final int WIND_DOWN_SECONDS = 6;
    private static final Map<String, Function<Console, Object>> COMMANDS = new LinkedHashMap<>();

    static {
        COMMANDS.put("demo", DemoCommand::new);
        COMMANDS.put("rx", RxCommand::new);
        COMMANDS.put("history", HistoryCommand::new);
        COMMANDS.put("decode", DecodeCommand::new);
        COMMANDS.put("encode", EncodeCommand::new);
        COMMANDS.put("fly", FlyCommand::new);
        COMMANDS.put("tx", TxCommand::new);
        COMMANDS.put("uplink", UplinkCommand::new);
        COMMANDS.put("check", CheckCommand::new);
        COMMANDS.put("vectors", VectorsCommand::new);
        COMMANDS.put("sim", SimCommand::new);
        COMMANDS.put("keygen", KeygenCommand::new);
    }

    @Option(names = "--debug", scope = CommandLine.ScopeType.INHERIT, description = "Show stack traces.")
    boolean debug;

    @Option(
            names = "--config",
            paramLabel = "FILE",
            scope = CommandLine.ScopeType.INHERIT,
            description = "A TOML file whose keys are the names of these options. Flags override it.")
    @Nullable
    String configFile;

    private Adsl() {}

    public static void main(String[] args) {
        Console console = Console.ofProcess();
        CompletableFuture<Integer> status = new CompletableFuture<>();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> windDown(console, status)));
        Thread.setDefaultUncaughtExceptionHandler((thread, e) -> {
            console.trace(e);
            console.fault(Causes.of(thread.getName(), e));
        });
        try {
            status.complete(run(console, args));
        } catch (VirtualMachineError | LinkageError e) {
            console.trace(e);
            console.fault(Causes.of(e));
        } finally {
            status.complete(1);
        }
        System.exit(status.join());
    }

    /** On SIGTERM or Ctrl-C, lets the command finish its output, and exits as it would have. */
    private static void windDown(Console console, CompletableFuture<Integer> status) {
        if (!status.isDone()) {
            console.supervisor().start("stop", Worker.OnFailure.END_ALONE, () -> {
                console.stop().request();
                return false;
            });
            Runtime.getRuntime()
                    .halt(status.copy()
                            .orTimeout(WIND_DOWN_SECONDS, TimeUnit.SECONDS)
                            .exceptionally(late -> giveUp(console))
                            .join());
        }
    }

    /** The error stream may be stuck as well, so the words are not waited for long. */
    private static int giveUp(Console console) {
        console.supervisor()
                .start("last words", Worker.OnFailure.END_ALONE, () -> {
                    console.fault("could not finish within " + WIND_DOWN_SECONDS
                            + " s of the signal to stop, so the last output may be lost; is an output not being read?");
                    return false;
                })
                .awaitEnd(Duration.ofSeconds(1));
        return 1;
    }

    /** Reading a command's annotations takes a while, so only those that are wanted are set up. */
    static CommandLine commandLine(Console console, Predicate<String> isWanted) {
        CommandLine line = new CommandLine(new Adsl());
        COMMANDS.forEach((name, command) -> {
            if (isWanted.test(name)) {
                line.addSubcommand(name, command.apply(console));
            }
        });
        Converters.register(line);
        return line;
    }

    static int run(Console console, String... args) {
        System.setProperty(
                "org.slf4j.simpleLogger.defaultLogLevel", List.of(args).contains("--debug") ? "info" : "off");
        if (List.of(args).contains("--debug")) {
            console.showTraces();
        }
        boolean namesOne = args.length > 0 && COMMANDS.containsKey(args[0]);
        CommandLine line = commandLine(console, name -> !namesOne || name.equals(args[0]));
        Adsl root = line.getCommand();
        line.setExpandAtFiles(false)
                .setOut(console.helpWriter())
                .setErr(console.errorWriter())
                .setParameterExceptionHandler((e, ignored) -> wrongUsage(console, e))
                .setExecutionExceptionHandler((e, command, parsed) -> e instanceof UsageException
                        ? wrongUsage(console, new ParameterException(command, e.getMessage()))
                        : root.failed(console, e));
        int status;
        try {
            status = line.execute(
                    namesOne
                            ? ConfigFile.expand(
                                    requireNonNull(line.getSubcommands().get(args[0])), args, console)
                            : args);
        } catch (ParameterException e) {
            return wrongUsage(console, e);
        }
        try {
            console.flush();
        } catch (UncheckedIOException e) {
            return status == 0 ? root.failed(console, e) : status;
        }
        return status;
    }

    private static int wrongUsage(Console console, ParameterException e) {
        console.tell("adsl: " + e.getMessage());
        CommandLine.UnmatchedArgumentException.printSuggestions(e, console.errorWriter());
        console.tell("Try '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return CommandLine.ExitCode.USAGE;
    }

    private int failed(Console console, Exception e) {
        if (console.isReaderGone()) {
            return 0;
        }
        console.trace(e);
        console.tell("adsl: " + Causes.of(e));
        return 1;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"adsl4j " + Station.version()};
        }
    }
}
