package org.adsl4j.station.web;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.adsl4j.formats.json.JsonOut;
import org.adsl4j.station.internal.map.TileFile;

/**
 * The towns, airfields, rivers and lakes of a view. Each answer is read afresh from the few tiles that it needs, so
 * the map takes no memory while nobody moves it.
 */
final class OfflineMap {
    static final int MOST_PLACES = 400;

    private static final int PLACE_DECIMALS = 4;
    private static final int LINE_DECIMALS = 3;
    private static final double LINE_UNITS_PER_DEGREE = 1000;

    private final TileFile towns = new TileFile("towns.tiles");
    private final TileFile airfields = new TileFile("airfields.tiles");
    private final TileFile rivers = new TileFile("rivers.tiles");
    private final TileFile lakes = new TileFile("lakes.tiles");

    /** Longitudes are in the view's own range. Callers take turns, so that many viewers need no more memory than one. */
    synchronized String json(MapView view) {
        return JsonOut.object(json -> json.objects("towns", places(towns, view), OfflineMap::writeTown)
                .objects("airfields", places(airfields, view), OfflineMap::writeAirfield)
                .objects("rivers", lines(rivers, view), (out, river) -> river.write(out, LINE_DECIMALS))
                .objects("lakes", lines(lakes, view), (out, lake) -> lake.write(out, LINE_DECIMALS)));
    }

    /** A town's importance is its population. The code is empty if there is none. */
    private record Place(int firstZoom, int importance, double latitude, double longitude, String name, String code) {}

    private static Predicate<TileFile.Tile> neededFor(MapView view) {
        int zoom = view.detailZoom();
        return tile -> tile.firstZoom() <= zoom
                && zoom <= tile.lastZoom()
                && view.shiftsToShow(new Box(tile.south(), tile.west(), tile.north(), tile.east())).length > 0;
    }

    private static List<Place> places(TileFile file, MapView view) {
        int zoom = view.detailZoom();
        List<Place> found = new ArrayList<>();
        file.forEachIn(neededFor(view), fields -> {
            int firstZoom = Integer.parseInt(fields[0]);
            if (firstZoom <= zoom) {
                int importance = Integer.parseInt(fields[1]);
                double latitude = Double.parseDouble(fields[2]);
                double longitude = Double.parseDouble(fields[3]);
                for (double shift : view.shiftsToShow(Box.at(latitude, longitude))) {
                    found.add(new Place(firstZoom, importance, latitude, longitude + shift, fields[4], fields[5]));
                }
            }
        });
        Comparator<Place> mostImportantFirst =
                Comparator.comparingInt(Place::importance).reversed();
        // Those of the wider zooms are spread evenly, so they are the last to be cut.
        return found.stream()
                .sorted(Comparator.comparingInt(Place::firstZoom).thenComparing(mostImportantFirst))
                .limit(MOST_PLACES)
                .sorted(mostImportantFirst)
                .toList();
    }

    private static List<MapLine> lines(TileFile file, MapView view) {
        List<MapLine> found = new ArrayList<>();
        file.forEachIn(neededFor(view), steps -> {
            double[] degrees = new double[steps.length];
            for (int i = 0; i < steps.length; i++) {
                degrees[i] = (i < 2 ? 0 : degrees[i - 2]) + Integer.parseInt(steps[i]) / LINE_UNITS_PER_DEGREE;
            }
            MapLine line = new MapLine(degrees);
            for (double shift : view.shiftsToShow(line.box())) {
                found.add(line.shifted(shift));
            }
        });
        return found;
    }

    private static void writeTown(JsonOut json, Place town) {
        json.text("name", town.name())
                .number("lat", town.latitude(), PLACE_DECIMALS)
                .number("lon", town.longitude(), PLACE_DECIMALS)
                .integer("population", town.importance());
    }

    private static void writeAirfield(JsonOut json, Place airfield) {
        json.text("name", airfield.name())
                .text("code", airfield.code().isEmpty() ? null : airfield.code())
                .number("lat", airfield.latitude(), PLACE_DECIMALS)
                .number("lon", airfield.longitude(), PLACE_DECIMALS);
    }
}
