package org.adsl4j.app.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.station.Supervisor;
import org.adsl4j.station.io.Input;
import org.adsl4j.station.io.Notices;
import org.adsl4j.station.io.StandardInput;
import org.adsl4j.station.io.Stop;

/** The three standard streams: data goes out, and all else to the error stream. Everything is UTF-8 with line feeds. */
public final class Console implements Notices {
    public static final String STANDARD_STREAM = Input.STANDARD;

    private static final int REMEMBERED_FAULTS = 5;

    private final InputStream in;
    private final OutputStream out;
    private final PrintWriter errors;
    private final boolean isTerminal;
    private final AtomicLong faults = new AtomicLong();
    private final List<String> firstFaults = new CopyOnWriteArrayList<>();
    private final Stop stop = new Stop();
    private final Supervisor supervisor = new Supervisor(stop, this);
    private volatile boolean showsTraces;
    private volatile boolean isReaderGone;

    public Console(InputStream in, OutputStream out, OutputStream errors, boolean isTerminal) {
        this.in = new StandardInput(in);
        this.out = new BufferedOutputStream(out, 1 << 16);
        this.errors = new PrintWriter(new OutputStreamWriter(errors, UTF_8), true);
        this.isTerminal = isTerminal;
    }

    public static Console ofProcess() {
        return new Console(
                System.in, new FileOutputStream(FileDescriptor.out), System.err, Boolean.getBoolean("adsl.terminal"));
    }

    public Stop stop() {
        return stop;
    }

    /** For the threads of the command itself. */
    public Supervisor supervisor() {
        return supervisor;
    }

    public void showTraces() {
        showsTraces = true;
    }

    @Override
    public void trace(Throwable failure) {
        if (showsTraces) {
            failure.printStackTrace(errors);
        }
    }

    /** Whether a person is watching the error stream. The launcher finds that out, as Java cannot. */
    public boolean isTerminal() {
        return isTerminal;
    }

    /** Whether standard output was a pipe, and its reader has had enough. */
    public boolean isReaderGone() {
        return isReaderGone;
    }

    public InputStream standardInput() {
        return in;
    }

    /** A file, or standard input. */
    public Input input(String name) {
        return Input.named(name, in);
    }

    public InputStream open(String name) throws IOException {
        return input(name).open();
    }

    /** A new file, or standard output. */
    public OutputStream create(String name, boolean overwrite) throws IOException {
        if (name.equals(STANDARD_STREAM)) {
            return new OutputStream() {
                @Override
                public void write(int value) {
                    write(new byte[] {(byte) value}, 0, 1);
                }

                @Override
                public void write(byte[] bytes, int from, int length) {
                    Console.this.write(bytes, from, length);
                }

                @Override
                public void flush() {
                    Console.this.flush();
                }
            };
        }
        return OutputFile.create(Path.of(name), overwrite, this::tell);
    }

    public synchronized void print(String line) {
        byte[] bytes = (line + "\n").getBytes(UTF_8);
        write(bytes, 0, bytes.length);
    }

    public void flush() {
        try {
            out.flush();
        } catch (IOException e) {
            throw outputFailed(e);
        }
    }

    /** A password in a URL is left out. Once the reader of the output has had enough, nothing more is of interest. */
    @Override
    public void tell(String message) {
        if (isReaderGone) {
            return;
        }
        errors.print((isTerminal ? "\r\033[K" : "") + shown(message) + "\n");
        errors.flush();
    }

    /** Reports bad input that does not stop the command, but makes it exit with 1. */
    @Override
    public void fault(String message) {
        if (faults.incrementAndGet() <= REMEMBERED_FAULTS) {
            firstFaults.add(shown(message));
        }
        tell("adsl: " + message);
    }

    /** The first few, as they were shown. */
    public List<String> firstFaults() {
        return List.copyOf(firstFaults);
    }

    private static String shown(String message) {
        return SafeText.printable(
                message.contains("://") ? message.replaceAll("(://[^/:@\\s]*):\\S*@", "$1@") : message);
    }

    public int exitStatus() {
        return faults.get() == 0 && !supervisor.hasGivenUp() ? 0 : 1;
    }

    public PrintWriter errorWriter() {
        return errors;
    }

    public PrintWriter helpWriter() {
        return new PrintWriter(new OutputStreamWriter(out, UTF_8), true);
    }

    private void write(byte[] bytes, int from, int length) {
        try {
            out.write(bytes, from, length);
        } catch (IOException e) {
            throw outputFailed(e);
        }
    }

    /** The message for a closed pipe is in the user's language, so it is told from a full disk by what the output is. */
    private UncheckedIOException outputFailed(IOException e) {
        boolean isPipe;
        try {
            isPipe = Files.readSymbolicLink(Path.of("/proc/self/fd/1"))
                    .toString()
                    .matches("(pipe|socket):.*");
        } catch (IOException noProcFileSystem) {
            isPipe = false;
        }
        isReaderGone = String.valueOf(e.getMessage()).contains("pipe") || isPipe;
        return new UncheckedIOException(new IOException("standard output: " + e.getMessage(), e));
    }
}
