package org.adsl4j.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.adsl4j.app.console.Console;
import org.adsl4j.formats.json.JsonObject;

/** One run of the command, in this process. */
public record Run(int status, String out, String errors) {
    public static final Path ROOT = Path.of(System.getProperty("adsl.root"));
    public static final Path SHARED = Path.of(System.getProperty("adsl.shared"));

    public static Run of(Object... args) {
        return withInput("", args);
    }

    public static Run withInput(String input, Object... args) {
        return withInput(input.getBytes(UTF_8), args);
    }

    public static Run withInput(byte[] input, Object... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int status = Adsl.run(
                new Console(new ByteArrayInputStream(input), out, errors, false),
                Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
        return new Run(status, out.toString(UTF_8), errors.toString(UTF_8));
    }

    /** A command that runs until it is closed. */
    public static final class Background implements AutoCloseable {
        final ByteArrayOutputStream out = new ByteArrayOutputStream();
        final ByteArrayOutputStream errors = new ByteArrayOutputStream();
        public final CompletableFuture<Integer> status = new CompletableFuture<>();
        private final Console console;

        public Background(InputStream in, Object... args) {
            console = new Console(in, out, errors, false);
            Aside.start(
                    "adsl",
                    () -> status.complete(Adsl.run(
                            console, Arrays.stream(args).map(String::valueOf).toArray(String[]::new))));
        }

        @Override
        public void close() {
            stop();
        }

        void stop() {
            console.stop().request();
            status.orTimeout(20, TimeUnit.SECONDS).join();
        }
    }

    public static Background start(Object... args) {
        return new Background(InputStream.nullInputStream(), args);
    }

    public List<JsonObject> json() {
        return out.lines().map(JsonObject::parse).toList();
    }

    public List<String> texts(String key) {
        return json().stream().map(line -> line.text(key).orElse("null")).toList();
    }
}
