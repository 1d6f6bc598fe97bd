package org.adsl4j.station.history;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.adsl4j.node.history.Activity;
import org.adsl4j.node.history.Identity;
import org.adsl4j.node.history.Point;
import org.adsl4j.node.history.Stretch;
import org.adsl4j.node.traffic.Aircraft;
import org.adsl4j.node.traffic.Register;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.Coded;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.Position;

/** Turns the tables' rows back into values. Each reads the columns that its constant names, in that order. */
final class Rows {
    static final String AIRCRAFT =
            "id, address_table, address, anonymous, category, registration, competition_number, model, last_heard_second";
    static final String STRETCH = "first_second, last_second, activity, emergency, lat_e6, lon_e6, accuracy_m, station";
    static final String POSITION =
            "1000 * second + millisecond, lat_e6, lon_e6, alt_hae_m, speed_quarter_mps, climb_eighth_mps, track_512ths, snr_db, path";

    private static final List<Category> CATEGORIES = List.of(Category.values());
    private static final List<Aircraft.Path> PATHS = List.of(Aircraft.Path.values());

    record Stored(long id, Identity identity, Instant lastHeard) {
        Stored namedBy(Register register) {
            return new Stored(
                    id,
                    register.nameOf(identity.address())
                            .map(identity::completedBy)
                            .orElse(identity),
                    lastHeard);
        }
    }

    private Rows() {}

    static Stored aircraft(ResultSet row) throws SQLException {
        return new Stored(
                row.getLong(1),
                new Identity(
                        new Address(row.getInt(2), row.getInt(3)),
                        row.getInt(4) % 2 == 1,
                        CATEGORIES.get(row.getInt(5)),
                        Optional.ofNullable(row.getString(6)),
                        Optional.ofNullable(row.getString(7)),
                        Optional.ofNullable(row.getString(8)),
                        row.getInt(4) / 2 + 1),
                Instant.ofEpochSecond(row.getLong(9)));
    }

    static Stretch stretch(ResultSet row) throws SQLException {
        Activity activity = Coded.byLabel(Activity.class, row.getString(3));
        return new Stretch(
                row.getLong(1),
                row.getLong(2),
                activity,
                Coded.byLabel(Emergency.class, row.getString(4)),
                activity == Activity.NO_POSITION
                        ? Optional.empty()
                        : Optional.of(new Stretch.End(
                                position(row, 5), Database.number(row, 7, 1), Optional.ofNullable(row.getString(8)))));
    }

    static Point point(ResultSet row) throws SQLException {
        return new Point(
                Instant.ofEpochMilli(row.getLong(1)),
                position(row, 2),
                Database.number(row, 4, 1),
                Database.number(row, 5, Schema.PER_SPEED),
                Database.number(row, 6, Schema.PER_CLIMB),
                Database.number(row, 7, Schema.PER_TRACK_DEGREE),
                Database.number(row, 8, 1),
                PATHS.get(row.getInt(9)));
    }

    /** The column {@code anonymous}. It also tells twins apart, as version 1 has no other column in an aircraft's key. */
    static int kindOf(Identity aircraft) {
        return 2 * (aircraft.twin() - 1) + (aircraft.isAnonymous() ? 1 : 0);
    }

    static long millionths(double degrees) {
        return Math.round(degrees * Schema.PER_DEGREE);
    }

    static Position position(ResultSet row, int column) throws SQLException {
        return new Position(row.getInt(column) / Schema.PER_DEGREE, row.getInt(column + 1) / Schema.PER_DEGREE);
    }

    static long thousandths(double degrees) {
        return Math.round(1e3 * degrees);
    }
}
