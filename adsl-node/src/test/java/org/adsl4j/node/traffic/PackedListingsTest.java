package org.adsl4j.node.traffic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.adsl4j.protocol.payload.Address;
import org.junit.jupiter.api.Test;

class PackedListingsTest {
    private static final List<Listing> LISTINGS = List.of(
            Listing.unnamed(new Address(63, 0xFFFFFF), Disclosure.WITHHELD),
            new Listing(
                    Address.icao(0x800000),
                    Disclosure.OPEN,
                    Optional.of("\u00FF\0\uD83D\uDE00"),
                    Optional.empty(),
                    Optional.of("Ka 8")),
            Listing.unnamed(new Address(0, 0), Disclosure.ANONYMOUS),
            Listing.unnamed(Address.flarm(0x800000), Disclosure.WITHHELD),
            Listing.unnamed(Address.ogn(0x800000), Disclosure.OPEN));

    @Test
    void whatIsAddedComesBackTheSame() {
        List<Listing> packed = new PackedListings();
        packed.addAll(LISTINGS);

        assertThat(packed).isEqualTo(LISTINGS);
    }

    @Test
    void allNamesakesAreFoundInTheirOrder() {
        PackedListings sorted = PackedListings.sorted(LISTINGS);

        for (int value : new int[] {0, 1, 0x7FFFFF, 0x800000, 0xFFFFFF}) {
            assertThat(sorted.withValue(value))
                    .isEqualTo(LISTINGS.stream()
                            .filter(listing -> listing.address().value() == value)
                            .toList());
        }
    }
}
