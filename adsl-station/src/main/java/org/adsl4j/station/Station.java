package org.adsl4j.station;

import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.node.network.Arrival;
import org.adsl4j.node.network.Network;
import org.adsl4j.node.network.PastPictures;
import org.adsl4j.node.traffic.Aircraft;
import org.adsl4j.node.traffic.Disclosure;
import org.adsl4j.node.traffic.Identity;
import org.adsl4j.node.traffic.LeftOut;
import org.adsl4j.node.traffic.Lookout;
import org.adsl4j.node.traffic.Observation;
import org.adsl4j.node.traffic.Origin;
import org.adsl4j.node.traffic.PositionCheck;
import org.adsl4j.node.traffic.ProductCollector;
import org.adsl4j.node.traffic.PublicView;
import org.adsl4j.node.traffic.Register;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.node.traffic.SignatureChecker;
import org.adsl4j.node.traffic.Situation;
import org.adsl4j.node.traffic.TrafficPicture;
import org.adsl4j.node.uplink.ForeignReport;
import org.adsl4j.protocol.network.VerifyingKey;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.radio.survey.Hearing;
import org.adsl4j.station.io.Notices;
import org.adsl4j.station.io.Stop;

/**
 * A running station. It takes packets from any thread, verifies them, lets a {@link Lookout} decide what they mean, and
 * hands packets and picture to its feeds. It reads the time only from the clocks that it was built with.
 */
public final class Station implements Destination, AutoCloseable {
    private static final int SECRET_BYTES = 16;
    private static final double STANDING_METRES_PER_SECOND = 1;
    private static final Duration FLUSHING_PATIENCE = Duration.ofSeconds(2);

    private final Clocks clocks;
    private final Register register;
    private final PublicView publicView;
    private final Receivers receivers = new Receivers();
    private final Notices notices;
    private final Stop stop;
    private final SignatureChecker signatures;
    private final Lookout lookout;
    private final ProductCollector products = new ProductCollector();
    private final Statistics statistics = new Statistics(() -> hub().stations());
    private final SidePictures aside;
    private final boolean isSimulation;
    private final boolean isAboard;
    private final List<Consumer<Report>> listeners = new CopyOnWriteArrayList<>();
    private final Supervisor supervisor;
    private final SourceGroup sources;
    private final Outlets outlets;
    private volatile Optional<Checking> checking = Optional.empty();

    private Station(Builder settings) {
        clocks = settings.clocks;
        notices = settings.notices;
        stop = settings.stop.newChild();
        register = settings.register;
        byte[] secret = new byte[SECRET_BYTES];
        new SecureRandom().nextBytes(secret);
        publicView = new PublicView(register, secret);
        signatures = new SignatureChecker(settings.keys);
        int mostAircraft = settings.mostAircraft;
        Set<Address> ignored = settings.ignored;
        lookout = new Lookout(new TrafficPicture(mostAircraft, ignored, register));
        aside = new SidePictures(() -> new TrafficPicture(mostAircraft, ignored, register), settings.keys);
        isSimulation = settings.isSimulation;
        isAboard = settings.aboard.isPresent();
        settings.site.ifPresent(lookout::standsAt);
        settings.aboard.ifPresent(lookout::fliesAs);
        sources = new SourceGroup(this, stop, notices, new Network(settings.mostStations, this::setsRecords));
        supervisor = new Supervisor(stop, notices);
        supervisor.adopt(sources.supervisor());
        outlets = new Outlets(this::now, this::everySecond, publicView, supervisor);
    }

    /** The version of adsl4j, as its jar gives it. */
    public static String version() {
        return Objects.requireNonNullElse(Station.class.getPackage().getImplementationVersion(), "unreleased");
    }

    public static Builder builder() {
        return new Builder();
    }

    /** The feed runs in a thread of its own, behind a bounded queue. The station closes it. */
    public void addFeed(String name, Feed feed) {
        feed.supervisor().ifPresent(supervisor::adopt);
        outlets.add(new Outlet(name, feed, notices, supervisor));
    }

    /** The listener is called in a thread of the source, so it must not block unless all sources are patient. */
    public void addListener(Consumer<Report> listener) {
        listeners.add(listener);
    }

    /** Starts and watches the station's sources. */
    public SourceGroup sources() {
        return sources;
    }

    /** Takes a fix as it comes from a GNSS receiver. From then on, the site is no longer the station's position. */
    public synchronized void onFix(Fix fix) {
        lookout.onFix(fix, clocks.now());
    }

    /** The station moves, and has no fix now. */
    public synchronized void onNoFix() {
        lookout.onNoFix();
    }

