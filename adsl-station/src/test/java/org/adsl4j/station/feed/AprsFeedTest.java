package org.adsl4j.station.feed;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.OptionalInt;
import org.adsl4j.station.io.Endpoint;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AprsFeedTest {
    @ParameterizedTest
    @CsvSource({
        "127.0.0.1:14580,true",
        "14580,true",
        "LocalHost:10152,true",
        "[::1]:14580,true",
        "aprs.example:15580,true",
        "aprs.example:14580,false",
        "aprs.example:14581,false",
        "127.0.0.1.example:14580,false"
    })
    void aReplayGoesOnlyToTheTestPortOrToThisMachine(String server, boolean takesReplays) {
        assertThat(AprsFeed.takesReplays(Endpoint.parse(server, OptionalInt.empty())))
                .isEqualTo(takesReplays);
    }
}
