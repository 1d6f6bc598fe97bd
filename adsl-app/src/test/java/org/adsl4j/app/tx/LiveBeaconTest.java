package org.adsl4j.app.tx;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.adsl4j.app.console.Console;
import org.adsl4j.app.options.AccessOptions;
import org.adsl4j.app.options.SendLoop;
import org.adsl4j.node.access.Transmission;
import org.adsl4j.node.beacon.BeaconSettings;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.ReceiveCapability;
import org.adsl4j.protocol.payload.Status;
import org.adsl4j.radio.device.PacketRadio.Outcome;
import org.adsl4j.station.send.Target;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class LiveBeaconTest {
    private final Console console = new Console(
            InputStream.nullInputStream(), OutputStream.nullOutputStream(), OutputStream.nullOutputStream(), false);
    private final List<ReceiveCapability> declared = new CopyOnWriteArrayList<>();

    @Test
    void statusFollowsAReceiverThatFailsAfterTheLastFix() throws IOException {
        AircraftOptions aircraft = new AircraftOptions();
        aircraft.assume("icao:3D1234", Category.GLIDER);
        AccessOptions access = new AccessOptions();
        access.radiatesReplay = true;
        BeaconSettings settings =
                aircraft.settings(console, access.limits(Duration.ZERO), band -> ReceiveCapability.NONE);
        LiveBeacon beacon = new LiveBeacon(
                console,
                aircraft,
                settings,
                access,
                new SendLoop.Output(
                        heard -> new BusyRadio(), Duration.ZERO, Optional.empty(), Double.POSITIVE_INFINITY));
        beacon.followReception(band -> declared.isEmpty() ? ReceiveCapability.FULL : ReceiveCapability.PARTIAL);

        beacon.run("one fix", (onFix, onLost) -> {
            onFix.accept(Fix.builder(Instant.EPOCH, new Position(47.5, 8.5)).build());
            console.stop().await(new CompletableFuture<>());
        });

        assertThat(declared).containsExactly(ReceiveCapability.FULL, ReceiveCapability.PARTIAL);
    }

    /** It holds every burst back, so that Status comes again at once. */
    private final class BusyRadio implements Target {
        @Override
        public Outcome offer(Transmission transmission) {
            transmission
                    .frame()
                    .packet()
                    .payload(Status.class)
                    .ifPresent(status -> declared.add(status.mBandReceive()));
            if (declared.size() == 2) {
                console.stop().request();
            }
            return Outcome.BUSY;
        }

        @Override
        public void send(Transmission transmission) {}

        @Override
        public void close() {}
    }
}
