package org.adsl4j.station.history;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import org.adsl4j.node.history.Doubts;
import org.adsl4j.node.history.Flight;
import org.adsl4j.node.history.Identity;
import org.adsl4j.node.history.LastKnown;
import org.adsl4j.node.history.LogEntry;
import org.adsl4j.node.history.Logbook;
import org.adsl4j.node.history.Point;
import org.adsl4j.node.history.Stretch;
import org.adsl4j.node.history.Track;
import org.adsl4j.node.history.Trail;
import org.adsl4j.node.traffic.AircraftId;
import org.adsl4j.node.traffic.Disclosure;
import org.adsl4j.node.traffic.Register;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.station.Statistics;
import org.adsl4j.station.io.Stop;

/**
 * Reads a history as it was when it was opened, while a station may go on writing it. Keep it open only briefly, as the
 * station's journal grows meanwhile. For one thread at a time.
 */
public final class History implements Closeable {
    private static final String AIRCRAFT = "SELECT " + Rows.AIRCRAFT + " FROM aircraft";
    private static final String BY_ADDRESS = AIRCRAFT + " WHERE address = ? AND address_table = ?";
    private static final String HEARD_IN = AIRCRAFT
            + " WHERE EXISTS (SELECT 1 FROM stretch WHERE aircraft = aircraft.id AND first_second BETWEEN ? AND ?)";
    private static final String STRETCHES = "SELECT " + Rows.STRETCH
            + " FROM stretch INDEXED BY stretch_of_aircraft WHERE aircraft = ? AND first_second BETWEEN ? AND ? AND last_second >= ? ORDER BY first_second";

    /** It walks back from the end, as a scan would read every other aircraft too. After a hit it takes a step, and else a second. */
    private static final String POSITIONS =
            """
            WITH RECURSIVE wanted (at) AS (
              SELECT ?3 UNION ALL
              SELECT at - iif(?4 > 1 AND EXISTS (SELECT 1 FROM position WHERE second = at AND aircraft = ?1), ?4, 1) FROM wanted WHERE at > ?2)
            SELECT\s""" + Rows.POSITION + " FROM wanted CROSS JOIN position ON second = at AND aircraft = ?1 WHERE at >= ?2";

    /** Emergencies come first, and then the nearest. */
    private static final String PRESENT = """
            SELECT aircraft FROM stretch NOT INDEXED WHERE first_second BETWEEN ?1 AND ?2 AND last_second >= ?3
            GROUP BY aircraft
            ORDER BY max(emergency NOT IN ('none', 'undefined')) DESC, min((lat_e6 - ?4) * (lat_e6 - ?4) + ?6 * (lon_e6 - ?5) * (lon_e6 - ?5))""";

    private static final String FIGURES = """
            SELECT minute / ?1 * ?1 * 60, avg(packets), max(aircraft), max(range_m), avg(noise_m_band_dbfs), avg(noise_o_band_dbfs)
            FROM figure WHERE minute BETWEEN ?2 AND ?3 GROUP BY 1 ORDER BY 1""";

    private static final String RANGES_FROM_SITE = """
            SELECT sector, max(range_m) FROM site_reach
            WHERE hour BETWEEN ? AND ? AND abs(lat_e3 - ?) <= 1 AND abs(lon_e3 - ?) <= 1 GROUP BY sector""";

    private static final String DECLARING = AIRCRAFT + " " + """
            WHERE id IN (SELECT aircraft FROM stretch NOT INDEXED
              WHERE first_second BETWEEN ? AND ? AND last_second >= ? AND emergency NOT IN ('none', 'undefined'))
            ORDER BY last_heard_second DESC LIMIT ?""";

    private final Database database;
    private final Register register;

    /** What is dated later is not taken for the last that was heard. */
    private final Period credible;

    /**
     * Some aircraft's tracks, with a point about every so many seconds.
     *
     * @param leftOut how many more aircraft were heard in that time
     */
    public record Drawing(List<Track> tracks, long stepSeconds, int leftOut) {}

