package org.adsl4j.station.source;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.OptionalDouble;
import org.adsl4j.formats.json.LogEntry;
import org.adsl4j.formats.json.PacketLog;
import org.adsl4j.formats.recording.RecordingInfo;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.radio.receive.Timebase;
import org.adsl4j.station.Intake;
import org.adsl4j.station.Pace;
import org.adsl4j.station.SourceMonitor;
import org.adsl4j.station.internal.io.Pacer;
import org.adsl4j.station.io.Input;

/** Plays one packet log into a station. */
final class LogPlayer {
    /** A packet that comes through a pipe so near its own time is from a station that is running. */
    private static final Duration CONTEMPORARY = Duration.ofSeconds(10);

    /** A short log has been read by then. */
    private static final double READING_SECONDS = 2;

    private static final double LONGEST_OFFSET_SECONDS = 1e9;

    private final Input input;
    private final Sources settings;
    private final Intake intake;
    private final Pacer pacer;
    private final Moment began;
    private double firstSeconds = Double.NaN;
    private boolean isLive;

    LogPlayer(Input input, Sources settings, Intake intake) {
        this.input = input;
        this.settings = settings;
        this.intake = intake;
        pacer = new Pacer(intake.stop());
        began = intake.timeOfDay();
    }

    void play(InputStream in) throws IOException {
        intake.monitor().setState(SourceMonitor.State.RUNNING);
        PacketLog log = new PacketLog(
                in, settings.given.start().orElse(began.utc()), intake.notices().complaintsAboutFile(input.name()));
        intake.stop().whileOpen(in, () -> log.forEach(settings.lineHandler, this::play));
        if (isLive && input.isPipe()) {
            intake.monitor().setState(SourceMonitor.State.DOWN);
        }
    }

    private boolean play(LogEntry entry) {
        if (settings.entryHandler.test(entry)) {
            return true;
        }
        entry.report().ifPresent(report -> play(dated(report, settings.given).asReplay()));
        return entry.report().isPresent();
    }

    private void play(Report report) {
        boolean isPaced = settings.playback == Playback.AT_ITS_OWN_PACE;
        if (isPaced) {
            secondsOf(report.reception()).ifPresent(pacer::awaitTurn);
        }
        isLive = seemsLive(report.reception(), intake.timeOfDay());
        intake.monitor().setRecording(!isLive || !input.isPipe());
        intake.accept(report, isPaced ? Pace.REAL_TIME : Pace.PATIENT);
    }

    /** Its packets are of now, or else they have come no faster than they were heard, as by a clock that is wrong. */
    private boolean seemsLive(Reception reception, Moment now) {
        if (reception
                .time()
                .filter(time -> Duration.between(time, now.utc()).abs().compareTo(CONTEMPORARY) < 0)
                .isPresent()) {
            return true;
        }
        double seconds = secondsOf(reception).orElse(0);
        firstSeconds = Double.isNaN(firstSeconds) ? seconds : firstSeconds;
        double open = Moment.seconds(now.since(began));
        return settings.playback != Playback.AT_ITS_OWN_PACE
                && open > READING_SECONDS
                && seconds - firstSeconds < 2 * open;
    }

    private static OptionalDouble secondsOf(Reception reception) {
        return reception
                .time()
                .map(time -> OptionalDouble.of(Moment.secondsBetween(Instant.EPOCH, time)))
                .orElse(reception.offsetSeconds());
    }

    /** A packet with an offset is dated from a given start. */
    static Report dated(Report report, RecordingInfo given) {
        Reception reception = report.reception();
        double offset = reception.offsetSeconds().orElse(Double.NaN);
        return given.start()
                .filter(start -> Math.abs(offset) <= LONGEST_OFFSET_SECONDS)
                .flatMap(start -> Timebase.startingAt(start).timeAt(offset))
                .map(time ->
                        report.withReception(reception.toBuilder().time(time).build()))
                .orElse(report);
    }
}
