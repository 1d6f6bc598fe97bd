package org.adsl4j.app.station;

import java.io.Closeable;
import java.io.IOException;
import org.adsl4j.node.traffic.Aircraft;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.node.traffic.Situation;

/** An output of the station. Its methods are called from one thread, which it may block without harm to the others. */
public interface Feed extends Closeable {
    default void onReport(Report report) throws IOException {}

    /** The aircraft has a new position. */
    default void onPosition(Aircraft aircraft) throws IOException {}

    default void onSecond(Situation situation) throws IOException {}

    /** Called when nothing more is waiting. */
    default void flush() throws IOException {}

    @Override
    default void close() throws IOException {}
}
