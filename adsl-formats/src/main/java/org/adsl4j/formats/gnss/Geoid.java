package org.adsl4j.formats.gnss;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import org.adsl4j.protocol.payload.Position;

/**
 * The EGM96 geoid. The grid has every second point of the public-domain 15-minute one: big-endian centimetres, in rows
 * from the south pole, each from 180 degrees west.
 */
public final class Geoid {
    private static final int PER_DEGREE = 2;
    private static final int ROWS = 180 * PER_DEGREE + 1;
    private static final int COLUMNS = 360 * PER_DEGREE;
    private static final ByteBuffer GRID = load();

    private Geoid() {}

    /** The height of sea level above the ellipsoid: the height above sea level is that above the ellipsoid less this. */
    public static double heightMetres(Position position) {
        double y = (position.latitudeDegrees() + 90) * PER_DEGREE;
        double x = (position.longitudeDegrees() + 180) * PER_DEGREE;
        int row = Math.min(ROWS - 2, (int) y);
        return (along(row, x) * (row + 1 - y) + along(row + 1, x) * (y - row)) / 100;
    }

    private static double along(int row, double x) {
        int column = (int) x;
        return GRID.getShort(2 * (row * COLUMNS + column % COLUMNS)) * (column + 1 - x)
                + GRID.getShort(2 * (row * COLUMNS + (column + 1) % COLUMNS)) * (x - column);
    }

    private static ByteBuffer load() {
        try (InputStream in = requireNonNull(Geoid.class.getResourceAsStream("egm96.bin"))) {
            return ByteBuffer.wrap(in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
