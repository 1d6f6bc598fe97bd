package org.adsl4j.station.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.adsl4j.formats.recording.Excerpt;
import org.adsl4j.radio.iq.Tuning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class RecorderTest {
    private static final Excerpt EXCERPT =
            new Excerpt(Tuning.ALL_CHANNELS, Optional.empty(), new float[100_000], List.of());
    private static final ByteSize ROOM_FOR_THREE = new ByteSize(3 * (EXCERPT.dataBytes() + 1000L));

    private final List<String> told = new CopyOnWriteArrayList<>();

    @TempDir
    Path folder;

    @Test
    void theLimitHoldsAcrossRestartsAndTheOldestGiveWay() throws IOException {
        run(ROOM_FOR_THREE, Occasion.HEARD, Occasion.HEARD);
        run(ROOM_FOR_THREE, Occasion.HEARD, Occasion.HEARD, Occasion.HEARD);
        assertThat(names()).isEqualTo(pairs("000003-heard", "000004-heard", "000005-heard"));

        run(new ByteSize(ROOM_FOR_THREE.bytes() / 3));
        assertThat(names()).isEqualTo(pairs("000005-heard"));
    }

    @Test
    void commonExcerptsDoNotCrowdOutARareOne() throws IOException {
        run(ROOM_FOR_THREE, Occasion.UNREAD, Occasion.HEARD, Occasion.HEARD, Occasion.HEARD, Occasion.HEARD);

        assertThat(names()).isEqualTo(pairs("000001-unread", "000004-heard", "000005-heard"));
    }

    @Test
    void otherFilesAndRenamedExcerptsAreNeitherCountedNorTouched() throws IOException {
        run(ROOM_FOR_THREE, Occasion.HEARD);
        for (String ending : List.of(Excerpt.META_ENDING, Excerpt.DATA_ENDING)) {
            Files.move(folder.resolve("adsl-000001-heard" + ending), folder.resolve("adsl-000099-heard" + ending));
        }
        List<Path> foreign = Stream.of("notes.txt", "adsl-000001-heard.sigmf-meta", "adsl-000002-heard.sigmf-data")
                .map(folder::resolve)
                .toList();
        for (Path file : foreign) {
            Files.writeString(file, "mine");
        }

        run(ROOM_FOR_THREE, Occasion.HEARD, Occasion.HEARD, Occasion.HEARD, Occasion.HEARD);

        assertThat(foreign).allSatisfy(file -> assertThat(file).hasContent("mine"));
        assertThat(names())
                .hasSize(11)
                .containsAll(pairs("000004-heard", "000005-heard", "000006-heard", "000099-heard"));
    }

    @Test
    void aDiskThatFillsIsReportedOnceAndLeavesNoHalfExcerpt() throws IOException {
        Recorder recorder = run(
                ROOM_FOR_THREE,
                new ExcerptFolder.Disk() {
                    @Override
                    public OutputStream create(Path file) throws IOException {
                        if (file.toString().endsWith(Excerpt.DATA_ENDING)) {
                            throw new IOException("No space left on device");
                        }
                        return Files.newOutputStream(file);
                    }
                },
                Occasion.HEARD,
                Occasion.UNREAD);

        assertThat(recorder.dropped()).isEqualTo(2);
        assertThat(told).singleElement().asString().contains(folder.toString(), "No space left", "Reception goes on");
        assertThat(recorder.trouble()).contains(told.get(0));
        assertThat(names()).isEmpty();
    }

    @Test
    void theLastOfADisksRoomIsLeftFree() throws IOException {
        Recorder recorder = run(
                ROOM_FOR_THREE,
                new ExcerptFolder.Disk() {
                    @Override
                    public boolean hasRoom(Path where, long bytes) {
                        return false;
                    }
                },
                Occasion.HEARD);

        assertThat(recorder.trouble().orElseThrow()).contains("the disk is full");
        assertThat(names()).isEmpty();
    }

    @Test
    void aDiskThatHangsDoesNotHoldUpTheSamples() throws IOException {
        CompletableFuture<Void> answers = new CompletableFuture<>();
        long offered = Recorder.MOST_QUEUED_BYTES / EXCERPT.dataBytes() + 10;
        Recorder recorder = new Recorder(folder, ROOM_FOR_THREE, told::add, new ExcerptFolder.Disk() {
            @Override
            public OutputStream create(Path file) {
                answers.join();
                return OutputStream.nullOutputStream();
            }
        });
        try (recorder) {
            for (long i = 0; i < offered; i++) {
                recorder.offer(Occasion.HEARD, () -> EXCERPT);
            }
            assertThat(recorder.dropped()).isEqualTo(9);
            assertThat(told).singleElement().asString().contains("cannot keep up");
            answers.complete(null);
        }

        assertThat(recorder.written() + recorder.dropped()).isEqualTo(offered);
    }

    private void run(ByteSize limit, Occasion... occasions) throws IOException {
        assertThat(run(limit, ExcerptFolder.Disk.REAL, occasions).written()).isEqualTo(occasions.length);
    }

    private Recorder run(ByteSize limit, ExcerptFolder.Disk disk, Occasion... occasions) throws IOException {
        try (Recorder recorder = new Recorder(folder, limit, told::add, disk)) {
            for (Occasion occasion : occasions) {
                recorder.offer(occasion, () -> EXCERPT);
            }
            return recorder;
        }
    }

    private List<String> names() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    private static List<String> pairs(String... names) {
        return Stream.of(names)
                .flatMap(name -> Stream.of("adsl-" + name + Excerpt.DATA_ENDING, "adsl-" + name + Excerpt.META_ENDING))
                .toList();
    }
}
