package org.adsl4j.station.source;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import org.adsl4j.formats.json.JsonObject;
import org.adsl4j.formats.readsb.AircraftJsonReader;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.formats.text.TextLines;
import org.adsl4j.node.uplink.ForeignReport;
import org.adsl4j.station.Destination;
import org.adsl4j.station.Intake;
import org.adsl4j.station.Source;
import org.adsl4j.station.io.Input;

/** readsb's {@code aircraft.json}, as a file or at a URL. It is read twice a second, unless a file is played at full speed. */
final class AircraftJsonSource implements Source {
    private static final Duration INTERVAL = Duration.ofMillis(500);

    private final Input input;
    private final boolean isWatched;

    AircraftJsonSource(Input input, Playback playback) {
        this.input = input;
        isWatched = Downloads.isUrl(input.name()) || (playback == Playback.AT_ITS_OWN_PACE && !input.isPipe());
    }

    static boolean suits(Input input) {
        if (input.source().isUrl() || input.isPipe()) {
            return Downloads.isUrl(input.name());
        }
        try {
            return begins(input.start());
        } catch (IOException | IllegalArgumentException reportedWhenItIsRead) {
            return false;
        }
    }

    static boolean begins(byte[] start) throws IOException {
        return TextLines.readAll(new ByteArrayInputStream(start), start.length)
                .matches("(?s)([^{]*\\n)?\\s*\\{.*\"(now|aircraft)\"\\s*:.*");
    }

    @Override
    public String name() {
        return Downloads.withoutLogin(input.name());
    }

    @Override
    public void run(Intake intake) throws IOException {
        if (!isWatched) {
            read(intake.notices().complaintsAboutFile(name()))
                    .forEach(target -> intake.accept(target, Destination.Hearing.RECORDED));
            return;
        }
        TextLines.Complaints complaints = intake.notices().complaintsAbout(name());
        intake.keepOpen(opened -> {
            do {
                read(complaints).forEach(target -> intake.accept(target, Destination.Hearing.PASSED_ON));
                opened.run();
            } while (intake.stop().sleep(INTERVAL));
        });
    }

    private List<ForeignReport> read(TextLines.Complaints complaints) throws IOException {
        try (InputStream in = Downloads.isUrl(input.name()) ? Downloads.open(input.name()) : input.open()) {
            return AircraftJsonReader.reports(
                    JsonObject.parseWithout("", TextLines.readerOf(in), 2 * JsonObject.MAX_KEPT_LENGTH), complaints);
        } catch (BadInputException halfWritten) {
            throw new IOException(halfWritten.getMessage(), halfWritten);
        }
    }
}
