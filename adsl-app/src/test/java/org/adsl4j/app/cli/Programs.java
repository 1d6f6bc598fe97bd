package org.adsl4j.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.Callable;

/** Runs other people's programs for a test. */
public final class Programs {
    private Programs() {}

    /** Returns standard output, and fails unless the program succeeds. */
    public static String run(Object... command) throws IOException, InterruptedException {
        Process process = start(command);
        process.getOutputStream().close();
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as("%s: %s", command[0], out).isZero();
        return out;
    }

    /** Builds a stand-in from src/test/c, and has it loaded in place of the named library. */
    public static void useStandIn(String source, String library, Path folder) throws IOException, InterruptedException {
        System.setProperty(
                "adsl.library." + library, buildStandIn(source, folder).toString());
    }

    static Path buildStandIn(String source, Path folder) throws IOException, InterruptedException {
        Path built = folder.resolve(source + ".so");
        run("gcc", "-shared", "-fPIC", "-Werror", "-o", built, Run.ROOT.resolve("adsl-app/src/test/c/" + source));
        return built;
    }

    static void certifyLocalhost(Path key, Path certificate) throws IOException, InterruptedException {
        run(
                "openssl",
                "req",
                "-x509",
                "-newkey",
                "rsa:2048",
                "-nodes",
                "-subj",
                "/CN=localhost",
                "-addext",
                "subjectAltName=DNS:localhost",
                "-keyout",
                key,
                "-out",
                certificate);
    }

    public static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    public static void awaitPort(int port) throws InterruptedException {
        await(() -> {
            new Socket(InetAddress.getLoopbackAddress(), port).close();
            return true;
        });
    }

    /** Waits for up to a minute until the condition holds without throwing. */
    public static void await(Callable<Boolean> condition) throws InterruptedException {
        Exception last = null;
        for (int attempt = 0; attempt < 1200; attempt++) {
            try {
                if (condition.call()) {
                    return;
                }
            } catch (Exception e) {
                last = e;
            }
            Thread.sleep(50);
        }
        throw new AssertionError("waited in vain", last);
    }

    /** Ends a process that {@link #start} started, and its children. */
    public static void end(Process process) throws InterruptedException {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().waitFor();
    }

    public static Process start(Object... command) throws IOException {
        return new ProcessBuilder(Arrays.stream(command).map(String::valueOf).toList())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
    }
}
