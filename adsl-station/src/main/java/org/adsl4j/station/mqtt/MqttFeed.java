package org.adsl4j.station.mqtt;

import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt3.Mqtt3BlockingClient;
import com.hivemq.client.mqtt.mqtt3.message.publish.Mqtt3Publish;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.adsl4j.formats.json.StationMessage;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.network.Heartbeat;
import org.adsl4j.node.network.Stamp;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.node.traffic.Situation;
import org.adsl4j.station.Feed;
import org.adsl4j.station.Station;
import org.adsl4j.station.Statistics;
import org.adsl4j.station.Supervisor;
import org.adsl4j.station.Worker;
import org.adsl4j.station.io.Causes;
import org.adsl4j.station.io.Notices;
import org.adsl4j.station.io.Stop;
import org.jspecify.annotations.Nullable;

/**
 * Publishes a station's packets and heartbeats to TOPIC/NAME. A thread of its own talks to the broker, so all that waits is here
 * when the station stops, however long the broker takes to answer.
 */
public final class MqttFeed implements Feed {
    /** A hub spends more on a message than on a line, so a busy station gathers its lines for so long. */
    private static final Duration GATHERING = Duration.ofMillis(100);

    private static final Duration RETRY = Duration.ofSeconds(1);
    private static final Duration CLOSING_PATIENCE = Duration.ofSeconds(2);
    private static final int FAREWELL_MILLIS = 500;

    /** A second heartbeat soon after the first shows a hub that a clock is off, and not merely behind a backlog. */
    private static final Duration SECOND_HEARTBEAT = Duration.ofSeconds(3);

    private static final double LEAST_CLOCK_STEP_SECONDS = 0.25;

    private final Broker broker;
    private final String name;
    private final Notices notices;
    private final Pulse pulse;
    private final Optional<StateFile> unsent;
    private final Stop stop = new Stop();
    private final Supervisor supervisor = new Supervisor();
    private final AtomicInteger givenUp = new AtomicInteger();
    private final String run;
    private final Batch waiting;
    private volatile @Nullable Mqtt3BlockingClient client;
    private volatile boolean isSimulated;
    private final AtomicInteger clockSteps;
    private Moment stamped;
    private Moment nextHeartbeat;
    private boolean isNewlyConnected;
    private boolean wasHeartbeatRefused;
    private String trouble = "";

    /** Its heartbeat says little, and the broker does not keep it. */
    public MqttFeed(Broker broker, String name, Notices notices) {
        this(broker, name, notices, Optional.empty(), Optional.empty());
    }

    /**
     * Its heartbeat describes the station, to which it is to be added under the broker's name.
     *
     * @param stateFolder to be given if the station will come back under this name. The broker then keeps its last heartbeat,
     *     and the packets that still wait when it stops are kept there for its next start.
     */
    public MqttFeed(Broker broker, String name, Station station, Optional<Path> stateFolder) {
        this(broker, name, station.notices(), Optional.of(station), stateFolder);
    }

    private MqttFeed(Broker broker, String name, Notices notices, Optional<Station> station, Optional<Path> folder) {
        this.broker = broker;
        this.name = name;
        this.notices = notices;
        pulse = new Pulse(station, broker.toString());
        unsent = folder.map(path -> new StateFile(path.resolve("unsent-" + broker.sessionOf(name) + ".jsonl")));
        Unsent earlier = unsent.map(file -> takeFrom(file, notices)).orElseGet(Unsent::none);
        run = earlier.run();
        clockSteps = new AtomicInteger(earlier.clockSteps());
        waiting = new Batch(earlier.firstNumber());
        earlier.lines().forEach(waiting::add);
        stamped = pulse.now();
        nextHeartbeat = stamped;
        // It connects before there is anything to send, so that a wrong setting shows at once.
        supervisor.start(
                broker + " connection", Worker.OnFailure.RESTART, () -> stop.sleep(send() ? GATHERING : RETRY));
    }

    /** What came from another station is not published again, so no loop can form. */
    @Override
    public void onReport(Report report) throws IOException {
        if (report.station().isPresent()) {
            return;
        }
        isSimulated = report.isReplay();
        if (!waiting.add(StationMessage.lineOf(report, name))) {
            throw new IOException(Batch.MOST_LINES + " packets are waiting for the broker already");
        }
    }

    @Override
    public void onSecond(Situation situation) throws IOException {
        flush();
    }

    /** Throws once for each packet that has been given up, so that it is counted. */
    @Override
    public void flush() throws IOException {
        if (givenUp.getAndUpdate(count -> Math.max(0, count - 1)) > 0) {
            throw new IOException("the broker refuses a message of one packet; check its size limit and permissions");
        }
    }

    @Override
    public Optional<Supervisor> supervisor() {
        return Optional.of(supervisor);
    }

    @Override
    public Audience audience() {
        return Audience.PUBLIC;
    }

    @Override
    public synchronized void close() {
        if (stop.isRequested()) {
            return;
        }
        long deadline = System.nanoTime() + CLOSING_PATIENCE.toNanos();
        while (!waiting.isEmpty() && deadline - System.nanoTime() > 0) {
            LockSupport.parkNanos(GATHERING.toNanos());
        }
        stop.request();
        keepUnsent();
        Mqtt3BlockingClient connected = client;
        if (connected != null) {
            leave(connected);
        }
    }

