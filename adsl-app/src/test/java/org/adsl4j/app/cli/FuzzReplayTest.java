package org.adsl4j.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Replays the fuzzer's seeds, and every input with which it has found a fault. */
class FuzzReplayTest {
    static Set<String> targets() {
        return FuzzTargets.TARGETS.keySet();
    }

    @ParameterizedTest
    @MethodSource("targets")
    void everyInputIsReadOrRefusedInWords(String target) throws IOException {
        try (Stream<Path> inputs = Files.list(Path.of("src/test/resources/fuzz", target))) {
            assertThat(inputs)
                    .isNotEmpty()
                    .allSatisfy(input -> FuzzTargets.run(FuzzTargets.TARGETS.get(target), Files.readAllBytes(input)));
        }
    }
}
