package org.adsl4j.node.locate;

/** Two antennas. A packet reaches the first later than the second by the difference of its ways to them. */
record Baseline(Antenna first, Antenna second) {
    /** The ground's echo moves an arrival by about this much, and by the same for seconds on end. */
    static final double ECHO_METRES = 20;

    double differenceAt(Place sender) {
        return sender.point().distanceTo(first.place.point()) - sender.point().distanceTo(second.place.point());
    }

    /** How the difference changes as the sender moves. */
    Vector gradientAt(Place sender) {
        return sender.point()
                .directionFrom(first.place.point())
                .plus(sender.point().directionFrom(second.place.point()), -1);
    }

    /** Of the difference for a sender that is exactly there. */
    double varianceAt(Place sender) {
        return ECHO_METRES * ECHO_METRES + heightVariance(first, sender) + heightVariance(second, sender);
    }

    /** Of the difference for a sender whose claim is true. */
    double varianceAt(Claim claim) {
        Vector gradient = gradientAt(claim.place());
        double byHeight = gradient.dot(claim.place().up()) * claim.heightErrorMetres();
        return varianceAt(claim.place())
                + byHeight * byHeight
                + gradient.dot(gradient) * claim.errorMetres() * claim.errorMetres() / 2;
    }

    double lengthMetres() {
        return first.place.point().distanceTo(second.place.point());
    }

    boolean has(Antenna antenna) {
        return first.equals(antenna) || second.equals(antenna);
    }

    private static double heightVariance(Antenna antenna, Place sender) {
        double metres = antenna.heightErrorMetres
                * sender.point().directionFrom(antenna.place.point()).dot(antenna.place.up());
        return metres * metres;
    }
}
