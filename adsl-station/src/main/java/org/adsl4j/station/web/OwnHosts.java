package org.adsl4j.station.web;

import io.javalin.http.Context;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.adsl4j.station.io.Endpoint;

/**
 * The hosts under which a cockpit's page answers. A web site can point a name of its own at this machine, and the
 * browser then takes the page for a part of that site (DNS rebinding). It cannot do so with any of these.
 */
final class OwnHosts {
    private static final Pattern HOST = Pattern.compile("(\\[[^]]*]|[^:]*?)\\.?(?::\\d{1,5})?");
    private static final Pattern IP_LITERAL = Pattern.compile("\\d{1,3}(\\.\\d{1,3}){3}|\\[[0-9a-f:.]+]");

    private final Set<String> names;

    OwnHosts(String machineName, String listenedOn) {
        String shortName = machineName.replaceFirst("\\..*", "");
        names = Stream.of("localhost", machineName, shortName, shortName + ".local", listenedOn)
                .map(name -> name.toLowerCase(Locale.ROOT).replaceFirst("\\.$", ""))
                .collect(Collectors.toUnmodifiableSet());
    }

    /** Java looks the name up before it tells it, which is slow or fails in the air, so Linux is asked first. */
    static String machineName() {
        Path kernels = Path.of("/proc/sys/kernel/hostname");
        try {
            return Files.isReadable(kernels)
                    ? Files.readAllLines(kernels).stream().findFirst().orElse("localhost")
                    : InetAddress.getLocalHost().getHostName();
        } catch (IOException hasNoName) {
            return "localhost";
        }
    }

    /** Takes a Host header, with or without a port. */
    boolean include(String header) {
        Matcher host = HOST.matcher(header.toLowerCase(Locale.ROOT));
        return host.matches()
                && (names.contains(host.group(1))
                        || IP_LITERAL.matcher(host.group(1)).matches());
    }

    /** A request without a host is no browser's. The other site can read the refusal, so it holds only what that knows. */
    void check(Context context) {
        String header = context.header("Host");
        if (header != null && !include(header)) {
            Endpoint reached = new Endpoint(
                    context.req().getLocalAddr().replaceAll("[\\[\\]]", ""),
                    context.req().getLocalPort());
            throw new RefusedException(
                    Doorkeeper.Refusal.FOREIGN_HOST,
                    "a cockpit does not answer to this host name; type http://" + reached
                            + "/ instead, or the machine's own name followed by .local");
        }
    }
}
