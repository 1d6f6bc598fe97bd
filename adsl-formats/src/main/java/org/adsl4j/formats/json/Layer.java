package org.adsl4j.formats.json;

import java.util.ArrayList;
import java.util.List;
import org.adsl4j.protocol.coding.Explained;
import org.adsl4j.protocol.network.Packet;

/** The explained fields of one layer of a packet. */
public record Layer(String name, List<Explained> fields) {
    /** From the outside in, as far as the packet can be read. */
    public static List<Layer> of(Packet packet) {
        List<Layer> layers = new ArrayList<>(List.of(new Layer("Network packet", packet.explain())));
        packet.message().toOptional().ifPresent(message -> {
            layers.add(new Layer("ADS-L header", message.explain()));
            layers.add(new Layer("Payload", message.payload().explain()));
        });
        return layers;
    }
}