    /** Makes a hub check positions by its stations' arrival times. Call it once. */
    public void checkPositions() {
        Checking feed = new Checking(this);
        checking = Optional.of(feed);
        addFeed("position checks", feed);
    }

    /** As {@link org.adsl4j.node.locate.Locator#outcomes}; empty unless positions are checked. */
    public Map<String, Long> positionChecks() {
        return checking.map(Checking::outcomes).orElse(Map.of());
    }

    /** Takes the messages of other stations, and knows how those are doing. */
    public Hub hub() {
        return sources.hub;
    }

    @Override
    public void accept(Report heard, Pace pace) {
        statistics.add(heard);
        acceptCurrent(heard, pace);
    }

    /** What is late or simulated is kept from the picture, and goes only to the feeds that ask for it. */
    @Override
    public void accept(Arrival arrival) {
        statistics.addToTotals(arrival.report());
        if (arrival.report().isReplay() && !isSimulation) {
            outlets.offerSimulated(aside.takeSimulated(arrival, timeOfDay()));
        } else if (arrival.isLate()) {
            PastPictures.Judged late = aside.takeLate(arrival.report(), timeOfDay());
            outlets.offerLate(late.report(), late.changes());
        } else {
            acceptCurrent(arrival.report(), Pace.REAL_TIME);
        }
    }

    /** It goes into the picture, and so to the page and the cockpit, but to no feed of packets or positions. */
    public synchronized void accept(Observation observation) {
        lookout.onObservation(observation, clocks.now());
    }

    /** Takes what the network has found out about a sender's position. */
    public synchronized void accept(PositionCheck check) {
        if (!aside.takes(check, timeOfDay())) {
            lookout.onCheck(check, clocks.now());
        }
    }

    /** The target is taken as an {@linkplain #accept(Observation) observation}. */
    @Override
    public synchronized void accept(ForeignReport target, String source, Hearing hearing) {
        Observation.Reported reported = target.toObservation();
        accept(hearing == Hearing.RECORDED ? reported.asReplay() : reported);
        if (hearing == Hearing.BY_ITSELF) {
            receivers.enrol(source);
            receivers.enrol(Receivers.OWN);
            if (target.origin().system().equals(Origin.ADSL)) {
                receivers.add(
                        source,
                        reported.address(),
                        wayTo(reported.address(), reported.fix().position()));
            }
        }
    }

    @Override
    public void flag(Address aircraft) {
        register.flag(aircraft);
    }

    /** It takes no lock, as the threads that process samples ask it. */
    @Override
    public Moment timeOfDay() {
        return lookout.timeOfDay(clocks.now());
    }

    /** The time of the picture: the time of day, or while only replays have been heard, their own time. */
    public synchronized Instant now() {
        return lookout.now(clocks.now()).utc();
    }

    public synchronized Situation situation() {
        return lookout.situation(clocks.now());
    }

    /** How much the picture has left out so far, for each reason. */
    public synchronized Map<LeftOut, Long> leftOut() {
        return lookout.leftOut();
    }

    /** The picture as that audience may see it. */
    public Situation situationFor(Feed.Audience audience) {
        return audience == Feed.Audience.PUBLIC ? publicView.of(situation()) : situation();
    }

    /** Adds what a hub's stations replay or simulate, for showing. A real aircraft hides a simulated one of its address. */
    public Situation withSimulated(Situation real, Feed.Audience audience) {
        List<Aircraft> simulated = aside.simulated(timeOfDay());
        if (simulated.isEmpty()) {
            return real;
        }
        Set<Address> taken = real.aircraft().stream().map(Aircraft::address).collect(Collectors.toSet());
        Stream<Aircraft> shown = simulated.stream()
                .flatMap(one -> audience == Feed.Audience.PUBLIC ? publicView.of(one).stream() : Stream.of(one))
                .filter(one -> !taken.contains(one.address()));
        return new Situation(
                real.now(),
                Stream.concat(real.aircraft().stream(), shown).toList(),
                real.own(),
                real.packets(),
                real.aboard());
    }

    /** An aircraft as its owner lets it be shown, under the same alias as in {@link #situationFor}. */
    public Optional<Aircraft> publicly(Aircraft aircraft) {
        return publicView.of(aircraft);
    }

    /** Where the antenna is, or last was. */
    public synchronized Optional<Position> place() {
        return lookout.place().map(Fix::position);
    }

    /** Where the antenna stands. It is empty while it moves, and always in an aircraft. */
    public synchronized Optional<Fix> site() {
        return lookout.place()
                .filter(place -> !isAboard && place.speedMetresPerSecond().orElse(0) < STANDING_METRES_PER_SECOND);
    }

