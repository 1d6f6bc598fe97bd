package org.adsl4j.formats.airspace;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.List;
import org.adsl4j.formats.internal.LimitedText;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.formats.text.TextLines;

/** Reads a file of airspaces, and tells OpenAir from GeoJSON by its content. */
public final class AirspaceFile {
    private static final int MOST_MEGABYTES = 32;

    private AirspaceFile() {}

    /**
     * An airspace that cannot be read whole is left out and reported as a bad line, since a wrong outline misleads
     * more than a missing one.
     *
     * @throws BadInputException if the text holds no airspace that can be read, or passes a limit: 32 MB,
     *     50,000 airspaces or two million points
     */
    public static List<Airspace> read(String text, TextLines.Complaints complaints) {
        try {
            return read(
                    new StringReader(text.startsWith("\uFEFF") ? text.substring(1) : text),
                    new Harvest(List.of(), complaints));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * The same for a file, which is never held as a whole.
     *
     * @param earlier the airspaces of other files. They count towards the limits, and come first in the result.
     */
    public static List<Airspace> read(InputStream in, List<Airspace> earlier, TextLines.Complaints complaints)
            throws IOException {
        return read(TextLines.readerOf(in), new Harvest(earlier, complaints));
    }

    private static List<Airspace> read(Reader reader, Harvest harvest) throws IOException {
        LimitedText text = new LimitedText(reader, MOST_MEGABYTES);
        if (text.isBlank()) {
            throw new BadInputException("it is empty");
        }
        if (text.start().stripLeading().startsWith("<")) {
            throw new BadInputException("it is XML or HTML, but airspace must be OpenAir or GeoJSON");
        }
        int jsonStart = GeoJsonReader.startIn(text.start());
        if (jsonStart >= 0) {
            new GeoJsonReader(harvest).read(text, jsonStart);
            return harvest.finish("it is JSON, but has no GeoJSON features");
        }
        new OpenAirReader(harvest).read(text);
        return harvest.finish("it has neither an OpenAir airspace (AC and an outline) nor GeoJSON");
    }
}
