package org.adsl4j.station.source;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.OptionalDouble;
import org.adsl4j.formats.json.PacketLine;
import org.adsl4j.formats.text.TextLines;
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

    /** Packets without a time are taken to be live if their pipe stays open for longer. */
    private static final Duration READING_TIME = Duration.ofSeconds(2);

    private static final double LONGEST_OFFSET_SECONDS = 1e9;

    private final Input input;
    private final Sources settings;
    private final Intake intake;
    private final Pacer pacer;
    private final Moment began;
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
        intake.stop()
                .whileOpen(
                        in,
                        () -> new TextLines(in)
                                .forEach(this::play, intake.notices().complaintsAbout(input.name())));
        if (isLive && input.isPipe()) {
            intake.monitor().setState(SourceMonitor.State.DOWN);
        }
    }

    private void play(String line) {
        if (settings.lineHandler.test(line)) {
            return;
        }
        Report report = dated(PacketLine.parse(line)).asReplay();
        boolean isPaced = settings.playback == Playback.AT_ITS_OWN_PACE;
        if (isPaced) {
            secondsOf(report.reception()).ifPresent(pacer::awaitTurn);
        }
        isLive = seemsLive(report.reception(), intake.timeOfDay());
        intake.accept(report, isPaced ? Pace.REAL_TIME : Pace.PATIENT);
    }

    private boolean seemsLive(Reception reception, Moment now) {
        return reception
                .time()
                .map(time -> Duration.between(time, now.utc()).abs().compareTo(CONTEMPORARY) < 0)
                .orElseGet(() -> now.since(began).compareTo(READING_TIME) > 0);
    }

    private static OptionalDouble secondsOf(Reception reception) {
        return reception
                .time()
                .map(time -> OptionalDouble.of(Moment.secondsBetween(Instant.EPOCH, time)))
                .orElse(reception.offsetSeconds());
    }

    private Report dated(Report report) {
        Reception reception = report.reception();
        double offset = reception.offsetSeconds().orElse(Double.NaN);
        return settings.given
                .start()
                .filter(start -> Math.abs(offset) <= LONGEST_OFFSET_SECONDS)
                .flatMap(start -> Timebase.startingAt(start).timeAt(offset))
                .map(time ->
                        report.withReception(reception.toBuilder().time(time).build()))
                .orElse(report);
    }
}
