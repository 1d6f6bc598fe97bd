package org.adsl4j.station.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.DoubleStream;
import org.adsl4j.formats.recording.Excerpt;
import org.adsl4j.radio.iq.SampleFormat;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.radio.receive.Timebase;
import org.adsl4j.radio.survey.Interferer;
import org.adsl4j.radio.survey.Intrusion;
import org.adsl4j.radio.survey.Region;
import org.junit.jupiter.api.Test;

class CutterTest {
    private static final int RATE = 250_000;
    private static final int BLOCK = 5000;
    private static final double BURST_SECONDS = 0.005;
    private static final double RECEIVER_LAG_SECONDS = 0.7;

    private final List<Excerpt> excerpts = new ArrayList<>();
    private final Cutter cutter =
            new Cutter(new Tuning(RATE, 868.2e6), Timebase.UNKNOWN, (occasion, cut) -> excerpts.add(cut.get()));

    @Test
    void anExcerptHoldsTheVerySamplesAroundItsBurstThoughTheReceiverLags() throws IOException {
        stream(4, Region.M_BAND, Interferer.UNREAD, DoubleStream.of(0.01, 2, 3.99));

        assertThat(excerpts).hasSize(3);
        assertSpans(excerpts.get(0), 0, 0.03);
        assertSpans(excerpts.get(1), 1.95, 2.02);
        assertSpans(excerpts.get(2), 3.94, 4);
    }

    @Test
    void burstsThatFollowCloselyShareAnExcerptOfBoundedLength() throws IOException {
        stream(3, Region.M_BAND, Interferer.UNKNOWN, DoubleStream.of(1, 1.04, 1.08, 1.12, 1.16));

        assertThat(excerpts).hasSize(2);
        assertSpans(excerpts.get(0), 0.95, 1.14);
        assertSpans(excerpts.get(1), 1.11, 1.18);
    }

    @Test
    void aBusyBandIsKeptForAStretchAndThenInATrickle() {
        stream(60, Region.M_BAND, Interferer.UNREAD, DoubleStream.iterate(0.1, at -> at < 59.9, at -> at + 0.01));

        assertThat(excerpts.stream().mapToDouble(CutterTest::seconds).sum())
                .isCloseTo(Allowance.AT_ONCE_SECONDS + 60 * Allowance.SHARE_OF_THE_STREAM, within(0.1));
    }

    @Test
    void knownSystemsAreNoOccasion() {
        stream(1, Region.M_BAND, Interferer.FLARM, DoubleStream.of(0.1));

        assertThat(excerpts).isEmpty();
    }

    @Test
    void sendersOffTheChannelsAreNoOccasion() {
        stream(1, Region.ELSEWHERE, Interferer.UNKNOWN, DoubleStream.of(0.1));

        assertThat(excerpts).isEmpty();
    }

    /** Each sample's I is its own position. */
    private void stream(int seconds, Region region, Interferer kind, DoubleStream starts) {
        Deque<Intrusion> bursts =
                new ArrayDeque<>(starts.mapToObj(at -> new Intrusion(kind, at, at + BURST_SECONDS, 868.2e6, -20, false))
                        .toList());
        float[] iq = new float[2 * BLOCK];
        for (int first = 0; first < seconds * RATE; first += BLOCK) {
            for (int n = 0; n < BLOCK; n++) {
                iq[2 * n] = (float) (first + n);
            }
            double settled = Math.max(0, (double) first / RATE - RECEIVER_LAG_SECONDS);
            while (!bursts.isEmpty() && bursts.getFirst().endSeconds() < settled) {
                cutter.found(region, bursts.removeFirst());
            }
            cutter.samples(iq, BLOCK, settled);
        }
        bursts.forEach(burst -> cutter.found(region, burst));
        cutter.finish();
    }

    private static double seconds(Excerpt excerpt) {
        return (double) excerpt.dataBytes() / SampleFormat.CF32.bytesPerSample() / RATE;
    }

    private static void assertSpans(Excerpt excerpt, double from, double to) throws IOException {
        ByteArrayOutputStream data = new ByteArrayOutputStream();
        excerpt.writeData(data);
        float[] iq = new float[data.size() / Float.BYTES];
        SampleFormat.CF32.decode(data.toByteArray(), iq, iq.length / 2);
        float[] expected = new float[2 * (int) Math.round((to - from) * RATE)];
        for (int n = 0; n < expected.length / 2; n++) {
            expected[2 * n] = (float) (Math.round(from * RATE) + n);
        }
        assertThat(iq).isEqualTo(expected);
    }
}
