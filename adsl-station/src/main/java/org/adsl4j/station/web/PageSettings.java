package org.adsl4j.station.web;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.adsl4j.formats.airspace.Airspace;
import org.adsl4j.station.history.HistoryFeed;
import org.adsl4j.station.record.Recorder;
import org.adsl4j.station.send.Transmitter;

/** What the page shows besides the station's picture. It is immutable: each setting gives a changed copy. */
public final class PageSettings {
    private String name = "";
    private Optional<String> tiles = Optional.empty();
    private String tilesCredit = "";
    private boolean isSimulated;
    private boolean isPublic;
    private Optional<Recorder> recorder = Optional.empty();
    private Optional<HistoryFeed> history = Optional.empty();
    private Optional<AirspaceLayer> airspaces = Optional.empty();
    private Optional<Transmitter> transmitter = Optional.empty();
    private boolean wantsEmergencyControl;

    public PageSettings withName(String station) {
        return with(copy -> copy.name = station);
    }

    /** Map tiles from a URL with {z}, {x} and {y}, in place of the built-in outlines. */
    public PageSettings withTiles(String url, String credit) {
        return with(copy -> {
            copy.tiles = Optional.of(url);
            copy.tilesCredit = credit;
        });
    }

    /** For a page that strangers see. One that listens beyond this machine is public anyway, unless it is a cockpit's. */
    public PageSettings asPublic() {
        return with(copy -> copy.isPublic = true);
    }

    /** Puts a notice on the page. */
    public PageSettings asSimulated() {
        return with(copy -> copy.isSimulated = true);
    }

    /** Shows how the recording of excerpts goes. */
    public PageSettings withRecorder(Recorder excerpts) {
        return with(copy -> copy.recorder = Optional.of(excerpts));
    }

    /** Gives the page its trails, replay and graphs. The feed must be one of the station's. */
    public PageSettings withHistory(HistoryFeed feed) {
        return with(copy -> copy.history = Optional.of(feed));
    }

    public PageSettings withAirspaces(List<Airspace> drawn) {
        return with(
                copy -> copy.airspaces = drawn.isEmpty() ? Optional.empty() : Optional.of(new AirspaceLayer(drawn)));
    }

    /**
     * Makes the page a cockpit's: it shows whether the aircraft sends, hides no traffic wherever it listens, and answers
     * only to host names that another web site cannot take over.
     */
    public PageSettings withTransmitter(Transmitter transmitter) {
        return with(copy -> copy.transmitter = Optional.of(transmitter));
    }

    /** Lets whoever can open the page declare and clear an emergency. It needs a transmitter, and a page that is not public. */
    public PageSettings withEmergencyControl() {
        return with(copy -> copy.wantsEmergencyControl = true);
    }

    Optional<Transmitter> transmitter() {
        return transmitter;
    }

    boolean hasEmergencyControl() {
        return wantsEmergencyControl && transmitter.isPresent() && !isPublic;
    }

    Optional<AirspaceLayer> airspaces() {
        return airspaces;
    }

    Optional<HistoryFeed> history() {
        return history;
    }

    String name() {
        return name;
    }

    Optional<String> tiles() {
        return tiles;
    }

    String tilesCredit() {
        return tilesCredit;
    }

    boolean isPublic() {
        return isPublic;
    }

    boolean isSimulated() {
        return isSimulated;
    }

    Optional<Recorder> recorder() {
        return recorder;
    }

    private PageSettings with(Consumer<PageSettings> change) {
        PageSettings copy = new PageSettings();
        copy.name = name;
        copy.tiles = tiles;
        copy.tilesCredit = tilesCredit;
        copy.isSimulated = isSimulated;
        copy.isPublic = isPublic;
        copy.recorder = recorder;
        copy.history = history;
        copy.airspaces = airspaces;
        copy.transmitter = transmitter;
        copy.wantsEmergencyControl = wantsEmergencyControl;
        change.accept(copy);
        return copy;
    }
}
