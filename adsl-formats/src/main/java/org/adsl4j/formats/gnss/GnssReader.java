package org.adsl4j.formats.gnss;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Optional;
import java.util.stream.IntStream;
import org.adsl4j.formats.json.JsonObject;
import org.adsl4j.formats.text.TextLines;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.beacon.Fix;

/** Reads NMEA, UBX, gpsd's JSON or an IGC log, and tells them apart by their content. */
public final class GnssReader {
    /** G.1.14: twice the range error of 6 m, for each unit of dilution. */
    static final double METRES_PER_DOP = 12;

    /** From one standard deviation to 95 %: along a line, as a radial error, and along the major axis of an ellipse. */
    static final double LINEAR_95 = 1.96;

    static final double RADIAL_95 = 2;
    static final double MAJOR_AXIS_95 = 2.45;

    /** While UBX keeps coming, the NMEA beside it is the poorer copy. */
    private static final double UBX_LASTS_SECONDS = 3;

    private final FixListener listener;
    private final NmeaDecoder nmea;
    private final GpsdDecoder gpsd;
    private final IgcDecoder igc;
    private Instant lastUbx = Instant.EPOCH;

    /** The datum is for sources that leave it open; without one, such a source is taken to give ellipsoid height. */
    public GnssReader(FixListener listener, Optional<AltitudeDatum> datum) {
        this.listener = listener;
        nmea = new NmeaDecoder(
                new FixListener() {
                    @Override
                    public void fix(Fix fix) {
                        if (Math.abs(Moment.secondsBetween(lastUbx, fix.time())) > UBX_LASTS_SECONDS) {
                            listener.fix(fix);
                        }
                    }

                    @Override
                    public void lost() {
                        listener.lost();
                    }

                    @Override
                    public void note(String message) {
                        listener.note(message);
                    }
                },
                datum);
        gpsd = new GpsdDecoder(listener);
        igc = new IgcDecoder(listener, datum);
    }

    /** Reads to the end of the stream. */
    public void read(InputStream in, TextLines.Complaints complaints) throws IOException {
        BufferedInputStream buffered = new BufferedInputStream(in);
        buffered.mark(2);
        int first = buffered.read();
        int second = buffered.read();
        buffered.reset();
        boolean isWideText = second >= 0 && TextLines.isUtf16(first, second) && !startsLikeBinary(buffered);
        new TextLines(isWideText ? buffered : new UbxSplitter(buffered, this::onUbx)).forEach(this::onLine, complaints);
        nmea.finish();
        igc.finish();
    }

    /** A stream that is joined in the middle of a UBX frame often has a zero among its first two bytes. */
    private static boolean startsLikeBinary(BufferedInputStream in) throws IOException {
        in.mark(32);
        byte[] start = in.readNBytes(32);
        in.reset();
        return IntStream.range(1, start.length / 2).anyMatch(i -> (start[2 * i] == 0) == (start[2 * i + 1] == 0));
    }

    private void onUbx(ByteBuffer navigation) {
        UbxSplitter.decodePvt(navigation)
                .ifPresentOrElse(
                        fix -> {
                            lastUbx = fix.time();
                            listener.fix(fix);
                        },
                        listener::lost);
    }

    private void onLine(String line) {
        if (line.startsWith("{\"")) {
            gpsd.accept(JsonObject.parse(line));
        } else if (!igc.accept(line) && line.indexOf('$') >= 0) {
            nmea.accept(line.substring(line.lastIndexOf('$')));
        }
    }
}
