package org.adsl4j.station.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BatchTest {
    @ParameterizedTest
    @ValueSource(ints = {300, 1000, 5000, 1 << 17})
    void whateverTheBrokersLimitEveryLineThatFitsArrivesOnceAndInOrder(int brokersLimit) {
        List<String> lines = IntStream.range(0, 2000)
                .mapToObj(i -> i + "a".repeat(i == 700 ? 2000 : 200))
                .toList();
        Batch batch = new Batch(0);
        lines.forEach(batch::add);
        List<String> arrived = new ArrayList<>();
        int refusals = 0;

        while (!batch.isEmpty() && refusals < 100) {
            List<String> message = batch.next();
            byte[] bytes = (String.join("\n", message) + "\n").getBytes(UTF_8);
            if (bytes.length > brokersLimit) {
                batch.refused(message);
                refusals++;
            } else {
                batch.sent(message);
                arrived.addAll(new String(bytes, UTF_8).lines().toList());
            }
        }

        assertThat(arrived)
                .isEqualTo(lines.stream()
                        .filter(line -> line.getBytes(UTF_8).length < brokersLimit)
                        .toList());
    }
}
