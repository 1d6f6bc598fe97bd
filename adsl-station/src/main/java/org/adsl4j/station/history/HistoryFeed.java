package org.adsl4j.station.history;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.node.history.Finding;
import org.adsl4j.node.history.Identity;
import org.adsl4j.node.history.Point;
import org.adsl4j.node.history.Stretch;
import org.adsl4j.node.traffic.Aircraft;
import org.adsl4j.node.traffic.AircraftId;
import org.adsl4j.node.traffic.Observation;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.node.traffic.SignatureState;
import org.adsl4j.node.traffic.Situation;
import org.adsl4j.node.traffic.TrafficPicture;
import org.adsl4j.protocol.BoundedMap;
import org.adsl4j.protocol.BoundedMap.Age;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.station.Feed;
import org.adsl4j.station.SourceMonitor;
import org.adsl4j.station.Station;
import org.adsl4j.station.Supervisor;

/**
 * Keeps a station's positions and figures. Of an aircraft it keeps only what its owner lets the public see. Whatever goes
 * wrong with the file is told to the station's notices, and costs nothing but history.
 */
public final class HistoryFeed implements Feed {
    /** Merged stations' packets come a little out of order. */
    private static final int OPEN_MINUTES = 5;

    /** Where the packets' time goes back further, a clock or a line is wrong. */
    private static final Duration LARGEST_DISORDER = Duration.ofMinutes(2);

    /** A recorded packet that is dated further after the clock cannot have been heard yet. */
    static final Duration FURTHEST_AHEAD = Duration.ofHours(1);

    private final HistoryFile file;
    private final Station station;
    private final DateFaults faults;
    private final BatchWriter writer;
    private final Map<AircraftId, Stretch> stretches = new HashMap<>();
    private final Map<AircraftId, Stretch> alerts = new HashMap<>();
    private final Map<Long, Minute> minutes =
            new BoundedMap<>(OPEN_MINUTES, Age.SINCE_LAST_USE, (number, evicted) -> forgetUpTo(number));
    private final Map<AircraftId, Stretch> lateStretches =
            new BoundedMap<>(TrafficPicture.DEFAULT_CAPACITY, Age.SINCE_LAST_USE);
    private Map<AircraftId, Instant> reported = Map.of();
    private Map<AircraftId, Finding> found = Map.of();
    private long listeningMinute;
    private Instant latest = Instant.EPOCH;

    /** From then on the picture keeps the time of day, and takes nothing from a log of another time. */
    private boolean hasHeardLive;

    private boolean hasToldOfDisorder;
    private boolean hasToldOfListings;

    public HistoryFeed(HistoryFile file, Retention retention, Station station) {
        this.file = file;
        this.station = station;
        faults = new DateFaults(file, station.notices());
        writer = new BatchWriter(file, retention, station.register(), station.notices(), faults, station::timeOfDay);
    }

    public HistoryFile file() {
        return file;
    }

    /** Opens what has been written so far. */
    public History read() throws IOException {
        return History.open(file, station.register(), station.timeOfDay().utc());
    }

    /** Why nothing is being written, if that is so. */
    public Optional<String> trouble() {
        return writer.trouble();
    }

    /** How many have been given up, as they could not be written. */
    public long lostPositions() {
        return writer.lostPositions();
    }

    /** How many packets and positions have been left out because of their dates. */
    public long leftOutForDate() {
        return faults.count();
    }

    /** What has been left out and why, and whether the file and the clock disagree, in a phrase each. */
    public List<String> dateFaults() {
        return faults.describe();
    }

    @Override
    public Delivery delivery() {
        return Delivery.COMPLETE;
    }

    @Override
    public void onReport(Report report) throws IOException {
        hasHeardLive |= !report.isReplay() && report.reception().time().isPresent();
        if (!admits(report.reception().time(), report.isReplay())) {
            return;
        }
        Instant time = report.reception().time().orElseGet(station::now);
        noteOrder(time);
        Optional<Address> placeless = report.packet()
                .message()
                .toOptional()
                .filter(message -> !message.isRelayed()
                        && !message.payload().isUplink()
                        && report.signature() != SignatureState.STALE)
                .filter(message -> !(message.payload() instanceof Traffic traffic
                        && traffic.position().isPresent()))
                .map(Message::sender);
        writer.gather(batch -> {
            count(time, batch).addPacket();
            placeless.ifPresent(sender -> batch.heard(sender, time.getEpochSecond()));
        });
    }

