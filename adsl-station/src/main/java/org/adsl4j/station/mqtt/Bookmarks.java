package org.adsl4j.station.mqtt;

import java.io.IOException;
import java.util.List;
import org.adsl4j.formats.json.JsonObject;
import org.adsl4j.formats.json.JsonOut;
import org.adsl4j.node.network.Network.Bookmark;
import org.adsl4j.station.Intake;
import org.adsl4j.station.io.Causes;

/** Keeps in a file how far a hub has come with each station, so that it knows a repeat after a restart too. */
final class Bookmarks {
    private final StateFile file;
    private final Intake intake;
    private List<Bookmark> saved = List.of();
    private boolean hasComplained;

    Bookmarks(StateFile file, Intake intake) {
        this.file = file;
        this.intake = intake;
    }

    void load() {
        try {
            saved = file.read().stream().map(Bookmarks::parse).toList();
            intake.hub().resume(saved);
        } catch (IOException | IllegalArgumentException e) {
            complain(e);
        }
    }

    void save() {
        List<Bookmark> marks = intake.hub().bookmarks();
        try {
            if (!marks.equals(saved)) {
                file.write(marks.stream().map(Bookmarks::format).toList());
                saved = marks;
            }
        } catch (IOException e) {
            complain(e);
        }
    }

    private void complain(Exception e) {
        if (!hasComplained) {
            intake.tell(Causes.of(file.path().toString(), e) + "; around a restart, packets may come twice");
        }
        hasComplained = true;
    }

    private static String format(Bookmark mark) {
        return JsonOut.object(json ->
                json.text("station", mark.station()).text("run", mark.run()).integer("seq", mark.next()));
    }

    private static Bookmark parse(String line) {
        JsonObject json = JsonObject.parse(line);
        return new Bookmark(
                json.text("station").orElseThrow(JsonObject.missing("station")),
                json.text("run").orElseThrow(JsonObject.missing("run")),
                json.number("seq").orElseThrow(JsonObject.missing("seq")).longValue());
    }
}
