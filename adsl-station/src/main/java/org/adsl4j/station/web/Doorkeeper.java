package org.adsl4j.station.web;

import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import org.adsl4j.station.io.Endpoint;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.server.Connector;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.thread.Scheduler;

/**
 * Keeps clients that do not finish their requests from shutting out those that do. Each has a time in which to ask, and
 * when the server is full, the one that has taken longest makes room.
 */
final class Doorkeeper {
    static final int MOST_CONNECTIONS = 256;
    static final Duration TIME_TO_ASK = Duration.ofSeconds(10);

    private final Duration timeToAsk;
    private final Map<Refusal, Long> refusals = new ConcurrentHashMap<>();
    private final Set<Connection> open = new HashSet<>();

    /** Those that are not being answered, the longest waiting first, each with its deadline. */
    private final Map<Connection, Scheduler.Task> awaited = new LinkedHashMap<>();

    enum Refusal {
        SLOW_REQUEST,
        TOO_MANY_CONNECTIONS,
        TOO_MANY_STREAMS,
        FOREIGN_HOST,
        FOREIGN_SITE,
        NOT_JSON,
        CONTROL_OFF
    }

    Doorkeeper(Duration timeToAsk) {
        this.timeToAsk = timeToAsk;
    }

    Connector connector(Server server, HttpConfiguration http, Endpoint listener) {
        ServerConnector connector = new ServerConnector(server, new HttpConnectionFactory(http));
        connector.setHost(listener.host());
        connector.setPort(listener.port());
        connector.setAcceptQueueSize(2 * MOST_CONNECTIONS);
        connector.addEventListener(new Connection.Listener() {
            @Override
            public void onOpened(Connection connection) {
                admit(connection, connector.getScheduler())
                        .ifPresent(oldest -> cutOff(oldest, Refusal.TOO_MANY_CONNECTIONS));
            }

            @Override
            public void onClosed(Connection connection) {
                forget(connection);
            }
        });
        http.addCustomizer((request, responseHeaders) -> {
            Connection connection = request.getConnectionMetaData().getConnection();
            stopAwaiting(connection);
            Request.addCompletionListener(request, failure -> awaitRequest(connection, connector.getScheduler()));
            return request;
        });
        return connector;
    }

    void count(Refusal refusal) {
        refusals.merge(refusal, 1L, Long::sum);
    }

    void forEachCount(BiConsumer<Refusal, Long> action) {
        for (Refusal refusal : Refusal.values()) {
            action.accept(refusal, refusals.getOrDefault(refusal, 0L));
        }
    }

    /** Returns who must make room, which is the newcomer itself if all others are being answered. */
    private synchronized Optional<Connection> admit(Connection connection, Scheduler scheduler) {
        open.add(connection);
        awaitRequest(connection, scheduler);
        if (open.size() <= MOST_CONNECTIONS) {
            return Optional.empty();
        }
        Connection oldest = awaited.keySet().iterator().next();
        forget(oldest);
        return Optional.of(oldest);
    }

    private synchronized void awaitRequest(Connection connection, Scheduler scheduler) {
        stopAwaiting(connection);
        if (open.contains(connection)) {
            long bytesBefore = connection.getMessagesIn() == 0 ? -1 : connection.getBytesIn();
            awaited.put(connection, scheduler.schedule(() -> expire(connection, bytesBefore), timeToAsk));
        }
    }

    /** A browser that was answered, and has asked nothing since, is refused nothing. */
    private void expire(Connection connection, long bytesBefore) {
        if (connection.getBytesIn() > bytesBefore) {
            count(Refusal.SLOW_REQUEST);
        }
        connection.getEndPoint().close();
    }

    private void cutOff(Connection connection, Refusal refusal) {
        count(refusal);
        connection.getEndPoint().close();
    }

    private synchronized void stopAwaiting(Connection connection) {
        Optional.ofNullable(awaited.remove(connection)).ifPresent(Scheduler.Task::cancel);
    }

    private synchronized void forget(Connection connection) {
        open.remove(connection);
        stopAwaiting(connection);
    }
}
