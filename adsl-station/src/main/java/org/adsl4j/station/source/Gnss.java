package org.adsl4j.station.source;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
import org.adsl4j.station.io.Causes;
import org.adsl4j.station.io.Input;
import org.adsl4j.station.io.Notices;
import org.adsl4j.station.io.SourceName;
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

    /** Whether a source of this name is a serial port or a server, and not a file or a pipe. */
    public static boolean isPort(String name) {
        return SourceName.of(name).isGnssPort();
    }

    /**
     * Reads a file or pipe to its end, and a port until the stop is requested. A port must be there at the start. An input
     * that ends without a fix is a fault.
     */
    public void read(Stop stop, Notices notices, Consumer<Fix> onFix, Runnable onLost) throws IOException {
        read(stop, notices, () -> false, new Account(notices, onFix, onLost));
    }

    /** The same, but a port that is not there yet is waited for. */
    public void await(Stop stop, Notices notices, Consumer<Fix> onFix, Runnable onLost) throws IOException {
        read(stop, notices, () -> true, new Account(notices, onFix, onLost));
    }

    /**
     * Tells a station where it is, until the input ends or the station stops. A port that is not there yet is waited for. A
     * file is played at its own pace, and unlike a port or a pipe it does not set the station's time.
     */
    public void guide(Station station) throws IOException {
        station.onNoFix();
        Pacer pacer = input.isPipe() ? Pacer.ofPipe(station.stop(), PIPE_BACKLOG) : new Pacer(station.stop());
        boolean isFile = isFile();

        Consumer<Fix> onFix = fix -> {
            if (!isPort()) {
                pacer.awaitTurn(Moment.secondsBetween(Instant.EPOCH, fix.time()));
            }

            station.onFix(
                    isFile
                            ? fix.movedTo(fix.time(), fix.position())
                                    .simulated(true)
                                    .build()
                            : fix);
        };
        await(station.stop(), station.notices(), onFix, station::onNoFix);
    }

    private boolean isFile() {
        return !isPort() && !input.isPipe();
    }

    /** Binary content under such a name, or from a pipe, would otherwise be taken for samples or waited for. */
    private boolean mayBeUbx() {
        return input.isPipe() || input.name().matches("(?i).*\\.(bin|raw)(\\.gz)?");
    }

    private boolean isPort() {
        return input.source().isGnssPort();
    }

    private void read(Stop stop, Notices notices, BooleanSupplier mayBeAbsent, Account listener) throws IOException {
        TextLines.Complaints complaints = notices.complaintsAbout(input.name());
        if (!isPort()) {
            try (InputStream in = mayBeUbx() ? input.open() : input.openUnlessRecording()) {
                stop.whileOpen(in, () -> new GnssReader(listener, datum).read(in, complaints));
            } catch (IOException e) {
                throw new IOException(Causes.of(input.toString(), e), e);
            }
            if (!stop.isRequested()) {
                listener.close();
            }
            return;
        }
        Retry.forever(input.name(), stop, notices::tell, mayBeAbsent, opened -> {
            try (InputStream in = GnssPort.open(input.source())) {
                opened.run();
                stop.whileOpen(in, () -> new GnssReader(listener, datum).read(in, complaints));
            } finally {
                listener.lost();
            }
        });
    }

    /** Passes on fixes and remarks. Why a file gives no fix is kept for its refusal, until it gives one after all. */
    private final class Account implements FixListener {
        private final Notices notices;
        private final Consumer<Fix> onFix;
        private final Runnable onLost;
        private final List<String> causes = new ArrayList<>();
        private boolean hadFix;
        private String lastNote = "";

        Account(Notices notices, Consumer<Fix> onFix, Runnable onLost) {
            this.notices = notices;
            this.onFix = onFix;
            this.onLost = onLost;
        }

        @Override
        public void fix(Fix fix) {
            hadFix = true;
            causes.forEach(this::note);
            causes.clear();
            onFix.accept(fix);
        }

        @Override
        public void lost() {
            onLost.run();
        }

        @Override
        public void passedOver(String cause) {
            if (hadFix || !isFile()) {
                note(cause);
            } else {
                causes.add(cause);
            }
        }

        /** A port that keeps failing in the same way is read anew each time. */
        @Override
        public void note(String message) {
            if (!message.equals(lastNote)) {
                notices.tell(input + ": " + message);
            }
            lastNote = message;
        }

        void close() {
            if (!hadFix) {
                notices.fault(input + " gave no fix" + (causes.isEmpty() ? "" : ": " + String.join("; ", causes)));
            }
        }
    }
}
