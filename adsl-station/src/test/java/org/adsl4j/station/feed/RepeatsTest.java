package org.adsl4j.station.feed;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RepeatsTest {
    /** Of the targets, a third stand still, a third waver among a few places, and a third move. */
    @ParameterizedTest
    @ValueSource(ints = {1, 3, 30, 200})
    void anAppThatDropsWhatEqualsOneOfItsLast512DatagramsGetsEveryReportEverySecond(int targets) {
        Repeats repeats = new Repeats();
        Random random = new Random(targets);
        Deque<String> remembered = new ArrayDeque<>();
        for (int second = 0; second < 100; second++) {
            List<String> messages = new ArrayList<>(List.of("7e00%08x7e".formatted(second), "7e0a017e", "7e0b017e"));
            for (int i = 0; i < targets; i++) {
                messages.add("7e14%04x%054x7e".formatted(i, i % 3 == 0 ? 0 : i % 3 == 1 ? random.nextInt(9) : second));
            }
            List<byte[]> alone = messages.stream().map(HexFormat.of()::parseHex).toList();
            List<byte[]> datagrams = repeats.datagramsOf(alone);
            StringBuilder taken = new StringBuilder();
            for (byte[] datagram : datagrams) {
                String hex = HexFormat.of().formatHex(datagram);
                if (!remembered.contains(hex)) {
                    remembered.addFirst(hex);
                    taken.append(hex);
                }
                if (remembered.size() > 512) {
                    remembered.removeLast();
                }
            }

            assertThat(taken).contains(messages);
            assertThat(datagrams).containsAll(alone).allMatch(datagram -> datagram.length < 1400);
        }
    }
}
