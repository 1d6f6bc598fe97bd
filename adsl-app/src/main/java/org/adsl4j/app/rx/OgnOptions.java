package org.adsl4j.app.rx;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.adsl4j.app.console.Console;
import org.adsl4j.app.console.UsageException;
import org.adsl4j.app.options.DevicesOption;
import org.adsl4j.app.options.FeedOptions;
import org.adsl4j.app.options.Site;
import org.adsl4j.app.options.SourceOptions;
import org.adsl4j.formats.ogn.ReceiverConfig;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.node.traffic.Disclosure;
import org.adsl4j.station.io.Causes;
import org.adsl4j.station.io.Input;
import org.adsl4j.station.source.Sources;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Lets {@code adsl rx} run beside OGN's receiver without getting in its way. */
final class OgnOptions {
    private static final Set<Integer> USUAL_PAGES = Set.of(8080, 8081, 8082, 8083);

    @Option(
            names = "--ogn-config",
            paramLabel = "FILE",
            description =
                    "The configuration of OGN's receiver on this machine. It gives the position, the name and the source.")
    @Nullable
    String file;

    private Optional<ReceiverConfig> config = Optional.empty();

    /** Fills in what the other options leave open, and returns the sources to run. */
    List<String> apply(List<String> named, SourceOptions sources, FeedOptions feeds, Console console)
            throws IOException {
        if (file == null) {
            List<String> chosen = named.isEmpty() ? List.of(Sources.DONGLE) : named;
            if (chosen.stream().anyMatch(Sources::isOgnRf)) {
                warnOfDuplicates(feeds, console);
                warnOfPort(feeds, console);
            }
            return chosen;
        }
        try (InputStream in = console.open(file)) {
            ReceiverConfig read = ReceiverConfig.read(in);
            config = Optional.of(read);
            if (sources.station == null) {
                sources.station = read.site().map(Site::of).orElse(null);
            }
            stayOutOfItsWay(read, feeds, console);
            if (named.contains(Sources.DONGLE)) {
                throw new UsageException(
                        "the source rtlsdr would take the dongle from OGN's receiver; leave the source out, or name a second dongle as rtlsdr:SERIAL");
            }
            return named.isEmpty() ? List.of("ogn-rf://" + read.streamAddress()) : named;
        } catch (IOException | BadInputException e) {
            throw new IOException(Causes.of(Input.nameOf(file), e), e);
        }
    }

    /** What the public may see of an aircraft that the device database does not list. */
    Disclosure ofUnlisted(DevicesOption devices, Console console) {
        boolean isOptIn = config.filter(ReceiverConfig::isOptIn).isPresent();
        if (isOptIn && devices.source == null) {
            console.tell(
                    file
                            + " publishes only registered aircraft (DDB.UseAsWhitelist). Without --devices, adsl4j therefore publishes none.");
        }
        return isOptIn ? Disclosure.WITHHELD : Disclosure.OPEN;
    }

    private void stayOutOfItsWay(ReceiverConfig ogn, FeedOptions feeds, Console console) {
        feeds.refuseListeningOn(ogn.ports(), "OGN's receiver");
        if (feeds.feedsOgn()
                && (feeds.name == null
                        || feeds.name.equalsIgnoreCase(ogn.callSign().orElse("")))) {
            throw new UsageException(
                    "--aprs needs a --name of its own: a second login under the same name would throw OGN's decoder off the server");
        }
        if (feeds.name == null) {
            feeds.name = ogn.callSign().filter(FeedOptions::isName).orElse(null);
        }
        warnOfDuplicates(feeds, console);
        ogn.unknownPrivacySettings()
                .forEach(setting -> console.tell(
                        file + " sets " + setting + ", whose meaning is not published, so adsl4j does not follow it."));
    }

    private static void warnOfPort(FeedOptions feeds, Console console) {
        if (feeds.web != null && USUAL_PAGES.contains(feeds.web.port())) {
            console.tell("--web: OGN's receiver usually has port " + feeds.web.port()
                    + ". If it runs on this machine, choose another, such as 8090.");
        }
    }

    private static void warnOfDuplicates(FeedOptions feeds, Console console) {
        if (feeds.feedsOgn()) {
            console.tell(
                    "--aprs: OGN's decoder reports the same aircraft from the same antenna, so the server will get duplicates.");
        }
    }
}
