package org.adsl4j.station;

import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.node.network.Coverage;
import org.adsl4j.node.network.StationStatus;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.BoundedMap;
import org.adsl4j.protocol.BoundedMap.Age;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;

/** Counts what was heard. It can be read from any thread. */
public final class Statistics {
    public static final int SECTORS = Coverage.SECTORS;

    private static final int MOST_SENDERS = 100_000;
    private static final int MOST_STATIONS = 1000;
    private static final int SENDERS_FOR_PPM = 200;
    private static final int FEWEST_FOR_PPM = 3;

    private final Map<Channel, Long> byChannel = new EnumMap<>(Channel.class);
    private final Map<String, Long> byStation = new TreeMap<>();
    private final Set<Address> senders = new HashSet<>();
    private final Map<Address, Double> offsetsPpm = new BoundedMap<>(SENDERS_FOR_PPM, Age.SINCE_FIRST_PUT);
    private final Coverage coverage = new Coverage();
    private final Supplier<List<StationStatus>> hubStations;
    private long packets;
    private long repaired;
    private long predicted;
    private long unreadable;

    public Statistics() {
        this(List::of);
    }

    Statistics(Supplier<List<StationStatus>> hubStations) {
        this.hubStations = hubStations;
    }

    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** Counted clockwise from north. An aircraft that is too far away to be true is in none. */
    public static OptionalInt sectorOf(Offset way) {
        return Coverage.sectorOf(way);
    }

    public synchronized void add(Report report) {
        report.station()
                .filter(name -> byStation.size() < MOST_STATIONS || byStation.containsKey(name))
                .ifPresent(name -> byStation.merge(name, 1L, Long::sum));
        addToTotals(report);
    }

    /** A hub counts for each of its stations itself. */
    synchronized void addToTotals(Report report) {
        Reception reception = report.reception();
        packets++;
        predicted += reception.isPredicted() ? 1 : 0;
        repaired += reception.correctedBits() > 0 && !reception.isPredicted() ? 1 : 0;
        reception.channel().ifPresent(channel -> byChannel.merge(channel, 1L, Long::sum));
        Optional<Message> message = report.packet().message().toOptional();
        if (message.isEmpty()) {
            unreadable++;
            return;
        }
        if (senders.size() < MOST_SENDERS) {
            senders.add(message.get().sender());
        }
        if (report.station().isEmpty()
                && reception.frequencyOffsetHz().isPresent()
                && reception.channel().isPresent()) {
            offsetsPpm.put(
                    message.get().sender(),
                    1e6
                            * reception.frequencyOffsetHz().getAsDouble()
                            / reception.channel().get().frequencyHz());
        }
    }

    synchronized void addRange(Offset way) {
        coverage.add(way);
    }

    public synchronized long packets() {
        return packets;
    }

    public synchronized long packets(Channel channel) {
        return byChannel.getOrDefault(channel, 0L);
    }

    /** Of a hub's stations, and of those that a log names. */
    public Map<String, Long> packetsByStation() {
        Map<String, Long> all = new TreeMap<>();
        hubStations.get().forEach(station -> all.put(station.name(), station.packets()));
        synchronized (this) {
            byStation.forEach((name, count) -> all.merge(name, count, Long::sum));
        }
        return all;
    }

    public synchronized long repaired() {
        return repaired;
    }

    /** How many packets were heard only with the help of their senders' earlier ones. They do not count as repaired. */
    public synchronized long predicted() {
        return predicted;
    }

    /** The furthest aircraft heard in each sector, clockwise from north. */
    public synchronized double[] rangesMetres() {
        return coverage.rangesMetres();
    }

    /** What to add to {@code --ppm}: transmitters are right on average, and a fast crystal makes them all seem low. */
    public synchronized OptionalDouble ppmToAdd() {
        return offsetsPpm.size() < FEWEST_FOR_PPM
                ? OptionalDouble.empty()
                : offsetsPpm.values().stream()
                        .mapToDouble(ppm -> -ppm)
                        .sorted()
                        .skip(offsetsPpm.size() / 2)
                        .findFirst();
    }

    public synchronized String summary() {
        StringJoiner channels = new StringJoiner(", ", " (", ")").setEmptyValue("");
        byChannel.forEach((channel, number) -> channels.add(channel + " " + number));
        return count(packets, "packet") + channels + " from " + (senders.size() < MOST_SENDERS ? "" : "at least ")
                + count(senders.size(), "sender") + (repaired == 0 ? "" : ", " + repaired + " repaired")
                + (predicted == 0 ? "" : ", " + predicted + " by prediction")
                + (unreadable == 0 ? "" : ", " + unreadable + " malformed or encrypted");
    }
}
