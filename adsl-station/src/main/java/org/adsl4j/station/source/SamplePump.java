package org.adsl4j.station.source;

import java.io.IOException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.link.SampleTime;
import org.adsl4j.radio.iq.Corrected;
import org.adsl4j.radio.iq.SampleSource;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.radio.receive.Effort;
import org.adsl4j.radio.receive.Receiver;
import org.adsl4j.radio.receive.Timebase;
import org.adsl4j.radio.survey.Survey;
import org.adsl4j.station.Intake;
import org.adsl4j.station.Pace;
import org.adsl4j.station.SourceMonitor;
import org.adsl4j.station.internal.band.Advice;
import org.adsl4j.station.record.Cutter;

/** Runs a receiver on one stream of samples, to its end or until the station stops. */
final class SamplePump {
    private static final Duration LATEST_STREAM = Duration.ofSeconds(30);

    private final Intake intake;
    private final SourceMonitor monitor;
    private final Sources settings;
    private final Kind kind;
    private final LiveTimebase live;
    private final AtomicLong heard = new AtomicLong();
    private final int streamSalt = ThreadLocalRandom.current().nextInt();

    /** Only the receiver's listener uses it, which is called for one reception at a time. */
    private boolean hasKeptPace;

    /** Where samples come from, which settles how they are dated and whether they can wait. */
    enum Kind {
        RADIO,
        /** It is live, and dates its own samples. */
        DATED_STREAM,
        PIPE,
        RECORDING,
        PACED_RECORDING
    }

    SamplePump(Intake intake, Sources settings, Kind kind) {
        this.intake = intake;
        this.settings = settings;
        this.kind = kind;
        monitor = intake.monitor();
        monitor.setRecording(kind == Kind.RECORDING || kind == Kind.PACED_RECORDING);
        live = kind == Kind.RADIO ? LiveTimebase.ofRadio(intake::timeOfDay) : LiveTimebase.ofPipe(intake::timeOfDay);
    }

    /** Returns how many packets were heard. */
    long run(SampleSource opened) throws IOException {
        return run(opened, reception -> {});
    }

    /** The same, and shows each packet to a listener too. */
    long run(SampleSource opened, Consumer<Reception> listener) throws IOException {
        try (Handover handover = new Handover(intake)) {
            receive(opened, listener, handover);
        }
        return heard.get();
    }

    private void receive(SampleSource opened, Consumer<Reception> listener, Handover handover) throws IOException {
        SampleSource source = Corrected.of(opened, settings.swapsIq, kind == Kind.RADIO ? 0 : settings.ppm);
        Tuning tuning = source.tuning();
        if (tuning.channels().isEmpty()) {
            throw new BadInputException("no ADS-L channel (868.2, 868.4 or 869.525 MHz) lies within " + tuning
                    + "; if that is not what it holds, give --center and --rate");
        }
        boolean isDatedLive = source.start().isEmpty() && (kind == Kind.RADIO || kind == Kind.PIPE);
        Timebase timebase = isDatedLive ? live : source::timeAt;
        Optional<Cutter> cutter = settings.recorder.map(recorder -> recorder.cutterFor(tuning, timebase));
        Receiver receiver = builderFor(tuning, timebase, cutter).build(found -> {
            hasKeptPace |= pace() == Pace.REAL_TIME;
            Reception reception = hasKeptPace ? inStreamOfItsOwn(found) : found;
            cutter.ifPresent(excerpts -> excerpts.heard(reception));
            listener.accept(reception);
            boolean isLive = isDatedLive ? live.isRealTime() : isOfNow(reception);
            heard.incrementAndGet();
            handover.offer(isLive ? Report.of(reception) : Report.of(reception).asReplay(), pace());
        });
        monitor.watch(tuning, receiver::survey);
        try (receiver;
                SampleWatcher.Watch watch = settings.watcher.begin(monitor.name(), source)) {
            pump(source, receiver, handover, (iq, count, seconds) -> {
                watch.samples(iq, count, seconds);
                cutter.ifPresent(excerpts -> excerpts.samples(iq, count, receiver.settledSeconds()));
            });
        } finally {
            cutter.ifPresent(Cutter::finish);
            // The receiver's buffers need not outlive its stream.
            Survey last = receiver.survey();
            monitor.watch(tuning, () -> last);
        }
        monitor.setSkippedSteps(receiver.skippedSteps());
        String skipped = monitor.skippedSteps().entrySet().stream()
                .filter(step -> step.getValue() > 0)
                .map(step -> step.getKey() + " " + step.getValue())
                .collect(Collectors.joining(", "));
        if (!skipped.isEmpty()) {
            intake.tell("for want of time, steps of the search were skipped or cut short this often: " + skipped);
        }
        if (!intake.stop().isRequested()) {
            source.warnings().forEach(intake::tell);
        }
    }

