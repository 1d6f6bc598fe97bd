package org.adsl4j.station.mqtt;

import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt3.Mqtt3BlockingClient;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.adsl4j.formats.json.JsonOut;
import org.adsl4j.formats.json.ReportWriter;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.station.Feed;
import org.adsl4j.station.io.Causes;
import org.adsl4j.station.io.Notices;
import org.adsl4j.station.io.Stop;
import org.jspecify.annotations.Nullable;

/**
 * Publishes to TOPIC/NAME. A message holds the log's lines that were waiting, usually one. While the broker is away the
 * feed waits for it, and its queue holds the packets.
 */
public final class MqttFeed implements Feed {
    private final Broker broker;
    private final String name;
    private final Notices notices;
    private final Stop stop = new Stop();
    private final Batch waiting = new Batch();
    private volatile @Nullable Mqtt3BlockingClient client;
    private String trouble = "";

    public MqttFeed(Broker broker, String name, Notices notices) {
        this.broker = broker;
        this.name = name;
        this.notices = notices;
    }

    /** What came from another station is not published again, so no loop can form. */
    @Override
    public void onReport(Report report) throws IOException {
        if (report.station().isEmpty()) {
            waiting.add(JsonOut.object(json -> {
                ReportWriter.write(json, report.withStation(name));
                json.flag("replay", report.isReplay());
            }));
        }
        if (waiting.isFull()) {
            flush();
        }
    }

    /** Also connects before there is anything to send, so that a wrong setting shows at once. */
    @Override
    public void flush() throws IOException {
        boolean hasGivenUpALine = false;
        do {
            List<byte[]> message = waiting.next();
            Optional<Mqtt3BlockingClient> connected = connection();
            if (connected.isPresent() && publish(connected.get(), message)) {
                waiting.sent(message);
            } else {
                hasGivenUpALine |= connected.isPresent() && waiting.refused(message);
                stop.sleep(Duration.ofSeconds(1));
            }
            // After a line was given up, only one that gets through shows that the broker works again.
        } while ((!waiting.isEmpty() || (!trouble.isEmpty() && !hasGivenUpALine)) && !stop.isRequested());
        if (hasGivenUpALine) {
            throw new IOException("the broker refuses a message of one packet; check its size limit and permissions");
        }
    }

    @Override
    public Audience audience() {
        return Audience.PUBLIC;
    }

    @Override
    public void close() {
        stop.request();
        Mqtt3BlockingClient connected = client;
        if (connected != null) {
            Stop.closeQuietly(() -> connected.toAsync().disconnect().get(1, TimeUnit.SECONDS));
        }
    }

    private Optional<Mqtt3BlockingClient> connection() {
        try {
            Mqtt3BlockingClient last = client;
            Mqtt3BlockingClient connected = last != null && last.getState().isConnected() ? last : broker.connect();
            client = connected;
            return Optional.of(connected);
        } catch (IOException e) {
            report(Causes.of(e));
            return Optional.empty();
        }
    }

    private boolean publish(Mqtt3BlockingClient connected, List<byte[]> lines) {
        try {
            if (!lines.isEmpty()) {
                Broker.attempt(() -> connected
                        .publishWith()
                        .topic(broker.topic() + "/" + name)
                        .qos(MqttQos.AT_LEAST_ONCE)
                        .payload(Bits.join(lines.toArray(byte[][]::new)))
                        .send());
            }
            report("");
            return true;
        } catch (IOException e) {
            report(Causes.of(e));
            return false;
        }
    }

    private void report(String cause) {
        if (!cause.equals(trouble) && !stop.isRequested()) {
            notices.tell(broker + ": " + (cause.isEmpty() ? "working again" : cause + "; trying again"));
        }
        trouble = cause;
    }
}
