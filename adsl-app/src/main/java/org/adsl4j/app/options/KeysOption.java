package org.adsl4j.app.options;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import org.adsl4j.app.console.Console;
import org.adsl4j.formats.keys.KeyFiles;
import org.adsl4j.protocol.network.VerifyingKey;
import org.adsl4j.protocol.payload.Address;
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
            return KeyFiles.readPublicKeys(in, console.complaintsAbout(file));
        }
    }
}
