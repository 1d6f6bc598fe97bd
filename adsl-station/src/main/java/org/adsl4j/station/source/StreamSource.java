package org.adsl4j.station.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.adsl4j.formats.recording.Recording;
import org.adsl4j.formats.recording.Recordings;
import org.adsl4j.formats.text.TextLines;
import org.adsl4j.radio.iq.SampleSource;
import org.adsl4j.station.Intake;
import org.adsl4j.station.Source;
import org.adsl4j.station.io.Causes;
import org.adsl4j.station.io.Input;

/** A file or a pipe, which holds either samples or a packet log. */
final class StreamSource implements Source {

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
        byte[] start = input.start();
        try (InputStream in = input.open()) {
            if (isPacketLog(start)) {
                new LogPlayer(input, settings, intake).play(in);
            } else {
                receive(in, intake);
            }
        }
    }

    private boolean isSaidToHoldSamples() {
        return settings.given.format().isPresent() || Recordings.isNamedAsOne(input.name());
    }

    /** What is empty counts as a log, so that it is not asked for its rate. */
    private boolean isPacketLog(byte[] start) {
        return settings.given.format().isEmpty()
                && !Recordings.isOne(input.name(), start)
                && (input.name().matches("(?i).*\\.(jsonl|ndjson|json|txt|hex|log)(\\.gz)?")
                        || (settings.given.rateHz().isEmpty()
                                && (new String(start, ISO_8859_1).isBlank() || TextLines.looksLikeText(start))));
    }

    private void receive(InputStream in, Intake intake) throws IOException {
        String fileName = input.name().substring(input.name().lastIndexOf('/') + 1);
        if (!input.isPipe()) {
            receiveAll(Path.of(input.name()), intake);
        } else if (Recordings.needsFile(in)) {
            Path copy = Files.createTempFile("adsl", ".part");
            try {
                try (OutputStream out = Files.newOutputStream(copy)) {
                    intake.stop().whileOpen(in, () -> in.transferTo(out));
                }
                receiveAll(copy, intake);
            } finally {
                Files.deleteIfExists(copy);
            }
        } else {
            FirstBytes pipe = new FirstBytes(in);
            try (SampleSource source = Recordings.open(pipe, fileName, settings.given)) {
                hear(source, info -> Recordings.open(pipe.again(), fileName, info), SamplePump.Kind.PIPE, "", intake);
            }
        }
    }

    /** A recording that is bad does not cost the file's others. */
    private void receiveAll(Path file, Intake intake) throws IOException {
        for (Recording recording : Recordings.allIn(file)) {
            if (intake.stop().isRequested()) {
                return;
            }
            String label = recording.label().map(name -> name + ": ").orElse("");
            try (SampleSource source = recording.open(settings.given)) {
                hear(source, recording::open, SamplePump.Kind.RECORDING, label, intake);
            } catch (IOException | IllegalArgumentException e) {
                if (label.isEmpty()) {
                    throw e;
                }
                intake.notices().fault(name() + ": " + label + Causes.of(e));
            }
        }
    }

    private void hear(SampleSource source, Silence.Opener again, SamplePump.Kind kind, String label, Intake intake)
            throws IOException {
        SamplePump pump = new SamplePump(
                intake,
                settings,
                settings.playback == Playback.AT_ITS_OWN_PACE ? SamplePump.Kind.PACED_RECORDING : kind);
        Silence silence = new Silence(again, settings.given, settings.swapsIq, settings.ppm);
        if (pump.run(source) > 0) {
            silence.suspectFormat().ifPresent(advice -> intake.tell(label + advice));
        } else {
            Optional<String> proof = pump.proofOfHearing();
            intake.tell(label + "nothing was heard. " + (proof.isPresent() ? proof.get() : silence.explain()));
        }
    }
}
