package org.adsl4j.station.web;

import static org.adsl4j.station.web.MapJson.around;
import static org.adsl4j.station.web.MapJson.latitudes;
import static org.adsl4j.station.web.MapJson.longitudes;
import static org.adsl4j.station.web.MapJson.names;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OfflineMapTest {
    private final OfflineMap map = new OfflineMap();

    private JsonNode shown(MapView view) {
        return MapJson.parse(map.json(view));
    }

    private static JsonNode named(JsonNode places, String name) {
        assertThat(names(places)).contains(name);
        return places.get(names(places).indexOf(name));
    }

    private static double degreesToNearestPoint(JsonNode lines, double latitude, double longitude) {
        List<Double> latitudes = latitudes(lines);
        List<Double> longitudes = longitudes(lines);
        return IntStream.range(0, latitudes.size())
                .mapToDouble(i -> Math.hypot(latitudes.get(i) - latitude, longitudes.get(i) - longitude))
                .min()
                .orElseThrow();
    }

    @Test
    void aStationSeesItsTownsGliderSitesRiverAndLake() {
        JsonNode shown = shown(around(47.62, 8.55, 10));
        JsonNode city = shown.get("towns").get(0);
        assertThat(city.get("name").asText()).isEqualTo("Z\u00FCrich");
        assertThat(city.get("lat").asDouble()).isCloseTo(47.37, within(0.02));
        assertThat(city.get("lon").asDouble()).isCloseTo(8.54, within(0.02));
        assertThat(names(shown.get("towns"))).contains("Winterthur", "Schaffhausen");
        assertThat(shown.get("towns").findValues("population"))
                .extracting(JsonNode::asInt)
                .isSortedAccordingTo(Comparator.reverseOrder());

        JsonNode airfields = shown.get("airfields");
        assertThat(airfields.get(0).get("code").asText()).isEqualTo("LSZH");
        assertThat(named(airfields, "Schmerlat Airfield").get("code").asText()).isEqualTo("LSPF");
        assertThat(named(airfields, "Bohlhof Glider Field").get("code").asText())
                .isEqualTo("EDTA");
        assertThat(named(airfields, "Hilzingen Airfield").get("code").isNull()).isTrue();

        assertThat(degreesToNearestPoint(shown.get("rivers"), 47.678, 8.615))
                .as("the Rhine Falls")
                .isLessThan(0.03);
        assertThat(degreesToNearestPoint(shown.get("lakes"), 47.695, 9.27))
                .as("the shore at Meersburg")
                .isLessThan(0.1);
    }

    @ParameterizedTest
    @CsvSource({
        "51.19, -1.03, Lasham Airfield",
        "-35.81, 145.61, Tocumwal Airport",
        "39.0, -119.75, Minden-Tahoe Airport"
    })
    void aGliderSiteIsInTheMiddleOfItsView(double latitude, double longitude, String name) {
        assertThat(names(shown(around(latitude, longitude, 15)).get("airfields")))
                .contains(name);
    }

    @Test
    void aWideViewHasCitiesAllOverItAndNoVillages() {
        JsonNode shown = shown(around(48, 10, 5));
        assertThat(names(shown.get("towns")))
                .contains("London", "Paris", "Berlin", "Madrid", "Rome", "Warsaw")
                .doesNotContain("Winterthur");
        assertThat(names(shown.get("airfields"))).isNotEmpty().doesNotContain("Schmerlat Airfield");
    }

    @Test
    void aVillageDoesNotStandInForItsCity() {
        assertThat(names(shown(around(47.62, 8.55, 8)).get("towns")))
                .contains("Luzern", "Sankt Gallen")
                .doesNotContain("Hochdorf", "Gossau");
    }

    @Test
    void aWideViewHasCoarserRivers() {
        assertThat(latitudes(shown(new MapView(45, 5, 50, 15, 4)).get("rivers")).size())
                .isBetween(
                        20,
                        latitudes(shown(new MapView(45, 5, 50, 15, 9)).get("rivers"))
                                        .size()
                                / 5);
    }

    @Test
    void namesStayWhileTheMapIsDragged() {
        List<String> part = names(shown(new MapView(47, 8, 48, 9, 9)).get("towns"));
        assertThat(part)
                .hasSizeGreaterThan(10)
                .isSubsetOf(names(shown(new MapView(46.9, 7, 49, 9.1, 9)).get("towns")));
    }

    @ParameterizedTest
    @CsvSource({"180", "-180", "900"})
    void bothSidesOfTheDateLineAreInTheViewsOwnLongitudes(double dateLine) {
        JsonNode shown = shown(around(-17.5, dateLine, 8));
        assertThat(named(shown.get("towns"), "Suva").get("lon").asDouble()).isCloseTo(dateLine - 1.56, within(0.03));
        assertThat(named(shown.get("airfields"), "Matei Airport").get("lon").asDouble())
                .isCloseTo(dateLine + 0.12, within(0.03));
    }

    @Test
    void riversAreShiftedIntoTheNextWorldToo() {
        assertThat(degreesToNearestPoint(shown(around(47.62, 368.55, 10)).get("rivers"), 47.678, 368.615))
                .isLessThan(0.03);
    }

    @Test
    void theOpenSeaIsEmpty() {
        assertThat(map.json(around(-45, -120, 9)))
                .isEqualTo("{\"towns\":[],\"airfields\":[],\"rivers\":[],\"lakes\":[]}");
    }

    @ParameterizedTest
    @CsvSource({
        "-90, -36000, 90, 36000, 17",
        "-90, -180, 90, 180, 17",
        "-40, -130, 75, 130, 5",
        "0, 10, 72, 140, 6",
        "30, -130, 66, -65, 7",
        "40, -5, 58, 27, 8",
        "44, 2, 54, 18, 9"
    })
    void theLargestViewsAreBounded(double south, double west, double north, double east, int zoom) {
        String json = map.json(new MapView(south, west, north, east, zoom));
        assertThat(json.length()).isLessThan(1_500_000);
        JsonNode shown = MapJson.parse(json);
        assertThat(shown.get("towns")).hasSizeBetween(150, OfflineMap.MOST_PLACES);
        assertThat(shown.get("airfields").size()).isLessThanOrEqualTo(OfflineMap.MOST_PLACES);
    }
}
