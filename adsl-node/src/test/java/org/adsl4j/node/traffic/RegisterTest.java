package org.adsl4j.node.traffic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Optional;
import org.adsl4j.protocol.payload.Address;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegisterTest {
    @ParameterizedTest
    @CsvSource({
        "icao, flarm=D-EXYZ, D-EXYZ",
        "fanet, ogn=D-EXYZ, D-EXYZ",
        "icao, flarm=D-EXYZ ogn=D-EXYZ, D-EXYZ",
        "ogn, flarm=D-EXYZ ogn=HB-1234, HB-1234",
        "icao, flarm=D-EXYZ ogn=HB-1234, ''",
        "icao, flarm=D-EXYZ ogn=refuses, ''",
        "0, flarm=D-EXYZ, ''",
        "20, flarm=D-EXYZ, ''"
    })
    void anOwnerMayHaveRegisteredUnderAnotherTable(String table, String entries, String name) {
        Register register = Register.withoutListings();
        register.replaceListings(Arrays.stream(entries.split(" ", -1))
                .map(entry -> entry.split("=", -1))
                .map(entry -> new Listing(
                        Address.parse(entry[0] + ":3D1234"),
                        entry[1].equals("refuses") ? Disclosure.WITHHELD : Disclosure.OPEN,
                        Optional.of(entry[1]),
                        Optional.empty(),
                        Optional.empty()))
                .toList());

        assertThat(register.nameOf(Address.parse(table + ":3D1234"))
                        .flatMap(Listing::registration)
                        .orElse(""))
                .isEqualTo(name);
    }
}
