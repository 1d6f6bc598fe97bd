package org.adsl4j.app.cli;

import java.util.EnumMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;

/** Counts what was heard, for the closing summary. */
final class Tally {
    private static final int MOST_SENDERS = 100_000;

    private final Map<Channel, Long> byChannel = new EnumMap<>(Channel.class);
    private final Set<Address> senders = new HashSet<>();
    private long packets;
    private long repaired;
    private long unreadable;

    static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    synchronized void add(Report report) {
        packets++;
        repaired += report.reception().correctedBits() > 0 ? 1 : 0;
        report.reception().channel().ifPresent(channel -> byChannel.merge(channel, 1L, Long::sum));
        Optional<Message> message = report.packet().message().toOptional();
        if (message.isEmpty()) {
            unreadable++;
        } else if (senders.size() < MOST_SENDERS) {
            senders.add(message.get().sender());
        }
    }

    synchronized long packets() {
        return packets;
    }

    synchronized String summary() {
        StringJoiner channels = new StringJoiner(", ", " (", ")").setEmptyValue("");
        byChannel.forEach((channel, number) -> channels.add(channel + " " + number));
        return count(packets, "packet") + channels + " from " + (senders.size() < MOST_SENDERS ? "" : "at least ")
                + count(senders.size(), "sender")
                + (repaired == 0 ? "" : ", " + repaired + " repaired")
                + (unreadable == 0 ? "" : ", " + unreadable + " malformed or encrypted");
    }
}
