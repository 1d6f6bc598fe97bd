package org.adsl4j.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.adsl4j.formats.json.JsonObject;

/** One run of the command, in this process. */
record Run(int status, String out, String errors) {
    static final Path ROOT = Path.of(System.getProperty("adsl.root"));
    static final Path SHARED = Path.of(System.getProperty("adsl.shared"));

    static Run of(Object... args) {
        return withInput("", args);
    }

    static Run withInput(String input, Object... args) {
        return withInput(input.getBytes(UTF_8), args);
    }

    static Run withInput(byte[] input, Object... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int status = Adsl.run(
                new Console(new ByteArrayInputStream(input), out, errors, false),
                Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
        return new Run(status, out.toString(UTF_8), errors.toString(UTF_8));
    }

    List<JsonObject> json() {
        return out.lines().map(JsonObject::parse).toList();
    }

    List<String> texts(String key) {
        return json().stream().map(line -> line.text(key).orElse("null")).toList();
    }
}
