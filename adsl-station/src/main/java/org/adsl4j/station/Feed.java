package org.adsl4j.station;

import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import org.adsl4j.node.traffic.Aircraft;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.node.traffic.Situation;
import org.adsl4j.node.traffic.TrafficPicture;

/** An output of the station. Its methods are called from one thread, which it may block without harm to the others. */
public interface Feed extends Closeable {
    /** How hard the station tries to give a feed everything. */
    enum Delivery {
        /** Nothing ever waits for it, as for anything on the network. */
        BEST_EFFORT,
        /** A patient source waits for it, and so does the station when it closes, as for a file. */
        COMPLETE
    }

    /** Who gets to see what a feed puts out. */
    enum Audience {
        /** The operator and the pilot, who are given every aircraft. */
        PRIVATE,
        /** Anybody. It is given nothing that an aircraft's owner has refused, and no text that names a person. */
        PUBLIC
    }

    default Audience audience() {
        return Audience.PRIVATE;
    }

    default Delivery delivery() {
        return Delivery.BEST_EFFORT;
    }

    /** That of the feed's own threads, if it has any. The station adopts it. */
    default Optional<Supervisor> supervisor() {
        return Optional.empty();
    }

    /** Every packet, whether or not the picture believes it. */
    default void onReport(Report report) throws IOException {}

    /** Whether {@link #onReport} is also to get what a hub's stations replay or simulate. No other method ever does. */
    default boolean takesSimulated() {
        return false;
    }

    /**
     * A hub has got a packet too late for its picture, so no other method is told of it.
     *
     * @param changes what it would have changed in the picture at the time
     */
    default void onLate(Report report, TrafficPicture.Changes changes) throws IOException {}

    /** A packet has given the aircraft a new position, which the picture believes. Other receivers' targets are not passed on here. */
    default void onPosition(Aircraft aircraft) throws IOException {}

    /** In a packet without a position, the aircraft has declared an emergency or has ended one. */
    default void onEmergency(Aircraft aircraft) throws IOException {}

    /** A feed that is slow skips seconds, and is always given the newest. */
    default void onSecond(Situation situation) throws IOException {}

    /** Called when nothing more is waiting. */
    default void flush() throws IOException {}

    @Override
    default void close() throws IOException {}
}
