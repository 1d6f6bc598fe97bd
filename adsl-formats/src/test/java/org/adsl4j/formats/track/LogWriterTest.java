package org.adsl4j.formats.track;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.adsl4j.node.history.Flight;
import org.adsl4j.node.history.Identity;
import org.adsl4j.node.history.LogEntry;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.Emergency;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LogWriterTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            D-KXYZ     | "D-KXYZ"
            Zoë, "Z"   | "Zoë, ""Z""\"
            =1+1       | "'=1+1"
            ` @SUM(1)` | "' @SUM(1)"
            -2+3       | "'-2+3"
            x;=1+1     | "x;'=1+1"
            3E1234     | "'3E1234"
            007        | "'007"
            77         | "77"
            1-2        | "'1-2"
            MAR-1      | "'MAR-1"
            true       | "'true"
            """)
    void aTextStaysText(String registration, String cell) {
        assertThat(csvOf(registration, false)).contains("\r\n1970-01-01,icao:3E1234," + cell + ",,,glider,");
    }

    @Test
    void aLineBreakStaysInItsRowAndAnAliasIsNotGiven() {
        assertThat(csvOf("a\r\n=1", true))
                .startsWith("\uFEFFdate,")
                .hasLineCount(2)
                .doesNotContain("3E1234");
    }

    private static String csvOf(String registration, boolean isAnonymous) {
        Identity aircraft = new Identity(
                Address.parse("icao:3E1234"),
                isAnonymous,
                Category.GLIDER,
                Optional.of(registration),
                Optional.empty(),
                Optional.empty());
        Flight flight =
                new Flight(aircraft, Instant.EPOCH, Instant.EPOCH, Optional.empty(), Optional.empty(), Emergency.NONE);
        return LogWriter.csv(List.of(new LogEntry(
                flight, Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty())));
    }
}