    private History(Database database, Register register, Instant now) throws IOException {
        this.database = database;
        this.register = register;
        database.execute("BEGIN");
        long lastSecond = 3600 * (Ledger.read(database, now).lastCredibleHour() + 1) - 1;
        credible = new Period(0, Math.min(lastSecond, Period.ALWAYS.lastSecond()));
    }

    /** An aircraft that the register does not let the public see is not found. */
    public static History open(HistoryFile file, Register register) throws IOException {
        return open(file, register, Instant.now());
    }

    static History open(HistoryFile file, Register register, Instant now) throws IOException {
        Database database = file.openToRead();
        try {
            return new History(database, register, now);
        } catch (IOException | RuntimeException e) {
            Stop.closeQuietly(database);
            throw e;
        }
    }

    public boolean isSimulated() throws IOException {
        return Schema.isSimulated(database);
    }

    /** From its first position to its last. */
    public Optional<Period> period() throws IOException {
        OptionalLong first = database.integer("SELECT min(second) FROM position");
        return first.isEmpty()
                ? Optional.empty()
                : Optional.of(new Period(
                        first.getAsLong(),
                        database.integer("SELECT max(second) FROM position").orElseThrow()));
    }

    /** The start of the last minute in which the station was listening. */
    public Optional<Instant> lastListened() throws IOException {
        return database.integer("SELECT max(minute) FROM figure WHERE minute <= ?", credible.lastSecond() / 60).stream()
                .mapToObj(minute -> Instant.ofEpochSecond(60 * minute))
                .findAny();
    }

    /** The aircraft with this address, registration or competition number, the last heard first. Several can share one. */
    public List<LastKnown> find(String name) throws IOException {
        return lastKnown(new Names(name), false, Integer.MAX_VALUE);
    }

    /** The same for a part of one. Whole matches come first. */
    public List<LastKnown> search(String part, int most) throws IOException {
        return lastKnown(new Names(part), true, most);
    }

    /** The aircraft that declared an emergency in a period, whether or not it still stands, the last heard first. */
    public List<LastKnown> emergencies(Period period, int most) throws IOException {
        List<LastKnown> found = new ArrayList<>();
        long first = period.firstSecond();
        for (Rows.Stored one : shown(DECLARING, first - Stretch.LONGEST_SECONDS, period.lastSecond(), first, most)) {
            found.add(lastKnown(isAhead(one) ? asLastCrediblyHeard(one) : one, stretches(one, period)));
        }
        return found;
    }

    /**
     * What is known of a found aircraft from dates that are over a day after the clock, which {@link #find} passes over. It
     * may still be the last that was heard, if the station's clock was ahead then or this computer's is behind now.
     */
    public Optional<LastKnown> datedAhead(LastKnown found) throws IOException {
        for (Rows.Stored aircraft : rowsOf(found.aircraft())) {
            List<Stretch> ahead = stretches(aircraft, Period.ALWAYS).stream()
                    .filter(one -> one.firstSecond() > credible.lastSecond()
                            && one.lastSecond() > found.lastHeard().getEpochSecond())
                    .toList();
            if (!ahead.isEmpty()) {
                return Optional.of(lastKnown(aircraft, ahead));
            }
        }
        return Optional.empty();
    }

    /** In the order in which they were first heard. */
    public List<Flight> flights(Period period) throws IOException {
        return FlightLog.of(this, period).entries(Optional.empty(), Integer.MAX_VALUE).stream()
                .map(LogEntry::flight)
                .toList();
    }

    List<Rows.Stored> heardIn(Period period) throws IOException {
        return shown(HEARD_IN, period.firstSecond() - Stretch.LONGEST_SECONDS, period.lastSecond());
    }

    List<Rows.Stored> withId(long id) throws IOException {
        return shown(AIRCRAFT + " WHERE id = ?", id);
    }

    List<Rows.Stored> rowsOf(Identity aircraft) throws IOException {
        Address address = aircraft.address();
        return shown(BY_ADDRESS + " AND anonymous = ?", address.value(), address.table(), Rows.kindOf(aircraft));
    }

    Logbook.Sky sky() {
        return new StoredSky(this, database);
    }

