package org.adsl4j.app.check;

import static java.util.Objects.requireNonNull;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Keeps the help to the common options. The others are not marked hidden, as the shell would then not complete them. */
@Command
final class ShortHelp {
    private static final Set<String> COMMON = Set.of(
            "--address",
            "--reference",
            "--duration",
            "--busy",
            "--json",
            "--html",
            "--junit",
            "--declaration",
            "--force",
            "--start",
            "--ppm",
            "--keys",
            "--help-all");

    @Option(
            names = "--help-all",
            help = true,
            description = "Show all options, with the radio's settings and the tolerances.")
    boolean showsAll;

    private @Nullable CommandSpec shortened;

    String text() {
        return requireNonNull(shortened).commandLine().getUsageMessage().stripTrailing();
    }

    @Spec(Spec.Target.MIXEE)
    void addTo(CommandSpec command) {
        shortened = command;
        command.usageMessage()
                .sectionMap()
                .put(
                        UsageMessageSpec.SECTION_KEY_OPTION_LIST,
                        help -> help.optionListExcludingGroups(help.commandSpec().options().stream()
                                .filter(option -> showsAll || COMMON.contains(option.longestName()))
                                .toList()));
    }
}
