package org.adsl4j.radio.iq;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.zip.ZipException;

/** Bare samples from a file, pipe or socket. It hands on what has arrived, without waiting for a full block. */
public final class StreamSource implements SampleSource {
    private final InputStream in;
    private final SampleFormat format;
    private final Tuning tuning;
    private final OptionalLong length;
    private final Optional<Instant> start;
    private final byte[] bytes = new byte[1 << 16];
    private final List<String> warnings = new ArrayList<>();
    private int held;
    private long delivered;
    private boolean brokeOff;

    public StreamSource(InputStream in, SampleFormat format, Tuning tuning) {
        this(in, format, tuning, OptionalLong.empty(), Optional.empty());
    }

    /** A stream of which a header or the file system says how many pairs it has, or when it began. */
    public StreamSource(
            InputStream in, SampleFormat format, Tuning tuning, OptionalLong length, Optional<Instant> start) {
        this.in = in;
        this.format = format;
        this.tuning = tuning;
        this.length = length;
        this.start = start;
    }

    @Override
    public Tuning tuning() {
        return tuning;
    }

    @Override
    public int read(float[] iq) throws IOException {
        int size = format.bytesPerSample();
        while (held < size) {
            int count = fill();
            if (count < 0) {
                return -1;
            }
            held += count;
        }
        int samples = Math.min(held / size, iq.length / 2);
        format.decode(bytes, iq, samples);
        held -= samples * size;
        System.arraycopy(bytes, samples * size, bytes, 0, held);
        delivered += samples;
        return samples;
    }

    @Override
    public OptionalLong length() {
        return length;
    }

    @Override
    public Optional<Instant> start() {
        return start;
    }

    @Override
    public List<String> warnings() {
        List<String> all = new ArrayList<>(warnings);
        if (delivered < length.orElse(0)) {
            all.add("the recording is cut off after " + delivered + " of " + length.orElse(0) + " samples");
        } else if (brokeOff || held > 0) {
            all.add("the recording is cut off after " + delivered + " samples");
        }
        return all;
    }

    /** Adds what a header has given cause to say. */
    public StreamSource warning(List<String> more) {
        warnings.addAll(more);
        return this;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private int fill() throws IOException {
        try {
            return in.read(bytes, held, bytes.length - held);
        } catch (ZipException e) {
            throw new IOException("the gzip data is damaged after " + delivered + " samples", e);
        } catch (EOFException e) {
            // A compressed stream ends like this when it is cut off.
            brokeOff = true;
            return -1;
        }
    }
}
