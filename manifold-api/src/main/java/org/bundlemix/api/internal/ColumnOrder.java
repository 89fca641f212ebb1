package org.bundlemix.api.internal;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Detects when two lists of column names have the same name at different positions. */
public final class ColumnOrder {
    private ColumnOrder() {}

    /**
     * Returns the index of the first name in {@code second} that {@code first} has at a different index, or empty if
     * there is none.
     */
    public static OptionalInt firstMoved(List<String> first, List<String> second) {
        return IntStream.range(0, Math.min(first.size(), second.size()))
                .filter(index -> !first.get(index).equals(second.get(index)) && first.contains(second.get(index)))
                .findFirst();
    }
}
