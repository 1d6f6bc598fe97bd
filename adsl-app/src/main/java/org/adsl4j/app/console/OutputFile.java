package org.adsl4j.app.console;

import java.io.BufferedOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.function.Consumer;

/** A file that is not lost to a run that writes nothing, and that may be the run's input too: the old one stays until the end. */
final class OutputFile extends FilterOutputStream {
    private final Path target;
    private final Path written;
    private final Consumer<String> tell;
    private boolean isEmpty = true;
    private boolean isClosed;

    private OutputFile(Path target, Path written, Consumer<String> tell) throws IOException {
        super(new BufferedOutputStream(Files.newOutputStream(written), 1 << 16));
        this.target = target;
        this.written = written;
        this.tell = tell;
    }

    /** A pipe or a device is simply written to. */
    static OutputStream create(Path file, boolean mayReplace, Consumer<String> tell) throws IOException {
        if (!Files.exists(file)) {
            return new OutputFile(file, file, tell);
        } else if (!Files.isRegularFile(file)) {
            return new BufferedOutputStream(Files.newOutputStream(file), 1 << 16);
        } else if (!mayReplace) {
            throw new FileAlreadyExistsException(file.toString(), null, "give --force to replace it");
        }
        Path real = file.toRealPath();
        return new OutputFile(real, Path.of(real + "." + ProcessHandle.current().pid() + ".part"), tell);
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
        isEmpty &= length == 0;
        out.write(bytes, from, length);
    }

    @Override
    public void close() throws IOException {
        if (isClosed) {
            return;
        }
        isClosed = true;
        out.close();
        if (isEmpty) {
            Files.delete(written);
            tell.accept("Nothing was written to " + target + (written.equals(target) ? "." : ", so it is as it was."));
        } else if (!written.equals(target)) {
            Files.move(written, target, StandardCopyOption.REPLACE_EXISTING);
        }
    }
}
