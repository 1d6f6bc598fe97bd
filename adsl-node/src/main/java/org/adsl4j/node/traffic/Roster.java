package org.adsl4j.node.traffic;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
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
    private final Map<AircraftId, Aircraft> aircraft;

    private final Map<Integer, List<AircraftId>> byValue = new HashMap<>();
    private final Set<Integer> numbers = new HashSet<>();

    Roster(int capacity) {
        aircraft = new BoundedMap<>(capacity, Age.SINCE_FIRST_PUT, (id, evicted) -> remove(evicted));
    }

    /** Those with this address: one, unless several senders use it. */
    List<Aircraft> at(Address address) {
        return withBitsOf(address, true);
    }

    Collection<Aircraft> all() {
        return aircraft.values();
    }

    /** Those with the same 24 bits in another table. */
    List<Aircraft> namesakesOf(Address address) {
        return withBitsOf(address, false);
    }

    private List<Aircraft> withBitsOf(Address address, boolean inItsTable) {
        List<Aircraft> found = new ArrayList<>(1);
        for (AircraftId id : byValue.getOrDefault(address.value(), List.of())) {
            if (id.address().equals(address) == inItsTable) {
                found.add(Objects.requireNonNull(aircraft.get(id)));
            }
        }
        return found;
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
        Aircraft before = aircraft.get(one.id());
        if (before == null) {
            byValue.computeIfAbsent(one.address().value(), value -> new ArrayList<>(1))
                    .add(one.id());
            numbers.add(one.number());
        } else if (before.number() != one.number()) {
            numbers.remove(before.number());
            numbers.add(one.number());
        }
        aircraft.remove(one.id());
        aircraft.put(one.id(), one);
    }

    /** Changes one that has not been heard anew, and so keeps its place in the order. */
    void amend(Aircraft one, Consumer<Aircraft> change) {
        Aircraft copy = one.copy();
        change.accept(copy);
        aircraft.put(copy.id(), copy);
    }

    void remove(Aircraft one) {
        aircraft.remove(one.id());
        numbers.remove(one.number());
        byValue.computeIfPresent(one.address().value(), (value, ids) -> {
            ids.remove(one.id());
            return ids.isEmpty() ? null : ids;
        });
    }

    void removeIf(Predicate<Aircraft> isGone) {
        aircraft.values().stream().filter(isGone).toList().forEach(this::remove);
    }

    /** The change must keep id and number. */
    void replaceAll(UnaryOperator<Aircraft> change) {
        aircraft.replaceAll((id, one) -> change.apply(one));
    }
}
