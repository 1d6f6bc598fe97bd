package org.adsl4j.station.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/** Lines that a station or a hub leaves for its next start. The file is replaced whole or not at all. */
record StateFile(Path path) {
    private static final long MOST_BYTES = 64 << 20;

    /** Empty if there is no file. */
    List<String> read() throws IOException {
        if (!Files.isRegularFile(path)) {
            return List.of();
        } else if (Files.size(path) > MOST_BYTES) {
            throw new IOException("it is larger than the limit of " + MOST_BYTES + " bytes");
        }
        return new String(Files.readAllBytes(path), UTF_8).lines().toList();
    }

    void write(List<String> lines) throws IOException {
        Path folder = path.toAbsolutePath().resolveSibling("");
        Path draft = Files.createDirectories(folder).resolve(path.getFileName() + ".new");
        Files.write(draft, lines);
        Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
    }

    void delete() throws IOException {
        if (Files.exists(path)) {
            Files.delete(path);
        }
    }
}
