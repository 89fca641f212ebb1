package org.bundlemix.api.internal;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.IntFunction;

/** A lazy list that stores no elements, and computes an element from its index on every access. */
public final class ComputedList<T> extends AbstractList<T> implements RandomAccess {
    private final int size;
    private final IntFunction<T> item;

    private ComputedList(int size, IntFunction<T> item) {
        this.size = size;
        this.item = item;
    }

    public static <T> List<T> of(int size, IntFunction<T> item) {
        return new ComputedList<>(size, item);
    }

    @Override
    public T get(int index) {
        return item.apply(Objects.checkIndex(index, size));
    }

    @Override
    public int size() {
        return size;
    }
}
