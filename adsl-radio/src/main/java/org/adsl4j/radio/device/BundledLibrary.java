package org.adsl4j.radio.device;

import com.sun.jna.Native;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The native part of a Java library, which unpacks it from its jar at the first use. That fails in a folder that is
 * mounted noexec, as a service's cache is, so the library is pointed to a folder in which it works.
 */
public final class BundledLibrary {
    private static final String JNA_FOLDER = "jna.tmpdir";

    public static final BundledLibrary JNA = new BundledLibrary("JNA", JNA_FOLDER, () -> Native.getLastError());

    private final String name;
    private final String folderProperty;
    private final Runnable firstUse;
    private boolean isTried;
    private @Nullable IOException failure;

    /** {@code firstUse} makes the library unpack itself into the folder that the system property names. */
    public BundledLibrary(String name, String folderProperty, Runnable firstUse) {
        this.name = name;
        this.folderProperty = folderProperty;
        this.firstUse = firstUse;
    }

    /** A class is initialised only once, so the first failure stands. */
    public synchronized void load() throws IOException {
        if (!isTried) {
            isTried = true;
            List<String> refusals = new ArrayList<>();
            try {
                privateFolder(refusals).ifPresentOrElse(this::unpackInto, firstUse);
            } catch (LinkageError e) {
                failure = new IOException(name + " cannot load its native part: " + causeOf(e, refusals), e);
            }
        }
        if (failure != null) {
            throw new IOException(failure.getMessage(), failure);
        }
    }

    private static String causeOf(LinkageError error, List<String> refusals) {
        if (refusals.size() < candidates().size()) {
            return String.valueOf(
                            Objects.requireNonNullElse(error.getCause(), error).getMessage())
                    .strip()
                    .replaceAll("\\s*\\R\\s*", " ");
        }
        return String.join(", ", refusals) + "; name a folder from which programs may run, with ADSL_JAVA_OPTS=-D"
                + JNA_FOLDER + "=FOLDER";
    }

    private void unpackInto(Path folder) {
        String before = System.setProperty(folderProperty, folder.toString());
        try {
            firstUse.run();
        } finally {
            if (before == null) {
                System.clearProperty(folderProperty);
            } else {
                System.setProperty(folderProperty, before);
            }
            delete(folder);
        }
    }

    /** Nothing on Windows, which has no such mounts and cannot delete a library that is loaded. */
    private static Optional<Path> privateFolder(List<String> refusals) {
        for (String candidate : File.separatorChar == '/' ? candidates() : List.<String>of()) {
            try {
                Path folder = Files.createTempDirectory(Path.of(candidate), "adsl4j");
                File probe = Files.createFile(folder.resolve("probe")).toFile();
                if (probe.setExecutable(true) && probe.canExecute()) {
                    return Optional.of(folder);
                }
                delete(folder);
                refusals.add(candidate + " is mounted noexec");
            } catch (IOException e) {
                refusals.add(candidate + " cannot be written to");
            }
        }
        return Optional.empty();
    }

    private static List<String> candidates() {
        return Stream.of(
                        System.getProperty(JNA_FOLDER, ""),
                        System.getenv().getOrDefault("XDG_CACHE_HOME", ""),
                        System.getProperty("java.io.tmpdir", ""),
                        System.getenv().getOrDefault("XDG_RUNTIME_DIR", ""),
                        System.getProperty("user.home", ""),
                        "/var/tmp")
                .filter(folder -> !folder.isEmpty())
                .distinct()
                .toList();
    }

    private static void delete(Path folder) {
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        } catch (IOException e) {
            // What is left behind does no harm.
        }
    }
}