    Trail trail(Rows.Stored aircraft) {
        return (first, last, step) -> {
            try {
                Period period = new Period(Math.max(0, first), last);
                return points(aircraft, stretches(aircraft, period), period, step);
            } catch (IOException e) {
                throw new UncheckedIOException(e.getMessage(), e);
            }
        };
    }

    /** One aircraft's track, thinned to about so many points if it has more. */
    public Drawing track(Address address, Period period, int mostPoints) throws IOException {
        return track(AircraftId.of(address), period, mostPoints);
    }

    /** The same for any one of the senders that have used an address. */
    public Drawing track(AircraftId id, Period period, int mostPoints) throws IOException {
        List<Rows.Stored> sharing =
                shown(BY_ADDRESS, id.address().value(), id.address().table());
        return draw(
                sharing.stream().filter(one -> one.identity().id().equals(id)).toList(), period, mostPoints, 0);
    }

    /** The same for the aircraft that were nearest to a place. */
    public Drawing tracks(Period period, Position near, int mostAircraft, int mostPoints) throws IOException {
        List<Long> present = database.list(
                PRESENT,
                row -> row.getLong(1),
                period.firstSecond() - Stretch.LONGEST_SECONDS,
                period.lastSecond(),
                period.firstSecond(),
                near.latitudeDegrees() * Schema.PER_DEGREE,
                near.longitudeDegrees() * Schema.PER_DEGREE,
                Math.pow(Math.cos(Math.toRadians(near.latitudeDegrees())), 2));
        List<Rows.Stored> chosen = new ArrayList<>();
        for (long id : present.subList(0, Math.min(mostAircraft, present.size()))) {
            chosen.addAll(withId(id));
        }
        return draw(chosen, period, mostPoints, Math.max(0, present.size() - mostAircraft));
    }

    /** One for each so many minutes, but none for a time in which the station was not listening. */
    public List<Figures> figures(Period period, long minutesEach) throws IOException {
        return database.list(
                FIGURES,
                row -> new Figures(
                        Instant.ofEpochSecond(row.getLong(1)),
                        row.getDouble(2),
                        row.getInt(3),
                        Database.number(row, 4, 1),
                        Database.number(row, 5, 1),
                        Database.number(row, 6, 1)),
                minutesEach,
                period.firstSecond() / 60,
                period.lastSecond() / 60);
    }

    /** As {@link Statistics#rangesMetres}, for the whole hours that the period touches. */
    public double[] rangesMetres(Period period) throws IOException {
        return ranges(
                "SELECT sector, max(range_m) FROM reach WHERE hour BETWEEN ? AND ? GROUP BY sector",
                period.firstSecond() / 3600,
                period.lastSecond() / 3600);
    }

    /** The same, of only what is known to have been heard from within about 200 m of a site. */
    public double[] rangesMetres(Period period, Position site) throws IOException {
        return !Schema.hasSites(database)
                ? new double[Statistics.SECTORS]
                : ranges(
                        RANGES_FROM_SITE,
                        period.firstSecond() / 3600,
                        period.lastSecond() / 3600,
                        Rows.thousandths(site.latitudeDegrees()),
                        Rows.thousandths(site.longitudeDegrees()));
    }

    @Override
    public void close() throws IOException {
        database.close();
    }

    private double[] ranges(String sql, Object... values) throws IOException {
        double[] ranges = new double[Statistics.SECTORS];
        database.forEach(sql, row -> ranges[row.getInt(1)] = row.getDouble(2), values);
        return ranges;
    }

    private List<LastKnown> lastKnown(Names names, boolean mayBePart, int most) throws IOException {
        List<Rows.Stored> matches = new ArrayList<>();
        // A name that only the register has is in no row.
        for (Rows.Stored one :
                mayBePart ? shown(AIRCRAFT + " WHERE " + Names.MAY_MATCH, names.pattern()) : shown(AIRCRAFT)) {
            if (mayBePart ? names.isPartOf(one.identity()) : names.isOf(one.identity(), register)) {
                matches.add(isAhead(one) ? asLastCrediblyHeard(one) : one);
            }
        }
        matches.sort(Comparator.comparing((Rows.Stored one) -> !names.isOf(one.identity()))
                .thenComparing(this::isAhead)
                .thenComparing(Rows.Stored::lastHeard, Comparator.reverseOrder()));
        List<LastKnown> found = new ArrayList<>();
        for (Rows.Stored aircraft : matches.subList(0, Math.min(most, matches.size()))) {
            // Of an aircraft that has nothing else, a wrongly dated position is better than none.
            found.add(lastKnown(aircraft, stretches(aircraft, isAhead(aircraft) ? Period.ALWAYS : credible)));
        }
        return found;
    }

