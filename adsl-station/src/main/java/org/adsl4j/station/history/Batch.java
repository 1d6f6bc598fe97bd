package org.adsl4j.station.history;

import java.io.IOException;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import org.adsl4j.node.history.Finding;
import org.adsl4j.node.history.Identity;
import org.adsl4j.node.history.Point;
import org.adsl4j.node.history.Stretch;
import org.adsl4j.node.traffic.AircraftId;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Position;

/** What is written in one transaction. Writing it twice does no harm, so a log can be imported again. */
final class Batch {
    private static final String AIRCRAFT = """
            INSERT INTO aircraft (address, address_table, anonymous, category, registration, competition_number, model, last_heard_second)
            VALUES (?, ?, ?, ?, ?, ?, ?, ?)
            ON CONFLICT DO UPDATE SET
              category = iif(excluded.category = 0, category, excluded.category),
              registration = iif(excluded.last_heard_second < last_heard_second,
                coalesce(registration, excluded.registration), coalesce(excluded.registration, registration)),
              competition_number = coalesce(excluded.competition_number, competition_number),
              model = coalesce(excluded.model, model),
              last_heard_second = max(last_heard_second, excluded.last_heard_second)
            RETURNING id""";
    private static final String HEARD = """
            UPDATE aircraft SET last_heard_second = max(last_heard_second, ?)
            WHERE address = ? AND address_table = ? AND anonymous = 0""";
    private static final String POSITION = """
            INSERT INTO position VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
            ON CONFLICT DO UPDATE SET
              (millisecond, lat_e6, lon_e6, alt_hae_m, speed_quarter_mps, climb_eighth_mps, track_512ths, snr_db, path) =
              (?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11)
            WHERE (?11, -?3) <= (path, -millisecond)""";
    private static final String ALIAS_AT = """
            SELECT id FROM position CROSS JOIN aircraft ON id = aircraft
            WHERE second = ? AND lat_e6 = ? AND lon_e6 = ? AND anonymous % 2""";
    private static final String STRETCH = """
            INSERT INTO stretch VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)
            ON CONFLICT DO UPDATE SET (last_second, lat_e6, lon_e6, accuracy_m, station) =
              (excluded.last_second, excluded.lat_e6, excluded.lon_e6, excluded.accuracy_m, excluded.station)
            WHERE excluded.last_second >= last_second""";
    private static final String FIGURE = """
            INSERT INTO figure VALUES (?, ?, ?, ?, round(?, 1), round(?, 1))
            ON CONFLICT DO UPDATE SET
              packets = max(packets, excluded.packets),
              aircraft = max(aircraft, excluded.aircraft),
              range_m = coalesce(max(range_m, excluded.range_m), range_m, excluded.range_m),
              noise_m_band_dbfs = coalesce(excluded.noise_m_band_dbfs, noise_m_band_dbfs),
              noise_o_band_dbfs = coalesce(excluded.noise_o_band_dbfs, noise_o_band_dbfs)""";
    private static final String REACH = """
            INSERT INTO reach VALUES (?, ?, ?)
            ON CONFLICT DO UPDATE SET range_m = excluded.range_m WHERE excluded.range_m > range_m""";
    private static final String SITE_REACH = """
            INSERT INTO site_reach VALUES (?, ?, ?, ?, ?)
            ON CONFLICT DO UPDATE SET range_m = excluded.range_m WHERE excluded.range_m > range_m""";

    private final Map<AircraftId, Entry> entries = new LinkedHashMap<>();
    private final List<Placed> points = new ArrayList<>();
    private final Map<Address, Long> heardSeconds = new HashMap<>();
    private final Map<Long, Minute> changedMinutes = new HashMap<>();
    private final List<Counted> minutes = new ArrayList<>();
    private final Set<Long> hours = new LinkedHashSet<>();

    private int findings;

    private static final class Entry {
        final List<Stretch> stretches = new ArrayList<>(1);

        final List<Finding> findings = new ArrayList<>(0);

        /** Of an anonymous aircraft, a point of each minute. */
        final Map<Long, Point> landmarks = new LinkedHashMap<>();

        Identity identity;
        long id;

        Entry(Identity identity) {
            this.identity = identity;
        }
    }

    private record Placed(Entry entry, Point point) {}

    private record Counted(long minute, Figures figures, List<Double> rangesMetres, Optional<Position> site) {}

    void add(Identity aircraft, Stretch stretch, Optional<Point> point) {
        Entry entry = entries.computeIfAbsent(aircraft.id(), id -> new Entry(aircraft));
        entry.identity = aircraft;
        int last = entry.stretches.size() - 1;
        if (last >= 0 && stretch.isLongerFormOf(entry.stretches.get(last))) {
            entry.stretches.remove(last);
        }
        entry.stretches.add(stretch);
        touch(stretch.lastSecond());
        point.filter(one -> aircraft.isAnonymous())
                .ifPresent(one -> entry.landmarks.putIfAbsent(one.second() / 60, one));
        point.ifPresent(one -> points.add(new Placed(entry, one)));
    }

    /** The stretch says that the aircraft was heard, without which it would not be kept. */
    void add(Identity aircraft, Stretch stretch, Finding finding) {
        add(aircraft, stretch, Optional.empty());
        Objects.requireNonNull(entries.get(aircraft.id())).findings.add(finding);
        findings++;
    }

    /** It counts only for an aircraft that is in the history. */
    void heard(Address aircraft, long second) {
        heardSeconds.merge(aircraft, second, Math::max);
    }

