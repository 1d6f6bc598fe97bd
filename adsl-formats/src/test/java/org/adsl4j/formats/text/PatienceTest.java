package org.adsl4j.formats.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.adsl4j.formats.Repeated;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatienceTest {
    /** A new one for each of a million lines would take most of the test's time. */
    private final BadInputException bad = new BadInputException("bad");

    private long goodLines;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"''|/", "''|# comment/", "''|bad/", "good/|bad//", "[/|{},/", "[/|,/", "[/|bad/", "{/|\"a\":1,/"})
    void aFloodOfUselessLinesIsGivenUp(String start, String piece) {
        TextLines lines = new TextLines(Repeated.forEver(start.replace('/', '\n'), piece.replace('/', '\n')));

        assertThatIOException()
                .isThrownBy(() -> lines.forEachRecord(this::take, (number, cause) -> {}))
                .withMessageContainingAll("given up at line", "100000 bad lines");
        assertThat(lines.number()).isLessThan(Patience.MOST_EMPTY_LINES + 10);
    }

    @Test
    void longCommentsAndARareGoodLineDoNotProlongIt() {
        for (String piece : new String[] {"#" + "x".repeat(100_000) + "\n", "good\n" + "bad\n".repeat(1000)}) {
            TextLines lines = new TextLines(Repeated.forEver("", piece));

            assertThatIOException().isThrownBy(() -> lines.forEach(this::take, (number, cause) -> {}));
            assertThat(lines.number()).isLessThan(2 * Patience.MOST_BAD_LINES);
        }
    }

    @Test
    void rawLinesAreGivenUpToo() {
        assertThatIOException().isThrownBy(() -> new TextLines(Repeated.forEver("", "\n")).forEachRaw(line -> {}));
    }

    @Test
    void aLongLogWithManyFaultsIsReadToItsEnd() throws IOException {
        byte[] piece = "good\nbad\nbad\n\n\n\n\n# comment\n".getBytes(UTF_8);

        new TextLines(Repeated.times(300_000, piece)).forEachRecord(this::take, (number, cause) -> {});

        assertThat(goodLines).isEqualTo(300_000);
    }

    @Test
    void aStreamWithNothingGoodForMonthsIsKeptUntilItFloods() {
        AtomicLong nanos = new AtomicLong();
        Patience patience = new Patience(nanos::get);
        boolean wasSpent = false;
        for (long second = 0; second < Duration.ofDays(90).toSeconds(); second++) {
            nanos.addAndGet(1_000_000_000);
            patience.lineRead(80);
            patience.bad();
            wasSpent |= patience.isSpent();
        }
        assertThat(wasSpent).isFalse();

        for (int line = 0; line < 3 * Patience.MOST_EMPTY_LINES && !patience.isSpent(); line++) {
            patience.lineRead(0);
        }
        assertThat(patience.isSpent()).isTrue();
    }

    private void take(String line) {
        if (!line.equals("good")) {
            throw bad;
        }
        goodLines++;
    }
}