    private LastKnown lastKnown(Rows.Stored aircraft, List<Stretch> stretches) throws IOException {
        long last = stretches.stream()
                .filter(one -> one.end().isPresent())
                .mapToLong(Stretch::lastSecond)
                .max()
                .orElse(0);
        List<Point> points =
                points(aircraft, stretches, new Period(Math.max(0, last - LastKnown.TREND_SECONDS), last), 1);
        Instant lastHeard = stretches.stream()
                .map(Stretch::last)
                .reduce(aircraft.lastHeard(), BinaryOperator.maxBy(Comparator.<Instant>naturalOrder()));
        long until = stretches.stream().mapToLong(Stretch::lastSecond).reduce(credible.lastSecond(), Math::max);
        Doubts doubts = FindingRows.doubtsOf(aircraft.id(), until, database).bearingOn(Instant.ofEpochSecond(last));
        return new LastKnown(aircraft.identity(), lastHeard, points, stretches, doubts);
    }

    private boolean isAhead(Rows.Stored aircraft) {
        return aircraft.lastHeard().getEpochSecond() > credible.lastSecond();
    }

    private Rows.Stored asLastCrediblyHeard(Rows.Stored aircraft) throws IOException {
        return stretches(aircraft, credible).stream()
                .map(Stretch::last)
                .max(Comparator.naturalOrder())
                .map(time -> new Rows.Stored(aircraft.id(), aircraft.identity(), time))
                .orElse(aircraft);
    }

    private Drawing draw(List<Rows.Stored> chosen, Period period, int mostPoints, int leftOut) throws IOException {
        List<List<Stretch>> stretches = new ArrayList<>();
        for (Rows.Stored aircraft : chosen) {
            stretches.add(stretches(aircraft, period));
        }
        long seconds = stretches.stream()
                .flatMap(List::stream)
                .mapToLong(one -> Math.min(one.lastSecond(), period.lastSecond())
                        - Math.max(one.firstSecond(), period.firstSecond()))
                .sum();
        long step = 1 + seconds / mostPoints;
        List<Track> tracks = new ArrayList<>();
        for (int i = 0; i < chosen.size(); i++) {
            tracks.add(new Track(
                    chosen.get(i).identity(), points(chosen.get(i), stretches.get(i), period, step), stretches.get(i)));
        }
        return new Drawing(tracks, step, leftOut);
    }

    /** No stretch loses its end. */
    private List<Point> points(Rows.Stored aircraft, List<Stretch> stretches, Period period, long step)
            throws IOException {
        NavigableMap<Long, Point> points = new TreeMap<>();
        for (Stretch stretch : stretches) {
            long first = Math.max(stretch.firstSecond(), period.firstSecond());
            long last = Math.min(stretch.lastSecond(), period.lastSecond());
            if (first <= last) {
                database.list(POSITIONS, Rows::point, aircraft.id(), first, last, step)
                        .forEach(point -> points.put(point.second(), point));
            }
        }
        return List.copyOf(points.values());
    }

    List<Stretch> stretches(Rows.Stored aircraft, Period period) throws IOException {
        return database.list(
                STRETCHES,
                Rows::stretch,
                aircraft.id(),
                period.firstSecond() - Stretch.LONGEST_SECONDS,
                period.lastSecond(),
                period.firstSecond());
    }

    private List<Rows.Stored> shown(String sql, Object... values) throws IOException {
        return database.list(sql, Rows::aircraft, values).stream()
                .filter(one -> one.identity().isAnonymous()
                        || register.disclosureOf(one.identity().address()) == Disclosure.OPEN)
                .map(one -> one.namedBy(register))
                .toList();
    }
}
