package org.adsl4j.example;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.radio.modulate.Emission;
import org.adsl4j.radio.modulate.Mixer;
import org.adsl4j.radio.receive.Receiver;

/** Builds a packet, turns it into noisy radio samples, and receives it from them. */
public final class RoundTrip {
    private RoundTrip() {}

    public static void main(String[] args) throws IOException {
        Traffic traffic = Traffic.builder()
                .fixTime(Instant.now())
                .category(Category.GLIDER)
                .position(47.5, 8.5)
                .altitudeHaeMetres(1000)
                .build();
        Packet packet = Packet.of(Message.of(Address.icao(0x3D1234), traffic));
        System.out.println("sent " + packet.toHex());

        Emission burst = Emission.of(Frame.of(Channel.M1, packet), 0.01).withAmplitude(0.1);
        Mixer air = new Mixer(Tuning.ALL_CHANNELS, List.of(burst).iterator(), 0.1).withNoise(0.05, 1);
        try (Receiver receiver = Receiver.builder(air.tuning()).build(RoundTrip::show)) {
            receiver.acceptAll(air);
        }
    }

    private static void show(Reception heard) {
        Message message = heard.packet().message().orElseThrow();
        heard.packet()
                .payload(Traffic.class)
                .flatMap(Traffic::position)
                .ifPresent(position -> System.out.println("heard " + message.sender() + " at " + position));
    }
}
