package org.adsl4j.formats.airspace;

import java.util.List;
import org.adsl4j.protocol.payload.Position;

/**
 * One airspace. Its limits stay text, since heights above the ground, the sea and a pressure level do not convert.
 *
 * @param name empty if the file gives none
 * @param airspaceClass the class and then the type, as far as the file gives them: "D", "D CTR", "R", or empty
 * @param lower the lower limit in the file's own words, such as "GND" or "3500ft AMSL"
 * @param upper the upper limit, likewise
 * @param rings the outlines, with arcs as short straight lines. Each ends where it began. One inside another is a hole.
 */
public record Airspace(String name, String airspaceClass, String lower, String upper, List<List<Position>> rings) {
    private static final int TRIANGLE_POINTS = 4;

    public Airspace {
        rings = rings.stream().<List<Position>>map(PackedRing::new).toList();
        if (rings.isEmpty()) {
            throw new IllegalArgumentException("it has no outline");
        }
        for (List<Position> ring : rings) {
            if (ring.size() < TRIANGLE_POINTS || !ring.get(0).equals(ring.get(ring.size() - 1))) {
                throw new IllegalArgumentException("an outline must have three corners, and end where it began");
            }
        }
    }
}