    /** A broker publishes no will for a client that leaves in order. */
    private synchronized void leave(Mqtt3BlockingClient connected) {
        Stop.closeQuietly(() -> connected.toAsync().publish(lastWill()).get(FAREWELL_MILLIS, TimeUnit.MILLISECONDS));
        Stop.closeQuietly(() -> connected.toAsync().disconnect().get(FAREWELL_MILLIS, TimeUnit.MILLISECONDS));
    }

    /** Sends all that waits, and returns whether that has worked. */
    private boolean send() {
        Optional<Mqtt3BlockingClient> connected = connection();
        while (connected.isPresent() && !stop.isRequested() && beat(connected.get())) {
            List<String> lines = waiting.next();
            if (lines.isEmpty()) {
                return true;
            } else if (!publish(connected.get(), message(StationMessage.ofPackets(lines, stamp()), false))) {
                givenUp.addAndGet(waiting.refused(lines) ? 1 : 0);
                return false;
            }
            waiting.sent(lines);
            if (!waiting.isFull()) {
                return true;
            }
        }
        if (stop.isRequested()) {
            // It may have been made while the feed was closing.
            connected.ifPresent(this::leave);
        }
        return false;
    }

    /** Sends a heartbeat if one is due, and returns whether the connection still works. */
    private boolean beat(Mqtt3BlockingClient connected) {
        Moment now = pulse.now();
        if (now.isBefore(nextHeartbeat)) {
            return true;
        }
        Heartbeat heartbeat = pulse.heartbeat(isSimulated);
        wasHeartbeatRefused = !publish(
                connected, message(StationMessage.ofHeartbeat(heartbeat, Optional.of(stamp())), unsent.isPresent()));
        nextHeartbeat = now.plus(isNewlyConnected && !wasHeartbeatRefused ? SECOND_HEARTBEAT : Heartbeat.INTERVAL);
        isNewlyConnected = false;
        return !wasHeartbeatRefused;
    }

    private Stamp stamp() {
        Moment now = pulse.now();
        double step = Moment.secondsBetween(stamped.utc(), now.utc()) - Moment.seconds(now.since(stamped));
        if (Math.abs(step) > LEAST_CLOCK_STEP_SECONDS) {
            clockSteps.incrementAndGet();
            stamped = now;
        }
        return new Stamp(run, waiting.firstNumber(), now.utc(), clockSteps.get());
    }

    private Optional<Mqtt3BlockingClient> connection() {
        Mqtt3BlockingClient last = client;
        if (last != null && last.getState().isConnected()) {
            return Optional.of(last);
        }
        try {
            // Under one identifier the broker ends a dead connection now, and does not publish its will later.
            Mqtt3BlockingClient connected = broker.client("adsl-" + run);
            Broker.connect(connected, Broker.Session.CLEAN, Optional.of(lastWill()));
            client = connected;
            isNewlyConnected = true;
            // A broker that hangs up on every heartbeat must still get the packets.
            nextHeartbeat = wasHeartbeatRefused ? nextHeartbeat : pulse.now();
            return Optional.of(connected);
        } catch (IOException e) {
            report(Causes.of(e));
            return Optional.empty();
        }
    }

    private Mqtt3Publish lastWill() {
        return message(
                StationMessage.ofHeartbeat(pulse.heartbeat(isSimulated).asOffline(), Optional.empty()),
                unsent.isPresent());
    }

    private Mqtt3Publish message(byte[] payload, boolean isRetained) {
        return Mqtt3Publish.builder()
                .topic(broker.topic() + "/" + name)
                .qos(MqttQos.AT_LEAST_ONCE)
                .retain(isRetained)
                .payload(payload)
                .build();
    }

    private boolean publish(Mqtt3BlockingClient connected, Mqtt3Publish message) {
        try {
            Broker.attempt(() -> connected.publish(message));
            report("");
            return true;
        } catch (IOException e) {
            report(Causes.of(e));
            return false;
        }
    }

    private void keepUnsent() {
        Unsent left;
        synchronized (waiting) {
            left = new Unsent(run, waiting.firstNumber(), clockSteps.get(), waiting.all());
        }
        if (left.lines().isEmpty()) {
            return;
        }
        String packets = broker + ": " + Statistics.count(left.lines().size(), "packet") + " not sent";
        try {
            left.writeTo(unsent.orElseThrow(() -> new IOException("the station has no --name")));
            notices.tell(packets + ", and kept for the next start");
        } catch (IOException e) {
            notices.tell(packets + ", and dropped: " + Causes.of(e));
        }
    }

    private static Unsent takeFrom(StateFile file, Notices notices) {
        try {
            return Unsent.takeFrom(file);
        } catch (IOException e) {
            notices.tell(Causes.of(file.path().toString(), e) + "; the packets that it kept are dropped");
            return Unsent.none();
        }
    }

    private void report(String cause) {
        if (!cause.equals(trouble) && !stop.isRequested()) {
            notices.tell(broker + ": " + (cause.isEmpty() ? "working again" : cause + "; trying again"));
        }
        trouble = cause;
    }
}
