package org.adsl4j.app.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.adsl4j.app.console.Console;
import org.adsl4j.app.options.Toml;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.station.io.Causes;
import org.adsl4j.station.io.Input;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** Turns a TOML file into the options that the command line leaves out, so that both are checked in the same way. */
final class ConfigFile {
    private static final int MAX_BYTES = 1 << 20;
    private static final String OPTION = "--config";

    private ConfigFile() {}

    /** The first argument is the command's name. The key {@code source} stands for its positional arguments. */
    static String[] expand(CommandLine command, String[] args, Console console) {
        Optional<String> file = IntStream.range(1, args.length)
                .mapToObj(i -> args[i].startsWith(OPTION + "=")
                        ? args[i].substring(OPTION.length() + 1)
                        : args[i - 1].equals(OPTION) ? args[i] : "")
                .filter(name -> !name.isEmpty())
                .findFirst();
        if (file.isEmpty()) {
            return args;
        }
        List<String> all = new ArrayList<>(List.of(args));
        try {
            List<String> sources = new ArrayList<>();
            JsonNode settings = Toml.parse(console.input(file.get()).readText(MAX_BYTES));
            if (settings.isEmpty()) {
                console.tell(Input.nameOf(file.get()) + ": it is empty, and sets nothing");
            }
            for (Map.Entry<String, JsonNode> setting : settings.properties()) {
                if (setting.getKey().equalsIgnoreCase("source")
                        && !command.getCommandSpec().positionalParameters().isEmpty()) {
                    sources.addAll(values(setting));
                } else {
                    all.addAll(1, option(command.getCommandSpec(), setting, args));
                }
            }
            if (!hasPositionals(command.getCommandSpec(), args)) {
                all.addAll(sources);
            }
        } catch (IOException | IllegalArgumentException e) {
            throw new ParameterException(command, Causes.of(Input.nameOf(file.get()), e), e);
        }
        return all.toArray(String[]::new);
    }

    private static List<String> option(CommandSpec command, Map.Entry<String, JsonNode> setting, String[] args) {
        String name = "--" + setting.getKey().toLowerCase(Locale.ROOT).replace('_', '-');
        CommandLine.Model.OptionSpec option = command.findOption(name);
        if (option == null || name.equals(OPTION)) {
            throw new BadInputException(
                    SafeText.quoted(setting.getKey()) + " is not a setting of adsl " + command.name());
        }
        if (Arrays.stream(args).anyMatch(arg -> arg.equals(name) || arg.startsWith(name + "="))) {
            return List.of();
        }
        List<String> values = values(setting);
        return (option.isMultiValue() ? values : List.of(String.join(",", values)))
                .stream().map(value -> name + "=" + value).toList();
    }

    private static List<String> values(Map.Entry<String, JsonNode> setting) {
        List<JsonNode> values =
                setting.getValue().isArray() ? setting.getValue().valueStream().toList() : List.of(setting.getValue());
        if (!values.stream().allMatch(JsonNode::isValueNode)) {
            throw new BadInputException(
                    SafeText.quoted(setting.getKey()) + " must be a value or a list of values, not a table");
        }
        return values.stream()
                .map(value -> value.isNumber()
                                && Double.isFinite(value.doubleValue())
                                && Math.abs(value.decimalValue().scale()) < 30
                        ? value.decimalValue().toPlainString()
                        : value.asText())
                .toList();
    }

    private static boolean hasPositionals(CommandSpec command, String[] args) {
        for (int i = 1; i < args.length; i++) {
            CommandLine.Model.OptionSpec before = args[i - 1].startsWith("--") ? command.findOption(args[i - 1]) : null;
            if (!args[i].startsWith("--") && (before == null || before.arity().min() == 0)) {
                return true;
            }
        }
        return false;
    }
}
