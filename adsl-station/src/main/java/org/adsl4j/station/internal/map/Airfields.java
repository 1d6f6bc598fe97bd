package org.adsl4j.station.internal.map;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.node.history.Airfield;
import org.adsl4j.protocol.payload.Position;

/** Looks up the offline map's airfields. It keeps those of the square degrees that it was asked about. For one thread. */
public final class Airfields {
    private static final TileFile FILE = new TileFile("airfields.tiles");

    /** About 11 km. */
    private static final double NEAR_DEGREES = 0.1;

    /** An airfield's importance ends in its longest runway, in hundreds of feet. */
    private static final int RUNWAY_CODES = 500;

    private static final double METRES_PER_RUNWAY_CODE = 30.48;
    private static final Pattern NO_LETTER = Pattern.compile("[^\\p{L}\\p{N}]");

    private final Set<TileFile.Tile> unpacked = new HashSet<>();
    private final Set<Square> asked = new HashSet<>();
    private final Map<Square, List<Airfield>> bySquare = new HashMap<>();

    private record Square(int south, int west) {
        static Square at(double latitude, double longitude) {
            return new Square((int) Math.floor(latitude), Math.floorMod((int) Math.floor(longitude) + 180, 360) - 180);
        }

        boolean isIn(TileFile.Tile tile) {
            return tile.south() <= south && south <= tile.north() && tile.west() <= west && west <= tile.east();
        }
    }

    /**
     * The airfields that somebody means by a code or a name, or else by a part of a name. Case and accents do not matter.
     *
     * @throws IllegalArgumentException if the map has none
     */
    public static Set<Airfield> called(String typed) {
        String wanted = plain(typed);
        Set<Airfield> whole = new HashSet<>();
        Set<Airfield> partly = new HashSet<>();
        FILE.forEachIn(tile -> !wanted.isEmpty(), fields -> {
            String name = plain(fields[4]);
            if (name.equals(wanted) || fields[5].equals(wanted)) {
                whole.add(airfieldOf(fields));
            } else if (name.contains(wanted)) {
                partly.add(airfieldOf(fields));
            }
        });
        if (whole.isEmpty() && partly.isEmpty()) {
            throw new IllegalArgumentException("the map has no airfield " + SafeText.quoted(typed)
                    + "; give its code, such as EDST, or a part of its name");
        }
        return whole.isEmpty() ? partly : whole;
    }

    /** At least those within 10 km. */
    public List<Airfield> near(Position place) {
        double latitude = place.latitudeDegrees();
        double longitude = place.longitudeDegrees();
        double across = Math.min(0.5, NEAR_DEGREES / Math.cos(Math.toRadians(latitude)));
        return Stream.of(-NEAR_DEGREES, NEAR_DEGREES)
                .flatMap(north -> Stream.of(-across, across).map(east -> Square.at(latitude + north, longitude + east)))
                .distinct()
                .flatMap(square -> within(square).stream())
                .filter(field -> Math.abs(field.position().latitudeDegrees() - latitude) <= NEAR_DEGREES
                        && Math.abs(Math.IEEEremainder(field.position().longitudeDegrees() - longitude, 360)) <= across)
                .toList();
    }

    private List<Airfield> within(Square square) {
        if (asked.add(square)) {
            FILE.forEachIn(tile -> square.isIn(tile) && unpacked.add(tile), fields -> {
                Airfield field = airfieldOf(fields);
                bySquare.computeIfAbsent(
                                Square.at(
                                        field.position().latitudeDegrees(),
                                        field.position().longitudeDegrees()),
                                key -> new ArrayList<>())
                        .add(field);
            });
        }
        return bySquare.getOrDefault(square, List.of());
    }

    private static Airfield airfieldOf(String[] fields) {
        return new Airfield(
                fields[4],
                Optional.of(fields[5]).filter(code -> !code.isEmpty()),
                new Position(Double.parseDouble(fields[2]), Double.parseDouble(fields[3])),
                Integer.parseInt(fields[1]) % RUNWAY_CODES * METRES_PER_RUNWAY_CODE);
    }

    private static String plain(String text) {
        return NO_LETTER
                .matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
                .replaceAll("")
                .toUpperCase(Locale.ROOT);
    }
}
