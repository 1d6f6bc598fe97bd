package org.adsl4j.app.options;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.adsl4j.app.console.Console;
import org.adsl4j.app.console.UsageException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** Speaks up about options that were given, on the command line or in its configuration, but can have no effect. */
public final class UnusedOptions {
    private final ParseResult given;
    private final Consumer<String> objection;

    private UnusedOptions(CommandSpec command, Consumer<String> objection) {
        given = command.commandLine().getParseResult();
        this.objection = objection;
    }

    public static UnusedOptions refused(CommandSpec command) {
        return new UnusedOptions(command, message -> {
            throw new UsageException(message);
        });
    }

    /** For a command that a release ran with such options, as that must go on working. */
    public static UnusedOptions toldOf(CommandSpec command, Console console) {
        return new UnusedOptions(command, message -> console.tell(message + "."));
    }

    /** The options have an effect only if what they need is there. */
    public void without(String need, boolean isThere, String... options) {
        List<String> unused =
                Stream.of(options).filter(option -> !isThere && isGiven(option)).toList();
        if (!unused.isEmpty()) {
            objection.accept(
                    String.join(", ", unused) + (unused.size() == 1 ? " has" : " have") + " no effect without " + need);
        }
    }

    /** A switch that a configuration turns off asks for nothing. */
    private boolean isGiven(String name) {
        return Optional.ofNullable(given.matchedOption(name))
                .filter(option -> !option.typedValues().equals(List.of(false)))
                .isPresent();
    }
}
