package org.adsl4j.app.browser;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.station.send.Transmitter;

/** Tells what a test sets, and notes what is declared. */
final class FakeTransmitter implements Transmitter {
    final List<Emergency> declared = new CopyOnWriteArrayList<>();
    volatile Optional<String> silence = Optional.empty();
    volatile Optional<Duration> sinceLastPosition = Optional.of(Duration.ofMillis(400));
    volatile Emergency sent = Emergency.NONE;

    @Override
    public State state() {
        return new State(
                Address.icao(0x3D1234),
                silence,
                sinceLastPosition,
                declared.isEmpty() ? Emergency.NONE : declared.get(declared.size() - 1),
                sent,
                Map.of("sent", 120L, "forced", 2L, "channel_busy", 5L),
                3);
    }

    @Override
    public void declare(Emergency status) {
        declared.add(status);
    }
}
