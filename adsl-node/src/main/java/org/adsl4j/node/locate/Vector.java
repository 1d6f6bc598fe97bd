package org.adsl4j.node.locate;

/** A place or a direction, in metres from the Earth's centre. Radio waves go straight, so these give their ways. */
record Vector(double x, double y, double z) {
    static final double METRES_PER_NANO = 0.299_792_458;

    Vector plus(Vector direction, double times) {
        return new Vector(x + times * direction.x, y + times * direction.y, z + times * direction.z);
    }

    double dot(Vector other) {
        return x * other.x + y * other.y + z * other.z;
    }

    double distanceTo(Vector other) {
        Vector way = plus(other, -1);
        return Math.sqrt(way.dot(way));
    }

    /** Of length 1, or 0 if both are the same. */
    Vector directionFrom(Vector start) {
        double length = Math.max(1e-9, distanceTo(start));
        return new Vector((x - start.x) / length, (y - start.y) / length, (z - start.z) / length);
    }
}
