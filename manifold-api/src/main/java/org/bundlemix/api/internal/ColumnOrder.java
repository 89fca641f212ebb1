package org.bundlemix.api.internal;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Two lists of the names of coordinates. */
public final class ColumnOrder {
    private ColumnOrder() {}

    /** Returns the first place in the second list whose name the first list has at another place. */
    public static OptionalInt firstMoved(List<String> first, List<String> second) {
        return IntStream.range(0, Math.min(first.size(), second.size()))
                .filter(place -> !first.get(place).equals(second.get(place)) && first.contains(second.get(place)))
                .findFirst();
    }
}