    void changed(Minute minute) {
        changedMinutes.put(minute.number, minute);
        touch(60 * minute.number);
    }

    /** Those that it writes to, in the order in which they last got something. */
    Set<Long> hours() {
        return hours;
    }

    int positions() {
        return points.size() + findings;
    }

    /** How much it holds, of whatever kind. */
    int size() {
        return Math.max(Math.max(positions(), entries.size()), Math.max(heardSeconds.size(), changedMinutes.size()));
    }

    /** Copies the figures of the minutes, which go on changing. */
    Batch sealed() {
        changedMinutes
                .values()
                .forEach(minute -> minutes.add(new Counted(
                        minute.number,
                        minute.figures(),
                        Arrays.stream(minute.rangesMetres).boxed().toList(),
                        minute.site)));
        return this;
    }

    void writeTo(Database database) throws IOException {
        for (Entry entry : entries.values()) {
            write(entry, database);
        }
        // In the order of their key they fill each page of the file in turn.
        points.sort(
                Comparator.comparingLong((Placed one) -> one.point.second()).thenComparingLong(one -> one.entry.id));
        for (Placed one : points) {
            write(one.entry.id, one.point, database);
        }
        for (Map.Entry<Address, Long> heard : heardSeconds.entrySet()) {
            database.update(
                    HEARD,
                    heard.getValue(),
                    heard.getKey().value(),
                    heard.getKey().table());
        }
        for (Counted minute : minutes) {
            write(minute, database);
        }
    }

    private void touch(long second) {
        hours.remove(Chronology.hourOf(second));
        hours.add(Chronology.hourOf(second));
    }

    /** Each import draws new aliases, so an anonymous aircraft that is there already is known by where it was. */
    private static OptionalLong formerAlias(Entry entry, Database database) throws IOException {
        for (Point point : entry.landmarks.values()) {
            OptionalLong found = database.integer(
                    ALIAS_AT,
                    point.second(),
                    Rows.millionths(point.position().latitudeDegrees()),
                    Rows.millionths(point.position().longitudeDegrees()));
            if (found.isPresent()) {
                return found;
            }
        }
        return OptionalLong.empty();
    }

    private static long enter(Entry entry, Database database) throws IOException {
        long lastSecond =
                entry.stretches.stream().mapToLong(Stretch::lastSecond).max().orElseThrow();
        OptionalLong former = formerAlias(entry, database);
        if (former.isPresent()) {
            database.update(
                    "UPDATE aircraft SET last_heard_second = max(last_heard_second, ?) WHERE id = ?",
                    lastSecond,
                    former.getAsLong());
            return former.getAsLong();
        }
        Identity who = entry.identity;
        return database.integer(
                        AIRCRAFT,
                        who.address().value(),
                        who.address().table(),
                        Rows.kindOf(who),
                        who.category().code(),
                        who.registration(),
                        who.competitionNumber(),
                        who.model(),
                        lastSecond)
                .orElseThrow();
    }

    private static void write(Entry entry, Database database) throws IOException {
        entry.id = enter(entry, database);
        for (Finding finding : entry.findings) {
            FindingRows.write(entry.id, finding, database);
        }
        for (Stretch stretch : entry.stretches) {
            Optional<Stretch.End> end = stretch.end();
            database.update(
                    STRETCH,
                    stretch.firstSecond(),
                    entry.id,
                    stretch.activity().label(),
                    stretch.emergency().label(),
                    stretch.lastSecond(),
                    end.map(last -> Rows.millionths(last.position().latitudeDegrees())),
                    end.map(last -> Rows.millionths(last.position().longitudeDegrees())),
                    end.map(Stretch.End::accuracyMetres).orElse(OptionalDouble.empty()),
                    end.flatMap(Stretch.End::station));
        }
    }

    private static void write(long aircraft, Point point, Database database) throws IOException {
        database.update(
                POSITION,
                point.second(),
                aircraft,
                point.time().get(ChronoField.MILLI_OF_SECOND),
                Rows.millionths(point.position().latitudeDegrees()),
                Rows.millionths(point.position().longitudeDegrees()),
                whole(point.altitudeHaeMetres(), 1),
                whole(point.speedMetresPerSecond(), Schema.PER_SPEED),
                whole(point.climbMetresPerSecond(), Schema.PER_CLIMB),
                whole(point.trackDegrees(), Schema.PER_TRACK_DEGREE),
                whole(point.snrDb(), 1),
                point.path().code());
    }

    private static void write(Counted minute, Database database) throws IOException {
        Figures figures = minute.figures;
        database.update(
                FIGURE,
                minute.minute,
                figures.packetsPerMinute(),
                figures.aircraft(),
                whole(figures.rangeMetres(), 1),
                figures.mBandNoiseDbfs(),
                figures.oBandNoiseDbfs());
        for (int sector = 0; sector < minute.rangesMetres.size(); sector++) {
            long metres = Math.round(minute.rangesMetres.get(sector));
            if (metres > 0) {
                database.update(REACH, minute.minute / 60, sector, metres);
            }
            if (metres > 0 && minute.site.isPresent()) {
                Position site = minute.site.get();
                database.update(
                        SITE_REACH,
                        minute.minute / 60,
                        Rows.thousandths(site.latitudeDegrees()),
                        Rows.thousandths(site.longitudeDegrees()),
                        sector,
                        metres);
            }
        }
    }

    private static Optional<Long> whole(OptionalDouble value, double unitsPerOne) {
        return value.isPresent() ? Optional.of(Math.round(value.getAsDouble() * unitsPerOne)) : Optional.empty();
    }
}
