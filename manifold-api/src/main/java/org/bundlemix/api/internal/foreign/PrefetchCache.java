package org.bundlemix.api.internal.foreign;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A cache of a costly batch function's results, keyed by the contents of the argument array. Only results that were
 * prefetched with {@link #expect} are cached.
 */
final class PrefetchCache<T> {
    record Key(double[] values) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key that && Arrays.equals(values, that.values);
        }

        @Override
        public int hashCode() {
            return Arrays.hashCode(values);
        }
    }

    private final Map<Key, T> known = new ConcurrentHashMap<>();
    private final Function<List<double[]>, List<T>> function;

    PrefetchCache(Function<List<double[]>, List<T>> function) {
        this.function = function;
    }

    void expect(List<double[]> arguments) {
        List<Key> fresh = arguments.stream()
                .map(values -> new Key(values.clone()))
                .filter(key -> !known.containsKey(key))
                .distinct()
                .toList();
        if (!fresh.isEmpty()) {
            Iterator<T> answers =
                    function.apply(fresh.stream().map(Key::values).toList()).iterator();
            fresh.forEach(key -> known.put(key, answers.next()));
        }
    }

    T get(double[] argument) {
        T answer = known.get(new Key(argument));
        return answer != null ? answer : function.apply(List.of(argument)).get(0);
    }

    int size() {
        return known.size();
    }
}
