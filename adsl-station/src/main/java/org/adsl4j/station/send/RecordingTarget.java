package org.adsl4j.station.send;

import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.function.Consumer;
import org.adsl4j.formats.recording.RecordingWriter;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.access.Transmission;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.radio.modulate.Emission;
import org.jspecify.annotations.Nullable;

/** Writes the waveform with its true timing. The recording begins on the full second before the first burst. */
public final class RecordingTarget implements Target {
    private static final double TAIL_SECONDS = 1e-3;
    private static final double LONGEST_SILENCE_SECONDS = 600;

    private final RecordingWriter writer;
    private final Consumer<String> tell;
    private final float[] block = new float[1 << 16];
    private @Nullable Instant start;
    private long written;

    public RecordingTarget(RecordingWriter writer, Consumer<String> tell) {
        this.writer = writer;
        this.tell = tell;
    }

    @Override
    public void send(Transmission transmission) throws IOException {
        Tuning tuning = writer.tuning();
        if (start == null) {
            start = transmission.time().truncatedTo(ChronoUnit.SECONDS);
            writer.startsAt(start);
            tell.accept("The recording is " + tuning + ", and starts at " + start + ".");
        }
        Emission burst = Emission.of(transmission.frame(), Moment.secondsBetween(start, transmission.time()));
        double silence = burst.startSeconds() - written / tuning.sampleRateHz();
        if (silence < 0 || silence > LONGEST_SILENCE_SECONDS) {
            throw new IOException("the input's time jumps to " + transmission.time()
                    + ", which one recording cannot hold; use --from and --duration");
        }
        writer.annotate(transmission.frame(), burst.startSeconds());
        for (long end = (long) ((burst.endSeconds() + TAIL_SECONDS) * tuning.sampleRateHz()); written < end; ) {
            int samples = (int) Math.min(block.length / 2, end - written);
            Arrays.fill(block, 0);
            burst.addTo(block, samples, written, tuning);
            writer.write(block, samples);
            written += samples;
        }
    }

    @Override
    public void close() throws IOException {
        writer.close();
    }
}
