package org.adsl4j.formats.recording;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.adsl4j.radio.iq.SampleFormat;
import org.adsl4j.radio.iq.Tuning;

/** A short stretch of samples as a SigMF pair, in the smallest format that changes none of them. */
public final class Excerpt {
    public static final String META_ENDING = Sigmf.META;
    public static final String DATA_ENDING = Sigmf.DATA;

    private static final List<SampleFormat> SMALL_FORMATS =
            List.of(SampleFormat.CU8, SampleFormat.CS8, SampleFormat.CS16);
    private static final int SAMPLES_TRIED_FIRST = 64;

    private final Tuning tuning;
    private final Optional<Instant> start;
    private final List<Annotation> annotations;
    private final SampleFormat format;
    private final byte[] data;

    /** The annotations' times count from the first of these samples. */
    public Excerpt(Tuning tuning, Optional<Instant> start, float[] iq, List<Annotation> annotations) {
        this.tuning = tuning;
        this.start = start;
        this.annotations = annotations.stream()
                .sorted(Comparator.comparingDouble(Annotation::startSeconds))
                .toList();
        int samples = iq.length / 2;
        format = SMALL_FORMATS.stream()
                .filter(small -> keeps(small, iq, Math.min(samples, SAMPLES_TRIED_FIRST)) && keeps(small, iq, samples))
                .findFirst()
                .orElse(SampleFormat.CF32);
        data = format.encode(iq, samples);
    }

    public int dataBytes() {
        return data.length;
    }

    public void writeData(OutputStream out) throws IOException {
        out.write(data);
    }

    /** The metadata, in which the description stands near the start. */
    public byte[] meta(String description) {
        return (Sigmf.describe(description, format, tuning, start, annotations) + "\n").getBytes(UTF_8);
    }

    private static boolean keeps(SampleFormat format, float[] iq, int samples) {
        float[] again = new float[2 * samples];
        format.decode(format.encode(iq, samples), again, samples);
        return Arrays.equals(again, 0, again.length, iq, 0, again.length);
    }
}
