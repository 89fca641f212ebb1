package org.bundlemix.testkit;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A snapshot, as hashes, of the numbers that an object holds: in its instance fields, in its class's static fields, and
 * in all objects outside the JDK that are reachable from those.
 */
final class FieldContents {
    private static final int MAX_OBJECTS = 10_000;

    private final Map<String, Integer> hashes = new LinkedHashMap<>();
    private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());

    private FieldContents(Object owner) {
        visit("", owner);
    }

    /**
     * Runs {@code action}, and returns the name of a field reachable from {@code owner} that it changed, if any.
     * Writing a field under a lock is legitimate, so a change is a hint and not a fault.
     */
    static Optional<String> changedBy(Object owner, Runnable action) {
        Map<String, Integer> before = new FieldContents(owner).hashes;
        action.run();
        return new FieldContents(owner)
                .hashes.entrySet().stream()
                        .filter(field -> !field.getValue().equals(before.get(field.getKey())))
                        .map(Map.Entry::getKey)
                        .findFirst();
    }

    private void visit(String field, @Nullable Object value) {
        if (value == null || seen.size() > MAX_OBJECTS) {
            return;
        }
        if (value instanceof Number
                || value instanceof Boolean
                || (value.getClass().isArray()
                        && value.getClass().componentType().isPrimitive())) {
            int hash = value instanceof Number number
                    ? Double.hashCode(number.doubleValue())
                    : Arrays.deepHashCode(new Object[] {value});
            hashes.merge(field, hash, (a, b) -> 31 * a + b);
        } else if (seen.add(value)) {
            if (value instanceof Object[] items) {
                Stream.of(items).forEach(item -> visit(field, item));
            } else if (value instanceof Collection<?> items) {
                visit(field, items.toArray());
            } else if (value instanceof Map<?, ?> items) {
                visit(field, items.values().toArray());
            } else {
                visitFields(value);
            }
        }
    }

    private void visitFields(Object owner) {
        for (Class<?> type = owner.getClass();
                type != null && !type.getModule().isNamed();
                type = type.getSuperclass()) {
            // An inner class or a lambda may use the static fields of its enclosing class.
            for (Class<?> holder : List.of(type, type.getNestHost())) {
                for (Field field : holder.getDeclaredFields()) {
                    if ((holder == type || Modifier.isStatic(field.getModifiers()))
                            && !field.getName().startsWith("$")
                            && field.trySetAccessible()) {
                        visit(holder.getSimpleName() + "." + field.getName(), read(field, owner));
                    }
                }
            }
        }
    }

    private static @Nullable Object read(Field field, Object owner) {
        try {
            return field.get(owner);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(field + " could not be read, although it was made accessible", e);
        }
    }
}
