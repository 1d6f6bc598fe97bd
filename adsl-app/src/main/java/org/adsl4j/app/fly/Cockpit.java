package org.adsl4j.app.fly;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.adsl4j.app.options.GnssOptions;
import org.adsl4j.app.rx.StationOptions;
import org.adsl4j.app.tx.LiveBeacon;
import org.adsl4j.app.tx.SendingWatch;
import org.adsl4j.node.access.Band;
import org.adsl4j.node.access.HalfDuplex;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.beacon.BeaconSettings;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.ReceiveCapability;
import org.adsl4j.radio.device.PacketRadio;
import org.adsl4j.station.Clocks;
import org.adsl4j.station.SourceMonitor;
import org.adsl4j.station.Station;
import org.adsl4j.station.io.Input;
import org.adsl4j.station.send.ChipTarget;
import org.adsl4j.station.send.Transmitter;
import org.adsl4j.station.source.ChipSource;
import org.adsl4j.station.web.PageSettings;
import org.adsl4j.station.web.WebServer;

/** Joins a beacon and a station, which share one radio chip and one position source. */
record Cockpit(
        Equipment equipment,
        PacketRadio radio,
        ChipTarget target,
        HalfDuplex plan,
        BeaconSettings settings,
        LiveBeacon beacon,
        boolean hasEmergencyControl)
        implements StationOptions.Part, Transmitter {

    @Override
    public boolean hasGnss() {
        return true;
    }

    @Override
    public boolean isSending() {
        return state().silence().isEmpty();
    }

    @Override
    public Station.Builder prepare(Station.Builder station) {
        return station.aboard(settings.address(), settings.category());
    }

    @Override
    public PageSettings begin(Station station, PageSettings page) {
        station.onNoFix();
        station.addListener(report -> beacon.onHeard(report.reception()));
        PageSettings sending = (radio.isSimulated() ? page.asSimulated() : page).withTransmitter(this);
        return hasEmergencyControl ? sending.withEmergencyControl() : sending;
    }

    @Override
    public void run(Station station, CompletableFuture<Void> sourcesEnded, Optional<WebServer> page)
            throws IOException {
        // The chip takes over from a dongle that fails, and Status says so.
        var unused = station.sources()
                .start(new ChipSource(
                        equipment.radioName(),
                        radio,
                        plan,
                        () -> isHeardByDongle(station, Band.M) && isHeardByDongle(station, Band.HDR)));
        beacon.followReception(band -> isHeardByDongle(station, band) ? ReceiveCapability.FULL : plan.capability(band));
        beacon.run(
                equipment.gnssName(),
                (onFix, onLost) -> equipment.gnss().read(onFix, () -> {
                    onLost.run();
                    station.onNoFix();
                }),
                station::onFix);
        if (!station.stop().isRequested() && !GnssOptions.isReplay(equipment.gnssName())) {
            station.notices()
                    .fault(Input.nameOf(equipment.gnssName()) + " has ended, so nothing is sent or shown any more");
        }
    }

    @Override
    public State state() {
        Moment now = Clocks.SYSTEM.now();
        SendingWatch watch = beacon.watch();
        Optional<String> cause = target.failure()
                .map(failure -> "the radio has failed: " + failure)
                .or(() -> watch.silence(now));
        return new State(
                settings.address(),
                cause.map(words -> Character.toUpperCase(words.charAt(0)) + words.substring(1) + "."),
                watch.sinceLastPosition(now),
                watch.declared(),
                watch.sent(),
                beacon.sent().bursts(),
                radio.restarts());
    }

    @Override
    public void declare(Emergency status) {
        beacon.declare(status);
    }

    private static boolean isHeardByDongle(Station station, Band band) {
        return station.sources().monitors().stream()
                .anyMatch(source -> source.state() == SourceMonitor.State.RUNNING
                        && source.isLive()
                        && source.covers(band.channel(0))
                        && source.covers(band.channel(1)));
    }
}
