package org.adsl4j.app.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt3.Mqtt3BlockingClient;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.adsl4j.app.io.Causes;
import org.adsl4j.app.io.Stop;
import org.adsl4j.app.station.Feed;
import org.adsl4j.formats.json.JsonOut;
import org.adsl4j.formats.json.ReportWriter;
import org.adsl4j.node.traffic.Report;
import org.jspecify.annotations.Nullable;

/**
 * Publishes to TOPIC/NAME. A message holds the log's lines that were waiting, usually one. While the broker is away the
 * feed waits for it, and its queue holds the packets.
 */
public final class MqttFeed implements Feed {
    private static final int MOST_MESSAGE_LENGTH = 1 << 17;

    private final Broker broker;
    private final String name;
    private final Consumer<String> tell;
    private final Stop stop = new Stop();
    private final StringBuilder waiting = new StringBuilder();
    private volatile @Nullable Mqtt3BlockingClient client;
    private String trouble = "";

    public MqttFeed(Broker broker, String name, Consumer<String> tell) {
        this.broker = broker;
        this.name = name;
        this.tell = tell;
    }

    /** What came from another station is not published again, so no loop can form. */
    @Override
    public void onReport(Report report) {
        if (report.station().isEmpty()) {
            waiting.append(JsonOut.object(json -> {
                        ReportWriter.write(json, report.withStation(name));
                        json.flag("replay", report.isReplay());
                    }))
                    .append('\n');
        }
        if (waiting.length() > MOST_MESSAGE_LENGTH) {
            flush();
        }
    }

    /** Also connects before there is anything to send, so that a wrong setting shows at once. */
    @Override
    public void flush() {
        while (!publish()) {
            if (!stop.sleep(Duration.ofSeconds(1))) {
                return;
            }
        }
    }

    @Override
    public void close() {
        stop.request();
        Mqtt3BlockingClient connected = client;
        if (connected != null) {
            Stop.closeQuietly(() -> connected.toAsync().disconnect().get(1, TimeUnit.SECONDS));
        }
    }

    private boolean publish() {
        try {
            Mqtt3BlockingClient last = client;
            Mqtt3BlockingClient connected = last != null && last.getState().isConnected() ? last : broker.connect();
            client = connected;
            if (!waiting.isEmpty()) {
                Broker.attempt(() -> connected
                        .publishWith()
                        .topic(broker.topic() + "/" + name)
                        .qos(MqttQos.AT_LEAST_ONCE)
                        .payload(waiting.toString().getBytes(UTF_8))
                        .send());
                waiting.setLength(0);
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
            tell.accept(broker + ": " + (cause.isEmpty() ? "working again" : cause + "; trying again"));
        }
        trouble = cause;
    }
}
