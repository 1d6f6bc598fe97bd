package org.adsl4j.station.source;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.adsl4j.formats.aprs.AprsWriter;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.formats.text.TextLines;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.station.Intake;
import org.adsl4j.station.SourceMonitor;
import org.adsl4j.station.Station;
import org.adsl4j.station.io.Endpoint;
import org.adsl4j.station.io.Input;
import org.adsl4j.station.io.SourceName.Kind;

/** Lines of text from a file, a pipe or a server. A server is connected to again whenever it goes away. */
public final class LineInput {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final Set<Kind> SERVERS = Set.of(Kind.SBS, Kind.APRS, Kind.OGN_DECODE, Kind.TCP);
    private static final int APRS_RADIUS_KM = 100;

    private final Input input;
    private final Optional<Position> home;

    /**
     * @param input it may also be named {@code sbs://}, {@code aprs://}, {@code tcp://} or {@code ogn-decode://HOST[:PORT]}
     * @param home around which an APRS server is asked for traffic
     */
    public LineInput(Input input, Optional<Position> home) {
        this.input = input;
        this.home = home;
    }

    /** A line for which the handler throws an {@link IllegalArgumentException} is reported, and the next is read. */
    public void read(Intake intake, Consumer<String> handler) throws IOException {
        String name = input.name();
        if (!input.source().isUrl()) {
            intake.monitor().setState(SourceMonitor.State.RUNNING);
            try (InputStream in = input.openUnlessRecording()) {
                intake.stop()
                        .whileOpen(
                                in,
                                () -> new TextLines(in)
                                        .forEachRecord(handler, intake.notices().complaintsAboutFile(name)));
            }
            return;
        }
        TextLines.Complaints complaints = intake.notices().complaintsAbout(name);
        Kind kind = input.source().kind();
        if (!SERVERS.contains(kind)) {
            throw new BadInputException(
                    "a source on the network begins with sbs://, aprs://, ogn-decode://, tcp://, http:// or mqtt://");
        }
        Endpoint server = input.source().endpoint();
        boolean isConsole = kind == Kind.OGN_DECODE;
        Optional<String> login = kind == Kind.APRS ? Optional.of(aprsLogin()) : Optional.empty();
        intake.keepOpen(opened -> {
            try (Socket socket = server.connect(isConsole ? Duration.ZERO : PATIENCE)) {
                if (login.isPresent()) {
                    socket.getOutputStream().write(login.get().getBytes(US_ASCII));
                }
                InputStream in = isConsole ? new TelnetText(socket.getInputStream()) : socket.getInputStream();
                opened.run();
                intake.stop().whileOpen(socket, () -> new TextLines(in).forEach(handler, complaints));
            }
        });
    }

    private String aprsLogin() {
        Position centre = home.orElseThrow(
                () -> new BadInputException("an APRS server is asked for the traffic around you; give --station"));
        return String.format(
                Locale.ROOT,
                "%s filter r/%.2f/%.2f/%d\r\n",
                AprsWriter.login("ADSL4J", -1, Station.version()),
                centre.latitudeDegrees(),
                centre.longitudeDegrees(),
                APRS_RADIUS_KM);
    }
}
