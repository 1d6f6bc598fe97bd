package org.adsl4j.station.history;

import java.io.IOException;
import java.time.Instant;
import java.util.Optional;
import java.util.OptionalLong;
import org.adsl4j.node.history.Doubts;
import org.adsl4j.node.history.Finding;
import org.adsl4j.node.history.Stretch;
import org.adsl4j.node.traffic.PositionCheck.Located;

/** Writes the table {@code finding}, and reads what casts doubt on an aircraft's last position. */
final class FindingRows {
    private static final String WRITE = """
            INSERT INTO finding VALUES (?, ?, ?, ?, ?, ?, ?)
            ON CONFLICT DO UPDATE SET
              contradicted = max(contradicted, ?3), lat_e6 = coalesce(?4, lat_e6), lon_e6 = coalesce(?5, lon_e6),
              error_m = coalesce(?6, error_m), stations = coalesce(?7, stations)""";
    private static final String OF_AIRCRAFT = " FROM finding WHERE aircraft = ? AND second <= ? AND ";
    private static final String LATEST = " ORDER BY second DESC LIMIT 1";
    private static final String LOCATED =
            "SELECT lat_e6, lon_e6, error_m, second, stations" + OF_AIRCRAFT + "lat_e6 IS NOT NULL" + LATEST;
    private static final String CONTRADICTED = "SELECT second" + OF_AIRCRAFT + "contradicted" + LATEST;
    private static final String SHARED = """
            SELECT min(ours.last_second, theirs.last_second) FROM aircraft one
            CROSS JOIN aircraft twin ON (twin.address, twin.address_table) = (one.address, one.address_table)
              AND twin.id <> one.id AND twin.anonymous % 2 = one.anonymous % 2
            CROSS JOIN stretch theirs ON theirs.aircraft = twin.id
            CROSS JOIN stretch ours ON ours.aircraft = one.id AND ours.last_second >= theirs.first_second
              AND ours.first_second BETWEEN theirs.first_second - ?3 AND min(theirs.last_second, ?2)
            WHERE one.id = ?1 ORDER BY 1 DESC LIMIT 1""";

    private FindingRows() {}

    static void write(long aircraft, Finding finding, Database database) throws IOException {
        Optional<Located> found = finding.located();
        database.update(
                WRITE,
                finding.second(),
                aircraft,
                finding.isContradicted(),
                found.map(at -> Rows.millionths(at.position().latitudeDegrees())),
                found.map(at -> Rows.millionths(at.position().longitudeDegrees())),
                found.map(at -> (long) Math.ceil(at.errorMetres())),
                found.map(at -> (long) at.stations()));
    }

    static Doubts doubtsOf(long aircraft, long untilSecond, Database database) throws IOException {
        if (!Schema.hasFindings(database)) {
            return Doubts.NONE;
        }
        return new Doubts(
                database
                        .list(
                                LOCATED,
                                row -> new Located(
                                        Rows.position(row, 1),
                                        row.getDouble(3),
                                        Instant.ofEpochSecond(row.getLong(4)),
                                        row.getInt(5)),
                                aircraft,
                                untilSecond)
                        .stream()
                        .findAny(),
                timeOf(database.integer(CONTRADICTED, aircraft, untilSecond)),
                timeOf(database.integer(SHARED, aircraft, untilSecond, Stretch.LONGEST_SECONDS)));
    }

    private static Optional<Instant> timeOf(OptionalLong second) {
        return second.stream().mapToObj(Instant::ofEpochSecond).findAny();
    }
}
