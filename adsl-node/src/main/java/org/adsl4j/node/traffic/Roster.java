package org.adsl4j.node.traffic;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.adsl4j.protocol.BoundedMap;
import org.adsl4j.protocol.BoundedMap.Age;
import org.adsl4j.protocol.payload.Address;

/** The aircraft of a picture. It finds those that share 24 bits, and gives each a number that no other has. */
final class Roster {
    /** ICAO has given no state an address from here on. The first is the own aircraft's in GDL 90. */
    private static final int SPARE_NUMBERS = 0xF00000;

    private static final int SPARE_COUNT = 0x0FFFFF;

    /** In the order in which they were last heard. */
    private final Map<Address, Aircraft> aircraft;

    private final Map<Integer, List<Address>> byValue = new HashMap<>();
    private final Set<Integer> numbers = new HashSet<>();

    Roster(int capacity) {
        aircraft = new BoundedMap<>(capacity, Age.SINCE_LAST_PUT, (address, evicted) -> remove(evicted));
    }

    Optional<Aircraft> get(Address address) {
        return Optional.ofNullable(aircraft.get(address));
    }

    Collection<Aircraft> all() {
        return aircraft.values();
    }

    /** Those with the same 24 bits in another table. */
    List<Aircraft> namesakesOf(Address address) {
        List<Aircraft> namesakes = new ArrayList<>(0);
        for (Address other : byValue.getOrDefault(address.value(), List.of())) {
            if (!other.equals(address)) {
                get(other).ifPresent(namesakes::add);
            }
        }
        return namesakes;
    }

    void reserve(int number) {
        numbers.add(number);
    }

    /** The address's own 24 bits if they are free. */
    int freeNumberFor(Address address) {
        int number = address.value();
        int spare = Math.floorMod(address.value() + 0x10001 * address.table(), SPARE_COUNT);
        for (int tries = 0; (number == SPARE_NUMBERS || numbers.contains(number)) && tries < SPARE_COUNT; tries++) {
            number = SPARE_NUMBERS + 1 + (spare + tries) % SPARE_COUNT;
        }
        return number;
    }

    /** When it is full, the aircraft that has been silent longest makes room. */
    void put(Aircraft one) {
        Aircraft before = aircraft.get(one.address());
        if (before == null) {
            byValue.computeIfAbsent(one.address().value(), value -> new ArrayList<>(1))
                    .add(one.address());
        } else {
            numbers.remove(before.number());
        }
        numbers.add(one.number());
        aircraft.put(one.address(), one);
    }

    void remove(Aircraft one) {
        aircraft.remove(one.address());
        numbers.remove(one.number());
        byValue.computeIfPresent(one.address().value(), (value, addresses) -> {
            addresses.remove(one.address());
            return addresses.isEmpty() ? null : addresses;
        });
    }

    void removeIf(Predicate<Aircraft> isGone) {
        aircraft.values().stream().filter(isGone).toList().forEach(this::remove);
    }

    /** The change must keep address and number. */
    void replaceAll(UnaryOperator<Aircraft> change) {
        aircraft.replaceAll((address, one) -> change.apply(one));
    }
}
