package org.adsl4j.station.source;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.adsl4j.formats.gnss.AltitudeDatum;
import org.adsl4j.formats.gnss.FixListener;
import org.adsl4j.formats.gnss.GnssReader;
import org.adsl4j.formats.text.TextLines;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.station.Station;
import org.adsl4j.station.internal.io.GnssPort;
import org.adsl4j.station.internal.io.Pacer;
import org.adsl4j.station.internal.io.Retry;
import org.adsl4j.station.io.Input;
import org.adsl4j.station.io.Notices;
import org.adsl4j.station.io.Stop;

/** A position source: an NMEA, UBX or IGC file, a pipe, {@code tcp://HOST:PORT}, gpsd or a serial port. */
public final class Gnss {
    /** What a live pipe may have gathered while the program started. Holding that back would delay every later fix. */
    private static final Duration PIPE_BACKLOG = Duration.ofSeconds(5);

    private final Input input;
    private final Optional<AltitudeDatum> datum;

    /** {@code datum} is what the source's altitude is above, if the source does not say. */
    public Gnss(Input input, Optional<AltitudeDatum> datum) {
        this.input = input;
        this.datum = datum;
    }

    /** Reads a file or pipe to its end, and a port until the stop is requested. A port must be there at the start. */
    public void read(Stop stop, Notices notices, Consumer<Fix> onFix, Runnable onLost) throws IOException {
        read(stop, notices, () -> false, listener(notices, onFix, onLost));
    }

    /**
     * Tells a station where it is, until the input ends or the station stops. A port that is not there yet is waited for. A
     * file is played at its own pace, and unlike a port or a pipe it does not set the station's time.
     */
    public void guide(Station station) throws IOException {
        station.onNoFix();
        Pacer pacer = input.isPipe() ? Pacer.ofPipe(station.stop(), PIPE_BACKLOG) : new Pacer(station.stop());
        boolean isFile = !isPort() && !input.isPipe();
        AtomicBoolean hadFix = new AtomicBoolean();
        Consumer<Fix> onFix = fix -> {
            if (!isPort()) {
                pacer.awaitTurn(Moment.secondsBetween(Instant.EPOCH, fix.time()));
            }
            hadFix.set(true);
            station.onFix(
                    isFile
                            ? fix.movedTo(fix.time(), fix.position())
                                    .simulated(true)
                                    .build()
                            : fix);
        };
        read(station.stop(), station.notices(), () -> true, listener(station.notices(), onFix, station::onNoFix));
        if (!hadFix.get() && !station.stop().isRequested()) {
            station.notices().fault(input + " gave no fix");
        }
    }

    private boolean isPort() {
        return GnssPort.isPort(input.name());
    }

    private void read(Stop stop, Notices notices, BooleanSupplier mayBeAbsent, FixListener listener)
            throws IOException {
        TextLines.Complaints complaints = notices.complaintsAbout(input.name());
        if (!isPort()) {
            try (InputStream in = input.open()) {
                stop.whileOpen(in, () -> new GnssReader(listener, datum).read(in, complaints));
            }
            return;
        }
        Retry.forever(input.name(), stop, notices::tell, mayBeAbsent, opened -> {
            try (InputStream in = GnssPort.open(input.name())) {
                opened.run();
                stop.whileOpen(in, () -> new GnssReader(listener, datum).read(in, complaints));
            } finally {
                listener.lost();
            }
        });
    }

    private FixListener listener(Notices notices, Consumer<Fix> onFix, Runnable onLost) {
        return new FixListener() {
            @Override
            public void fix(Fix fix) {
                onFix.accept(fix);
            }

            @Override
            public void lost() {
                onLost.run();
            }

            @Override
            public void note(String message) {
                notices.tell(input + ": " + message);
            }
        };
    }
}
