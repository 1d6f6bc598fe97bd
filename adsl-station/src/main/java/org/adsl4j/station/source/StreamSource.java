package org.adsl4j.station.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Optional;
import org.adsl4j.formats.recording.RecordingInfo;
import org.adsl4j.formats.recording.RecordingName;
import org.adsl4j.formats.recording.RecordingWriter;
import org.adsl4j.formats.recording.Recordings;
import org.adsl4j.formats.text.TextLines;
import org.adsl4j.radio.iq.SampleSource;
import org.adsl4j.station.Intake;
import org.adsl4j.station.Source;
import org.adsl4j.station.io.Input;

/** A file or a pipe, which holds either samples or a packet log. */
final class StreamSource implements Source {
    private static final int SNIFFED_BYTES = 64;

    private final Input input;
    private final Sources settings;

    StreamSource(Input input, Sources settings) {
        this.input = input;
        this.settings = settings;
    }

    @Override
    public String name() {
        return input.toString();
    }

    @Override
    public void run(Intake intake) throws IOException {
        if (input.isPipe() && (isSaidToHoldSamples() || settings.given.rateHz().isPresent())) {
            intake.monitor().awaitsSamples();
        }
        try (InputStream in = input.open()) {
            if (isPacketLog(in)) {
                new LogPlayer(input, settings, intake).play(in);
            } else {
                receive(in, intake);
            }
        }
    }

    private boolean isSaidToHoldSamples() {
        return settings.given.format().isPresent()
                || RecordingWriter.suits(input.name().replaceFirst("(?i)\\.gz$", ""));
    }

    private boolean isPacketLog(InputStream in) throws IOException {
        return !isSaidToHoldSamples()
                && (input.name().matches("(?i).*\\.(jsonl|ndjson|json|txt|hex|log)(\\.gz)?")
                        || (settings.given.rateHz().isEmpty()
                                && TextLines.looksLikeText(Recordings.peek(in, SNIFFED_BYTES))));
    }

    private void receive(InputStream in, Intake intake) throws IOException {
        boolean isPipe = input.isPipe();
        RecordingInfo known = isPipe ? settings.given.or(RecordingName.parse(input.name())) : settings.given;
        FirstBytes pipe = new FirstBytes(in);
        Silence.Opener again = isPipe
                ? info -> Recordings.open(pipe.again(), info)
                : info -> Recordings.open(Path.of(input.name()), info);
        SamplePump pump = new SamplePump(
                intake,
                settings,
                settings.playback == Playback.AT_ITS_OWN_PACE
                        ? SamplePump.Kind.PACED_RECORDING
                        : isPipe ? SamplePump.Kind.PIPE : SamplePump.Kind.RECORDING);
        try (SampleSource source = isPipe ? Recordings.open(pipe, known) : again.open(known)) {
            Silence silence = new Silence(again, known, settings.swapsIq, settings.ppm);
            if (pump.run(source) > 0) {
                silence.suspectFormat().ifPresent(intake::tell);
            } else {
                Optional<String> proof = pump.proofOfHearing();
                intake.tell("nothing was heard. " + (proof.isPresent() ? proof.get() : silence.explain()));
            }
        }
    }
}
