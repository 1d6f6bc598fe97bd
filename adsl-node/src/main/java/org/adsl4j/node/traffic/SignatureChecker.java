package org.adsl4j.node.traffic;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.Verification;
import org.adsl4j.protocol.network.VerifyingKey;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;

/** Verifies signatures against known keys, and catches those that were recorded and sent again (E.4.1). */
public final class SignatureChecker {
    /** Room for two clocks that disagree, and less than the 15 s after which a Traffic timestamp repeats. */
    public static final Duration MAX_SKEW = Duration.ofSeconds(10);

    private final Map<Address, VerifyingKey> keys;
    private final Map<Address, Latest> latest = new HashMap<>();

    /** Several stations, and each receiver of this one, may hear the latest signature once. */
    private record Latest(Instant time, Set<Optional<String>> hearers) {}

    public SignatureChecker(Map<Address, VerifyingKey> keys) {
        this.keys = Map.copyOf(keys);
    }

    /** Returns the report with its signature judged. Without a time of reception, only the order is checked. */
    public synchronized Report check(Report report) {
        Packet packet = report.packet();
        Optional<Address> sender = packet.message().toOptional().map(Message::sender);
        Optional<VerifyingKey> key = sender.map(keys::get);
        if (!packet.header().signed() || key.isEmpty()) {
            return report;
        }
        Verification verification = packet.verify(key.get());
        if (!verification.isValid()) {
            return report.withSignature(SignatureState.INVALID, verification);
        }
        boolean isFresh =
                isFresh(sender.orElseThrow(), packet.signature().orElseThrow().time(), report);
        return report.withSignature(isFresh ? SignatureState.VALID : SignatureState.STALE, verification);
    }

    private boolean isFresh(Address sender, Instant signed, Report report) {
        if (report.reception()
                .time()
                .filter(now -> Duration.between(signed, now).abs().compareTo(MAX_SKEW) > 0)
                .isPresent()) {
            return false;
        }
        Latest last = latest.get(sender);
        if (last == null || signed.isAfter(last.time)) {
            last = new Latest(signed, new HashSet<>());
            latest.put(sender, last);
        }
        return signed.equals(last.time) && last.hearers.add(report.station().or(report::source));
    }
}
