package org.adsl4j.formats.recording;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.radio.iq.SampleFormat;
import org.adsl4j.radio.iq.Tuning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SigmfTest {
    private static final Instant NOON = Instant.parse("2026-07-01T12:00:00Z");
    private static final String GLOBAL = "'core:datatype':'cu8','core:sample_rate':1000";

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(names = {"CU8", "CS8", "CS16", "CS32", "CF32"})
    void whatIsWrittenIsReadAgain(SampleFormat format) throws IOException {
        String meta = Sigmf.describe("a \"b\"\n", format, new Tuning(2e6, 868.85e6), Optional.of(NOON), List.of());

        assertThat(read(meta).info())
                .isEqualTo(new RecordingInfo(
                        Optional.of(format), Optional.of(2e6), Optional.of(868.85e6), Optional.of(NOON)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "'core:datatype':'rf32_le'||'rf32_le' is not supported",
                "'core:datatype':'ci16_be'||'ci16_be' is not supported",
                "'core:sample_rate':1||core:datatype",
                GLOBAL + ",'core:num_channels':2||one channel",
                GLOBAL + "|{'core:frequency':1},{'core:frequency':2}|changes its frequency",
                GLOBAL + "|{},{'core:sample_start':9,'core:header_bytes':3}|header between its samples"
            })
    void whatWouldBeMisreadIsRefused(String global, String captures, String cause) {
        assertThatThrownBy(() -> read(meta(global, captures == null ? "" : captures)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aCapturesTimeIsThatOfItsOwnFirstSample() throws IOException {
        assertThat(read(meta(GLOBAL, capture(2500, "02.5"))).info().start()).contains(NOON);
        assertThat(read(meta(GLOBAL + ",'core:offset':2500", capture(2500, "00")))
                        .info()
                        .start())
                .contains(NOON);
    }

    @Test
    void aBreakBetweenCapturesCostsTheTimesAndIsTold() throws IOException {
        Sigmf.Description whole = read(meta(GLOBAL, capture(0, "00") + "," + capture(5900, "05.9")));
        Sigmf.Description broken = read(meta(GLOBAL, capture(0, "00") + "," + capture(5000, "06.9")));

        assertThat(whole.info().start()).contains(NOON);
        assertThat(broken.info().start()).isEmpty();
        assertThat(broken.around(InputStream.nullInputStream(), 0).warnings())
                .singleElement()
                .asString()
                .contains("break");
    }

    @Test
    void aPairIsFoundInAnyLetterCaseAndItsHeaderAndTrailerAreNoSamples() throws IOException {
        Files.writeString(
                folder.resolve("A.SIGMF-META"), meta(GLOBAL + ",'core:trailing_bytes':1", "{'core:header_bytes':2}"));
        Contents contents = Sigmf.openPair(Files.write(folder.resolve("a.sigmf-data"), new byte[] {9, 9, 1, 2, 9}));

        try (InputStream samples = contents.samples()) {
            assertThat(contents.bytes()).hasValue(2);
            assertThat(samples.readNBytes(2)).containsExactly(1, 2);
        }
    }

    @Test
    void ofTwoPairsThatDifferInLetterCaseTheNamedOneIsRead() throws IOException {
        for (String name : List.of("A", "a")) {
            Files.writeString(folder.resolve(name + Sigmf.META), meta(GLOBAL, ""));
            Files.writeString(folder.resolve(name + Sigmf.DATA), name + name);
        }

        try (InputStream samples =
                Sigmf.openPair(folder.resolve("a" + Sigmf.META)).samples()) {
            assertThat(samples).hasContent("aa");
        }
    }

    @Test
    void aDatasetOutsideTheFolderIsNotOpened() throws IOException {
        Files.writeString(folder.resolve("other"), "xx");
        Path meta = Files.writeString(
                Files.createDirectory(folder.resolve("in")).resolve("a" + Sigmf.META),
                meta(GLOBAL + ",'core:dataset':'../other'", ""));

        assertThatThrownBy(() -> Sigmf.openPair(meta)).hasMessageContaining("lacks ../other");
    }

    private static String capture(int firstSample, String seconds) {
        return "{'core:sample_start':" + firstSample + ",'core:datetime':'2026-07-01T12:00:" + seconds + "Z'}";
    }

    private static String meta(String global, String captures) {
        return ("{'global':{" + global + "},'captures':[" + captures + "]}").replace('\'', '"');
    }

    private static Sigmf.Description read(String meta) throws IOException {
        return Sigmf.read(new ByteArrayInputStream(meta.getBytes(UTF_8)));
    }
}