    @Override
    public void onPosition(Aircraft aircraft) throws IOException {
        Aircraft.Sighting seen = aircraft.sighting().orElseThrow();
        if (!isDated(seen.observation())) {
            return;
        }
        Optional<Aircraft> shown = publicly(aircraft);
        Optional<Offset> way = shown.filter(
                        one -> !seen.isCopy() && seen.observation().station().isEmpty())
                .flatMap(one -> station.place())
                .map(place -> Offset.between(place, seen.position()));
        Optional<Position> site = station.site().map(Fix::position);
        writer.gather(batch -> {
            Minute minute = count(seen.observation().time().orElse(seen.validAt()), batch);
            minute.addAircraft(aircraft.address());
            way.ifPresent(heard -> minute.addRange(heard, site));
            shown.ifPresent(one -> keepPosition(one, stretches, batch));
        });
    }

    @Override
    public void onEmergency(Aircraft aircraft) throws IOException {
        Optional<Aircraft> shown = publicly(aircraft).filter(one -> isDated(one.lastObservation()));
        writer.gather(
                batch -> shown.ifPresent(one -> batch.add(Identity.of(one), withoutPosition(one), Optional.empty())));
    }

    /** Late positions have stretches of their own, which would otherwise break those of the present into bits. */
    @Override
    public void onLate(Report report, TrafficPicture.Changes changes) throws IOException {
        Optional<Instant> time = report.reception().time();
        if (time.filter(station.timeOfDay().utc().plus(TrafficPicture.LATEST_BY_OTHER_CLOCKS)::isBefore)
                .isPresent()) {
            // It would pass for the aircraft's last position.
            faults.leaveOut(DateFaults.Kind.OTHER_CLOCK, 1, time);
            return;
        }
        List<Aircraft> moved =
                changes.moved().stream().flatMap(one -> publicly(one).stream()).toList();
        List<Aircraft> alerting = changes.alerting().stream()
                .flatMap(one -> publicly(one).stream())
                .toList();
        writer.gather(batch -> {
            moved.forEach(one -> keepPosition(one, lateStretches, batch));
            alerting.forEach(
                    one -> batch.add(Identity.of(one), Stretch.ofAlert(one, Optional.empty()), Optional.empty()));
        });
    }

    @Override
    public void onSecond(Situation situation) throws IOException {
        keepOtherReceivers(situation);
        keepFindings(situation);
        List<SourceMonitor> running = station.sources().monitors().stream()
                .filter(source -> source.state() == SourceMonitor.State.RUNNING)
                .toList();
        if (!running.isEmpty()) {
            writer.gather(batch -> noteListening(situation.now(), running, batch));
        }
    }

    @Override
    public Optional<Supervisor> supervisor() {
        return Optional.of(writer.supervisor);
    }

    @Override
    public void close() {
        writer.close();
        faults.tellSums();
    }

    /** Why the history does not take a report's date, if it does not. */
    private Optional<DateFaults.Kind> faultOf(Optional<Instant> time, boolean isReplay) {
        if (time.isEmpty()) {
            // The picture takes a recorded one for one of now, which in a history would be a wrong fact.
            return isReplay ? Optional.of(DateFaults.Kind.UNDATED) : Optional.empty();
        } else if (hasHeardLive || !isReplay) {
            Instant now = station.now();
            return time.filter(heard -> heard.isBefore(now.minus(TrafficPicture.EXPIRY))
                            || heard.isAfter(now.plus(TrafficPicture.LATEST_BY_OTHER_CLOCKS)))
                    .map(heard -> DateFaults.Kind.OTHER_CLOCK);
        }
        return time.filter(station.timeOfDay().utc().plus(FURTHEST_AHEAD)::isBefore)
                .map(recorded -> DateFaults.Kind.AHEAD);
    }

    /** Asked once for each report, so that it is counted once. */
    private boolean admits(Optional<Instant> time, boolean isReplay) {
        Optional<DateFaults.Kind> fault = faultOf(time, isReplay);
        fault.ifPresent(kind -> faults.leaveOut(kind, 1, time));
        return fault.isEmpty();
    }

    /** The picture has judged a live report when it came, and the clock may have been set since. */
    private boolean isDated(Observation believed) {
        return !believed.isReplay() || faultOf(believed.time(), true).isEmpty();
    }

