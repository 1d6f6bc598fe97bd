package org.adsl4j.node.traffic;

import java.util.Optional;
import org.adsl4j.protocol.payload.Address;

/** What an owner has said of an aircraft. The texts are the owner's, and may hold anything. */
public record Listing(
        Address address,
        Disclosure disclosure,
        Optional<String> registration,
        Optional<String> competitionNumber,
        Optional<String> model) {
    public static Listing unnamed(Address address, Disclosure disclosure) {
        return new Listing(address, disclosure, Optional.empty(), Optional.empty(), Optional.empty());
    }
}
