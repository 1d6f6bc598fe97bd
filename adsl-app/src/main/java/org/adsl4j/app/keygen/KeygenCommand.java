package org.adsl4j.app.keygen;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.adsl4j.app.console.Console;
import org.adsl4j.formats.keys.KeyFiles;
import org.adsl4j.protocol.network.SigningKey;
import org.adsl4j.protocol.payload.Address;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Makes a signing key, and prints the public key as a line for a --keys file.")
public final class KeygenCommand implements Callable<Integer> {
    private final Console console;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Where the signing key goes. Default: ${DEFAULT-VALUE}.")
    Path file = Path.of("adsl-signing.key");

    @Option(
            names = "--address",
            paramLabel = "ADDRESS",
            description = "The sender that will use it, such as icao:3D1234.")
    @Nullable
    Address address;

    public KeygenCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        SigningKey key = KeyFiles.createSigningKey(file);
        console.print(
                (address == null ? "" : address + " ") + key.verifyingKey().toHex());
        console.tell("The signing key is in " + file + ", which only you can read."
                + (address == null ? " In a --keys file, put the sender's address before the public key." : ""));
        return 0;
    }
}
