package org.adsl4j.formats.ogn;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.adsl4j.node.beacon.Fix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReceiverConfigTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "Position: { Latitude = +51.765833; Longitude = -1.25; Altitude = 100; GeoidSepar = 48; };",
                "# a { comment\nPosition = { Latitude : 517658330 /* 1e-7\n */ Longitude : -12500000, // \"\n Altitude=1e2; GeoidSepar=48.0 }",
                "APRS: { Beacon: { Comment = [\"a ] b\", \"#\"]; }; };\r\nPosition: { Latitude = \"51\u00B045'57.0\\\"N\"; Longitude = \"1\u00B015'\" \"W\"; Altitude = 100; GeoidSepar = 48 };"
            })
    void aPositionIsReadInEachOfItsForms(String text) throws IOException {
        Fix site = read(text).site().orElseThrow();

        assertThat(site.position().latitudeDegrees()).isCloseTo(51.765833, within(1e-6));
        assertThat(site.position().longitudeDegrees()).isCloseTo(-1.25, within(1e-6));
        assertThat(site.altitudeHaeMetres()).hasValue(148);
    }

    @Test
    void whatIsLeftOutHasOgnsDefaults() throws IOException {
        ReceiverConfig config = read("Position: { Latitude = 47.5; Longitude = 8.5; Altitude = 400; };");

        assertThat(config.site().orElseThrow().altitudeHaeMetres().orElseThrow())
                .isCloseTo(448, within(2.0));
        assertThat(config.streamAddress()).isEqualTo("localhost:50010");
        assertThat(config.ports()).containsExactlyInAnyOrder(8080, 8081, 50_000, 50_001, 50_010);
        assertThat(config.isOptIn()).isFalse();
        assertThat(read("RF: {PipeName = \":6\"}; DDB: {UseAsWhitelist = 1}").isOptIn())
                .isTrue();
    }

    @Test
    void eachFaultIsNamed() {
        assertThatThrownBy(() -> read("RF: {\n\n Device = ; }"))
                .hasMessageContaining("line 3: expected a value for RF.Device");
        assertThatThrownBy(() -> read("RF: { PipeName = \"ogn-rf.fifo\"; }").streamAddress())
                .hasMessageContaining("only OGN's decoder can read");
        assertThatThrownBy(() ->
                        read("Position: { Latitude = 147.0; Longitude = 8.0 }").site())
                .hasMessageContaining("Position.Latitude");
        assertThatThrownBy(
                        () -> read("#port user directory command args\n50000  pi /home/pi/ogn  ./ogn-rf  Field.conf\n"))
                .hasMessageContaining("/home/pi/ogn/Field.conf");
    }

    private static ReceiverConfig read(String text) throws IOException {
        return ReceiverConfig.read(new ByteArrayInputStream(text.getBytes(UTF_8)));
    }
}
