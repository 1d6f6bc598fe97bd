package org.adsl4j.lab.vectors;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.adsl4j.formats.recording.Annotation;
import org.adsl4j.formats.recording.RecordingWriter;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.modulate.Emission;
import org.adsl4j.radio.modulate.Mixer;
import org.adsl4j.radio.modulate.Waveform;

/** The set of test vectors, which is the same on every run. */
public final class TestVectors {
    /** Longer than the 41 ms for which a length byte of 255 keeps an M-band receiver busy. */
    private static final double GAP_SECONDS = 0.05;

    /** Four steps of an 8-bit sample. */
    private static final float NOISE_PEAK = 4f / 128;

    private final List<Vector> vectors = Stream.of(PacketVectors.all(), FieldVectors.all(), FaultVectors.all())
            .flatMap(List::stream)
            .toList();

    public TestVectors() {}

    public int size() {
        return vectors.size();
    }

    /** The text of the C header, of the JSON lines and of their README, each by its file's name. */
    public Map<String, String> files() {
        List<Members> described = vectors.stream().map(Vector::describe).toList();
        Map<String, String> files = new LinkedHashMap<>();
        files.put(
                "adsl_vectors.h",
                template("adsl_vectors.h")
                        .replace("@SECRET_KEY@", Members.cArray(TestKey.secret()))
                        .replace(
                                "@PUBLIC_KEY@",
                                Members.cArray(TestKey.verifyingKey().toBytes()))
                        .replace(
                                "@VECTORS@",
                                described.stream().map(Members::toC).collect(joining(",\n"))));
        files.put("adsl_vectors.jsonl", described.stream().map(Members::toJson).collect(joining("\n", "", "\n")));
        files.put(
                "README.md",
                template("README.md")
                        .replace("@COUNT@", Integer.toString(size()))
                        .replace("@PUBLIC_KEY@", TestKey.verifyingKey().toHex())
                        .replace(
                                "@READINGS@",
                                Stream.of(Reading.values())
                                        .map(reading -> "| `" + reading.label() + "` | " + reading.clause + " | "
                                                + reading.text + " |")
                                        .collect(joining("\n"))));
        return files;
    }

    /**
     * Writes one annotated burst for each vector whose channel lies within the recording's band.
     *
     * @return how many those are
     */
    public int writeSamples(RecordingWriter recording) throws IOException {
        List<Emission> bursts = new ArrayList<>();
        double seconds = GAP_SECONDS;
        for (Vector vector : vectors) {
            Channel channel = vector.channel();
            if (recording.tuning().covers(channel)) {
                Emission burst = Emission.of(vector.chips(), Waveform.of(channel), channel.frequencyHz(), seconds);
                bursts.add(burst);
                recording.annotate(annotationOf(vector, burst));
                seconds = burst.endSeconds() + GAP_SECONDS;
            }
        }
        recording.startsAt(TestKey.SIGNED_AT);
        writeWithFaintNoise(new Mixer(recording.tuning(), bursts.iterator(), seconds), recording);
        return bursts.size();
    }

    /** Dead silence looks like a broken radio. Unlike the mixer's noise, that of {@link Random} is the same in every Java. */
    private static void writeWithFaintNoise(Mixer bursts, RecordingWriter recording) throws IOException {
        Random random = new Random(1);
        float[] iq = new float[1 << 15];
        byte[] noise = new byte[iq.length];
        for (int samples = bursts.read(iq); samples >= 0; samples = bursts.read(iq)) {
            random.nextBytes(noise);
            for (int i = 0; i < iq.length; i++) {
                iq[i] += noise[i] * NOISE_PEAK / -Byte.MIN_VALUE;
            }
            recording.write(iq, samples);
        }
    }

    private static Annotation annotationOf(Vector vector, Emission burst) {
        double halfWidthHz = vector.channel().bandwidthHz() / 2.0;
        return new Annotation(
                burst.startSeconds(),
                burst.endSeconds(),
                burst.carrierHz() - halfWidthHz,
                burst.carrierHz() + halfWidthHz,
                vector.name,
                vector.expect().name().toLowerCase(Locale.ROOT) + " (" + vector.clause + "): " + vector.note);
    }

    /** With line feeds, however the sources were checked out. */
    private static String template(String name) {
        try (InputStream in = requireNonNull(TestVectors.class.getResourceAsStream(name + ".in"), name)) {
            return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