    public Register register() {
        return register;
    }

    public Receivers receivers() {
        return receivers;
    }

    public Statistics statistics() {
        return statistics;
    }

    public List<Outlet> outlets() {
        return outlets.all();
    }

    /** It answers for all of the station's threads. */
    public Supervisor supervisor() {
        return supervisor;
    }

    /** It is requested when the station is closed, or has given up a worker. */
    public Stop stop() {
        return stop;
    }

    public Notices notices() {
        return notices;
    }

    /** Stops the sources and takes their last packets. The feeds get the last picture and a moment to send, and are closed. */
    @Override
    public void close() {
        stop.request();
        sources.awaitEnd(FLUSHING_PATIENCE);
        outlets.close();
    }

    private Situation everySecond() {
        aside.onTime(timeOfDay());
        return situation();
    }

    /** A record of range and bearing gives a position away, so an aircraft that is withheld sets none. */
    private boolean setsRecords(Address aircraft) {
        return register.disclosureOf(aircraft) != Disclosure.WITHHELD;
    }

    private Optional<Offset> wayTo(Address aircraft, Position position) {
        return place().filter(place -> setsRecords(aircraft)).map(place -> Offset.between(place, position));
    }

    private void acceptCurrent(Report heard, Pace pace) {
        Report report = products.collect(signatures.check(heard));
        TrafficPicture.Changes changes = take(report);
        listeners.forEach(listener -> listener.accept(report));
        outlets.offer(report, changes, pace);
    }

    private synchronized TrafficPicture.Changes take(Report report) {
        TrafficPicture.Changes changes = lookout.onReport(report, clocks.now());
        for (Aircraft aircraft : report.station().isEmpty() ? changes.moved() : List.<Aircraft>of()) {
            Aircraft.Sighting seen = aircraft.sighting().orElseThrow();

            Optional<Offset> way = wayTo(aircraft.address(), seen.position());
            if (seen.path() == Aircraft.Path.DIRECT) {
                way.ifPresent(statistics::addRange);
            }
            if (!seen.isCopy()) {
                receivers.add(Receivers.OWN, aircraft.address(), way);
            }
        }
        return changes;
    }

    /** A station's settings. None is required. */
    public static final class Builder {
        private Clocks clocks = Clocks.SYSTEM;
        private Notices notices = System.err::println;
        private Stop stop = new Stop();
        private Map<Address, VerifyingKey> keys = Map.of();
        private Optional<Fix> site = Optional.empty();
        private Optional<Identity> aboard = Optional.empty();
        private Set<Address> ignored = Set.of();
        private Register register = Register.withoutListings();
        private int mostAircraft = TrafficPicture.DEFAULT_CAPACITY;
        private int mostStations = Network.USUAL_CAPACITY;
        private boolean isSimulation;

        private Builder() {}

        /** Where the antenna stands. The fix's time does not matter. */
        public Builder site(Fix place) {
            site = Optional.of(place);
            return this;
        }

        /**
         * The station is in an aircraft that sends this address. That aircraft is never shown as traffic, whoever repeats it,
         * and GDL 90 names it in its ownship report.
         */
        public Builder aboard(Address address, Category category) {
            aboard = Optional.of(new Identity(address, category));
            return this;
        }

        /** The keys with which signatures are verified. */
        public Builder keys(Map<Address, VerifyingKey> publicKeys) {
            keys = Map.copyOf(publicKeys);
            return this;
        }

        /** The owners' names and wishes. */
        public Builder register(Register owners) {
            register = owners;
            return this;
        }

        /** These aircraft are left out of the picture. */
        public Builder ignoring(Collection<Address> addresses) {
            ignored = Set.copyOf(addresses);
            return this;
        }

        /** When the picture is full, the aircraft that has been silent longest makes room. */
        public Builder mostAircraft(int count) {
            if (count < 1) {
                throw new IllegalArgumentException("the picture must have room for an aircraft");
            }
            mostAircraft = count;
            return this;
        }

        /** How many stations a hub has room for. */
        public Builder mostStations(int count) {
            mostStations = count;
            return this;
        }

        /** All of this hub is a simulation, so what its stations simulate goes into its picture and to every feed. */
        public Builder asSimulation() {
            isSimulation = true;
            return this;
        }

        /** By default, messages go to standard error. */
        public Builder notices(Notices listener) {
            notices = listener;
            return this;
        }

        public Builder clocks(Clocks computer) {
            clocks = computer;
            return this;
        }

        /** The sources also end when this is requested. */
        public Builder stoppedBy(Stop request) {
            stop = request;
            return this;
        }

        public Station build() {
            return new Station(this);
        }
    }
}
