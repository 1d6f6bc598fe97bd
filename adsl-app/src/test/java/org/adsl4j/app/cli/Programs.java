package org.adsl4j.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;

/** Runs other people's programs for a test. */
final class Programs {
    private Programs() {}

    /** Returns standard output, and fails unless the program succeeds. */
    static String run(Object... command) throws IOException, InterruptedException {
        Process process = start(command);
        process.getOutputStream().close();
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as("%s: %s", command[0], out).isZero();
        return out;
    }

    static Process start(Object... command) throws IOException {
        return new ProcessBuilder(Arrays.stream(command).map(String::valueOf).toList())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
    }
}
