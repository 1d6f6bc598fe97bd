package org.adsl4j.station;

import java.io.IOException;
import java.util.function.BooleanSupplier;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.node.uplink.ForeignReport;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.station.internal.io.Retry;
import org.adsl4j.station.io.Notices;
import org.adsl4j.station.io.Stop;

/** What one running source is given. */
public final class Intake {
    private final SourceGroup group;
    private final SourceMonitor monitor;
    private volatile boolean canBeReopened;

    Intake(SourceGroup group, SourceMonitor monitor) {
        this.group = group;
        this.monitor = monitor;
    }

    /** One connection, from its opening to its end. It calls {@code opened} once it works. */
    public interface Connection {
        void run(Runnable opened) throws IOException;
    }

    public void accept(Report report, Pace pace) {
        group.destination.accept(report.withSource(monitor.name()), pace);
    }

    /** Delivers a target that another receiver reports. */
    public void accept(ForeignReport target, Destination.Hearing hearing) {
        group.destination.accept(target, monitor.name(), hearing);
    }

    /** Reports that an aircraft has been heard with the no-track or the stealth flag. */
    public void flag(Address aircraft) {
        group.destination.flag(aircraft);
    }

    /** The time by which to date what an antenna hears. */
    public Moment timeOfDay() {
        return group.destination.timeOfDay();
    }

    /** Takes the messages of other stations. */
    public Hub hub() {
        return group.hub;
    }

    public SourceMonitor monitor() {
        return monitor;
    }

    public Stop stop() {
        return group.stop;
    }

    /** For a source that needs further threads. */
    public Supervisor supervisor() {
        return group.supervisor();
    }

    public Notices notices() {
        return group.notices;
    }

    /** Passes a message on, under the source's name. */
    public void tell(String message) {
        group.notices.tell(monitor.name() + ": " + message);
    }

    /** Opens a connection again whenever it fails or ends, until the stop is requested. */
    public void keepOpen(Connection connection) throws IOException {
        keepOpen(connection, () -> true);
    }

    /**
     * The same for a device. If it has never opened and no other source works, the failure is thrown, as its cause is most
     * likely a wrong setting.
     */
    public void keepDeviceOpen(Connection connection) throws IOException {
        keepOpen(connection, () -> group.hasWorkingSourceBesides(monitor));
    }

    /** A file that was read again would deliver its packets twice. */
    Worker.OnFailure onFailure() {
        return canBeReopened ? Worker.OnFailure.RESTART : Worker.OnFailure.END_STATION;
    }

    /** A connection that has worked has no wrong setting, so this is no refusal of one. */
    boolean isOwnFault(IllegalArgumentException e) {
        return canBeReopened && monitor.hasRun() && !(e instanceof BadInputException);
    }

    private void keepOpen(Connection connection, BooleanSupplier mayBeAbsent) throws IOException {
        canBeReopened = true;
        Retry.forever(monitor.name(), stop(), notices()::tell, mayBeAbsent, opened -> {
            try {
                connection.run(() -> {
                    monitor.setState(SourceMonitor.State.RUNNING);
                    opened.run();
                });
            } finally {
                monitor.setState(SourceMonitor.State.DOWN);
            }
        });
    }
}
