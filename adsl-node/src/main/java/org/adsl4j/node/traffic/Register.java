package org.adsl4j.node.traffic;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.adsl4j.protocol.BoundedMap;
import org.adsl4j.protocol.BoundedMap.Age;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.FisbUplink;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.TrafficUplink;

/** The names and wishes of aircraft's owners. Any thread may use it. */
public final class Register {
    private static final int MOST_FLAGGED = 100_000;

    private final Disclosure ofUnlisted;

    /** Those that have asked by radio not to be tracked, the longest silent first. */
    private final Map<Integer, Boolean> flagged = new BoundedMap<>(MOST_FLAGGED, Age.SINCE_LAST_USE);

    private Optional<PackedListings> byValue;
    private long revision;

    private Register(Optional<PackedListings> byValue, Disclosure ofUnlisted) {
        this.byValue = byValue;
        this.ofUnlisted = ofUnlisted;
    }

    /** For a station without a device database. It knows only the flags that it is told of. */
    public static Register withoutListings() {
        return new Register(Optional.of(new PackedListings()), Disclosure.OPEN);
    }

    /** Until it has its listings it withholds everybody, as it cannot know who has refused. */
    public static Register awaitingListings(Disclosure ofUnlisted) {
        return new Register(Optional.empty(), ofUnlisted);
    }

    public void replaceListings(Collection<Listing> listings) {
        PackedListings sorted = PackedListings.sorted(listings);
        synchronized (this) {
            byValue = Optional.of(sorted);
            revision++;
        }
    }

    /** The aircraft has been heard with the no-track or the stealth flag. That holds for all that it sends. */
    public synchronized void flag(Address address) {
        revision += flagged.put(address.value(), true) == null ? 1 : 0;
    }

    /** Owners register under one table and may send under another, so a refusal goes by the 24 bits alone. */
    public synchronized Disclosure disclosureOf(Address address) {
        return byValue.isEmpty() ? Disclosure.WITHHELD : wishOf(address).orElse(ofUnlisted);
    }

    /** What the owner has asked for, in the listings or by radio. */
    public synchronized Optional<Disclosure> wishOf(Address address) {
        return flagged.containsKey(address.value())
                ? Optional.of(Disclosure.WITHHELD)
                : namesakesOf(address).stream().map(Listing::disclosure).reduce(Disclosure::orStricter);
    }

    /** It changes whenever a wish may have. */
    public synchronized long revision() {
        return revision;
    }

    /** Whether a packet may be passed on to the public as it is, which gives away its addresses and any person's name. */
    public boolean allowsPublishing(Packet packet) {
        if (PersonalText.isIn(packet)) {
            return false;
        }
        Optional<Message> message = packet.message().toOptional();
        if (message.isEmpty() || message.get().payload() instanceof FisbUplink) {
            return true;
        }
        return (message.get().payload() instanceof TrafficUplink uplink
                        ? uplink.targets().stream().map(TrafficUplink.Target::address)
                        : Stream.of(message.get().sender()))
                .allMatch(address -> disclosureOf(address) == Disclosure.OPEN);
    }

    /** Whether everybody is withheld because the listings have not come. */
    public synchronized boolean isAwaitingListings() {
        return byValue.isEmpty();
    }

    /**
     * A wrong name is worse than none. That of another table is taken only if the 24 bits have no other, and not for a maker's
     * own numbers, which owners cannot register.
     */
    public synchronized Optional<Listing> nameOf(Address address) {
        List<Listing> namesakes = namesakesOf(address);
        if (namesakes.isEmpty()
                || address.isRandom()
                || namesakes.stream().anyMatch(listing -> listing.disclosure() != Disclosure.OPEN)) {
            return Optional.empty();
        }
        Listing first = namesakes.get(0);
        boolean isUnmistakable = address.table() < Address.TABLE_FIRST_MANUFACTURER
                && namesakes.stream().allMatch(listing -> listing.registration().equals(first.registration()));
        return namesakes.stream()
                .filter(listing -> listing.address().equals(address))
                .findFirst()
                .or(() -> Optional.of(first).filter(listing -> isUnmistakable));
    }

    private List<Listing> namesakesOf(Address address) {
        return byValue.map(known -> known.withValue(address.value())).orElse(List.of());
    }
}
