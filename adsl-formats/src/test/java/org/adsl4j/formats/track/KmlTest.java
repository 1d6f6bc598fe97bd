package org.adsl4j.formats.track;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.adsl4j.node.history.Identity;
import org.adsl4j.node.history.Point;
import org.adsl4j.node.history.Track;
import org.adsl4j.node.traffic.Aircraft;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.node.traffic.TrafficPicture;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Traffic;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;

class KmlTest {
    private static final Instant NOON = Instant.parse("2026-07-01T12:00:00Z");

    @Test
    void noCharacterInANameBreaksIt() throws Exception {
        StringBuilder name = new StringBuilder("<b>&]]>\uFFFE\uFFFF\uD800\r\u001B\uD83D\uDE00");
        IntStream.rangeClosed(0, Character.MAX_VALUE).forEach(unit -> name.append((char) unit));
        Traffic traffic = Traffic.builder()
                .fixTime(NOON)
                .position(new Position(47.5, 8.5))
                .build();
        Report report = Report.of(Reception.builder(Packet.of(Message.of(Address.icao(1), traffic)))
                .time(NOON)
                .build());
        Aircraft heard = new TrafficPicture(1, Set.of()).update(report, NOON).get(0);
        Identity named = new Identity(
                heard.address(),
                false,
                heard.category(),
                Optional.of(name.toString()),
                Optional.empty(),
                Optional.empty());

        String kml = Kml.of(new Track(named, List.of(Point.of(heard.sighting().orElseThrow())), List.of()));

        Document parsed = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(kml.getBytes(UTF_8)));
        assertThat(parsed.getElementsByTagName("name").item(0).getTextContent()).startsWith("<b>&]]>?????\uD83D\uDE00");
    }
}
