package org.adsl4j.protocol.fisb;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.adsl4j.protocol.BoundedMap;
import org.adsl4j.protocol.BoundedMap.Age;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.FisbUplink;

/**
 * Joins segments into products, in bounded memory. File numbers come round again, so a product that stays incomplete is
 * given up before that can happen, and segments that disagree are never joined.
 */
public final class Reassembler {
    public static final int MOST_OPEN_PRODUCTS = 200;
    public static final int MOST_SEGMENTS_HELD = 4000;

    /** Shorter than the 1024 files of two segments each take at three packets a second. */
    public static final Duration PATIENCE = Duration.ofMinutes(10);

    private final BoundedMap<Key, Open> open =
            new BoundedMap<>(MOST_SEGMENTS_HELD, Age.SINCE_FIRST_PUT, (key, evicted) -> this.givenUp++);
    private long begun;
    private long givenUp;

    private record Key(Object sender, int product, int fileId) {}

    private record Open(Instant since, long serial, NavigableMap<Integer, Apdu> segments) {}

    /** Returns the whole product, if this APDU is one or completes one. Any key that tells senders apart will do. */
    public Optional<Apdu> accept(Object sender, Apdu apdu, Instant now) {
        if (apdu.segment().isEmpty()) {
            return Optional.of(apdu);
        }
        Apdu.Segment place = apdu.segment().get();
        Key key = new Key(sender, apdu.product(), place.fileId());
        giveUp(one -> Duration.between(one.since, now).abs().compareTo(PATIENCE) > 0
                || begun - one.serial >= MOST_OPEN_PRODUCTS);
        Open product = open.get(key);
        if (product != null
                && !(product.segments.firstEntry().getValue().isSiblingOf(apdu)
                        && product.segments.getOrDefault(place.number(), apdu).equals(apdu))) {
            giveUp(product::equals);
        }
        Open current = open.computeIfAbsent(key, absent -> new Open(now, ++begun, new TreeMap<>()));
        current.segments.put(place.number(), apdu);
        if (current.segments.size() == place.count()) {
            open.remove(key);
            return Optional.of(Apdu.join(current.segments.values()));
        }
        if (open.values().stream().mapToInt(one -> one.segments.size()).sum() > MOST_SEGMENTS_HELD) {
            open.evictEldest();
        }
        return Optional.empty();
    }

    /** The whole products of an uplink whose data is marked valid. Frames that cannot be read are passed over. */
    public List<Apdu> accept(Address sender, FisbUplink uplink, Instant now) {
        return !uplink.isApplicationDataValid()
                ? List.of()
                : Apdu.readAll(uplink.applicationData()).stream()
                        .flatMap(apdu -> apdu.toOptional().flatMap(read -> accept(sender, read, now)).stream())
                        .toList();
    }

    /** How many products have been begun and not completed. */
    public long incomplete() {
        return givenUp + open.size();
    }

    private void giveUp(Predicate<Open> which) {
        int before = open.size();
        open.values().removeIf(which);
        givenUp += before - open.size();
    }
}