    /** Which of the two times is wrong cannot be known, but the later one will pass for the last. */
    private void noteOrder(Instant time) {
        if (time.isBefore(latest.minus(LARGEST_DISORDER))
                && !hasToldOfDisorder
                && file.path().isPresent()) {
            hasToldOfDisorder = true;
            station.notices()
                    .tell(file + ": the packets' time goes back from " + latest.truncatedTo(ChronoUnit.SECONDS) + " to "
                            + time.truncatedTo(ChronoUnit.SECONDS)
                            + "; if a clock was wrong, so are some times and last positions");
        }
        latest = time.isAfter(latest) ? time : latest;
    }

    private Optional<Aircraft> publicly(Aircraft aircraft) {
        if (!hasToldOfListings && file.path().isPresent() && station.register().isAwaitingListings()) {
            hasToldOfListings = true;
            station.notices().tell(file + ": no aircraft is kept until the device database has said who refuses");
        }
        return station.publicly(aircraft);
    }

    private void keepPosition(Aircraft aircraft, Map<AircraftId, Stretch> stretches, Batch batch) {
        Stretch last = stretches.get(aircraft.id());
        if (last != null && last.outweighs(aircraft)) {
            return;
        }
        batch.add(
                Identity.of(aircraft),
                stretches.compute(
                        aircraft.id(), (id, before) -> Stretch.ofPosition(aircraft, Optional.ofNullable(before))),
                aircraft.sighting().map(Point::of));
    }

    private Stretch withoutPosition(Aircraft aircraft) {
        return alerts.compute(aircraft.id(), (id, before) -> Stretch.ofAlert(aircraft, Optional.ofNullable(before)));
    }

    private void keepFindings(Situation situation) throws IOException {
        Map<AircraftId, Finding> before = found;
        found = new HashMap<>();
        for (Aircraft aircraft : situation.aircraft()) {
            Optional<Finding> finding = Finding.of(aircraft).filter(any -> isDated(aircraft.lastObservation()));
            finding.ifPresent(latest -> found.put(aircraft.id(), latest));
            if (finding.isPresent() && !finding.get().equals(before.get(aircraft.id()))) {
                Optional<Aircraft> shown = publicly(aircraft);
                writer.gather(batch ->
                        shown.ifPresent(one -> batch.add(Identity.of(one), withoutPosition(one), finding.get())));
            }
        }
    }

    /** No feed is handed these as they come. */
    private void keepOtherReceivers(Situation situation) throws IOException {
        Map<AircraftId, Instant> before = reported;
        reported = new HashMap<>();
        for (Aircraft aircraft : situation.aircraft()) {
            Optional<Instant> time = aircraft.sighting()
                    .filter(seen -> seen.path() == Aircraft.Path.OTHER_RECEIVER)
                    // When the picture's clock is set, as by a log of another time, it moves the times that it holds.
                    .filter(seen -> Duration.between(seen.fixTime(), seen.validAt())
                                    .abs()
                                    .toSeconds()
                            == 0)
                    .map(Aircraft.Sighting::fixTime);
            time.ifPresent(fix -> reported.put(aircraft.id(), fix));
            if (time.isPresent()
                    && !time.get().equals(before.get(aircraft.id()))
                    && admits(
                            time,
                            aircraft.sighting().orElseThrow().observation().isReplay())) {
                Optional<Aircraft> shown = publicly(aircraft);
                writer.gather(batch -> shown.ifPresent(one -> keepPosition(one, stretches, batch)));
            }
        }
    }

    /** To spare the card, a station that hears nothing writes only when a minute is over. */
    private void noteListening(Instant now, List<SourceMonitor> running, Batch batch) {
        Minute minute = minuteOf(now);
        running.forEach(
                source -> source.survey().ifPresent(survey -> survey.channels().forEach(minute::addNoise)));
        // Until a recording has given a packet, the time is the computer's, which says nothing of the recording's age.
        if (minute.number == listeningMinute + 1 && running.stream().anyMatch(SourceMonitor::isLive)) {
            count(now.minusSeconds(60), batch);
        }
        listeningMinute = minute.number;
    }

    private Minute count(Instant time, Batch batch) {
        Minute minute = minuteOf(time);
        batch.changed(minute);
        return minute;
    }

    private Minute minuteOf(Instant time) {
        return minutes.computeIfAbsent(time.getEpochSecond() / 60, Minute::new);
    }

    private void forgetUpTo(long minute) {
        long over = 60 * (minute + 1);
        stretches.values().removeIf(stretch -> stretch.lastSecond() < over);
        alerts.values().removeIf(stretch -> stretch.lastSecond() < over);
    }
}
