package org.adsl4j.station.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.UnknownHostException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.concurrent.CompletionException;
import java.util.zip.ZipException;

/** Puts an exception into words for a user. */
public final class Causes {
    private Causes() {}

    public static String of(Throwable e) {
        if (e instanceof UncheckedIOException unchecked && unchecked.getCause() != null) {
            return of(unchecked.getCause());
        } else if (e instanceof NoSuchFileException missing) {
            return missing.getFile() + ": no such file or folder";
        } else if (e instanceof AccessDeniedException denied) {
            return denied.getFile() + ": permission denied";
        } else if (e instanceof FileAlreadyExistsException exists) {
            return exists.getFile() + " exists already" + (exists.getReason() == null ? "" : "; " + exists.getReason());
        } else if (e instanceof CompletionException && e.getCause() != null) {
            return of(e.getCause());
        } else if (e instanceof OutOfMemoryError) {
            return "out of memory; Java may use " + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MB, and if the machine has more, ADSL_JAVA_OPTS=-Xmx"
                    + (Runtime.getRuntime().maxMemory() >> 19) + "m doubles that";
        } else if (e instanceof ZipException) {
            return "the gzip data is damaged (" + e.getMessage() + ")";
        } else if (e instanceof EOFException) {
            return "it is cut off";
        } else if (e instanceof UnknownHostException) {
            return "unknown host " + e.getMessage();
        } else if ((e instanceof IOException || e instanceof IllegalArgumentException) && e.getMessage() != null) {
            return e.getMessage();
        }
        return "internal error (" + e + "); --debug shows where";
    }

    /** The same, beginning with the name of the input unless it has that already. */
    public static String of(String input, Throwable e) {
        String cause = of(e);
        return cause.startsWith(input) ? cause : input + ": " + cause;
    }
}
