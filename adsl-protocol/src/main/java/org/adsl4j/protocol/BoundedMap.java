package org.adsl4j.protocol;

import java.util.AbstractMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A map that evicts its eldest entry when it is over its capacity, so that no input can fill the memory. It iterates from
 * the eldest to the youngest. For one thread at a time.
 */
public final class BoundedMap<K, V> extends AbstractMap<K, V> {
    private final int capacity;
    private final Age age;
    private final BiConsumer<K, V> onEviction;
    private final Map<K, V> entries;

    /** From when an entry's age counts. */
    public enum Age {
        SINCE_FIRST_PUT,
        SINCE_LAST_PUT,
        /** Getting its value is a use, and so is putting one. Asking whether the key is there is not. */
        SINCE_LAST_USE
    }

    public BoundedMap(int capacity, Age age) {
        this(capacity, age, (key, value) -> {});
    }

    /** {@code onEviction} is told of each entry that has had to make room, and not of one that is removed or replaced. */
    public BoundedMap(int capacity, Age age, BiConsumer<K, V> onEviction) {
        this.capacity = capacity;
        this.age = age;
        this.onEviction = onEviction;
        entries = new LinkedHashMap<>(16, 0.75f, age == Age.SINCE_LAST_USE);
    }

    @Override
    public @Nullable V put(K key, V value) {
        V removed = age == Age.SINCE_LAST_PUT ? entries.remove(key) : null;
        V replaced = entries.put(key, value);
        if (entries.size() > capacity) {
            evictEldest();
        }
        return removed != null ? removed : replaced;
    }

    /** For an owner that has a further limit, such as on the size of the values. The map must not be empty. */
    public void evictEldest() {
        Iterator<Entry<K, V>> byAge = entries.entrySet().iterator();
        Entry<K, V> eldest = new SimpleImmutableEntry<>(byAge.next());
        byAge.remove();
        onEviction.accept(eldest.getKey(), eldest.getValue());
    }

    @Override
    public @Nullable V get(@Nullable Object key) {
        return entries.get(key);
    }

    @Override
    public boolean containsKey(@Nullable Object key) {
        return entries.containsKey(key);
    }

    @Override
    public @Nullable V remove(@Nullable Object key) {
        return entries.remove(key);
    }

    @Override
    public Set<Entry<K, V>> entrySet() {
        return entries.entrySet();
    }
}
