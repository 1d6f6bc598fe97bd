package org.adsl4j.app.station;

import java.io.IOException;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.adsl4j.app.io.Stop;
import org.adsl4j.app.record.Cutter;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.radio.iq.SampleSource;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.radio.receive.Effort;
import org.adsl4j.radio.receive.Receiver;
import org.adsl4j.radio.receive.Timebase;
import org.adsl4j.radio.survey.Survey;

/** Runs a receiver on one stream of samples, to its end or until the program stops. */
public final class SamplePump {
    private final Station station;
    private final SourceMonitor monitor;
    private final Stop stop;
    private final Consumer<String> tell;

    /** Where samples come from, which settles how they are dated and whether they can wait. */
    public enum Kind {
        RADIO,
        PIPE,
        RECORDING,
        PACED_RECORDING
    }

    /** Sees every block of samples before the receiver does. */
    public interface Observer {
        void samples(float[] iq, int count, double endSeconds);
    }

    public SamplePump(Station station, SourceMonitor monitor, Stop stop, Consumer<String> tell) {
        this.station = station;
        this.monitor = monitor;
        this.stop = stop;
        this.tell = tell;
    }

    /** Returns how many packets were heard. */
    public long run(SampleSource source, Kind kind, Optional<Position> position, Observer observer) throws IOException {
        Tuning tuning = source.tuning();
        Receiver.Builder settings = Receiver.builder(tuning);
        position.ifPresent(settings::station);
        LiveTimebase live = new LiveTimebase(kind == Kind.RADIO);
        boolean isDatedLive = source.start().isEmpty() && (kind == Kind.RADIO || kind == Kind.PIPE);
        Timebase timebase =
                isDatedLive ? live : source.start().map(Timebase::startingAt).orElse(Timebase.UNKNOWN);
        settings.timebase(timebase);
        Optional<Cutter> cutter = station.recorder().map(recorder -> recorder.cutterFor(tuning, timebase));
        cutter.ifPresent(excerpts -> settings.intrusions(excerpts::found));
        if (kind != Kind.RECORDING) {
            settings.live(this::report);
        }
        AtomicLong heard = new AtomicLong();
        float[] iq = new float[kind == Kind.RECORDING ? 1 << 16 : 1 << 15];
        long began = System.nanoTime();
        Receiver receiver = settings.build(reception -> {
            heard.incrementAndGet();
            cutter.ifPresent(excerpts -> excerpts.heard(reception));
            station.accept(
                    isDatedLive && live.isRealTime()
                            ? Report.of(reception)
                            : Report.of(reception).asReplay(),
                    kind == Kind.RECORDING || (kind == Kind.PIPE && !live.isRealTime()));
        });
        monitor.watch(tuning, receiver::survey);
        try (receiver) {
            long total = 0;
            for (int samples = source.read(iq); samples >= 0 && !stop.isRequested(); samples = source.read(iq)) {
                total += samples;
                double seconds = total / tuning.sampleRateHz();
                if (kind == Kind.PACED_RECORDING) {
                    stop.sleep(Duration.ofNanos(began + (long) (seconds * 1e9) - System.nanoTime()));
                } else if (kind != Kind.RECORDING) {
                    live.arrived(seconds);
                }
                monitor.setState(SourceMonitor.State.RUNNING);
                observer.samples(iq, samples, seconds);
                if (cutter.isPresent()) {
                    cutter.get().samples(iq, samples, receiver.settledSeconds());
                }
                receiver.accept(iq, samples);
            }
        } finally {
            cutter.ifPresent(Cutter::finish);
            // The receiver's buffers need not outlive its stream.
            Survey last = receiver.survey();
            monitor.watch(tuning, () -> last);
        }
        if (receiver.skippedCandidates() > 0) {
            tell.accept(monitor.name() + ": the band was too crowded to try " + receiver.skippedCandidates()
                    + " of the weakest bursts");
        }
        source.warnings().stream()
                .filter(warning -> !stop.isRequested())
                .forEach(warning -> tell.accept(monitor.name() + ": " + warning));
        return heard.get();
    }

    private void report(Effort effort) {
        monitor.setEffort(effort);
        tell.accept(monitor.name()
                + (effort == Effort.FULL
                        ? ": caught up, and searching at full depth"
                        : ": the CPU is short, so the search is "
                                + effort.name().toLowerCase(Locale.ROOT) + " and the weakest packets may be missed"));
    }
}
