package org.adsl4j.app.fly;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.adsl4j.app.options.Site;
import org.adsl4j.lab.sim.SimulatedUplink;
import org.adsl4j.lab.sim.Sky;
import org.adsl4j.node.access.Band;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.radio.device.PacketRadio;
import org.adsl4j.station.io.Stop;

/** A glider that circles in the middle of a simulated sky, and a stand-in for its radio chip. */
final class DemoFlight implements PacketRadio {
    private static final int AIRCRAFT = 20;
    private static final double SKY_METRES = 8000;
    private static final double CIRCLE_METRES = 600;
    private static final double HEIGHT_METRES = 1200;
    private static final double SPEED = 28;
    private static final Duration FIX_INTERVAL = Duration.ofMillis(250);

    private final Sky.Settings settings;
    private final Sky sky;
    private final Stop stop;
    private Sky.Burst next;

    private DemoFlight(Sky.Settings settings, Stop stop) {
        this.settings = settings;
        this.stop = stop;
        sky = new Sky(settings);
        sky.addGroundSender(new SimulatedUplink(settings.station(), settings.seed()));
        next = sky.next();
    }

    static Equipment equipment(Optional<Site> place, RandomGenerator random, Stop stop) {
        Site site = place.orElseGet(() -> Site.parse(Site.OF_THE_DEMO));
        DemoFlight flight = new DemoFlight(
                new Sky.Settings(
                        AIRCRAFT,
                        Double.POSITIVE_INFINITY,
                        SKY_METRES,
                        site.position(),
                        site.altitudeHaeMetres().orElse(0.0),
                        Instant.now().truncatedTo(ChronoUnit.SECONDS),
                        List.of(Band.M),
                        random.nextLong()),
                stop);
        return new Equipment("simulated radio", () -> flight, "simulated flight", (onFix, onLost) -> flight.fly(onFix));
    }

    /** As with a real chip, the bursts of the other channels pass by unheard. */
    @Override
    public Optional<Reception> receive(Channel channel, Duration patience) {
        Instant end = Instant.now().plus(patience);
        while (next.transmission().time().isBefore(end)
                && sleepUntil(next.transmission().time())) {
            Sky.Burst burst = next;
            next = sky.next();
            if (burst.isHeard() && burst.transmission().frame().channel() == channel) {
                return Optional.of(burst.toReception());
            }
        }
        sleepUntil(end);
        return Optional.empty();
    }

    @Override
    public void rest() {}

    @Override
    public boolean isBusy(Channel channel, Duration listening) {
        return false;
    }

    @Override
    public Outcome send(Frame frame, Duration listening, boolean isForced, long latestNanos) {
        return Outcome.SENT;
    }

    @Override
    public long restarts() {
        return 0;
    }

    @Override
    public long unread() {
        return 0;
    }

    @Override
    public boolean isSimulated() {
        return true;
    }

    @Override
    public void close() {}

    private void fly(Consumer<Fix> onFix) {
        for (Instant time = Instant.now().truncatedTo(ChronoUnit.SECONDS).plusSeconds(1);
                sleepUntil(time);
                time = time.plus(FIX_INTERVAL)) {
            double bearing =
                    Math.toDegrees(Duration.between(settings.start(), time).toMillis() / 1e3 * SPEED / CIRCLE_METRES);
            onFix.accept(Fix.builder(time, Offset.toward(bearing, CIRCLE_METRES).from(settings.station()))
                    .altitudeHaeMetres(settings.stationHaeMetres() + HEIGHT_METRES)
                    .velocity(Offset.toward(bearing + 90, SPEED))
                    .climbMetresPerSecond(0)
                    .horizontalAccuracyMetres(5)
                    .simulated(true)
                    .build());
        }
    }

    private boolean sleepUntil(Instant time) {
        return stop.sleep(Duration.between(Instant.now(), time));
    }
}
