package org.adsl4j.station.history;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.adsl4j.node.history.Identity;
import org.adsl4j.node.history.Logbook;
import org.adsl4j.node.history.Point;
import org.adsl4j.node.history.Stretch;
import org.adsl4j.node.history.Trail;
import org.adsl4j.protocol.payload.Position;

/** Finds an aircraft's neighbours by where their stretches end, so that it reads no position. It is fastest in order of time. */
final class StoredSky implements Logbook.Sky {
    private static final String FLYING = """
            SELECT aircraft, first_second, last_second, lat_e6, lon_e6 FROM stretch NOT INDEXED
            WHERE first_second BETWEEN ? AND ? AND activity = 'flying'""";

    private static final double FASTEST_TUG_METRES_PER_SECOND = 70;
    private static final double NEAR_METRES = 1000;
    private static final double METRES_PER_DEGREE = 111_000;

    private final History history;
    private final Database database;
    private Period loaded = new Period(0, 0);
    private List<Flying> flying = List.of();

    private record Flying(long aircraft, long firstSecond, long lastSecond, double latitude, double longitude) {}

    StoredSky(History history, Database database) {
        this.history = history;
        this.database = database;
    }

    @Override
    public Map<Identity, Trail> around(Point point, long lastSecond) {
        try {
            load(point.second(), lastSecond);
            Map<Identity, Trail> found = new HashMap<>();
            for (Flying other : flying) {
                if (other.firstSecond <= lastSecond
                        && other.lastSecond >= point.second()
                        && mayHavePassed(other, point)) {
                    history.withId(other.aircraft).forEach(one -> found.put(one.identity(), history.trail(one)));
                }
            }
            return found;
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }

    private void load(long firstSecond, long lastSecond) throws IOException {
        if (firstSecond < loaded.firstSecond() || lastSecond > loaded.lastSecond()) {
            loaded = new Period(firstSecond, lastSecond + Stretch.LONGEST_SECONDS);
            flying = database.list(
                    FLYING,
                    row -> new Flying(
                            row.getLong(1),
                            row.getLong(2),
                            row.getLong(3),
                            row.getInt(4) / Schema.PER_DEGREE,
                            row.getInt(5) / Schema.PER_DEGREE),
                    firstSecond - Stretch.LONGEST_SECONDS,
                    loaded.lastSecond());
        }
    }

    private static boolean mayHavePassed(Flying other, Point point) {
        double reachDegrees =
                (NEAR_METRES + FASTEST_TUG_METRES_PER_SECOND * (other.lastSecond - point.second())) / METRES_PER_DEGREE;
        Position place = point.position();
        return Math.abs(other.latitude - place.latitudeDegrees()) < reachDegrees
                && Math.abs(Math.IEEEremainder(other.longitude - place.longitudeDegrees(), 360))
                                * Math.cos(Math.toRadians(other.latitude))
                        < reachDegrees;
    }
}
