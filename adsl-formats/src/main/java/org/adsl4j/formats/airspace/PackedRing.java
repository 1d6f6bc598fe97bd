package org.adsl4j.formats.airspace;

import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;
import org.adsl4j.protocol.payload.Position;

/** An outline that cannot be changed, in less than half the memory that its positions take as objects. */
final class PackedRing extends AbstractList<Position> implements RandomAccess {
    private final double[] degrees;

    PackedRing(List<Position> points) {
        degrees = new double[2 * points.size()];
        int length = 0;
        for (Position point : points) {
            degrees[length++] = point.latitudeDegrees();
            degrees[length++] = point.longitudeDegrees();
        }
    }

    @Override
    public Position get(int index) {
        return new Position(degrees[2 * index], degrees[2 * index + 1]);
    }

    @Override
    public int size() {
        return degrees.length / 2;
    }
}
