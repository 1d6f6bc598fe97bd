package org.adsl4j.station.feed;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.adsl4j.formats.gdl90.Announcement;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.formats.text.SafeText;

/**
 * The apps that have lately asked for GDL 90. A short datagram buys a long stream, and its sender's address can be forged. So
 * the stream goes only to that address, only if it is a neighbour's, and to few of them.
 */
final class AppList {
    static final int MOST_APPS = 8;
    static final int MOST_ON_ONE_DEVICE = 3;

    /** A sleeping tablet misses many broadcasts of its own, and traffic that stops is worse than traffic in vain. */
    static final Duration SILENCE = Duration.ofSeconds(60);

    private final Predicate<InetAddress> isNeighbour;
    private final Consumer<String> tell;
    private final Map<InetSocketAddress, App> apps = new LinkedHashMap<>();
    private long refused;
    private long nextToldOf = 1;

    private record App(String name, long heardNanos) {}

    AppList(Predicate<InetAddress> isNeighbour, Consumer<String> tell) {
        this.isNeighbour = isNeighbour;
        this.tell = tell;
    }

    synchronized void onDatagram(String text, InetAddress sender, long nowNanos) {
        forgetSilent(nowNanos);
        try {
            admit(Announcement.parse(text), sender, nowNanos);
        } catch (IllegalArgumentException e) {
            if (++refused == nextToldOf) {
                nextToldOf *= 10;
                tell.accept("a datagram from " + sender.getHostAddress() + " is ignored (" + refused + " so far): "
                        + SafeText.printable(String.valueOf(e.getMessage())));
            }
        }
    }

    synchronized List<InetSocketAddress> at(long nowNanos) {
        forgetSilent(nowNanos);
        return List.copyOf(apps.keySet());
    }

    private void admit(Announcement announcement, InetAddress sender, long nowNanos) {
        InetSocketAddress address = new InetSocketAddress(sender, announcement.port());
        App known = apps.get(address);
        if (known != null) {
            apps.put(address, new App(known.name, nowNanos));
            return;
        }
        if (!isNeighbour.test(sender)) {
            throw new BadInputException("it is not on a private network of this machine");
        }
        long onDevice = apps.keySet().stream()
                .filter(other -> other.getAddress().equals(sender))
                .count();
        if (apps.size() == MOST_APPS || onDevice == MOST_ON_ONE_DEVICE) {
            throw new BadInputException(
                    "there is room for " + MOST_APPS + " apps, and for " + MOST_ON_ONE_DEVICE + " on one device");
        }
        String name = SafeText.quoted(announcement.app()) + " at " + sender.getHostAddress() + ":" + address.getPort();
        apps.put(address, new App(name, nowNanos));
        tell.accept("sending to " + name);
    }

    private void forgetSilent(long nowNanos) {
        apps.values().removeIf(app -> {
            boolean isSilent = nowNanos - app.heardNanos > SILENCE.toNanos();
            if (isSilent) {
                tell.accept(app.name + " has gone silent; no longer sending to it");
            }
            return isSilent;
        });
    }
}
