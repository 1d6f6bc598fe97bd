package org.adsl4j.app.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** A process with an environment of its own, which native libraries need. What it prints goes to files. */
final class Child implements AutoCloseable {
    private final Process process;
    private final Path out;
    private final Path errors;

    private Child(Launcher launcher, List<String> command) throws IOException {
        out = Files.createTempFile(launcher.folder, "out", "");
        errors = Files.createTempFile(launcher.folder, "errors", "");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(errors.toFile());
        builder.environment().putAll(launcher.environment);
        process = builder.start();
    }

    static final class Launcher {
        final Map<String, String> environment = new HashMap<>();
        final List<String> javaOptions = new ArrayList<>();

        /** A command that runs the rest of its arguments. */
        final List<String> wrapper = new ArrayList<>();

        private final Path folder;

        Launcher(Path folder) {
            this.folder = folder;
        }

        Child program(Object... command) throws IOException {
            return new Child(this, Arrays.stream(command).map(String::valueOf).toList());
        }

        Child adsl(Object... args) throws IOException {
            List<String> command = new ArrayList<>(wrapper);
            command.addAll(List.of(System.getProperty("java.home") + "/bin/java", "-Xmx256m", "-XX:+UseSerialGC"));
            command.addAll(javaOptions);
            command.addAll(List.of("-cp", System.getProperty("java.class.path"), Adsl.class.getName()));
            Arrays.stream(args).map(String::valueOf).forEach(command::add);
            return new Child(this, command);
        }

        /** Returns what the command says as it ends with status 1. */
        String refusalOf(Object... args) throws Exception {
            try (Child child = adsl(args)) {
                int status = child.process.waitFor();
                if (status != 1) {
                    throw new AssertionError("it ended with " + status + ": " + child.errors());
                }
                return child.errors();
            }
        }
    }

    void type(String text) throws IOException {
        process.getOutputStream().write(text.getBytes(StandardCharsets.UTF_8));
        process.getOutputStream().flush();
    }

    String out() throws IOException {
        return Files.readString(out);
    }

    String errors() throws IOException {
        return Files.readString(errors);
    }

    void awaitOut(String text) throws Exception {
        await(out, printed -> printed.contains(text));
    }

    void awaitErrors(Predicate<String> condition) throws Exception {
        await(errors, condition);
    }

    /** Closes its standard input, and returns the exit status. */
    int endInput() throws IOException, InterruptedException {
        process.getOutputStream().close();
        return process.waitFor();
    }

    /** Sends SIGTERM, and returns the exit status. */
    int stop() throws InterruptedException {
        process.destroy();
        return process.waitFor();
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    private void await(Path file, Predicate<String> condition) throws Exception {
        try {
            Programs.await(() -> !process.isAlive() || condition.test(Files.readString(file)));
        } catch (AssertionError e) {
            throw new AssertionError("waited in vain: " + errors(), e);
        }
        if (!condition.test(Files.readString(file))) {
            throw new AssertionError("it has ended: " + errors());
        }
    }
}
