package org.adsl4j.formats.recording;

import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.formats.text.Times;
import org.adsl4j.radio.iq.Hertz;
import org.adsl4j.radio.iq.SampleFormat;

/** Reads the file names of rtl_433, GQRX, SDR#, SDR++, SDRuno, SDRangel, airspy_rx and hackrf_transfer. */
public final class RecordingName {
    private static final String NUMBER = "(?<![a-z0-9.,])(\\d{1,12}(?:[.,]\\d{1,9})?)";
    private static final Pattern CENTER = Pattern.compile(NUMBER + "(m|[kmg]?hz)(?![a-z0-9])");
    private static final Pattern RATE = Pattern.compile(NUMBER + "(k|[km]?sps)(?![a-z0-9])");
    private static final Pattern GQRX = Pattern.compile("gqrx_\\d{8}_\\d{6}_(\\d{1,12})_(\\d{1,12})_fc\\b");

    /** Only these are marked as UTC. */
    private static final Pattern UTC_TIME = Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)_(\\d\\d)(\\d\\d)(\\d\\d)z");

    private static final Map<String, SampleFormat> OTHER_ENDINGS = Map.of(
            "cfile",
            SampleFormat.CF32,
            "fc32",
            SampleFormat.CF32,
            "ci16",
            SampleFormat.CS16,
            "sc16",
            SampleFormat.CS16,
            "ci8",
            SampleFormat.CS8);

    /** Below this, "5m" is rather a length or a duration. */
    private static final double LOWEST_LIKELY_CENTER_HZ = 800e6;

    private RecordingName() {}

    public static RecordingInfo parse(String fileName) {
        String name = fileName.toLowerCase(Locale.ROOT).replaceAll("\\.gz$", "");
        Matcher gqrx = GQRX.matcher(name);
        if (gqrx.find()) {
            return new RecordingInfo(
                    Optional.of(SampleFormat.CF32),
                    Optional.of(Double.valueOf(gqrx.group(2))),
                    Optional.of(Double.valueOf(gqrx.group(1))),
                    Optional.empty());
        }
        String ending = name.substring(name.lastIndexOf('.') + 1);
        return new RecordingInfo(
                SampleFormat.named(ending).or(() -> Optional.ofNullable(OTHER_ENDINGS.get(ending))),
                last(RATE, name, 0),
                last(CENTER, name, LOWEST_LIKELY_CENTER_HZ).or(() -> last(CENTER, name, 0)),
                start(name));
    }

    private static Optional<Double> last(Pattern pattern, String name, double least) {
        return pattern.matcher(name)
                .results()
                .map(found -> Hertz.parse(found.group().replace(',', '.')))
                .filter(hertz -> hertz >= least)
                .reduce((earlier, later) -> later);
    }

    private static Optional<Instant> start(String name) {
        Matcher time = UTC_TIME.matcher(name);
        try {
            return time.find()
                    ? Optional.of(Times.parse(UTC_TIME.matcher(time.group()).replaceFirst("$1-$2-$3T$4:$5:$6Z")))
                    : Optional.empty();
        } catch (BadInputException notADate) {
            return Optional.empty();
        }
    }
}
