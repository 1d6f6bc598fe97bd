package org.adsl4j.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.adsl4j.protocol.BoundedMap.Age;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BoundedMapTest {
    private final List<String> evicted = new ArrayList<>();

    @ParameterizedTest
    @CsvSource({"SINCE_FIRST_PUT, a4, bcd", "SINCE_LAST_PUT, b2, cad", "SINCE_LAST_USE, c3, abd"})
    void theEldestMakesRoom(Age age, String gone, String kept) {
        BoundedMap<String, Integer> map = full(age);

        assertThat(map.put("a", 4)).isEqualTo(1);
        assertThat(map.get("b")).isEqualTo(2);
        assertThat(map.containsKey("c")).isTrue();
        assertThat(map.computeIfAbsent("d", key -> 5)).isEqualTo(5);

        assertThat(evicted).containsExactly(gone);
        assertThat(String.join("", map.keySet())).isEqualTo(kept);
    }

    @Test
    void whatIsRemovedDoesNotCountAsEvicted() {
        BoundedMap<String, Integer> map = full(Age.SINCE_LAST_PUT);

        map.remove("a");
        map.values().removeIf(value -> value == 3);
        map.evictEldest();

        assertThat(evicted).containsExactly("b2");
        assertThat(map).isEmpty();
    }

    private BoundedMap<String, Integer> full(Age age) {
        BoundedMap<String, Integer> map = new BoundedMap<>(3, age, (key, value) -> evicted.add(key + value));
        map.put("a", 1);
        map.put("b", 2);
        map.put("c", 3);
        return map;
    }
}
