package org.adsl4j.node.locate;

import org.adsl4j.node.beacon.Fix;

/** One station's samples from one place. Whenever either changes, its clock is learnt anew as another antenna's. */
final class Antenna {
    /** Heights are often given above the sea or the ground, or not at all. */
    private static final double HEIGHT_ERROR_METRES = 40;

    private static final double USUAL_HEIGHT_METRES = 400;
    private static final double UNKNOWN_HEIGHT_ERROR_METRES = 500;

    final int number;
    final String station;
    final Place place;
    final double heightErrorMetres;
    private final Fix site;

    Antenna(int number, String station, Fix site) {
        this.number = number;
        this.station = station;
        this.site = site;
        place = Place.of(site.position(), site.altitudeHaeMetres().orElse(USUAL_HEIGHT_METRES));
        heightErrorMetres = site.altitudeHaeMetres().isPresent() ? HEIGHT_ERROR_METRES : UNKNOWN_HEIGHT_ERROR_METRES;
    }

    boolean standsAt(Fix stated) {
        return site.position().equals(stated.position())
                && site.altitudeHaeMetres().equals(stated.altitudeHaeMetres());
    }
}