    /** What shows that the antenna and the radio work, although no ADS-L was heard. */
    Optional<String> proofOfHearing() {
        return monitor.survey().flatMap(survey -> Advice.proofByFlarm(survey, Double.POSITIVE_INFINITY));
    }

    private Receiver.Builder builderFor(Tuning tuning, Timebase timebase, Optional<Cutter> cutter) {
        Receiver.Builder builder = Receiver.builder(tuning).timebase(timebase);
        if (!settings.predicts) {
            builder.withoutPrediction();
        }
        settings.antenna.ifPresent(builder::station);
        cutter.ifPresent(excerpts -> builder.intrusions(excerpts::found));
        return kind == Kind.RECORDING ? builder : builder.live(this::report);
    }

    private void pump(SampleSource source, Receiver receiver, Handover handover, SampleWatcher.Watch watch)
            throws IOException {
        float[] iq = new float[kind == Kind.RECORDING ? 1 << 16 : 1 << 15];
        long began = System.nanoTime();
        long total = 0;
        for (int samples = read(source, iq);
                samples >= 0 && !intake.stop().isRequested() && !handover.hasFailed();
                samples = read(source, iq)) {
            total += samples;
            double seconds = total / source.tuning().sampleRateHz();
            if (kind == Kind.PACED_RECORDING) {
                intake.stop().sleep(Duration.ofNanos(began + (long) (seconds * 1e9) - System.nanoTime()));
            } else if (kind == Kind.RADIO || kind == Kind.PIPE) {
                live.arrived(seconds);
            }
            monitor.setLive(kind == Kind.RADIO || kind == Kind.DATED_STREAM || live.isRealTime());
            watch.samples(iq, samples, seconds);
            if (source.followsGap()) {
                receiver.markGap();
            }
            receiver.accept(iq, samples);
            monitor.setSkippedSteps(receiver.skippedSteps());
        }
        if (live.isRealTime()) {
            monitor.setState(SourceMonitor.State.DOWN);
        }
    }

    private int read(SampleSource source, float[] iq) throws IOException {
        monitor.awaitsSamples();
        int samples = source.read(iq);
        monitor.setState(SourceMonitor.State.RUNNING);
        return samples;
    }

    /** The receiver names a stream after its samples, but a recording that is played again is a new stream to a hub. */
    private Reception inStreamOfItsOwn(Reception reception) {
        Reception.Builder renamed = reception.toBuilder();
        reception.sampleTime().ifPresent(time -> {
            String stream = HexFormat.of().toHexDigits(time.stream().hashCode() ^ streamSalt);
            renamed.sampleTime(new SampleTime(stream, time.nanos(), time.errorNanos()));
        });
        return renamed.build();
    }

    /** A stream whose times are not the station's is treated as a replay, which runs on its own time. */
    private boolean isOfNow(Reception reception) {
        return kind == Kind.DATED_STREAM
                && Duration.between(
                                        reception.time().orElseThrow(),
                                        intake.timeOfDay().utc())
                                .abs()
                                .compareTo(LATEST_STREAM)
                        < 0;
    }

    private Pace pace() {
        return kind == Kind.RECORDING || (kind == Kind.PIPE && !live.isRealTime()) ? Pace.PATIENT : Pace.REAL_TIME;
    }

    private void report(Effort effort) {
        monitor.setEffort(effort);
        intake.tell(
                effort == Effort.FULL
                        ? "caught up, and searching at full depth"
                        : "the CPU is short, so the search is " + effort.name().toLowerCase(Locale.ROOT)
                                + " and the weakest packets may be missed");
    }
}
