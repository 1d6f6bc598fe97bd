package org.adsl4j.app.options;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.adsl4j.app.console.Console;
import org.adsl4j.app.options.SendLoop.Reading;
import org.adsl4j.node.access.CarrierSense;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.access.Sender;
import org.adsl4j.node.access.Transmission;
import org.adsl4j.station.Supervisor;
import org.adsl4j.station.Worker;
import org.adsl4j.station.io.Stop;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class SendLoopTest {
    private final ByteArrayOutputStream errors = new ByteArrayOutputStream();
    private final Console console =
            new Console(InputStream.nullInputStream(), OutputStream.nullOutputStream(), errors, false);
    private final SendLoop loop = new SendLoop(console, new TargetOptions().output(console), transmission -> {});
    private final AtomicInteger taken = new AtomicInteger();

    @Test
    void aBadSourceIsAFaultAndTheOthersAreReadToTheirEnd() throws IOException {
        run(
                new Reading("mqtt://me:secret@pi", () -> {
                    throw new IOException("refused");
                }),
                new Reading("good", () -> loop.submit(now -> taken.incrementAndGet())));

        assertThat(taken).hasValue(1);
        assertFailedWith("adsl: the broker: refused");
    }

    @Test
    void aReaderThatCrashesEndsTheCommand() throws IOException {
        run(
                new Reading("-", () -> {
                    throw new StackOverflowError();
                }),
                new Reading("endless", () -> console.stop().sleep(Duration.ofDays(1))));

        assertFailedWith("adsl: standard input: internal error");
    }

    @Test
    void aRadioThatRefusesAfterItsListeningHasFailedAddsNoSecondMessage() throws IOException {
        Supervisor radio = new Supervisor();
        console.supervisor().adopt(radio);
        loop.submit(now -> {
            failListening(radio);
            throw new UncheckedIOException(new IOException("nothing more is sent"));
        });

        run();

        assertFailedWith("adsl: listening: unplugged");
    }

    @Test
    void aRadioThatFailedBeforeItWasAdoptedStillGivesStatus1() throws IOException {
        Supervisor radio = new Supervisor(new Stop(), message -> {});
        failListening(radio);
        console.supervisor().adopt(radio);

        run();

        assertFailedWith("adsl: listening has failed");
    }

    @Test
    void aFailureThatNobodyHasToldOfIsThrown() {
        loop.submit(now -> {
            throw new UncheckedIOException(new IOException("disk full"));
        });

        assertThatThrownBy(this::run).hasMessageContaining("disk full");
    }

    @Test
    void inputsThatFindNoRoomAreCountedAndTold() throws IOException {
        int submitted = 100_007;
        for (int i = 0; i < submitted; i++) {
            loop.submit(now -> taken.incrementAndGet());
        }

        run();

        assertThat(errors.toString(UTF_8))
                .hasLineCount(2)
                .endsWith("too many were waiting: " + (submitted - taken.get()) + ".\n");
    }

    private static void failListening(Supervisor radio) {
        radio.start("listening", Worker.OnFailure.END_STATION, () -> {
                    throw new IOException("unplugged");
                })
                .awaitEnd(Duration.ofMinutes(1));
    }

    private void assertFailedWith(String message) {
        assertThat(errors.toString(UTF_8)).hasLineCount(1).startsWith(message);
        assertThat(console.exitStatus()).isEqualTo(1);
    }

    private void run(Reading... sources) throws IOException {
        Sender silent = new Sender() {
            @Override
            public Optional<Transmission> poll(Moment now, CarrierSense sense) {
                return Optional.empty();
            }

            @Override
            public Moment nextPoll(Moment now) {
                return now.plus(Duration.ofMillis(10));
            }
        };
        loop.live(silent, List.of(sources), heard -> {}, () -> true);
    }
}
