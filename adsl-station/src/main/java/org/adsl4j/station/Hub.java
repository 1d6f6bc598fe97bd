package org.adsl4j.station;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.adsl4j.formats.json.StationMessage;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.formats.text.TextLines;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.network.Arrival;
import org.adsl4j.node.network.Network;
import org.adsl4j.node.network.StationStatus;
import org.adsl4j.station.io.Notices;

/**
 * Takes the messages of other stations, from a broker or from a program, and passes on the packets that its {@link Network}
 * lets through. It can be called from any thread.
 */
public final class Hub {
    public static final int MOST_MESSAGE_BYTES = 1 << 20;

    private static final int LONGEST_NAME = 128;

    /** A message costs its station's share a line for so many bytes, however few lines it has. */
    private static final int BYTES_OF_A_LINE = 4096;

    private final Network network;
    private final Destination destination;
    private final Notices notices;
    private final TextLines.Complaints complaints;
    private final AtomicBoolean hasToldOfRefusal = new AtomicBoolean();

    /**
     * One message of a station.
     *
     * @param source the name of the input that it came by
     * @param station its topic below the hub's, such as {@code north} or {@code alps/north}
     * @param isRetained whether the broker had kept it for whoever subscribes, so that it may be of any age
     */
    public record Envelope(String source, String station, boolean isRetained) {}

    Hub(Network network, Destination destination, Notices notices) {
        this.network = network;
        this.destination = destination;
        this.notices = notices;
        complaints = notices.complaintsAbout("a station's message");
    }

    /** Takes a message that {@link StationMessage} has made, and that the station of this name has just sent. */
    public void accept(String station, byte[] message) {
        accept(new Envelope("hub", station, false), message);
    }

    /** An empty message makes the hub forget the station. It may wait for the log and the history to take a backlog. */
    public void accept(Envelope envelope, byte[] message) {
        read(envelope, message).run();
    }

    /**
     * Does the first half of {@link #accept}, which never waits, and returns the second. A large hub gives each half a thread.
     * Both must keep the order of a station's messages.
     */
    public Runnable read(Envelope envelope, byte[] message) {
        String station = envelope.station;
        if (station.length() > LONGEST_NAME) {
            complaints.badLine(1, "the name " + SafeText.quoted(station) + " has over " + LONGEST_NAME + " characters");
        } else if (message.length == 0) {
            return () -> pass(now -> network.forget(station, now), envelope.source);
        } else if (admits(station, linesIn(message))) {
            return parse(envelope, message);
        }
        return () -> {};
    }

    /** To be called about once a second by whoever hands in messages. */
    public void tick() {
        pass(network::onTime, "hub");
    }

    /** No more messages are coming for now, so the packets that wait for their stations' clocks are passed on as late. */
    public void flush() {
        pass(network::releaseAll, "hub");
    }

    /** By name. */
    public synchronized List<StationStatus> stations() {
        return network.stations(destination.timeOfDay());
    }

    /** Names all the stations that are not where they say. */
    public synchronized void setMisplaced(Set<String> stations) {
        network.setMisplaced(stations);
    }

    /** The lines of stations for which there was no room. */
    public synchronized long refusedLines() {
        return network.refusedLines();
    }

    public synchronized List<Network.Bookmark> bookmarks() {
        return network.bookmarks();
    }

    /** Goes on where an earlier hub has stopped. */
    public synchronized void resume(Collection<Network.Bookmark> bookmarks) {
        network.resume(bookmarks);
    }

    private synchronized boolean admits(String station, int lines) {
        long refusedBefore = network.refusedLines();
        boolean isAdmitted = network.admits(station, lines, destination.timeOfDay());
        if (network.refusedLines() > refusedBefore && !hasToldOfRefusal.getAndSet(true)) {
            notices.tell("there is no room for the station " + SafeText.quoted(station)
                    + ", and further ones are only counted; see --max-stations");
        }
        return isAdmitted;
    }

    private Runnable parse(Envelope envelope, byte[] bytes) {
        String station = envelope.station;
        TextLines.Complaints counted = (line, cause) -> {
            synchronized (this) {
                network.onBadLine(station);
            }
            complaints.badLine(line, cause + " (from " + SafeText.quoted(station) + ")");
        };
        if (bytes.length > MOST_MESSAGE_BYTES) {
            counted.badLine(1, "the message is larger than the limit of " + MOST_MESSAGE_BYTES + " bytes");
            return () -> {};
        }
        StationMessage message = StationMessage.read(bytes, counted);
        return () -> pass(
                now -> message.heartbeat().isPresent()
                        ? network.onHeartbeat(
                                station,
                                message.heartbeat().get(),
                                envelope.isRetained ? Optional.empty() : message.stamp(),
                                now)
                        : network.onPackets(station, message.reports(), message.stamp(), now),
                envelope.source);
    }

    /** The destination may block, so it is called without the lock, which the page needs. */
    private void pass(Function<Moment, List<Arrival>> decision, String source) {
        List<Arrival> arrivals;
        synchronized (this) {
            arrivals = decision.apply(destination.timeOfDay());
        }
        for (Arrival arrival : arrivals) {
            destination.accept(new Arrival(arrival.report().withSource(source), arrival.isLate()));
        }
    }

    private static int linesIn(byte[] message) {
        int lines = 1;
        for (int i = 0; i < message.length - 1; i++) {
            lines += message[i] == '\n' ? 1 : 0;
        }
        return Math.max(lines, message.length / BYTES_OF_A_LINE);
    }
}
