package org.adsl4j.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.adsl4j.app.console.Console;
import org.adsl4j.station.Station;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Writes the shell completion and the manual page from the commands' own descriptions, and packs the changelog. The build runs it. */
final class Manuals {
    private static final int GZIP_EXTRA_FLAGS = 8;
    private static final byte GZIP_BEST = 2;

    private Manuals() {}

    public static void main(String[] args) throws IOException {
        Path folder = Files.createDirectories(Path.of(args[0]));
        CommandLine line = Adsl.commandLine(Console.ofProcess(), name -> true);
        Files.writeString(
                folder.resolve("adsl.bash"),
                picocli.AutoComplete.bash("adsl", line).replaceFirst("^#!.*\\R", ""));
        compress(folder.resolve("adsl.1.gz"), page(line));
        compress(
                folder.resolve("changelog.gz"),
                Files.readString(Path.of(args[1])).replace("[[version]]", Station.version()));
    }

    /** Debian wants the best compression, and a header that says so. */
    private static void compress(Path file, String text) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed) {
            {
                def.setLevel(Deflater.BEST_COMPRESSION);
            }
        }) {
            out.write(text.getBytes(UTF_8));
        }
        byte[] bytes = packed.toByteArray();
        bytes[GZIP_EXTRA_FLAGS] = GZIP_BEST;
        Files.write(file, bytes);
    }

    private static String page(CommandLine line) {
        StringBuilder page = new StringBuilder(".TH ADSL 1 \"\" \"adsl4j " + Station.version() + "\"\n" + """
                .nh
                .ad l
                .SH NAME
                adsl \\- receive, send and check ADS\\-L 4 SRD\\-860
                .SH SYNOPSIS
                .B adsl
                .IR COMMAND " [" OPTION "]... [" ARGUMENT ]...
                .SH OPTIONS OF EVERY COMMAND
                """);
        line.getCommandSpec().options().forEach(option -> describe(page, option));
        line.getSubcommands().forEach((name, command) -> {
            CommandSpec spec = command.getCommandSpec();
            page.append(".SH ADSL " + name.toUpperCase(Locale.ROOT) + "\n"
                    + escaped(spec.usageMessage().description()));
            spec.positionalParameters().forEach(argument -> describe(page, argument));
            spec.options().stream()
                    .filter(option -> line.getCommandSpec().findOption(option.longestName()) == null)
                    .forEach(option -> describe(page, option));
        });
        return page + """
                .SH EXIT STATUS
                0 on success, 1 when input was bad or a check failed, 2 on wrong usage.
                .SH ENVIRONMENT
                .TP
                .B ADSL_JAVA_OPTS
                Options for Java.
                .TP
                .B ADSL_MQTT_PASSWORD
                The password for a broker whose URL has none.
                .SH FILES
                .TP
                .I /etc/adsl/station.toml
                The settings of the service adsl.
                .TP
                .I /etc/adsl/fly.toml
                The settings of the service adsl-fly.
                .TP
                .I /usr/share/doc/adsl4j
                The manual.
                """;
    }

    private static void describe(StringBuilder page, CommandLine.Model.ArgSpec argument) {
        String label = argument instanceof CommandLine.Model.OptionSpec option
                ? String.join(", ", option.names()) + (option.arity().max() == 0 ? "" : " " + option.paramLabel())
                : argument.paramLabel();
        page.append(".TP\n.B " + escaped(label) + escaped(argument.description()));
    }

    private static String escaped(String... lines) {
        return "\\&"
                + String.join(" ", lines)
                        .replace("\\", "\\e")
                        .replace("-", "\\-")
                        .replace("\"", "\\(dq") + "\n";
    }
}
