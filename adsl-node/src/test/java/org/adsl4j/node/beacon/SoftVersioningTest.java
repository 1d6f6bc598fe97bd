package org.adsl4j.node.beacon;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.adsl4j.protocol.coding.Crc24;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Payload;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Status;
import org.adsl4j.protocol.payload.Traffic;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SoftVersioningTest {
    private static final Instant NOON = Instant.parse("2026-07-01T12:00:00Z");

    @ParameterizedTest
    @CsvSource({"0x01, 1", "0x80, 0"})
    void b5APeerThatReversesItsHeaderIsSentVersion0WhateverItDeclares(int header, int version) {
        SoftVersioning peers = new SoftVersioning();

        peers.heard(sent(header, Status.builder().maxVersion(1).build()), NOON);
        peers.heard(
                sent(
                        header,
                        Traffic.builder().fixTime(NOON).position(47.501, 8.5).build()),
                NOON);

        assertThat(peers.highestVersion(
                        Fix.builder(NOON, new Position(47.5, 8.5)).build()))
                .isEqualTo(version);
    }

    private static Packet sent(int header, Payload payload) {
        byte[] bytes = Packet.of(Message.of(Address.icao(1), payload)).toBytes();
        bytes[0] = (byte) header;
        Crc24.append(bytes);
        return Packet.decode(bytes).orElseThrow();
    }
}
