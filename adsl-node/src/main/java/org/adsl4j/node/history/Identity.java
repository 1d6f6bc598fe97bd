package org.adsl4j.node.history;

import java.util.Optional;
import org.adsl4j.node.traffic.Aircraft;
import org.adsl4j.node.traffic.AircraftId;
import org.adsl4j.node.traffic.Listing;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Category;

/**
 * What an aircraft is known by. The texts come from its owner or from the air, and may hold anything.
 *
 * @param isAnonymous whether the address is an alias, as its owner has refused to be identified
 * @param twin as in {@link AircraftId}
 */
public record Identity(
        Address address,
        boolean isAnonymous,
        Category category,
        Optional<String> registration,
        Optional<String> competitionNumber,
        Optional<String> model,
        int twin) {
    /** Of the first, and usually the only, aircraft with this address. */
    public Identity(
            Address address,
            boolean isAnonymous,
            Category category,
            Optional<String> registration,
            Optional<String> competitionNumber,
            Optional<String> model) {
        this(address, isAnonymous, category, registration, competitionNumber, model, 1);
    }

    /** A name would link one random address to the next (F.2.4), so none is kept with one. */
    public static Identity of(Aircraft aircraft) {
        Optional<Aircraft> named =
                Optional.of(aircraft).filter(one -> !one.address().isRandom());
        Optional<Listing> listing = named.flatMap(Aircraft::listing);
        return new Identity(
                aircraft.address(),
                aircraft.isAnonymous(),
                aircraft.category(),
                named.flatMap(Aircraft::registration),
                listing.flatMap(Listing::competitionNumber),
                listing.flatMap(Listing::model),
                aircraft.id().twin());
    }

    public AircraftId id() {
        return new AircraftId(address, twin);
    }

    /** With the names of a listing in place of those that it lacks. */
    public Identity completedBy(Listing listing) {
        return new Identity(
                address,
                isAnonymous,
                category,
                registration.or(listing::registration),
                competitionNumber.or(listing::competitionNumber),
                model.or(listing::model),
                twin);
    }

    /** Its registration, or else its address. */
    public String name() {
        return isAnonymous ? "anonymous" : registration.orElse(id().toString());
    }
}
