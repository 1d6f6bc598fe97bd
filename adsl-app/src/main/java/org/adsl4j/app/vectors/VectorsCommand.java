package org.adsl4j.app.vectors;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.adsl4j.app.console.Console;
import org.adsl4j.app.console.UsageException;
import org.adsl4j.app.options.TuningOptions;
import org.adsl4j.formats.recording.RecordingInfo;
import org.adsl4j.formats.recording.RecordingWriter;
import org.adsl4j.lab.vectors.TestVectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Writes test vectors for a sender or a receiver, as a C header and as JSON, with a README.")
public final class VectorsCommand implements Callable<Integer> {
    private static final String RECORDING_META = "adsl_vectors.sigmf-meta";
    private static final String RECORDING_DATA = "adsl_vectors.sigmf-data";

    private final Console console;

    @Parameters(paramLabel = "FOLDER", description = "Where the files go. It is made if need be.")
    Path folder = Path.of("");

    @Option(
            names = "--iq",
            description =
                    "Also write them as I/Q samples in SigMF, to play to a receiver through a cable, never on the air.")
    boolean writesSamples;

    @Mixin
    TuningOptions tuning = new TuningOptions();

    @Option(names = "--force", description = "Replace the files if they exist.")
    boolean force;

    public VectorsCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        RecordingInfo info = tuning.chosen(RECORDING_META);
        requireSensibleOptions(info);
        TestVectors vectors = new TestVectors();
        Map<String, String> texts = vectors.files();
        List<String> names = new ArrayList<>(texts.keySet());
        if (writesSamples) {
            names.addAll(List.of(RECORDING_META, RECORDING_DATA));
        }
        prepareFolderFor(names);
        for (Map.Entry<String, String> text : texts.entrySet()) {
            try (OutputStream out = console.create(folder.resolve(text.getKey()).toString(), force)) {
                out.write(text.getValue().getBytes(UTF_8));
            }
        }
        console.tell("Wrote " + vectors.size() + " vectors. " + folder.resolve("README.md") + " says how to use them.");
        if (writesSamples) {
            writeSamples(vectors, info);
        }
        return console.exitStatus();
    }

    private void requireSensibleOptions(RecordingInfo info) {
        if (folder.toString().isEmpty() || folder.toString().equals(Console.STANDARD_STREAM)) {
            throw new UsageException("the vectors are several files, so give the name of a folder");
        } else if (!writesSamples && !info.equals(new TuningOptions().chosen(RECORDING_META))) {
            throw new UsageException("--rate, --center and --format describe I/Q samples, so give --iq too");
        } else if (info.tuning().channels().isEmpty()) {
            throw new UsageException("no ADS-L channel lies within " + info.tuning() + "; change --rate or --center");
        }
    }

    /** A refusal comes before the first file is written, so that it leaves no mixture of two sets. */
    private void prepareFolderFor(List<String> names) throws IOException {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new IOException(folder + " is a file, not a folder");
        }
        for (String name : names) {
            Path file = folder.resolve(name);
            if (!force && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
                throw new FileAlreadyExistsException(file.toString(), null, "give --force to replace it");
            }
        }
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
    }

    private void writeSamples(TestVectors vectors, RecordingInfo info) throws IOException {
        String meta = folder.resolve(RECORDING_META).toString();
        int bursts;
        try (RecordingWriter recording = RecordingWriter.create(meta, info, name -> console.create(name, force))) {
            bursts = vectors.writeSamples(recording);
        }
        int outside = vectors.size() - bursts;
        console.tell("Wrote " + bursts + " bursts to " + meta + ", " + info.tuning() + "."
                + (outside == 0 ? "" : " The other " + outside + " are on channels outside that band."));
        console.tell("Play them through a cable, never on the air: they hold false aircraft and emergencies.");
    }
}
