package org.adsl4j.app.options;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.adsl4j.app.console.Console;
import org.adsl4j.formats.keys.KeyFiles;
import org.adsl4j.protocol.network.SigningKey;
import org.adsl4j.protocol.network.VerifyingKey;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.station.io.Causes;
import org.adsl4j.station.io.Input;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option of the commands that verify signatures. */
public final class KeysOption {
    @Option(
            names = "--keys",
            paramLabel = "FILE",
            description = "Verify signatures with these lines of address and public key.")
    @Nullable
    public String file;

    public Map<Address, VerifyingKey> read(Console console) throws IOException {
        if (file == null) {
            return Map.of();
        }
        try (InputStream in = console.open(file)) {
            return KeyFiles.readPublicKeys(in, console.complaintsAboutFile(file));
        } catch (IOException e) {
            throw new IOException(Causes.of(Input.nameOf(file), e), e);
        }
    }

    /** The key that {@code --sign} names, if it is given. */
    public static Optional<SigningKey> signingKey(@Nullable Path file, Console console) throws IOException {
        if (file == null) {
            return Optional.empty();
        }
        Input input = console.input(file.toString());
        try (InputStream in = input.open()) {
            if (!input.isPipe()) {
                KeyFiles.requirePrivate(file);
            }
            return Optional.of(KeyFiles.readSigningKey(in, input.toString()));
        } catch (IOException e) {
            throw new IOException(Causes.of(input.toString(), e), e);
        }
    }
}
