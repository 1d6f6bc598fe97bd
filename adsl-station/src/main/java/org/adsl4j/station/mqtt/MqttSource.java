package org.adsl4j.station.mqtt;

import com.hivemq.client.mqtt.MqttGlobalPublishFilter;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt3.Mqtt3BlockingClient;
import com.hivemq.client.mqtt.mqtt3.message.publish.Mqtt3Publish;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.adsl4j.formats.json.PacketLine;
import org.adsl4j.formats.text.TextLines;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.station.Hub;
import org.adsl4j.station.Intake;
import org.adsl4j.station.Source;
import org.adsl4j.station.io.Stop;

/** Hands the messages of every station that publishes under a topic to the {@link Hub}. */
public final class MqttSource implements Source {
    private static final Duration PATIENCE = Duration.ofMillis(200);
    private static final Duration TICK = Duration.ofSeconds(1);

    private final Broker broker;
    private final String identifier;
    private final Optional<StateFile> bookmarkFile;

    /** It gets only what is published while it is connected. */
    public MqttSource(Broker broker) {
        this.broker = broker;
        identifier = "adsl-" + Long.toHexString(new SecureRandom().nextLong());
        bookmarkFile = Optional.empty();
    }

    /** The broker keeps the messages for a hub of this name while it is away. In the folder it notes which it has had. */
    public MqttSource(Broker broker, String hubName, Path stateFolder) {
        this.broker = broker;
        // The broker may be reached by another address next time, and another topic needs another session.
        identifier =
                "adsl-hub-" + hubName + "-" + Integer.toHexString(broker.topic().hashCode());
        bookmarkFile = Optional.of(new StateFile(stateFolder.resolve("hub-" + broker.sessionOf(hubName) + ".jsonl")));
    }

    @Override
    public String name() {
        return broker.toString();
    }

    @Override
    public void run(Intake intake) throws IOException {
        intake.monitor().setLive(true);
        Optional<Bookmarks> bookmarks = bookmarkFile.map(file -> new Bookmarks(file, intake));
        bookmarks.ifPresent(Bookmarks::load);
        intake.keepOpen(opened -> read(intake, opened, () -> bookmarks.ifPresent(Bookmarks::save)));
    }

    /** One connection, until it breaks or the station stops. */
    private void read(Intake intake, Runnable opened, Runnable save) throws IOException {
        Mqtt3BlockingClient client = broker.client(identifier);
        try (Inbox inbox = new Inbox()) {
            // What the broker has kept comes at once, before any subscription.
            client.toAsync()
                    .publishes(
                            MqttGlobalPublishFilter.ALL,
                            message -> receive(message, intake.hub(), inbox),
                            Runnable::run,
                            true);
            Broker.connect(
                    client, bookmarkFile.isPresent() ? Broker.Session.LASTING : Broker.Session.CLEAN, Optional.empty());
            // The answer may be behind more messages than the inbox holds, so it is not waited for.
            CompletableFuture<?> subscription = client.toAsync()
                    .subscribeWith()
                    .topicFilter(broker.topic() + "/#")
                    .qos(MqttQos.AT_LEAST_ONCE)
                    .send();
            boolean isSubscribed = false;
            long ticked = System.nanoTime();
            while (!intake.stop().isRequested() && client.getState().isConnected()) {
                if (!isSubscribed && subscription.isDone()) {
                    Broker.attempt(subscription::join);
                    isSubscribed = true;
                    opened.run();
                }
                inbox.take(PATIENCE).forEach(Runnable::run);
                if (System.nanoTime() - ticked > TICK.toNanos()) {
                    ticked = System.nanoTime();
                    intake.hub().tick();
                    save.run();
                }
            }
            inbox.take(Duration.ZERO).forEach(Runnable::run);
        } finally {
            intake.hub().flush();
            save.run();
            Stop.closeQuietly(() -> client.toAsync().disconnect().get(1, TimeUnit.SECONDS));
        }
    }

    /** Runs in the client library's thread, which so does half of the hub's work. */
    private void receive(Mqtt3Publish message, Hub hub, Inbox inbox) {
        String topic = message.getTopic().toString();
        byte[] bytes = message.getPayloadAsBytes();
        Runnable handIn = readOrFailLater(hub, new Hub.Envelope(name(), stationOf(topic), message.isRetain()), bytes);
        inbox.put(
                () -> {
                    try {
                        handIn.run();
                    } finally {
                        // A message that makes the hub fail would otherwise do so after every restart.
                        message.acknowledge();
                    }
                },
                topic.length() + bytes.length);
    }

    /** A failure belongs in the source's thread, where the supervisor sees it. */
    private static Runnable readOrFailLater(Hub hub, Hub.Envelope envelope, byte[] bytes) {
        try {
            return hub.read(envelope, bytes);
        } catch (RuntimeException | Error failure) {
            return () -> {
                throw failure;
            };
        }
    }

    /** A station is known by its topic, which a broker can tie to its password, and not by what its lines say. */
    private String stationOf(String topic) {
        String own = broker.topic() + "/";
        return topic.startsWith(own) && topic.length() > own.length()
                ? topic.substring(own.length())
                : topic.substring(topic.lastIndexOf('/') + 1);
    }

    /** Reads a message without any of a hub's checks. A line that names no station is put down to the sender. */
    public static void accept(byte[] message, String sender, Consumer<Report> listener, TextLines.Complaints complaints)
            throws IOException {
        if (message.length > Hub.MOST_MESSAGE_BYTES) {
            complaints.badLine(1, "the message is larger than the limit of " + Hub.MOST_MESSAGE_BYTES + " bytes");
            return;
        }
        new TextLines(new ByteArrayInputStream(message))
                .forEach(
                        line -> {
                            Report report = PacketLine.parse(line);
                            listener.accept(
                                    report.station().isPresent()
                                            ? report
                                            : report.withStation(sender.substring(0, Math.min(64, sender.length()))));
                        },
                        complaints);
    }
}
