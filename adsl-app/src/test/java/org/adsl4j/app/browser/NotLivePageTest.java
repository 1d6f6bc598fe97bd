package org.adsl4j.app.browser;

import static org.adsl4j.app.browser.Chromium.awaitStates;
import static org.adsl4j.app.browser.Chromium.expect;
import static org.adsl4j.app.browser.Chromium.shoot;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.adsl4j.app.cli.Programs;
import org.adsl4j.app.cli.Run;
import org.adsl4j.node.traffic.PositionCheck;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Traffic;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is not the present must not look like it. */
@Tag("external")
@Timeout(180)
class NotLivePageTest {
    @RegisterExtension
    static final Chromium chromium = new Chromium();

    @RegisterExtension
    final Stage stage = new Stage();

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aStationThatHasStoppedOrStalledLeavesNothingThatLooksLive(boolean stalls) throws IOException {
        stage.hear(1, Stage.glider(1000).emergency(Emergency.MEDICAL));
        stage.pass(1);
        Page page = chromium.open(stage.port, "#aircraft=000001");
        expect(page, "#facts").containsText("1 s ago");

        if (stalls) {
            stage.isStalled = true;
        } else {
            stage.stop();
        }
        expect(page, "#lost").containsText("All that is shown is from 2026-07-01 12:00:01 UTC");
        assertThat(page.innerText("body")).doesNotContain(" ago", "packets/s");
        assertThat(page.innerText("#facts")).contains("at 2026-07-01 12:00:00 UTC");
        assertThat(page.innerText("#alert.old")).startsWith("Emergency when contact was lost");
        assertThat(page.title()).startsWith("No connection");
        assertThat(page.evaluate("document.getAnimations().length")).isEqualTo(0);
        shoot(page, "offline");

        stage.restart();
        expect(page, "#lost").isHidden();
        expect(page, "#alert.old").hasCount(0);
    }

    /** A log's dates do not give it away if it was written just now. */
    @ParameterizedTest
    @ValueSource(longs = {0, 86_400})
    void aLogThatIsPlayedAtItsOwnPaceSaysSo(long ageSeconds, @TempDir Path folder) throws Exception {
        Instant start = Instant.now().minusSeconds(ageSeconds);
        Path log = Files.writeString(
                folder.resolve("x.jsonl"),
                IntStream.range(0, 200)
                        .mapToObj(second -> Inputs.line(
                                Address.icao(1),
                                Stage.glider(30 * second).emergency(Emergency.GENERAL),
                                start.plusSeconds(second)))
                        .collect(Collectors.joining()));
        int port = Programs.freePort();
        try (Run.Background rx = Run.start("rx", log, "--realtime", "--web", port)) {
            Page page = chromium.open(port);
            page.click("#rows tr");

            expect(page, "#replay").containsText("Recording, not live");
            expect(page, "#alert").containsText("Emergency in the recording");
            assertThat(page.innerText("#facts")).contains(" UTC").doesNotContain(" ago");
            assertThat(page.title()).startsWith("Recording");
            shoot(page, "recording");
            assertThat(rx.status).isNotDone();
        }
    }

    @Test
    void aLogThatHasEndedSaysSoAndStaysConnected(@TempDir Path folder) throws Exception {
        Path log =
                Files.writeString(folder.resolve("x.jsonl"), Inputs.line(Address.icao(1), Stage.glider(0), Stage.NOON));
        int port = Programs.freePort();
        try (Run.Background rx = Run.start("rx", log, "--web", port)) {
            Page page = chromium.open(port, "#aircraft=000001");
            expect(page, "#replay").containsText("End of the recording");
            awaitStates(page, 2);

            expect(page, "#facts").containsText("at 2026-07-01 12:00:00 UTC");
            expect(page, "#lost").isHidden();
            assertThat(rx.status).isNotDone();
        }
    }

    @Test
    void aConfirmationEndsWithTheFix() {
        stage.hear(1, Stage.glider(1000));
        Optional<Position> claim = Stage.glider(1000).build().position();
        confirm(claim);
        Page page = chromium.open(stage.port, "#aircraft=000001");
        expect(page, ".aircraft.confirmed").hasCount(1);

        for (int second = 0; second < 6; second++) {
            stage.pass(1);
            stage.hear(1, Traffic.builder());
            confirm(claim);
        }
        expect(page, ".aircraft.confirmed").hasCount(0);
        assertThat(page.innerText("#facts")).contains("Located").doesNotContain("Confirmed");
        page.click("#back");
        expect(page, "#rows .tick").isHidden();
    }

    private void confirm(Optional<Position> claim) {
        stage.station.accept(new PositionCheck(
                Address.icao(1),
                claim,
                Optional.of(PositionCheck.Verdict.CONFIRMED),
                Optional.of(new PositionCheck.Located(claim.orElseThrow(), 100, stage.now(), 4)),
                false));
    }
}
