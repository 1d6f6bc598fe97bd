package org.adsl4j.app.options;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.adsl4j.app.console.Console;
import org.adsl4j.node.traffic.Disclosure;
import org.adsl4j.node.traffic.Register;
import org.adsl4j.station.Clocks;
import org.adsl4j.station.io.Input;
import org.adsl4j.station.source.Devices;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option of the commands that pass aircraft on to others. */
public final class DevicesOption {
    @Option(
            names = "--devices",
            paramLabel = "FILE|URL",
            description =
                    "OGN's device database, for names and for owners' refusals to be made public. A URL is fetched daily.")
    public @Nullable String source;

    /** A register that is kept up to date until the command stops. */
    public Register open(Console console, Disclosure ofUnlisted) throws IOException {
        if (source == null) {
            // Where only listed aircraft may be published, none may without the list.
            return ofUnlisted == Disclosure.OPEN ? Register.withoutListings() : Register.awaitingListings(ofUnlisted);
        }
        Register register = Register.awaitingListings(ofUnlisted);
        new Devices(Input.named(source, console.standardInput()), cacheFolder(), register, console, Clocks.SYSTEM)
                .start(console.stop(), console.supervisor());
        return register;
    }

    static Path cacheFolder() {
        return Optional.ofNullable(System.getenv("XDG_CACHE_HOME"))
                .filter(folder -> !folder.isBlank())
                .map(Path::of)
                .orElseGet(() -> Path.of(System.getProperty("user.home"), ".cache"))
                .resolve("adsl4j");
    }
}
