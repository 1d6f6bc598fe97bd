package org.adsl4j.formats.ogn;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.adsl4j.formats.Repeated;
import org.adsl4j.node.traffic.Disclosure;
import org.adsl4j.node.traffic.Listing;
import org.junit.jupiter.api.Test;

class DeviceDatabaseTest {
    private static final String HEADER = "#DEVICE_TYPE,DEVICE_ID,AIRCRAFT_MODEL,REGISTRATION,CN,TRACKED,IDENTIFIED\n";
    private static final String ROWS =
            "'F','DD0000','Ka 8','D-1234','K8','N','Y'\n'F','DD0001','Bob's Ka 8','D-1235','','Y','Y'\n";

    @Test
    void aSpreadsheetsCopyGivesTheSameListings() throws IOException {
        String text = HEADER + ROWS;
        List<Listing> listings = read(text);

        assertThat(listings).extracting(Listing::disclosure).containsExactly(Disclosure.WITHHELD, Disclosure.OPEN);
        for (String copy : List.of(
                ROWS,
                text.replace(',', ';'),
                text.replace(',', '\t'),
                text.replace("\n", ",\n") + ",,,,,,\n",
                text.replaceAll("[^,\n]+", "\"$0\""),
                text.replaceAll("(?m)^([^,]*),(.*)$", "$2,$1"))) {
            assertThat(read(copy)).as(copy).isEqualTo(listings);
        }
    }

    @Test
    void aTitleIsPassedOverButADamagedFirstDeviceIsNot() throws IOException {
        List<String> faults = new ArrayList<>();
        String text = "Our club's trackers,,\n'F','DD00','Ka 8','','','N','N'\n'F','DD0001','Ka 8','','','Y','Y'\n";

        assertThat(DeviceDatabase.read(
                        new ByteArrayInputStream(text.getBytes(UTF_8)), (line, cause) -> faults.add(line + cause)))
                .hasSize(1);
        assertThat(faults).singleElement().asString().startsWith("2'DD00' is no ID");
    }

    @Test
    void aValueMayHoldACommaButTheLastLineMayNotBeCutOff() throws IOException {
        assertThat(read(ROWS.replace("Ka 8", "Ka 8, b")))
                .extracting(Listing::disclosure)
                .containsExactly(Disclosure.WITHHELD, Disclosure.OPEN);
        for (String end : List.of("'F','DD00", "'F','DD0002',", "'F','DD0002','")) {
            assertThatThrownBy(() -> read(ROWS + end)).hasMessageContaining("cut off");
        }
    }

    @Test
    void whatPassesALimitIsRefusedWithThatLimit() {
        Map.of(
                        Repeated.forEver(HEADER, ROWS), "500000 devices",
                        Repeated.forEver("{\"devices\":[", "{},"), "500000 devices",
                        Repeated.forEver(ROWS, "\n"), "1000010 lines",
                        Repeated.forEver(ROWS, "x"), "131072 characters",
                        Repeated.forEver("{\"devices\":[{\"cn\":\"", "x"), "131072 characters",
                        Repeated.forEver("", ROWS.replace("Ka 8", "x".repeat(1000))), "16 MB",
                        Repeated.forEver("{\"devices\":[", " "), "64 MB")
                .forEach((in, limit) -> assertThatThrownBy(() -> DeviceDatabase.read(in, (line, cause) -> {}))
                        .hasMessageContainingAll("limit", limit));
    }

    @Test
    void jsonThatIsCutAnywhereOrAmbiguousIsRefused() throws IOException {
        String json =
                "{\"devices\":[{\"device_id\":\"DD0000\",\"x\":{\"tracked\":[]},\"tracked\":\"N\",\"identified\":\"Y\"}]}";

        assertThat(read("# saved today\n" + json))
                .extracting(Listing::disclosure)
                .containsExactly(Disclosure.WITHHELD);
        for (int length = 1; length < json.length(); length++) {
            String cut = json.substring(0, length);
            assertThatThrownBy(() -> read(cut)).hasMessageContaining("cut off");
        }
        assertThatThrownBy(() -> read(json.replace("identified", "tracked"))).hasMessageContaining("twice");
    }

    private static List<Listing> read(String text) throws IOException {
        return DeviceDatabase.read(new ByteArrayInputStream(text.getBytes(UTF_8)), (line, cause) -> {
            throw new AssertionError(cause);
        });
    }
}
